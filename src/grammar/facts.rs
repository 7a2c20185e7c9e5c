//! What each symbol can derive, whatever the sentence.

use super::{Equations, Grammar, RuleId, Symbol};
use std::{cmp::Reverse, collections::BinaryHeap};

/// A symbol's cheapest derivation. Following `rule` down from any symbol always ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cheapest {
    pub(crate) cost: f64,
    /// The place of the top rule among those given.
    pub(crate) rule: usize,
}

/// Each symbol's cheapest derivation by Knuth's form of Dijkstra's method, or `None` if it has none.
///
/// A rule is a left side, the symbols that it needs, and a cost of its own that is not negative.
pub(crate) fn cheapest<Needs: IntoIterator<Item = Symbol>>(
    symbol_count: usize,
    rules: impl IntoIterator<Item = (Symbol, Needs, f64)>,
) -> Vec<Option<Cheapest>> {
    struct Pending {
        lhs: Symbol,
        missing: usize,
        cost: f64,
    }
    // The bits of a float that is not negative sort as it does.
    let queued = |pending: &Pending, rule: usize| Reverse((pending.cost.abs().to_bits(), rule));
    let mut waiting_on = vec![Vec::new(); symbol_count];
    let (mut pending, mut ready) = (Vec::new(), BinaryHeap::new());
    for (rule, (lhs, needs, cost)) in rules.into_iter().enumerate() {
        let missing = needs.into_iter().map(|need| waiting_on[need.index()].push(rule)).fold(0, |n, ()| n + 1);
        pending.push(Pending { lhs, missing, cost });
        if missing == 0 {
            ready.push(queued(&pending[rule], rule));
        }
    }
    let mut found = vec![None; symbol_count];
    while let Some(Reverse((_, rule))) = ready.pop() {
        let Pending { lhs, cost, .. } = pending[rule];
        if found[lhs.index()].is_some() {
            continue;
        }
        found[lhs.index()] = Some(Cheapest { cost, rule });
        for &user in &waiting_on[lhs.index()] {
            pending[user].missing -= 1;
            pending[user].cost += cost;
            if pending[user].missing == 0 {
                ready.push(queued(&pending[user], user));
            }
        }
    }
    found
}

impl Grammar {
    /// For each symbol, whether it derives the empty string.
    pub(crate) fn nullable(&self) -> Vec<bool> {
        let rules = self.rules.iter().map(|rule| (rule.lhs, rule.rhs.iter().copied(), 0.0));
        cheapest(self.symbols.len(), rules).iter().map(Option::is_some).collect()
    }

    /// For each symbol, the number of words in its shortest sentence, or `None` if it is unproductive.
    ///
    /// The top rule of that sentence comes with it. A word has none, nor has an open-class tag whose
    /// shortest sentence is an unknown word.
    pub(crate) fn shortest(&self) -> Vec<Option<(usize, Option<RuleId>)>> {
        let words = self.symbols.iter().filter(|&symbol| self.symbols.is_word(symbol));
        let leaves = words.chain(self.open_class.iter().map(|&(tag, _)| tag));
        let rules = self.rules.iter().map(|rule| (rule.lhs, rule.rhs.iter().copied(), 0.0));
        let rules = rules.chain(leaves.map(|leaf| (leaf, [].iter().copied(), 1.0)));
        let with_rule = |found: Cheapest| {
            (found.cost as usize, (found.rule < self.rules.len()).then_some(RuleId(found.rule as u32)))
        };
        cheapest(self.symbols.len(), rules).into_iter().map(|found| found.map(with_rule)).collect()
    }

    /// For each symbol, the summed probability of its empty trees.
    pub(crate) fn empty_probabilities(&self) -> Vec<f64> {
        let nullable = self.nullable();
        let mut equations = Equations::new(self.symbols.len());
        for rule in self.rules.iter().filter(|rule| rule.rhs.iter().all(|child| nullable[child.index()])) {
            equations.add(rule.lhs.index(), rule.logprob.exp(), rule.rhs.iter().map(|child| child.index()));
        }
        equations.solve()
    }
}
