//! An Earley chart that grows and shrinks by a word, and holds only what fits a bound on the length.
//!
//! Each column knows the fewest words that must follow each symbol it waits for. So every word that it
//! offers leads to a sentence within the bound, and a search through it meets no dead end.

use crate::explain::backbone::{Backbone, NEVER, plus};
use crate::grammar::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};
use std::{cmp::Reverse, collections::BinaryHeap};

/// An item, and the column where its production began.
type State = (u32, u32);

#[derive(Default)]
struct Column {
    waiting: FxHashMap<Symbol, Vec<State>>,
    /// For each symbol that can begin here, the fewest words that follow it.
    after: FxHashMap<Symbol, u32>,
    is_sentence: bool,
}

pub(super) struct Earley<'a> {
    backbone: &'a Backbone<'a>,
    start: Symbol,
    columns: Vec<Column>,
    bound: u32,
    /// The least length past the bound that something left out would have needed.
    pub(super) next_bound: u32,
    /// The states made so far.
    pub(super) work: usize,
}

impl<'a> Earley<'a> {
    pub(super) fn new(backbone: &'a Backbone<'a>, start: Symbol, bound: u32) -> Self {
        let mut earley = Self { backbone, start, columns: Vec::new(), bound, next_bound: NEVER, work: 0 };
        earley.columns.push(Column { is_sentence: backbone.shortest(start) == 0, ..Column::default() });
        earley.predict(BinaryHeap::from([Reverse((0, start))]));
        earley
    }

    /// Whether the words so far are a sentence.
    pub(super) fn is_sentence(&self) -> bool {
        self.columns[self.here()].is_sentence
    }

    /// The words that can come next, in the order of the grammar.
    pub(super) fn next_words(&self) -> Vec<Symbol> {
        let waited_for = self.columns[self.here()].waiting.keys().copied();
        let mut words: Vec<Symbol> = waited_for.filter(|&symbol| self.backbone.is_word(symbol)).collect();
        words.sort_unstable();
        words
    }

    pub(super) fn pop(&mut self) {
        self.columns.pop();
    }

    pub(super) fn push(&mut self, word: Symbol) {
        let mut finished = vec![(word, self.here() as u32)];
        self.columns.push(Column::default());
        let (mut seen, mut seen_finished) = (FxHashSet::default(), FxHashSet::default());
        let mut wanted = BinaryHeap::new();
        while let Some((symbol, origin)) = finished.pop() {
            let here = self.here();
            self.columns[here].is_sentence |= (symbol, origin) == (self.start, 0);
            let waiting = self.columns[origin as usize].waiting.get(&symbol).cloned().unwrap_or_default();
            for (item, origin) in waiting.into_iter().filter(|&state| seen.insert(state)) {
                let lhs = self.backbone.items[item as usize].lhs;
                let after = self.columns[origin as usize].after[&lhs];
                if self.add((item + 1, origin), after, &mut wanted) && seen_finished.insert((lhs, origin)) {
                    self.work += 1;
                    finished.push((lhs, origin));
                }
            }
        }
        self.predict(wanted);
    }

    fn here(&self) -> usize {
        self.columns.len() - 1
    }

    /// Dijkstra's method, so that a symbol is first met with the fewest words after it.
    fn predict(&mut self, mut wanted: BinaryHeap<Reverse<(u32, Symbol)>>) {
        let (here, backbone) = (self.here(), self.backbone);
        while let Some(Reverse((after, symbol))) = wanted.pop() {
            if self.columns[here].after.contains_key(&symbol) {
                continue;
            }
            self.columns[here].after.insert(symbol, after);
            for production in backbone.productive(symbol) {
                if !self.fits(plus(backbone.length(production), after)) {
                    break;
                }
                self.add((production.first_item as u32, here as u32), after, &mut wanted);
            }
        }
    }

    fn fits(&mut self, more_words: u32) -> bool {
        let length = plus(self.here() as u32, more_words);
        if length > self.bound {
            self.next_bound = self.next_bound.min(length);
        }
        length <= self.bound
    }

    /// Adds a state, and those past any symbols that can be empty. Returns whether that finishes it.
    fn add(&mut self, (mut item, origin): State, after: u32, wanted: &mut BinaryHeap<Reverse<(u32, Symbol)>>) -> bool {
        let (here, items) = (self.here(), &self.backbone.items);
        if !self.fits(plus(items[item as usize].rest, after)) {
            return false;
        }
        while let Some(next) = items[item as usize].next {
            self.work += 1;
            let after_next = plus(items[item as usize + 1].rest, after);
            let waiting = self.columns[here].waiting.entry(next).or_default();
            waiting.push((item, origin));
            if !self.backbone.is_word(next) {
                wanted.push(Reverse((after_next, next)));
            }
            if self.backbone.shortest(next) != 0 {
                return false;
            }
            item += 1;
        }
        true
    }
}
