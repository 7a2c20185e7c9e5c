//! Preprocessing: from a treebank's tree to one with heads, complements and base NPs.

use super::head_rules::HeadRules;
use super::headed::{Headed, Phrase};
use super::label::{Categories, Class, Label, Subcat};
use crate::error::Error;
use crate::forest::{Tree, TreeNode};
use crate::treebank::label::{category, has_function, is_tag};

/// A phrase with one of these function tags is an adjunct wherever it stands.
const ADVERBIAL: [&str; 10] = ["ADV", "VOC", "BNF", "DIR", "EXT", "LOC", "MNR", "TMP", "CLR", "PRP"];

/// Raises punctuation until it lies between two sisters or in the topmost phrase, and merges a phrase
/// with an only child of its own category.
pub(super) fn normalised(tree: &Tree) -> Tree {
    let is_punctuation = |&place: &usize| is_tag(tree, place) && class(&tree.nodes[place]) == Class::Punctuation;
    let topmost = usize::from(tree.nodes[0].children.len() == 1);
    let mut children = vec![Vec::new(); tree.nodes.len()];
    // Each node among the punctuation that it hands up to its parent.
    let mut handed_up = vec![Vec::new(); tree.nodes.len()];
    for (place, node) in tree.nodes.iter().enumerate().rev() {
        let mut row: Vec<usize> =
            node.children.iter().flat_map(|&child| std::mem::take(&mut handed_up[child])).collect();
        let first = row.iter().position(|child| !is_punctuation(child)).filter(|_| place > topmost);
        let last = row.iter().rposition(|child| !is_punctuation(child));
        let own = first.zip(last).map_or(0..row.len(), |(first, last)| first..last + 1);
        children[place] = row.splice(own, [place]).collect();
        handed_up[place] = row;
        if let [only] = children[place][..]
            && !tree.nodes[only].is_word()
            && !is_tag(tree, only)
            && category(&tree.nodes[only].label) == category(&node.label)
        {
            children[place] = std::mem::take(&mut children[only]);
        }
    }
    let (mut normal, mut pending) = (Tree::default(), vec![(0, None)]);
    while let Some((place, parent)) = pending.pop() {
        let added = normal.add(parent, TreeNode { children: Vec::new(), ..tree.nodes[place].clone() });
        pending.extend(children[place].iter().rev().map(|&child| (child, Some(added))));
    }
    normal
}

/// Finds the heads and marks of a normalised tree.
pub(super) fn marked(tree: &Tree, rules: &HeadRules, categories: &mut Categories) -> Result<Headed, Error> {
    let mut phrases: Vec<Option<Phrase>> = vec![None; tree.nodes.len()];
    for (place, node) in tree.nodes.iter().enumerate().rev().filter(|(_, node)| !node.is_word()) {
        let label = Label::plain(categories.intern(category(&node.label))?);
        let mut phrase = Phrase { label, ..Phrase::default() };
        if let Some(position) = tree.nodes[node.children[0]].position {
            phrase.head = position;
        } else {
            let family = Family { tree, parent: node };
            let is_base = family.is_base_np();
            phrase.children.clone_from(&node.children);
            phrase.head_child = family.head(rules, is_base);
            phrase.wraps_base = is_base;
            phrase.label.variant = family.lacks_subject(phrase.head_child);
            let complements = family.complements(phrase.head_child);
            for (number, (&child, complement)) in node.children.iter().zip(complements).enumerate() {
                let Some(child) = &mut phrases[child] else { continue };
                child.label.complement = complement;
                if !child.children.is_empty() {
                    child.label.site = categories.site(child.label.category, label.category);
                }
                if number == phrase.head_child {
                    phrase.head = child.head;
                    // A base NP is wrapped in an NP of its own, unless it heads one.
                    if child.wraps_base && class(node) == Class::Np && !is_base {
                        (child.wraps_base, child.label.variant) = (false, true);
                    }
                }
            }
        }
        phrases[place] = Some(phrase);
    }
    Ok(Headed { phrases })
}

fn class(node: &TreeNode) -> Class {
    Class::of(category(&node.label))
}

fn is_adverbial(node: &TreeNode) -> bool {
    ADVERBIAL.iter().any(|function| has_function(&node.label, function))
}

/// A phrase with its children.
struct Family<'a> {
    tree: &'a Tree,
    parent: &'a TreeNode,
}

impl Family<'_> {
    fn children(&self) -> impl DoubleEndedIterator<Item = &TreeNode> {
        self.parent.children.iter().map(|&child| &self.tree.nodes[child])
    }

    /// An NP with no NP among its children, other than a possessive one.
    fn is_base_np(&self) -> bool {
        let is_possessive =
            |np: &TreeNode| np.children.last().is_some_and(|&last| self.tree.nodes[last].label == "POS");
        class(self.parent) == Class::Np
            && self.children().all(|child| class(child) != Class::Np || is_possessive(child))
    }

    /// An S whose VP has no subject before it, as in "to leave".
    fn lacks_subject(&self, head: usize) -> bool {
        let is_subject =
            |child: &TreeNode| has_function(&child.label, "SBJ") || (class(child) == Class::Np && !is_adverbial(child));
        class(self.parent) == Class::S
            && self.children().nth(head).is_some_and(|head| class(head) == Class::Vp)
            && !self.children().take(head).any(is_subject)
    }

    /// The table's choice; but outside a base NP, a conjunct hands the role to the one before it.
    fn head(&self, rules: &HeadRules, is_base: bool) -> usize {
        let names: Vec<_> = self.children().map(|child| category(&child.label)).collect();
        let is_glue = |name: &str| matches!(Class::of(name), Class::Punctuation | Class::Conjunction);
        let head = rules.head(category(&self.parent.label), &names, is_glue);
        let before = names[..head].iter().rposition(|name| !is_glue(name));
        let conjoined = |&before: &usize| names[before..head].iter().any(|name| Class::of(name) == Class::Conjunction);
        before.filter(|_| !is_base).filter(conjoined).unwrap_or(head)
    }

    /// For each child, whether it is a complement.
    fn complements(&self, head: usize) -> Vec<bool> {
        let (parent, children): (_, Vec<_>) = (class(self.parent), self.children().collect());
        let coordinated = class(children[head]) == parent;
        let object = (head + 1..children.len()).find(|&after| class(children[after]) != Class::Punctuation);
        let mut frames = [Subcat::EMPTY; 2];
        let mark = |(number, child): (usize, &&TreeNode)| {
            let selected = match (parent, class(child)) {
                (_, Class::Conjunction) => false,
                (Class::Pp, _) => Some(number) == object,
                (Class::S | Class::Vp, Class::Np | Class::Sbar | Class::S)
                | (Class::Vp, Class::Vp)
                | (Class::Sbar, Class::S) => !is_adverbial(child),
                _ => false,
            };
            let wanted = selected && number != head && !coordinated && !is_tag(self.tree, self.parent.children[number]);
            let frame = &mut frames[usize::from(number < head)];
            wanted && frame.with(class(child)).map(|fuller| *frame = fuller).is_some()
        };
        children.iter().enumerate().map(mark).collect()
    }
}
