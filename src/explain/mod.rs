//! Answers to a grammar author's questions.
//!
//! | question | function |
//! | --- | --- |
//! | Why no parse? | [`why_no_parse`] |
//! | Why not this tree? | [`why_not`], [`constrain`] |
//! | Why ambiguous? | [`why_ambiguous`], [`shortest_ambiguous`] |
//! | What does it generate? | [`shortest_sentences`], [`random_sentences`] |
//! | What can each symbol be? | [`symbol_table`] |
//! | Did my edit break something? | [`TestList`] |
//!
//! Each answer is plain data that also prints as text. Answers come from the forest where they can. What
//! is derived from the context-free backbone of a feature or word-order grammar is confirmed by its parser.
//!
//! ```
//! use bitgrove::{Options, Parser, explain};
//!
//! let parser = Parser::new("S -> NP 'sleeps'\nNP -> 'the' 'cat' | 'the' 'dog'")?;
//! let options = Options::default();
//! let why = explain::why_no_parse(&parser, &parser.parse("the cta sleeps", &options)?, &options)?;
//!
//! assert_eq!(why.prefix, 1);
//! assert_eq!(why.expected, ["cat", "dog"]);
//! assert_eq!(why.repair.unwrap().words, ["the", "cat", "sleeps"]);
//! # Ok::<(), bitgrove::Error>(())
//! ```

mod ambiguity;
mod backbone;
mod cite;
mod confirm;
mod constraints;
mod language;
mod rejection;
mod symbols;
mod test_list;
mod why_not;

pub use ambiguity::{Ambiguity, AmbiguitySearch, Fork, ForkReading, shortest_ambiguous, why_ambiguous};
pub use cite::{CitedRule, Phrase, Reason};
pub use constraints::{Constraint, ConstraintKind, constrain};
pub use language::{Generated, Sampling, random_sentences, shortest_sentences};
pub use rejection::{Change, Fragment, Misspelling, NearMiss, Rejection, Repair, why_no_parse};
pub use symbols::{SymbolRow, symbol_table};
pub use test_list::{TestChange, TestList, TestOutcome, TestRun};
pub use why_not::{BracketFault, MissingRule, RuleUse, TreeStanding, WhyNot, why_not};

pub(crate) use why_no_parse as rejection;
