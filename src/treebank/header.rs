//! The first line of every model file: `%bitgrove KIND VERSION`.

use crate::diagnostic::{Diagnostic, SourceFile, Span};

const MAGIC: &str = "%bitgrove";

/// The kind of model that a text holds, if it is one.
pub(crate) fn kind(text: &str) -> Option<&str> {
    let mut fields = first_line(text).1.split_whitespace();
    (fields.next()? == MAGIC).then(|| fields.next().unwrap_or_default())
}

/// The line to write.
pub(crate) fn line(kind: &str, version: u32) -> String {
    format!("{MAGIC} {kind} {version}\n")
}

/// Checks that a model is of this kind and version, and says at which byte its header ends.
pub(crate) fn expect(text: &str, kind: &str, version: u32) -> Result<usize, Box<Diagnostic>> {
    let (start, found) = first_line(text);
    let wanted = line(kind, version);
    if found.split_whitespace().eq(wanted.split_whitespace()) {
        return Ok(start + found.len());
    }
    let span = Span::new(SourceFile::Grammar, start..start + found.len());
    let message = format!("this release cannot read this kind or version of model; it reads '{}'", wanted.trim_end());
    Err(Box::new(Diagnostic::error("version", span, message).with_hint("train the model again, or update Bitgrove")))
}

fn first_line(text: &str) -> (usize, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    (text.len() - rest.len(), rest.split(['\n', '\r']).next().unwrap_or_default())
}
