//! The notation module, to come.

use crate::grammar::{Grammar, Kind, Symbols};
use crate::{Diagnostic, Span};
use std::sync::Arc;

/// How to read a text, where the guess is wrong.
#[derive(Clone, Debug, Default, PartialEq, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Overrides {
    /// The start symbol.
    pub start: Option<String>,
}

pub(crate) struct Splitter;

impl Splitter {
    pub(crate) fn split(&self, sentence: &str) -> Vec<String> {
        sentence.split_whitespace().map(str::to_owned).collect()
    }
}

pub(crate) struct Read {
    pub(crate) grammar: Arc<Grammar>,
    pub(crate) splitter: Splitter,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Read {
    /// For an engine that reads its own notation.
    pub(crate) fn of(grammar: Arc<Grammar>) -> Self {
        Self { grammar, splitter: Splitter, diagnostics: Vec::new() }
    }
}

pub(crate) fn read(_text: &str, _lexicon: Option<&str>, _overrides: &Overrides) -> Read {
    let mut symbols = Symbols::default();
    let start = symbols.intern("S", Kind::Category);
    let grammar = Grammar { symbols, rules: Vec::new(), start, weighted: false, open_class: Vec::new() };
    let diagnostics = vec![Diagnostic::error("syntax", Span::default(), "no notation can be read yet")];
    Read { diagnostics, ..Read::of(Arc::new(grammar)) }
}

/// The text of a file.
pub fn decode(bytes: &[u8]) -> (String, ()) {
    (String::from_utf8_lossy(bytes).into_owned(), ())
}
