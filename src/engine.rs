//! What every engine takes and gives.

use crate::diagnostic::Span;
use crate::error::Error;
use crate::forest::{Forest, Tree, tree_list};
use crate::grammar::{Grammar, RuleId};
use crate::limits;
use crate::notation::Read;
use crate::options::Options;
use serde::Serialize;
use std::any::Any;

/// How many derivations are looked at for each tree that is wanted, where several print alike.
const TRIES_PER_TREE: usize = 50;

/// A parsing method, ready for one grammar.
pub(crate) trait Engine: Any + Send + Sync {
    fn kind(&self) -> EngineKind;

    fn parse(&self, words: &[String], options: &Options) -> Result<Parse, Error>;

    fn recognise(&self, words: &[String], options: &Options) -> Result<bool, Error> {
        Ok(self.parse(words, options)?.forest.accepted())
    }

    /// The same, with the steps that it took where the sentence's length says little about them.
    fn recognise_at_cost(&self, words: &[String], options: &Options) -> Result<(bool, usize), Error> {
        Ok((self.recognise(words, options)?, 0))
    }

    /// The words of a sentence, if the engine has its own way of splitting it.
    fn split(&self, _sentence: &str) -> Option<Vec<String>> {
        None
    }

    fn knows(&self, grammar: &Grammar, word: &str) -> bool {
        grammar.symbols.word(word).is_some()
    }

    /// What stood in the way of a rejected sentence beyond the context-free rules, likeliest first.
    fn obstacles(&self, _parse: &Parse) -> Vec<Obstacle> {
        Vec::new()
    }

    /// What the rules object to in the phrases of a tree, by their places, if the engine can judge one directly.
    fn objections(&self, _tree: &Tree) -> Option<Vec<(usize, Obstacle)>> {
        None
    }
}

/// A text that has been read, with the engine for it.
pub(crate) struct Loaded {
    pub(crate) read: Read,
    pub(crate) engine: Box<dyn Engine>,
}

/// The method that parses a grammar.
#[derive(Clone, Copy, Debug, Eq, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum EngineKind {
    /// Bit-vector CKY on the grammar as written.
    ContextFree,
    /// The same on a PCFG learnt from a treebank, with a smoothed lexicon.
    Treebank,
    /// Collins's head-driven model.
    Lexicalised,
    /// Unification; the context-free backbone accepts more than the grammar does.
    Features,
    /// Generalised ID/LP; the backbone's right sides are not in the order of the words.
    WordOrder,
}

/// A rule that nearly applied, and why it did not.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Obstacle {
    /// One plain sentence.
    pub(crate) message: String,
    pub(crate) rule: Option<RuleId>,
    /// The place in the grammar's text.
    pub(crate) span: Option<Span>,
    /// The phrases involved, as the positions of their words.
    pub(crate) phrases: Vec<Vec<usize>>,
}

/// The time that one phase of a parse took.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Phase {
    pub(crate) name: &'static str,
    pub(crate) milliseconds: f64,
}

/// The outcome for one sentence, accepted or not.
#[derive(Debug)]
pub struct Parse {
    pub(crate) forest: Forest,
    pub(crate) unknown: Vec<String>,
    pub(crate) notes: Vec<String>,
    /// The tree to report first, where that is not the forest's best: another decoding, or joined fragments.
    pub(crate) chosen: Option<Tree>,
    /// Whether derivations that differ only in a model's annotations are reported as one tree.
    pub(crate) merges_lookalikes: bool,
    /// Whatever the engine needs to answer later questions about this parse.
    pub(crate) details: Option<Box<dyn Any + Send>>,
    pub(crate) phases: Vec<Phase>,
}

impl Parse {
    /// All the trees, with their counts and scores.
    pub fn forest(&self) -> &Forest {
        &self.forest
    }

    /// The words that the grammar lacks, each once.
    pub fn unknown(&self) -> &[String] {
        &self.unknown
    }

    /// What the caller should know about this result, such as a beam or a fallback.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Up to `k` trees, best first. A treebank model gives one even for a rejected sentence.
    pub fn trees(&self, k: usize) -> Result<Vec<Tree>, Error> {
        if self.chosen.is_none() && !self.merges_lookalikes {
            return self.forest.best_trees(k);
        }
        limits::BEST_TREES.allow(k)?;
        let tries = k.saturating_mul(TRIES_PER_TREE).min(limits::BEST_TREES.most);
        let ranked = (0..tries).map_while(|rank| self.forest.ranked_tree(rank).transpose());
        let mut printed = rustc_hash::FxHashSet::default();
        let is_new = |tree: &Result<Tree, Error>| match tree {
            Ok(tree) if self.merges_lookalikes => printed.insert(tree.to_string()),
            Ok(tree) => printed.insert(tree.clone().annotated().to_string()),
            Err(_) => true,
        };
        tree_list(self.chosen.clone().map(Ok).into_iter().chain(ranked).filter(is_new).take(k))
    }

    pub(crate) fn new(forest: Forest) -> Self {
        Self {
            forest,
            unknown: Vec::new(),
            notes: Vec::new(),
            chosen: None,
            merges_lookalikes: false,
            details: None,
            phases: Vec::new(),
        }
    }

    pub(crate) fn details<T: Any>(&self) -> Option<&T> {
        self.details.as_deref()?.downcast_ref()
    }
}
