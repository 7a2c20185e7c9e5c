//! What each piece of a text is, for highlighting and for finding a symbol's places.

use crate::diagnostic::Span;
use crate::grammar::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MarkKind {
    /// A category on a left side, or a tag in a lexicon.
    Head(Symbol),
    /// A category on a right side, or named as the start symbol.
    Use(Symbol),
    /// A word that the notation marks as one.
    Word(Symbol),
    /// A word that is only one because it has no rules.
    BareWord(Symbol),
    Weight,
    /// An arrow, a bar or an EBNF operator.
    Operator,
    /// A directive, or a sign for the empty string.
    Keyword,
    Comment,
}

/// One piece of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    pub(crate) span: Span,
    pub(crate) kind: MarkKind,
}

impl Mark {
    pub(crate) fn symbol(&self) -> Option<Symbol> {
        match self.kind {
            MarkKind::Head(symbol) | MarkKind::Use(symbol) | MarkKind::Word(symbol) | MarkKind::BareWord(symbol) => {
                Some(symbol)
            }
            _ => None,
        }
    }
}
