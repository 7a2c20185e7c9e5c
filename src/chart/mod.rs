//! Bit-vector CKY.

use crate::engine::{Engine, EngineKind, Parse};
use crate::grammar::{Binarisation, Binarised, Grammar, Symbol};
use crate::{Error, Forest, Options};
use std::sync::Arc;

/// What to parse.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) words: &'a [String],
    /// For each word, its tags with their log probabilities, in place of the grammar's lexical rules.
    pub(crate) tags: Option<&'a [Vec<(Symbol, f64)>]>,
    /// The symbol of the whole input, in place of the grammar's start symbol.
    pub(crate) start: Option<Symbol>,
}

impl<'a> Input<'a> {
    pub(crate) fn new(words: &'a [String]) -> Self {
        Self { words, tags: None, start: None }
    }
}

/// A grammar compiled for the chart.
pub(crate) struct Cky {
    binarised: Binarised,
}

impl Cky {
    pub(crate) fn new(grammar: Arc<Grammar>) -> Self {
        Self { binarised: Binarised::new(&grammar, Binarisation::Greedy) }
    }

    /// Fills the chart. The forest reads its edges from the chart on demand, so it costs nothing more.
    pub(crate) fn forest(&self, _input: Input) -> Result<Forest, Error> {
        Err(Error::Request("the chart is not built yet".into()))
    }
}

impl Engine for Cky {
    fn kind(&self) -> EngineKind {
        EngineKind::ContextFree
    }

    fn parse(&self, words: &[String], _options: &Options) -> Result<Parse, Error> {
        self.forest(Input::new(words)).map(Parse::new)
    }
}
