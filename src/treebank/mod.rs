//! Learning a grammar from trees, and scoring its parses.

pub(crate) mod header;

#[cfg(feature = "full")]
mod compare;
#[cfg(feature = "full")]
mod guesser;
#[cfg(feature = "full")]
pub(crate) mod label;
#[cfg(feature = "full")]
pub(crate) mod lexicon;
#[cfg(feature = "full")]
mod read;
#[cfg(feature = "full")]
mod score;
#[cfg(feature = "full")]
mod tokenize;

#[cfg(feature = "full")]
pub use {
    read::{read, read_guesses},
    score::{Confusion, Evaluation, Part, Score, score},
    tokenize::tokenize,
};

use crate::{Error, Source, engine::Loaded};

/// Loads the source if it is for this engine. Without `full`, that gives `Error::NeedsFullBuild`.
pub(crate) fn load(_source: &Source) -> Option<Result<Loaded, Error>> {
    None
}
