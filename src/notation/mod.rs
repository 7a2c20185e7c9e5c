//! Reads grammars as people have them, and prints them back.
//!
//! The notation is detected from the text. Three readers fill one grammar type: `rules` for all that
//! has an arrow, `table` for weight-first lines, `lexicon` for word lists. [`Overrides`] corrects a guess.
//!
//! ```
//! use bitgrove::{Options, Parser};
//!
//! for text in ["S -> aSb | ε", "<S> ::= \"a\" <S> \"b\" | \"\"", "S : 'a' S 'b' | ;"] {
//!     let parse = Parser::new(text)?.parse("aabb", &Options::default())?;
//!     assert_eq!(parse.trees(1)?[0].to_string(), "(S a (S a (S) b) b)");
//! }
//! # Ok::<(), bitgrove::Error>(())
//! ```

#[cfg(feature = "full")]
mod addition;
mod decode;
mod directive;
mod draft;
mod duplicates;
mod escape;
mod files;
mod lexicon;
mod marks;
mod number;
#[cfg(feature = "full")]
mod print;
mod reading;
mod rules;
mod spelling;
mod split;
mod start;
mod table;
mod text;
mod weights;

use std::sync::Arc;

#[cfg(feature = "full")]
pub(crate) use addition::addition;
pub use decode::{Encoding, decode};
pub use lexicon::{FileKind, file_kind};
pub(crate) use marks::{Mark, MarkKind};
pub(crate) use number::number;
#[cfg(feature = "full")]
pub(crate) use print::print;
#[cfg(feature = "full")]
pub use print::{Printed, Target};
pub use reading::{Notation, Overrides, Split};
pub(crate) use reading::{Reading, StartRule, WeightRule, WordRule};
pub(crate) use rules::{begins_rule, blank, outline, unquoted};
pub(crate) use spelling::nearest;
pub(crate) use split::Splitter;
pub(crate) use text::{composed, is_space, lines, shown};

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Rule};
use draft::Draft;
use files::Texts;

/// A text that has been read as far as it can be. A rule with an error is left out.
pub(crate) struct Read {
    pub(crate) grammar: Arc<Grammar>,
    pub(crate) reading: Reading,
    pub(crate) splitter: Splitter,
    /// In the order of the texts. Marks may overlap: a quoted phrase has one for each of its words.
    pub(crate) marks: Vec<Mark>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Read {
    /// For an engine that reads its own notation.
    pub(crate) fn of(grammar: Arc<Grammar>) -> Self {
        let splitter = Splitter::new(grammar.clone(), None);
        let reading = Reading {
            notation: None,
            start: grammar.symbols.name(grammar.start).to_owned(),
            start_rule: StartRule::First,
            words: WordRule::Quoted,
            weights: if grammar.weighted { WeightRule::Probabilities } else { WeightRule::Equal },
            split: splitter.method,
        };
        Self { grammar, reading, splitter, marks: Vec::new(), diagnostics: Vec::new() }
    }
}

/// Reads a grammar, in time linear in its text.
pub(crate) fn read(text: &str, lexicon: Option<&str>, overrides: &Overrides) -> Read {
    read_variants(text, lexicon, overrides, &|_| 0)
}

/// Reads a grammar in which rules that look alike are repeats only if `variant` agrees on their places.
pub(crate) fn read_variants(
    text: &str,
    lexicon: Option<&str>,
    overrides: &Overrides,
    variant: &dyn Fn(Span) -> usize,
) -> Read {
    let texts = Texts { grammar: text, lexicon: lexicon.unwrap_or_default() };
    let mut draft = Draft::new(overrides);
    draft.marks.reserve((texts.grammar.len() + texts.lexicon.len()) / 8);
    let (notation, words) = files::read(texts, overrides.notation, &mut draft);
    draft.marks.sort_by_key(|mark| (mark.span.file, mark.span.start));
    let weights = weights::classify(&mut draft);
    duplicates::merge(&mut draft, texts, variant);
    let (start, start_rule) = start::start(&mut draft, overrides.start.as_deref(), notation);
    let totals = weights::totals(&draft);
    let logprobs = weights::logprobs(&mut draft, &totals);

    let Draft { symbols, rules, open_class, marks, diagnostics, .. } = draft;
    let rules = rules.into_iter().zip(logprobs);
    let rules = rules.map(|(rule, logprob)| Rule { lhs: rule.lhs, rhs: rule.rhs, logprob, span: rule.span }).collect();
    // An unknown word is as likely as one more word of its tag that has the open class's frequency.
    let open_class = open_class.into_iter().filter(|&(_, count)| count > 0.0);
    let open_class = open_class.map(|(tag, count)| (tag, -(totals[tag.index()].sum / count).ln_1p())).collect();
    let grammar = Arc::new(Grammar { symbols, rules, start, weighted: weights != WeightRule::Equal, open_class });
    let splitter = match words {
        WordRule::Letters => Splitter::for_letters(grammar.clone(), overrides.split),
        _ => Splitter::new(grammar.clone(), overrides.split),
    };
    let start = grammar.symbols.name(start).to_owned();
    let reading = Reading { notation: Some(notation), start, start_rule, words, weights, split: splitter.method };
    Read { grammar, reading, splitter, marks, diagnostics }
}
