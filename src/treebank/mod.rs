//! Learning a grammar from trees, and scoring its parses.
//!
//! ```
//! use bitgrove::{Options, Parser, treebank};
//!
//! let trees = treebank::read(
//!     "(S (NP (DT the) (NN dog)) (VP (VBD barked)))
//!      (S (NP (DT a) (NN cat)) (VP (VBD chased) (NP (DT the) (NN dog))))",
//! )?;
//! let model = treebank::train(&trees, &treebank::Settings::parent())?;
//!
//! let parse = Parser::new(&model)?.parse("the cat sneezed", &Options::default())?;
//! let guesses = parse.trees(1)?;
//! assert_eq!(guesses[0].to_string(), "(ROOT (S (NP (DT the) (NN cat)) (VP (VBD sneezed))))");
//!
//! let gold = treebank::read("(S (NP (DT the) (NN cat)) (VP (VBD sneezed)))")?;
//! assert_eq!(treebank::score(&gold, &guesses)?.overall.f1(), 100.0);
//! # Ok::<(), bitgrove::Error>(())
//! ```

pub(crate) mod header;

#[cfg(feature = "full")]
mod annotate;
#[cfg(feature = "full")]
mod backoff;
#[cfg(feature = "full")]
mod compare;
#[cfg(feature = "full")]
mod decode;
#[cfg(feature = "full")]
mod engine;
#[cfg(feature = "full")]
mod file;
#[cfg(feature = "full")]
mod files;
#[cfg(feature = "full")]
mod guesser;
#[cfg(feature = "full")]
mod inventory;
#[cfg(feature = "full")]
pub(crate) mod label;
#[cfg(feature = "full")]
pub(crate) mod lexicon;
#[cfg(feature = "full")]
mod markov;
#[cfg(feature = "full")]
mod read;
#[cfg(feature = "full")]
mod rescore;
#[cfg(feature = "full")]
mod score;
#[cfg(feature = "full")]
mod settings;
#[cfg(feature = "full")]
mod tokenize;
#[cfg(feature = "full")]
mod train;

#[cfg(feature = "full")]
pub(crate) use {
    compare::{Bracket, compare},
    engine::Pcfg,
    tokenize::fold,
};
#[cfg(feature = "full")]
pub use {
    files::Files,
    read::{read, read_guesses},
    score::{Confusion, Evaluation, Part, Score, score},
    settings::Settings,
    tokenize::tokenize,
    train::train,
};

use crate::{Error, Source, engine::Loaded};

/// The kind in the header of this module's model files.
const KIND: &str = "pcfg";

/// Loads the source if it is a model. Other kinds of model are tried first, so one that comes this far is
/// either a PCFG or refused by name.
pub(crate) fn load(source: &Source) -> Option<Result<Loaded, Error>> {
    header::kind(&source.text)?;
    #[cfg(feature = "full")]
    return Some(Pcfg::load(source));
    #[cfg(not(feature = "full"))]
    Some(Err(Error::NeedsFullBuild))
}
