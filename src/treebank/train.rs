//! From trees to a model file.

use super::annotate::Annotator;
use super::inventory::{Annotated, Category, Inventory, Text};
use super::label::{category, is_tag};
use super::{Settings, file, markov};
use crate::limits::{self, Limit};
use crate::{Error, Tree, progress};
use rustc_hash::FxHashMap;

const LABELS: Limit = Limit {
    most: 2_000,
    unit: "different labels in a treebank",
    hint: "put features after a hyphen (NN-plural), where training ignores them",
};

/// A node above the tags.
pub(super) struct Phrase {
    pub(super) symbol: Annotated,
    pub(super) children: Vec<Annotated>,
    /// The place of the head among the children.
    pub(super) head: usize,
}

pub(super) struct WeightedRule {
    pub(super) lhs: String,
    pub(super) rhs: Vec<String>,
    pub(super) weight: f64,
}

/// Learns a PCFG from trees as [`read`](super::read) gives them, and returns the text of its model file.
///
/// [`Parser::new`](crate::Parser::new) loads that text. The same trees always give the same file.
pub fn train(trees: &[Tree], settings: &Settings) -> Result<String, Error> {
    settings.check()?;
    let first = trees.first().ok_or_else(|| Error::Request("there are no trees to learn from".into()))?;
    let mut inventory = Inventory::new();
    let mut labels = rustc_hash::FxHashSet::default();
    let mut phrases = Vec::new();
    let mut words: FxHashMap<(Annotated, Text), f64> = FxHashMap::default();
    for (index, tree) in trees.iter().enumerate() {
        progress::report("Training", index as f64 / trees.len() as f64);
        check(tree, index, settings)?;
        let annotator = Annotator::new(tree, settings);
        let mut symbols = vec![Annotated::default(); tree.nodes.len()];
        // Files may differ in what they call the root, but a model has one.
        symbols[0].category.label = inventory.intern(category(&first.nodes[0].label));
        for (place, node) in tree.nodes.iter().enumerate().skip(1) {
            let parent = symbols[annotator.parents[place]];
            if node.is_word() {
                *words.entry((parent, inventory.intern(&node.label))).or_default() += 1.0;
            } else {
                let label = inventory.intern(category(&node.label));
                let marks = inventory.intern(&annotator.marks(place));
                symbols[place] = parent.child(Category { label, is_tag: is_tag(tree, place) }, marks, settings);
                labels.insert(label);
            }
        }
        LABELS.allow(labels.len())?;
        for (place, node) in tree.nodes.iter().enumerate() {
            if let Some(head) = node.children.iter().position(|&child| child == annotator.heads[place]) {
                let children = node.children.iter().map(|&child| symbols[child]).collect();
                phrases.push(Phrase { symbol: symbols[place], children, head });
            }
        }
    }
    let rules = match settings.horizontal {
        Some(order) => markov::rules(&phrases, order, settings, &inventory),
        None => whole_rules(&phrases, &inventory),
    };
    let entry = |((tag, word), weight): ((Annotated, Text), f64)| WeightedRule {
        lhs: inventory.name(&tag),
        rhs: vec![Tree::escape(inventory.text(word)).into_owned()],
        weight,
    };
    let about = format!("Learnt from {} trees: {settings}.", limits::with_commas(trees.len()));
    let text = file::write(&about, &inventory.name(&phrases[0].symbol), rules, words.into_iter().map(entry).collect());
    limits::TEXT_BYTES.allow(text.len()).map(|()| text)
}

/// Refuses a tree that did not come through the reader and lacks what the reader ensures.
fn check(tree: &Tree, index: usize, settings: &Settings) -> Result<(), Error> {
    let is_sound = |(place, node): (usize, &crate::TreeNode)| {
        let has_words = node.children.iter().any(|&child| tree.nodes[child].is_word());
        node.is_word()
            || (!node.label.is_empty()
                && !node.children.is_empty()
                && (!has_words || (place > 0 && is_tag(tree, place))))
    };
    if tree.nodes.is_empty() || tree.discontinuous || !tree.nodes.iter().enumerate().all(is_sound) {
        let number = index + 1;
        return Err(Error::Request(format!(
            "tree {number} needs a label on each phrase, a word in it, and a tag for each word"
        )));
    }
    let longest = tree.nodes.iter().map(|node| node.children.len()).max().unwrap_or(0);
    if settings.horizontal.is_none() { limits::RULE_LENGTH.allow(longest) } else { Ok(()) }
}

/// Each rule as the treebank has it. The chart binarises them, and loses nothing by it.
fn whole_rules(phrases: &[Phrase], inventory: &Inventory) -> Vec<WeightedRule> {
    let mut counts: FxHashMap<(&Annotated, &[Annotated]), f64> = FxHashMap::default();
    phrases.iter().for_each(|phrase| *counts.entry((&phrase.symbol, &phrase.children)).or_default() += 1.0);
    let named = |((lhs, rhs), weight): ((&Annotated, &[Annotated]), f64)| WeightedRule {
        lhs: inventory.name(lhs),
        rhs: rhs.iter().map(|child| inventory.name(child)).collect(),
        weight,
    };
    counts.into_iter().map(named).collect()
}
