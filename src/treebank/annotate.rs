//! What each node's symbol says beyond its category. The splits assume the Penn Treebank's labels,
//! and leave any others alone.

use super::Settings;
use super::label::{CONTEXT, SPLIT, category, has_function, is_tag};
use super::tokenize::{fold, is_listed};
use crate::Tree;

/// Function words that get tags of their own: how their tag begins, the words, and the split.
const WORD_CLASSES: [(&str, &str, &str); 16] = [
    ("VB", "be is are was were am been being 's 're 'm", "be"),
    ("VB", "have has had having 've 'd", "have"),
    ("VB", "do does did", "do"),
    ("RB", "not n't", "not"),
    ("IN", "that", "that"),
    (":", ";", "semicolon"),
    (".", "?", "question"),
    ("CC", "but", "but"),
    ("CC", "&", "amp"),
    ("CC", "both either neither", "both"),
    ("IN", "of", "of"),
    ("DT", "a an another each every", "a"),
    ("DT", "the", "the"),
    ("DT", "these those all some both", "plural"),
    ("NN", "%", "percent"),
    ("NN", TIMES, "time"),
];
const TIMES: &str = "january february march april may june july august september october november december \
    monday tuesday wednesday thursday friday saturday sunday today yesterday tomorrow \
    year years month months week weeks day days night time";

/// A tree with what the splits need to know about it.
pub(super) struct Annotator<'a> {
    tree: &'a Tree,
    settings: &'a Settings,
    pub(super) parents: Vec<usize>,
    /// The child of each phrase that its splits speak of.
    pub(super) heads: Vec<usize>,
    /// The tag that following the heads leads to.
    head_tags: Vec<usize>,
    /// Whether each node is a VP or holds one.
    verbal: Vec<bool>,
}

impl<'a> Annotator<'a> {
    /// Every word of the tree must have a tag, and every phrase a word.
    pub(super) fn new(tree: &'a Tree, settings: &'a Settings) -> Self {
        let own: Vec<usize> = (0..tree.nodes.len()).collect();
        let (parents, verbal) = (vec![0; own.len()], vec![false; own.len()]);
        let mut annotator = Self { tree, settings, parents, verbal, heads: own.clone(), head_tags: own };
        for (place, node) in tree.nodes.iter().enumerate().rev() {
            node.children.iter().for_each(|&child| annotator.parents[child] = place);
            if !node.is_word() && !is_tag(tree, place) {
                annotator.heads[place] = annotator.head(place);
                annotator.head_tags[place] = annotator.head_tags[annotator.heads[place]];
                annotator.verbal[place] =
                    category(&node.label) == "VP" || node.children.iter().any(|&child| annotator.verbal[child]);
            }
        }
        annotator
    }

    /// The part of a node's symbol that does not follow from its ancestors' categories.
    pub(super) fn marks(&self, place: usize) -> String {
        match place {
            0 => String::new(),
            _ if is_tag(self.tree, place) => self.tag_marks(place),
            _ => self
                .phrase_splits(place)
                .into_iter()
                .flat_map(|split| std::iter::once(SPLIT).chain(split.chars()))
                .collect(),
        }
    }

    fn tag_marks(&self, place: usize) -> String {
        let split = self.word_class(place).filter(|_| self.settings.tag_splits);
        let mut marks = split.map(|split| format!("{SPLIT}{split}")).unwrap_or_default();
        marks.extend(
            self.setting(place, split)
                .filter(|_| self.settings.tag_splits)
                .map(|setting| format!("{CONTEXT}{setting}")),
        );
        let alone = self.children(self.parents[place]).len() == 1;
        if self.settings.unary_marks && alone && matches!(self.category(place), "DT" | "RB") {
            marks += &format!("{CONTEXT}alone");
        }
        marks
    }

    /// The surroundings that a word may prefer. The lexicon learns the preference, and smooths it.
    fn setting(&self, place: usize, split: Option<&str>) -> Option<&'static str> {
        let (parent, tag) = (self.parents[place], self.category(place));
        match (self.category(parent), self.heads[parent] == place) {
            ("PP" | "SBAR", true) if matches!(tag, "IN" | "TO") => Some(match self.category(self.parents[parent]) {
                "NP" => "onNP",
                "VP" => "onVP",
                "S" => "onS",
                "ADJP" => "onADJP",
                _ => "onOther",
            }),
            ("VP", true) if tag.starts_with("VB") && split.is_none() => {
                let next = self.children(parent).iter().find(|&&sister| sister > place);
                Some(match next.map(|&next| self.category(next)) {
                    Some("NP") => "takesNP",
                    Some("S" | "SBAR") => "takesS",
                    Some("PP") => "takesPP",
                    _ => "takesOther",
                })
            }
            ("NP", false) if tag.starts_with("NN") => Some("modifier"),
            _ => None,
        }
    }

    fn word_class(&self, place: usize) -> Option<&'static str> {
        let (tag, word) = (self.category(place), fold(&self.tree.nodes[place + 1].label));
        if tag == "CD" && word.len() == 4 && word.parse().is_ok_and(|year: u32| (1001..2100).contains(&year)) {
            return Some("year");
        }
        let class = WORD_CLASSES.iter().find(|(start, words, _)| tag.starts_with(start) && is_listed(words, &word));
        class.map(|&(_, _, split)| split)
    }

    fn phrase_splits(&self, place: usize) -> Vec<&'static str> {
        let (children, head) = (self.children(place), self.heads[place]);
        let head_tag = self.category(self.head_tags[place]);
        let mut splits = Vec::new();
        match self.category(place) {
            "VP" if self.settings.vp_split => splits.extend(match head_tag {
                "VBZ" | "VBD" | "VBP" | "MD" => Some("finite"),
                "TO" => Some("to"),
                "VB" => Some("bare"),
                "VBG" => Some("ing"),
                "VBN" => Some("en"),
                _ => None,
            }),
            "S" if self.settings.vp_split => {
                let subject = children.iter().any(|&child| child < head && self.category(child) == "NP");
                splits.extend((self.category(head) == "VP" && !subject).then_some("nosubject"));
                splits.extend(match head_tag {
                    _ if self.category(head) != "VP" => None,
                    "TO" => Some("to"),
                    "VBG" => Some("ing"),
                    "VB" | "VBN" => Some("bare"),
                    _ => None,
                });
            }
            "SBAR" if self.settings.vp_split => splits.extend(match self.category(head) {
                "IN" => Some("in"),
                "WHNP" => Some("who"),
                opener if opener.starts_with("WH") => Some("how"),
                _ => None,
            }),
            "NP" if self.settings.np_split => {
                splits.extend(match head_tag {
                    "NNP" | "NNPS" => Some("name"),
                    "PRP" => Some("pronoun"),
                    "CD" => Some("number"),
                    "POS" => Some("possessive"),
                    _ => None,
                });
                splits.extend(is_tag(self.tree, head).then_some("base"));
                let label = &self.tree.nodes[place].label;
                splits.extend((has_function(label, "TMP") || has_function(label, "ADV")).then_some("adverbial"));
            }
            "PP" if self.settings.tag_splits => {
                splits.extend(self.word_class(self.head_tags[place]).filter(|&class| class == "of"));
            }
            _ => {}
        }
        let (holds_clause, joins) = match self.category(place) {
            "NP" => (self.settings.np_split, self.settings.np_split),
            "PP" | "ADJP" | "PRN" => (self.settings.vp_split, false),
            "VP" | "S" => (false, self.settings.vp_split),
            _ => (false, false),
        };
        splits.extend((holds_clause && self.verbal[place]).then_some("verbal"));
        let is_joined = !is_tag(self.tree, head) && children[1..].iter().any(|&child| self.category(child) == "CC");
        splits.extend((joins && is_joined).then_some("and"));
        splits
            .extend((self.settings.unary_marks && children.len() == 1 && !is_tag(self.tree, head)).then_some("unary"));
        splits
    }

    fn head(&self, place: usize) -> usize {
        let children = self.children(place).iter().copied();
        let first = |wanted: fn(&str) -> bool| children.clone().find(|&child| wanted(self.category(child)));
        let last = |wanted: fn(&str) -> bool| children.clone().rfind(|&child| wanted(self.category(child)));
        let verb = |label: &str| label.starts_with("VB") || label == "MD" || label == "TO";
        let content = |label: &str| label.starts_with(char::is_alphabetic);
        let head = match self.category(place) {
            "VP" | "SQ" | "SINV" => first(verb).or_else(|| first(|label| label == "VP")),
            "S" => first(|label| label == "VP").or_else(|| first(|label| label == "S")),
            "SBAR" => first(|label| label.starts_with("WH") || label == "IN")
                .or_else(|| first(|label| label.starts_with('S'))),
            "PP" => first(|label| label == "IN" || label == "TO")
                .or_else(|| first(|label| label == "PP" || label.starts_with("VB"))),
            "NP" | "NX" => last(|label| label.starts_with("NN") || label == "POS" || label == "NX")
                .or_else(|| first(|label| label == "NP"))
                .or_else(|| last(content)),
            "ADJP" => last(|label| label.starts_with("JJ") || label.starts_with("VB"))
                .or_else(|| first(|label| label == "ADJP")),
            "ADVP" => last(|label| label.starts_with("RB")),
            _ => None,
        };
        head.or_else(|| first(content)).unwrap_or(place + 1)
    }

    fn category(&self, place: usize) -> &'a str {
        category(&self.tree.nodes[place].label)
    }

    fn children(&self, place: usize) -> &'a [usize] {
        &self.tree.nodes[place].children
    }
}
