//! Prints a loaded grammar in another notation.

use crate::notation::{self, Printed, Target};
use crate::{EngineKind, Error, Parser};

impl Parser {
    /// The grammar in another notation. Reading the result gives the same trees and probabilities.
    ///
    /// ```
    /// use bitgrove::{Parser, notation::Target};
    ///
    /// let printed = Parser::new("S -> aSb | ε")?.convert(Target::Nltk)?;
    /// assert_eq!(printed.grammar, "S -> 'a' S 'b'\nS ->\n");
    /// # Ok::<(), bitgrove::Error>(())
    /// ```
    pub fn convert(&self, target: Target) -> Result<Printed, Error> {
        self.require_plain_rules()?;
        Ok(notation::print(self.grammar(), target))
    }

    /// The grammar in Chomsky normal form, with the same sentences and the same probability for each.
    ///
    /// Every rule has two categories or one word on its right. Only the start symbol can be empty.
    ///
    /// ```
    /// use bitgrove::{Parser, notation::Target};
    ///
    /// let printed = Parser::new("S -> 'a' S [0.25] | 'b' [0.75]")?.normal_form(Target::Nltk)?;
    /// assert!(printed.grammar.starts_with("S0 -> T_a S [0.25]\n"));
    /// # Ok::<(), bitgrove::Error>(())
    /// ```
    pub fn normal_form(&self, target: Target) -> Result<Printed, Error> {
        self.require_plain_rules()?;
        Ok(notation::print(&crate::teach::chomsky_normal_form(self.grammar())?, target))
    }

    /// How the text was read: its notation, start symbol, words and weights, one to a line.
    pub fn reading(&self) -> String {
        self.read.reading.to_string()
    }

    /// The reader's guesses that could be wrong. These are among the [`diagnostics`](Self::diagnostics), and cost nothing.
    pub fn doubts(&self) -> impl Iterator<Item = &crate::Diagnostic> {
        self.read.diagnostics.iter().filter(|found| found.code == "reading")
    }

    fn require_plain_rules(&self) -> Result<(), Error> {
        let lost = match self.engine_kind() {
            EngineKind::ContextFree => return Ok(()),
            EngineKind::Features => "the features",
            EngineKind::WordOrder => "the free word order",
            EngineKind::Treebank | EngineKind::Lexicalised => "the model's smoothing and annotations",
        };
        Err(Error::Request(format!("only a context-free grammar can be converted: {lost} would be lost")))
    }
}
