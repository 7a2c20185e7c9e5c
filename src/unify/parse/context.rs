//! The left context: what may be built from each position, and what can begin with the next word.

use super::matcher::State;
use crate::grammar::Symbol;
use crate::unify::compiled::Compiled;
use crate::unify::corners::Categories;
use crate::unify::dial::Dependent;
use crate::unify::gaps::{GapSet, members};

/// A name with the gaps that it may have.
type Restricted = (Symbol, GapSet);

pub(in crate::unify) struct Context<'a> {
    grammar: &'a Compiled,
    dependent: &'a Dependent,
    always: Categories,
    /// For each position so far, what may be built from there.
    licensed: Vec<Categories>,
    next_word: Option<Symbol>,
    /// What passes the check on the next word, at the last position.
    viable: Categories,
    /// Whether the check on the next word ignores gaps.
    lenient: bool,
}

impl<'a> Context<'a> {
    pub(super) fn new(grammar: &'a Compiled, dependent: &'a Dependent, lenient: bool) -> Self {
        let always = dependent.always_licensed(grammar);
        Self { grammar, dependent, always, licensed: Vec::new(), next_word: None, viable: Vec::new(), lenient }
    }

    pub(super) fn enter_position(&mut self, next_word: Option<Symbol>) {
        self.next_word = next_word;
        self.viable = self.grammar.corners.viable_before(next_word);
        if self.lenient {
            self.viable.iter_mut().filter(|gaps| **gaps != 0).for_each(|gaps| *gaps = GapSet::MAX);
        }
        self.licensed.push(self.always.clone());
    }

    /// Licenses a category and its left corners at the last position, and tells whether that is news.
    pub(super) fn predict(&mut self, (symbol, gaps): Restricted) -> bool {
        let is_category = symbol.index() < self.viable.len();
        let here = self.licensed.last_mut().filter(|_| is_category);
        here.is_some_and(|here| self.grammar.corners.predict(symbol, gaps, &self.viable, here))
    }

    /// An item's next daughter, with the gaps that it may have if the mother is to be licensed.
    pub(super) fn wanted(&self, state: &State, begin: usize) -> Restricted {
        let (symbol, gaps) = state.wanted;
        match self.licensed_gaps(state.mother, begin) {
            0 => (symbol, 0),
            mothers if state.linked => (symbol, gaps & mothers),
            _ => (symbol, gaps),
        }
    }

    pub(super) fn is_licensed(&self, category: Restricted, begin: usize) -> bool {
        self.licensed_gaps(category, begin) != 0
    }

    /// Whether a category or a word can stand at the last position.
    pub(super) fn is_viable(&self, (symbol, gaps): Restricted) -> bool {
        let as_word = if self.next_word == Some(symbol) { GapSet::MAX } else { 0 };
        self.viable.get(symbol.index()).unwrap_or(&as_word) & gaps != 0
    }

    /// The context-dependent categories that are predicted at a position, each with one gap.
    pub fn predictions(&self, position: usize, next_word: Option<&String>) -> impl Iterator<Item = Restricted> {
        let corners = &self.grammar.corners;
        let viable = corners.viable_before(next_word.and_then(|word| self.grammar.backbone.symbols.word(word)));
        viable.into_iter().enumerate().flat_map(move |(name, viable)| {
            let gaps = self.licensed[position][name] & self.dependent.categories[name] & corners.possible[name];
            members(gaps & viable).map(move |gap| (Symbol(name as u32), gap))
        })
    }

    pub(super) fn bytes(&self) -> usize {
        self.licensed.len() * size_of_val(&self.always[..])
    }

    fn licensed_gaps(&self, (symbol, gaps): Restricted, begin: usize) -> GapSet {
        self.licensed[begin][symbol.index()] & gaps
    }
}
