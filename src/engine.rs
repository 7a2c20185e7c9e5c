//! What every engine takes and gives.

use crate::diagnostic::Span;
use crate::error::Error;
use crate::forest::{Forest, Tree};
use crate::grammar::{Grammar, RuleId};
use crate::notation::Read;
use crate::options::Options;
use serde::Serialize;
use std::any::Any;

/// A parsing method, ready for one grammar.
pub(crate) trait Engine: Any + Send + Sync {
    fn kind(&self) -> EngineKind;

    fn parse(&self, words: &[String], options: &Options) -> Result<Parse, Error>;

    fn recognise(&self, words: &[String], options: &Options) -> Result<bool, Error> {
        Ok(self.parse(words, options)?.forest.accepted())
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
        let Some(chosen) = self.chosen.clone().filter(|_| k > 0) else { return self.forest.best_trees(k) };
        let mut others = if k > 1 { self.forest.best_trees(k)? } else { Vec::new() };
        let printed = chosen.to_string();
        others.retain(|other| other.to_string() != printed);
        Ok(std::iter::once(chosen).chain(others).take(k).collect())
    }

    pub(crate) fn new(forest: Forest) -> Self {
        Self { forest, unknown: Vec::new(), notes: Vec::new(), chosen: None, details: None, phases: Vec::new() }
    }

    pub(crate) fn details<T: Any>(&self) -> Option<&T> {
        self.details.as_deref()?.downcast_ref()
    }
}
