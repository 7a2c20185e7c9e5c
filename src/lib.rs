//! A fast, exact bit-vector CKY parser and grammar debugger.
//!
//! A [`Parser`] takes a grammar as its author wrote it. Parsing a sentence gives a packed [`Forest`],
//! which answers with trees, counts and probabilities in the author's own symbols.
//!
//! ```
//! use bitgrove::{Options, Parser};
//!
//! let parser = Parser::new("S -> S S [0.4] | 'a' [0.6]")?;
//! let parse = parser.parse("a a a", &Options::default())?;
//! let forest = parse.forest();
//!
//! assert_eq!(forest.count()?.to_string(), "2");
//! let best = forest.best_tree()?.expect("the sentence is accepted");
//! assert_eq!(best.words(), ["a", "a", "a"]);
//! assert!((best.logprob().exp() - 0.4 * 0.4 * 0.6 * 0.6 * 0.6).abs() < 1e-12);
//! # Ok::<(), bitgrove::Error>(())
//! ```

// Some items serve only the page, and some only the full build. The build that has both, wasm with
// `full`, is the one that reports dead code.
#![cfg_attr(not(all(target_arch = "wasm32", feature = "full")), allow(dead_code, unused_imports))]

// The stages of loading and parsing are `#[inline(never)]`. A browser optimises each hot function whole,
// in turn, and the chart's inner loops would wait a second behind a few huge ones.

mod chart;
mod check;
mod clock;
#[cfg(feature = "full")]
mod convert;
mod diagnostic;
mod engine;
mod error;
pub mod explain;
#[cfg(feature = "full")]
pub mod export;
mod forest;
mod grammar;
pub mod lexical;
mod limits;
pub mod notation;
mod options;
pub mod order;
mod parser;
mod progress;
mod report;
mod source;
#[cfg(feature = "full")]
mod teach;
pub mod treebank;
pub mod unify;
mod view;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use diagnostic::{Diagnostic, Edit, Fix, Severity, SourceFile, Span};
pub use engine::{EngineKind, Parse};
pub use error::Error;
pub use forest::{Count, Forest, Tree, TreeNode};
pub use num_bigint::BigUint;
pub use options::{Decoding, Dial, Options};
pub use parser::Parser;
pub use report::{Report, ScoredTree};
pub use source::Source;
