//! Why work could not be done.

use crate::diagnostic::{Diagnostic, Severity, Span};

/// Why a text could not be loaded or a sentence could not be parsed.
///
/// A rejected sentence is a result, not an error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A text has faults. At least one diagnostic is an error.
    #[error("{}", first_error(.0))]
    Invalid(Vec<Diagnostic>),
    /// The input is past a stated limit, which the message names.
    #[error("{0}")]
    Limit(String),
    /// A request cannot be served as it was made.
    #[error("{0}")]
    Request(String),
    /// The grammar needs an engine that only a build with the `full` feature has.
    #[error("this grammar needs the full engine, which this build leaves out")]
    NeedsFullBuild,
}

impl Error {
    /// The error as diagnostics. One that has no place is put at the start of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let code = match self {
            Self::Invalid(diagnostics) => return diagnostics.clone(),
            Self::Limit(_) => "limit",
            Self::Request(_) | Self::NeedsFullBuild => "request",
        };
        let placeless = Diagnostic::error(code, Span::default(), self.to_string());
        vec![Diagnostic { line: 1, column: 1, ..placeless }]
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(vec![diagnostic])
    }
}

fn first_error(diagnostics: &[Diagnostic]) -> String {
    let error = diagnostics.iter().find(|found| found.severity == Severity::Error);
    error.map(Diagnostic::to_string).unwrap_or_default()
}
