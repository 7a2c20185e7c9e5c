//! The lexical engine, to come.

use crate::{Error, Source, engine::Loaded};

/// Loads the source if it is for this engine. Without `full`, that gives `Error::NeedsFullBuild`.
pub(crate) fn load(_source: &Source) -> Option<Result<Loaded, Error>> {
    None
}
