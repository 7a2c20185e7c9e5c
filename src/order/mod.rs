//! Free word order: Daniels and Meurers's generalised ID/LP grammars, in which phrases may have gaps.
//!
//! A [`Parser`](crate::Parser) detects them by the braces after a rule. The parser is Earley's, over
//! coverage bit vectors. [`Options::masks`](crate::Options::masks) changes how many edges it makes,
//! and never the trees.
//!
//! ```
//! use bitgrove::{Options, Parser, order};
//!
//! let parser = Parser::new(
//!     "s -> verb nom acc ; { 2 < 1, 3 < 1 }
//!      acc -> adj acc ; { }
//!      nom -> 'nalas'
//!      acc -> 'nagaram'
//!      adj -> 'ruciram'
//!      verb -> 'agacchat'",
//! )?;
//! let parse = parser.parse("ruciram nalas nagaram agacchat", &Options::default())?;
//!
//! let tree = "(s (acc (adj 0=ruciram) (acc 2=nagaram)) (nom 1=nalas) (verb 3=agacchat))";
//! assert_eq!(parse.trees(1)?[0].to_string(), tree);
//! assert!(order::edges(&parse)?.any(|edge| edge.label == "acc" && edge.coverage == "0101"));
//! # Ok::<(), bitgrove::Error>(())
//! ```

mod scan;

#[cfg(feature = "full")]
mod bits;
#[cfg(feature = "full")]
mod chart;
#[cfg(feature = "full")]
mod check;
#[cfg(feature = "full")]
mod constraint;
#[cfg(feature = "full")]
mod edges;
#[cfg(feature = "full")]
mod engine;
#[cfg(feature = "full")]
mod faults;
#[cfg(feature = "full")]
mod graph;
#[cfg(feature = "full")]
mod limits;
#[cfg(feature = "full")]
mod masks;
#[cfg(feature = "full")]
mod obstacles;
#[cfg(feature = "full")]
mod reach;
#[cfg(feature = "full")]
mod read;
#[cfg(feature = "full")]
mod rules;
#[cfg(feature = "full")]
mod search;
#[cfg(feature = "full")]
mod statements;
#[cfg(feature = "full")]
mod steps;

#[cfg(feature = "full")]
pub use edges::{Edge, edges};
#[cfg(feature = "full")]
pub(crate) use {edges::edge_page, steps::Trace};

use crate::{Error, Source, engine::Loaded};

/// Loads the source if it is for this engine. Without `full`, that gives `Error::NeedsFullBuild`.
pub(crate) fn load(source: &Source) -> Option<Result<Loaded, Error>> {
    #[cfg(feature = "full")]
    let load = |scan| engine::load(source, &scan);
    #[cfg(not(feature = "full"))]
    let load = |_| Err(Error::NeedsFullBuild);
    scan::scan(&source.text).map(load)
}
