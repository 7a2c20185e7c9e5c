//! The explain module, to come.

use crate::{Error, Options, Parse, Parser};

/// Why a sentence has no parse. Its fields are flattened into the report.
#[derive(Debug, serde::Serialize)]
pub struct Rejection {}

impl std::fmt::Display for Rejection {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Ok(())
    }
}

pub(crate) fn rejection(_parser: &Parser, _parse: &Parse, _options: &Options) -> Result<Rejection, Error> {
    Ok(Rejection {})
}
