//! A grammar made ready for the chart.

use super::layout::SHORT;
use super::program::{Binary, Program, Slot, Unary, Weight};
use crate::Error;
use crate::grammar::{Binarisation, Binarised, Cheapest, Equations, Grammar, Rhs, ShortRule, Symbol, cheapest};
use std::sync::Arc;

const NO_SLOT: Slot = Slot::MAX;

/// What a symbol weighs over no words.
#[derive(Clone, Copy)]
pub(super) struct Empty {
    pub(super) weight: Weight,
    /// The top rule of its best empty tree, among the binarised rules.
    pub(super) rule: usize,
    /// Its place in [`Compiled::nullable`].
    pub(super) number: usize,
}

/// The binarised grammar, indexed for filling the chart and for reading it.
pub(super) struct Compiled {
    pub(super) grammar: Arc<Grammar>,
    pub(super) binarised: Binarised,
    pub(super) program: Program,
    slots: Vec<Slot>,
    /// For each slot that has one, its symbol.
    pub(super) symbols: Vec<Symbol>,
    pub(super) nullable: Vec<Symbol>,
    empties: rustc_hash::FxHashMap<Symbol, Empty>,
    /// The rules, grouped by the symbol that they are filed under, the likeliest first.
    filed: Vec<ShortRule>,
    first_filed: Vec<u32>,
}

impl Compiled {
    pub(super) fn new(grammar: Arc<Grammar>) -> Result<Self, Error> {
        let binarised = Binarised::new(&grammar, Binarisation::Greedy);
        let mut compiled = Self {
            grammar,
            binarised,
            program: Program::default(),
            slots: Vec::new(),
            symbols: Vec::new(),
            nullable: Vec::new(),
            empties: Default::default(),
            filed: Vec::new(),
            first_filed: Vec::new(),
        };
        compiled.assign_slots();
        compiled.weigh_empties();
        compiled.file_rules();
        compiled.program = compiled.write_program()?;
        Ok(compiled)
    }

    #[inline]
    pub(super) fn slot(&self, symbol: Symbol) -> Option<Slot> {
        Some(self.slots[symbol.index()]).filter(|&slot| slot != NO_SLOT)
    }

    #[inline]
    pub(super) fn empty(&self, symbol: Symbol) -> Option<&Empty> {
        self.empties.get(&symbol)
    }

    #[inline]
    pub(super) fn is_word(&self, symbol: Symbol) -> bool {
        symbol.index() < self.grammar.symbols.len() && self.grammar.symbols.is_word(symbol)
    }

    /// The lexical rules of a word, or the other rules of a category.
    pub(super) fn rules_of(&self, symbol: Symbol) -> &[ShortRule] {
        &self.filed[self.first_filed[symbol.index()] as usize..self.first_filed[symbol.index() + 1] as usize]
    }

    /// The word of a lexical rule, which has just that word on its right.
    fn word_of(&self, rule: &ShortRule) -> Option<Symbol> {
        if let Rhs::One(child) = rule.rhs { Some(child).filter(|&child| self.is_word(child)) } else { None }
    }

    /// The commonest children get the lowest slots, so that their data lies together.
    #[inline(never)]
    fn assign_slots(&mut self) {
        let mut uses = vec![0u32; self.binarised.symbol_count()];
        for rule in self.binarised.rules.iter().filter(|rule| self.word_of(rule).is_none()) {
            rule.rhs.symbols().for_each(|child| uses[child.index()] += 1);
        }
        let all = (0..uses.len() as u32).map(Symbol);
        self.symbols = all.filter(|&symbol| uses[symbol.index()] > 0 || !self.is_word(symbol)).collect();
        let authors = self.first_invented() as usize;
        self.symbols[..authors].sort_by_key(|symbol| std::cmp::Reverse(uses[symbol.index()]));
        self.slots = vec![NO_SLOT; uses.len()];
        (0..).zip(&self.symbols).for_each(|(slot, symbol)| self.slots[symbol.index()] = slot);
    }

    fn first_invented(&self) -> Slot {
        self.symbols.partition_point(|&symbol| self.binarised.parts(symbol).is_none()) as Slot
    }

    #[inline(never)]
    fn weigh_empties(&mut self) {
        let (rules, count) = (&self.binarised.rules, self.binarised.symbol_count());
        if rules.iter().all(|rule| rule.rhs != Rhs::Empty) {
            return;
        }
        let best = cheapest(count, rules.iter().map(|rule| (rule.lhs, rule.rhs.symbols(), -rule.logprob)));
        let mut equations = Equations::new(count);
        for rule in rules.iter().filter(|rule| rule.rhs.symbols().all(|child| best[child.index()].is_some())) {
            equations.add(rule.lhs.index(), rule.logprob.exp(), rule.rhs.symbols().map(Symbol::index));
        }
        for ((symbol, best), probability) in (0..).map(Symbol).zip(best).zip(equations.solve()) {
            let Some(Cheapest { cost, rule }) = best else { continue };
            let weight = Weight { logprob: -cost, probability };
            self.empties.insert(symbol, Empty { weight, rule, number: self.nullable.len() });
            self.nullable.push(symbol);
        }
    }

    #[inline(never)]
    fn file_rules(&mut self) {
        let filed_under = |rule: &ShortRule| self.word_of(rule).unwrap_or(rule.lhs).index();
        let rules = &self.binarised.rules;
        let key = |(place, rule): (usize, &ShortRule)| {
            (filed_under(rule) as u32, super::lanes::cost(rule.logprob).to_bits(), place as u32)
        };
        let mut keys: Vec<_> = rules.iter().enumerate().map(key).collect();
        keys.sort_unstable();
        self.filed = keys.iter().map(|&(.., place)| rules[place as usize]).collect();
        let first_of = |symbol| keys.partition_point(|key| key.0 < symbol) as u32;
        self.first_filed = (0..=self.binarised.symbol_count() as u32).map(first_of).collect();
    }

    #[inline(never)]
    fn write_program(&self) -> Result<Program, Error> {
        let (mut binaries, mut unaries) = (Vec::new(), Vec::new());
        let slot = |symbol: Symbol| self.slots[symbol.index()];
        for rule in self.binarised.rules.iter().filter(|rule| self.word_of(rule).is_none()) {
            let (parent, weight) = (slot(rule.lhs), Weight::of(rule.logprob));
            match rule.rhs {
                Rhs::Empty => {}
                Rhs::One(child) => unaries.push(Unary { parent, child: slot(child), weight }),
                Rhs::Two(left, right) => {
                    binaries.push(Binary { parent, left: slot(left), right: slot(right), weight });
                    for (child, sister) in [(left, right), (right, left)] {
                        let skipping =
                            |empty: &Empty| Unary { parent, child: slot(child), weight: weight.times(empty.weight) };
                        unaries.extend(self.empty(sister).map(skipping));
                    }
                }
            }
        }
        Program::new(self.widest(), self.first_invented(), &binaries, &unaries)
    }

    /// For each slot, a bound on the words that it spans. It is tight for tags and runs of tags.
    fn widest(&self) -> Vec<u8> {
        let mut widest = vec![1; self.symbols.len()];
        let slot = |symbol: Symbol| self.slots[symbol.index()] as usize;
        // The rules of invented symbols come last, each after those of its parts.
        for rule in self.binarised.rules.iter().filter(|rule| self.word_of(rule).is_none()) {
            let parts = rule.rhs.symbols().map(|part| widest[slot(part)]);
            widest[slot(rule.lhs)] =
                if rule.origin.is_some() { SHORT as u8 } else { parts.sum::<u8>().min(SHORT as u8) };
        }
        widest
    }
}
