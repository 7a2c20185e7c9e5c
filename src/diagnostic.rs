//! Messages about a user's text, each with its place.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Which of a grammar's texts a place is in.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum SourceFile {
    /// The rules, or the only text.
    #[default]
    Grammar,
    /// The lexicon.
    Lexicon,
}

/// A range of bytes in one text.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Span {
    /// The text.
    pub file: SourceFile,
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    pub(crate) fn new(file: SourceFile, bytes: std::ops::Range<usize>) -> Self {
        Self { file, start: bytes.start as u32, end: bytes.end as u32 }
    }
}

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Severity {
    /// The text cannot be used.
    Error,
    /// The text can be used, but is probably not what its author meant.
    Warning,
    /// Worth knowing.
    Note,
}

/// Puts `text` in the place of `span`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Edit {
    /// What to replace.
    pub span: Span,
    /// What to put there.
    pub text: String,
}

/// A safe repair.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fix {
    /// What the repair does, for a button.
    pub title: String,
    /// Edits that do not overlap.
    pub edits: Vec<Edit>,
}

/// One message about one place.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// The kind of fault, such as `syntax` or `undefined`.
    pub code: &'static str,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// The text that it is about.
    pub span: Span,
    /// Safe repairs.
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    /// The line and column stay 0 until [`locate`] fills them in.
    pub(crate) fn new(severity: Severity, code: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self { severity, code, line: 0, column: 0, message: message.into(), hint: None, span, fixes: Vec::new() }
    }

    pub(crate) fn error(code: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, span, message)
    }

    pub(crate) fn warning(code: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, span, message)
    }

    pub(crate) fn note(code: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, span, message)
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn with_fix(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Self {
        self.fixes.push(Fix { title: title.into(), edits });
        self
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}: {}", self.line, self.column, self.severity, self.message)?;
        self.hint.iter().try_for_each(|hint| write!(f, "\n  hint: {hint}"))
    }
}

/// Sorts diagnostics by place and fills in their lines and columns, in one pass over each text.
pub(crate) fn locate<'a>(diagnostics: &mut [Diagnostic], text_of: impl Fn(SourceFile) -> &'a str) {
    diagnostics.sort_by_key(|found| (found.span.file, found.span.start, found.severity));
    for in_file in diagnostics.chunk_by_mut(|a, b| a.span.file == b.span.file) {
        let mut characters = text_of(in_file[0].span.file).char_indices().peekable();
        let (mut line, mut column) = (1, 1);
        for diagnostic in in_file {
            let start = diagnostic.span.start as usize;
            while let Some((_, character)) = characters.next_if(|&(at, _)| at < start) {
                let next = characters.peek().map(|&(_, next)| next);
                if character == '\n' || (character == '\r' && next != Some('\n')) {
                    (line, column) = (line + 1, 1);
                } else if character != '\u{feff}' {
                    column += 1;
                }
            }
            (diagnostic.line, diagnostic.column) = (line, column);
        }
    }
}
