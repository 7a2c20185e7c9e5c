//! The check module, to come.

use crate::{Diagnostic, EngineKind, Source, notation::Read};

pub(crate) fn check(_read: &Read, _source: &Source, _engine: EngineKind) -> Vec<Diagnostic> {
    Vec::new()
}
