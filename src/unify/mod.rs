//! Feature grammars in NLTK's `.fcfg` notation, parsed bottom-up with limited left context.
//!
//! A [`Parser`](crate::Parser) detects them. [`Options::dependent`](crate::Options::dependent) is the
//! dial: it says which categories are built only where the words before them predict them. It changes
//! how much work a parse takes, and never the trees.
//!
//! ```
//! use bitgrove::{Options, Parser};
//!
//! let parser = Parser::new(
//!     "S -> NP[NUM=?n] VP[NUM=?n]
//!      NP[NUM=pl] -> 'we'
//!      VP[NUM=pl] -> 'sing'
//!      VP[NUM=sg] -> 'sings'",
//! )?;
//! let parse = |sentence| parser.parse(sentence, &Options::default());
//!
//! let tree = parse("we sing")?.trees(1)?.remove(0);
//! assert_eq!(tree.annotated().to_string(), "(S (NP[NUM=pl] we) (VP[NUM=pl] sing))");
//! assert!(!parse("we sings")?.forest().accepted());
//! # Ok::<(), bitgrove::Error>(())
//! ```

mod detect;

#[cfg(feature = "full")]
mod check;
#[cfg(feature = "full")]
mod clash;
#[cfg(feature = "full")]
mod compiled;
#[cfg(feature = "full")]
mod corners;
#[cfg(feature = "full")]
mod dial;
#[cfg(feature = "full")]
mod engine;
#[cfg(feature = "full")]
mod fillers;
#[cfg(feature = "full")]
mod gaps;
#[cfg(feature = "full")]
mod heap;
#[cfg(feature = "full")]
mod limits;
#[cfg(feature = "full")]
mod matrix;
#[cfg(feature = "full")]
mod pack;
#[cfg(feature = "full")]
mod parse;
#[cfg(feature = "full")]
mod predictions;
#[cfg(feature = "full")]
mod read;
#[cfg(feature = "full")]
mod rules;
#[cfg(feature = "full")]
mod signature;
#[cfg(feature = "full")]
mod survey;
#[cfg(feature = "full")]
mod term;

#[cfg(feature = "full")]
pub(crate) use {engine::Features, matrix::FeatureMatrix, predictions::predictions};
#[cfg(feature = "full")]
pub use {
    fillers::{FilledGap, filled_gaps},
    survey::{CategoryUse, DialCost, DialSurvey, survey},
};

use crate::{Error, Source, engine::Loaded};

/// Loads the source if it is for this engine. Without `full`, that gives `Error::NeedsFullBuild`.
pub(crate) fn load(source: &Source) -> Option<Result<Loaded, Error>> {
    #[cfg(feature = "full")]
    let load = || engine::load(source);
    #[cfg(not(feature = "full"))]
    let load = || Err(Error::NeedsFullBuild);
    detect::is_feature_grammar(&source.text).then(load)
}
