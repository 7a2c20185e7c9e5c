//! Conversion to Chomsky normal form in five stages, each of which keeps every sentence's probability.
//!
//! Empty rules go after long ones, so that the grammar grows at most quadratically.

mod chains;
mod draft;
mod empty;
mod shape;
mod table;

pub(super) use draft::Draft;
pub(super) use empty::{Merging, remove_empty_rules};
pub(super) use shape::{lift_words, split_long_rules};
pub(crate) use table::{NormalQuery, binarised_sizes};

use crate::Error;
use crate::chart::{Cky, Input};
use crate::grammar::{Binarisation, Grammar};
use std::sync::Arc;

/// Every rule of the result has two categories or one word on its right. Only the start symbol can be empty.
pub(crate) fn chomsky_normal_form(grammar: &Grammar) -> Result<Grammar, Error> {
    Conversion::new(grammar, Binarisation::Greedy)?.result()
}

/// A grammar as written and after each stage: start, words, long rules, empty rules, chains.
pub(crate) struct Conversion {
    pub(crate) method: Binarisation,
    pub(super) stages: [Draft; 6],
}

impl Conversion {
    pub(crate) fn new(grammar: &Grammar, method: Binarisation) -> Result<Self, Error> {
        let written = Draft::of(grammar);
        let start = shape::add_start(&written);
        let words = lift_words(&start);
        let long = split_long_rules(&words, method);
        let empty = remove_empty_rules(&long, Merging::Sum)?;
        let chains = chains::remove_chains(&empty)?;
        Ok(Self { method, stages: [written, start, words, long, empty, chains] })
    }

    pub(crate) fn result(&self) -> Result<Grammar, Error> {
        self.stages[5].finished()
    }

    /// The log probability of a sentence under the grammar of one stage, found by parsing it.
    pub(crate) fn logprob(&self, stage: usize, words: &[String]) -> Result<Option<f64>, Error> {
        let grammar = self.stages[stage.min(self.stages.len() - 1)].finished()?;
        Cky::new(Arc::new(grammar)).forest(Input::new(words))?.inside()
    }
}
