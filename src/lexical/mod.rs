//! Lexicalised parsing with Collins's head-driven model.
//!
//! [`train`] turns a treebank into a model's text, which a [`Parser`](crate::Parser) opens like any
//! grammar. Its trees carry their head words, so they also give [`dependencies`].
//!
//! ```
//! use bitgrove::{Options, Parser, lexical, treebank};
//!
//! let trees = treebank::read(
//!     "(S (NP (NNS Dogs)) (VP (VBP chase) (NP (NNS cats))))
//!      (S (NP (NNS Cats)) (VP (VBP fear) (NP (NNS dogs))))",
//! )?;
//! let parser = Parser::new(&lexical::train(&trees, None)?)?;
//! let tree = parser.parse("Cats chase dogs", &Options::default())?.trees(1)?.remove(0);
//!
//! let links = lexical::dependencies(&tree).expect("the tree has heads");
//! let links: Vec<_> = links.iter().map(|link| (link.head, link.relation)).collect();
//! assert_eq!(links, [(Some(1), "subj"), (None, "root"), (Some(1), "comp")]);
//! # Ok::<(), bitgrove::Error>(())
//! ```

#[cfg(feature = "full")]
mod backbone;
#[cfg(feature = "full")]
mod dependencies;
#[cfg(feature = "full")]
mod design;
#[cfg(feature = "full")]
mod distribution;
#[cfg(feature = "full")]
mod edge;
#[cfg(feature = "full")]
mod engine;
#[cfg(feature = "full")]
mod event;
#[cfg(feature = "full")]
mod explanation;
#[cfg(feature = "full")]
mod fallback;
#[cfg(feature = "full")]
mod file;
#[cfg(feature = "full")]
mod graph;
#[cfg(feature = "full")]
mod head_rules;
#[cfg(feature = "full")]
mod headed;
#[cfg(feature = "full")]
mod label;
#[cfg(feature = "full")]
mod model;
#[cfg(feature = "full")]
mod prepare;
#[cfg(feature = "full")]
mod pruning;
#[cfg(feature = "full")]
mod search;
#[cfg(all(test, feature = "full"))]
mod tests;
#[cfg(feature = "full")]
mod words;

#[cfg(feature = "full")]
pub use {
    dependencies::{Dependency, conllu, dependencies},
    file::train,
    head_rules::HEAD_RULES,
};
#[cfg(all(feature = "full", target_arch = "wasm32"))]
pub(crate) use {
    engine::{Collins, SearchOutcome},
    file::{head_rules_of, with_head_rules},
};

use crate::treebank::header;
use crate::{Error, Parse, Source, engine::Loaded};

const KIND: &str = "collins";

/// Loads the source if it is for this engine. Without `full`, that gives `Error::NeedsFullBuild`.
pub(crate) fn load(source: &Source) -> Option<Result<Loaded, Error>> {
    header::kind(&source.text).filter(|&kind| kind == KIND)?;
    #[cfg(feature = "full")]
    return Some(engine::Collins::open(source));
    #[cfg(not(feature = "full"))]
    Some(Err(Error::NeedsFullBuild))
}

/// The beam behind a lexicalised parse, in words.
pub(crate) fn pruning_of(_parse: &Parse) -> Option<String> {
    #[cfg(feature = "full")]
    return Some(_parse.details::<engine::SearchOutcome>()?.pruning()?.to_string());
    #[cfg(not(feature = "full"))]
    None
}
