//! Where each symbol is defined and used.

use crate::Span;
use crate::grammar::{Grammar, Kind, Symbol};
use crate::notation::{MarkKind, Read};

pub(super) struct Places {
    definitions: Vec<Option<Span>>,
    uses: Vec<Vec<Span>>,
    /// Whether a use's span is the name alone. If not, it is the rule that has it.
    pub(super) exact: bool,
}

impl Places {
    pub(super) fn new(read: &Read) -> Self {
        let grammar = &read.grammar;
        let count = grammar.symbols.len();
        let mut places =
            Self { definitions: vec![None; count], uses: vec![Vec::new(); count], exact: !read.marks.is_empty() };
        for mark in &read.marks {
            match mark.kind {
                MarkKind::Head(symbol) => drop(places.definitions[symbol.index()].get_or_insert(mark.span)),
                MarkKind::Use(symbol) | MarkKind::BareWord(symbol) => places.uses[symbol.index()].push(mark.span),
                _ => {}
            }
        }
        for rule in &grammar.rules {
            places.definitions[rule.lhs.index()].get_or_insert(rule.span);
            for child in rule.rhs.iter().filter(|&&child| !places.exact && !grammar.symbols.is_word(child)) {
                places.uses[child.index()].push(rule.span);
            }
        }
        places
    }

    /// The symbol's first left side.
    pub(super) fn definition(&self, symbol: Symbol) -> Option<Span> {
        self.definitions[symbol.index()]
    }

    /// The places where the symbol stands unquoted on a right side.
    pub(super) fn uses(&self, symbol: Symbol) -> &[Span] {
        &self.uses[symbol.index()]
    }

    /// The author's categories that have rules, each with its first left side.
    pub(super) fn defined<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = (Symbol, Span)> + 'a {
        let categories = grammar.symbols.iter().filter(|&symbol| grammar.symbols.kind(symbol) == Kind::Category);
        categories.filter_map(|symbol| Some((symbol, self.definition(symbol)?)))
    }
}
