//! What every reader fills: symbols, rules as written, marks and messages.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::escape::{HIDDEN_PREFIX, unescaped};
use super::marks::{Mark, MarkKind};
use super::reading::Overrides;
use super::text::{composed, is_space, shown};
use super::weights::Weight;
use crate::diagnostic::{Diagnostic, Edit, Fix, SourceFile, Span};
use crate::grammar::{Kind, Symbol, Symbols};
use crate::limits;

/// A file that is no grammar at all would otherwise give an error for each line.
const MOST_ERRORS: usize = 200;
const LONGEST_HELPER_NAME: usize = 60;

/// One alternative, before repeats are merged and weights become probabilities.
#[derive(Debug)]
pub(super) struct WrittenRule {
    pub(super) lhs: Symbol,
    pub(super) rhs: Vec<Symbol>,
    pub(super) weight: Weight,
    pub(super) span: Span,
}

#[derive(Default)]
pub(super) struct Draft {
    pub(super) symbols: Symbols,
    pub(super) rules: Vec<WrittenRule>,
    /// The tags of unknown words, with their frequencies.
    pub(super) open_class: Vec<(Symbol, f64)>,
    pub(super) declared_start: Option<(String, Span)>,
    pub(super) marks: Vec<Mark>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether the text lists its words, as yacc's `%token` does.
    pub(super) declares_tokens: bool,
    words: FxHashSet<String>,
    categories: FxHashSet<String>,
    /// Notes about a way of reading are given once, at the first place.
    noted: FxHashSet<String>,
    errors: usize,
    file: SourceFile,
    offset: usize,
}

impl Draft {
    pub(super) fn new(overrides: &Overrides) -> Self {
        let set = |names: &[String]| names.iter().cloned().collect();
        Self { words: set(&overrides.words), categories: set(&overrides.categories), ..Self::default() }
    }

    /// Ranges are from now on relative to this offset of this file.
    pub(super) fn enter(&mut self, file: SourceFile, offset: usize) {
        (self.file, self.offset) = (file, offset);
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.file, self.offset + range.start..self.offset + range.end)
    }

    pub(super) fn category(&mut self, spelling: &str) -> Symbol {
        let kind = if spelling.starts_with(HIDDEN_PREFIX) { Kind::Hidden } else { Kind::Category };
        self.symbols.intern(&unescaped(&composed(spelling)), kind)
    }

    /// The category of `<noun phrase>`, which is named `noun_phrase` so that a printed tree can be read.
    pub(super) fn angled_category(&mut self, spelling: &str) -> Symbol {
        self.category(&without_angles(spelling))
    }

    pub(super) fn word(&mut self, word: &str) -> Symbol {
        self.symbols.intern(&composed(word), Kind::Word)
    }

    /// The words of an entry such as `New York`, which no sentence split at spaces would match whole.
    pub(super) fn phrase(&mut self, phrase: &str, range: Range<usize>) -> Vec<Symbol> {
        let words: Vec<_> =
            phrase.split(is_space).filter(|word| !word.is_empty()).map(|word| self.word(word)).collect();
        if words.len() != 1 {
            let message = match words.len() {
                0 => "A word that is only space is read as the empty string.",
                _ => "A word with spaces in it is read as several words in a row.",
            };
            self.note(range, message, "Sentences are split at spaces.");
        }
        words
    }

    /// The hidden symbol for an EBNF expression, and whether it still needs its rules.
    pub(super) fn helper(&mut self, expression: &str) -> (Symbol, bool) {
        let count = self.symbols.len();
        let taken = self.symbols.category(expression).is_some_and(|known| self.symbols.kind(known) != Kind::Hidden);
        let helper = if taken || expression.len() > LONGEST_HELPER_NAME {
            let start: String = expression.chars().take(LONGEST_HELPER_NAME / 2).collect();
            self.symbols.intern(&format!("{start} … {count}"), Kind::Hidden)
        } else {
            self.symbols.intern(expression, Kind::Hidden)
        };
        (helper, self.symbols.len() > count)
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        self.symbols.name(symbol)
    }

    pub(super) fn show(&self, symbols: &[Symbol]) -> String {
        let names: Vec<_> = symbols.iter().map(|&symbol| self.symbols.show(symbol)).collect();
        if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
    }

    pub(super) fn rule(&mut self, lhs: Symbol, rhs: Vec<Symbol>, weight: Weight, range: Range<usize>) {
        let span = self.span(range);
        match limits::RULE_LENGTH.allow(rhs.len()) {
            Ok(()) => self.rules.push(WrittenRule { lhs, rhs, weight, span }),
            Err(refusal) => self.diagnostics.push(Diagnostic::error("limit", span, refusal.to_string())),
        }
    }

    pub(super) fn has_rules(&self) -> bool {
        !self.rules.is_empty()
    }

    /// The categories that have rules so far, which are a lexicon's tags.
    pub(super) fn tags(&self) -> Vec<(String, Symbol)> {
        let tags: FxHashSet<_> = self.rules.iter().map(|rule| rule.lhs).collect();
        tags.into_iter().map(|tag| (self.name(tag).to_owned(), tag)).collect()
    }

    pub(super) fn declare_start(&mut self, spelling: &str, range: Range<usize>) {
        if self.declared_start.is_some() {
            return self.warn(
                range,
                "The start symbol is already named, so this line is skipped.",
                "Keep one of the two.",
            );
        }
        self.declared_start = Some((spelling.to_owned(), self.span(range)));
    }

    pub(super) fn declare_token(&mut self, name: &str) {
        self.words.insert(name.to_owned());
    }

    pub(super) fn is_declared_word(&self, name: &str) -> bool {
        !self.words.is_empty() && self.words.contains(name)
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.is_declared_word(name) || !self.categories.is_empty() && self.categories.contains(name)
    }

    pub(super) fn mark(&mut self, range: Range<usize>, kind: MarkKind) {
        self.marks.push(Mark { span: self.span(range), kind });
    }

    pub(super) fn error(&mut self, range: Range<usize>, message: impl Into<String>, hint: &str) {
        self.fault(Diagnostic::error("syntax", self.span(range), message).with_hint(hint));
    }

    /// Reports something that a large text could get wrong on every line.
    pub(super) fn fault(&mut self, diagnostic: Diagnostic) {
        self.errors += 1;
        if self.errors <= MOST_ERRORS {
            self.diagnostics.push(diagnostic);
        } else if self.errors == MOST_ERRORS + 1 {
            let message = format!("There are more than {MOST_ERRORS} errors; the rest are not listed.");
            self.diagnostics.push(Diagnostic::error("limit", diagnostic.span, message));
        }
    }

    /// Offers a fix for the error just reported.
    pub(super) fn offer(&mut self, title: &str, range: Range<usize>, text: &str) {
        let edits = vec![Edit { span: self.span(range), text: text.to_owned() }];
        if let Some(last) = self.diagnostics.last_mut().filter(|_| self.errors <= MOST_ERRORS) {
            last.fixes.push(Fix { title: title.to_owned(), edits });
        }
    }

    /// Says that the reading here is doubtful and probably not what was meant.
    pub(super) fn warn(&mut self, range: Range<usize>, message: impl Into<String>, hint: &str) {
        let message = message.into();
        if self.noted.insert(message.clone()) {
            self.diagnostics.push(Diagnostic::warning("reading", self.span(range), message).with_hint(hint));
        }
    }

    /// Says that a sign without quotes is a word, in a text whose other words have them.
    pub(super) fn unquoted_sign(&mut self, range: Range<usize>, sign: &str) {
        let hint = "Spaces alone separate symbols. If it is a word, put it in quotes.";
        self.note(range, format!("{} is read as a word.", shown(sign)), hint);
    }

    /// Says which of two possible readings was taken.
    pub(super) fn note(&mut self, range: Range<usize>, message: impl Into<String>, hint: &str) {
        let message = message.into();
        if self.noted.insert(message.clone()) {
            self.diagnostics.push(Diagnostic::note("reading", self.span(range), message).with_hint(hint));
        }
    }
}

pub(super) fn without_angles(spelling: &str) -> String {
    let mut chars = spelling.chars();
    chars.next();
    chars.next_back();
    chars.as_str().split(is_space).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_")
}
