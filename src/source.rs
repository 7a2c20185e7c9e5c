//! The texts that a parser is loaded from.

use crate::diagnostic::SourceFile;
use crate::notation::Overrides;

/// A grammar or a model as text, with anything that its reader should not guess.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Source {
    /// The rules, in any notation, or a trained model.
    pub text: String,
    /// The lexicon, for notations that keep it apart.
    pub lexicon: Option<String>,
    /// How to read the text, where the guess is wrong.
    pub overrides: Overrides,
}

impl Source {
    /// A text whose notation and start symbol are to be detected.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Adds a lexicon.
    pub fn with_lexicon(mut self, lexicon: impl Into<String>) -> Self {
        self.lexicon = Some(lexicon.into());
        self
    }

    /// Names the start symbol.
    pub fn with_start(mut self, start: impl Into<String>) -> Self {
        self.overrides.start = Some(start.into());
        self
    }

    pub(crate) fn text_of(&self, file: SourceFile) -> &str {
        match file {
            SourceFile::Grammar => &self.text,
            SourceFile::Lexicon => self.lexicon.as_deref().unwrap_or_default(),
        }
    }
}
