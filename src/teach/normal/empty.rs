//! Removes empty rules from a grammar whose rules have at most two children.

use super::draft::{Descent, Draft};
use crate::Error;
use crate::forest::log_sum;
use crate::grammar::{Cheapest, Grammar, Rule, Symbol, cheapest};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// A symbol with less than this left for words is not rescaled: the division would magnify rounding.
const LEAST_SHARE: f64 = 1e-9;

/// What the new rules keep of the many ways in which a child can be empty.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::teach) enum Merging {
    /// Each sentence's probability. Each symbol's rules are rescaled to add up to 1, and the start may be empty.
    Sum,
    /// The probability of the best tree of each symbol over any words.
    Best,
}

pub(in crate::teach) fn remove_empty_rules(before: &Draft, merging: Merging) -> Result<Draft, Error> {
    let (grammar, mut after) = (&before.grammar, before.successor());
    let Weights { empty, rest } = match merging {
        Merging::Sum => Weights::summed(grammar)?,
        Merging::Best => Weights::best(before),
    };
    let mut places = FxHashMap::default();
    for (id, rule) in grammar.rules_with_ids() {
        for (rhs, left_out, logprob) in variants(rule, &empty) {
            let is_needless = match rhs[..] {
                [] => merging == Merging::Best || rule.lhs != grammar.start,
                [only] => merging == Merging::Best && only == rule.lhs,
                _ => false,
            };
            if is_needless {
                continue;
            }
            let logprob = logprob + rhs.iter().map(|child| rest[child.index()]).sum::<f64>() - rest[rule.lhs.index()];
            let descent = Descent { left_out, ..Descent::of(id) };
            match places.entry((rule.lhs, rhs.clone())) {
                Entry::Vacant(place) => _ = place.insert(after.push(rule.lhs, rhs, logprob, descent)),
                Entry::Occupied(place) => merge(&mut after, *place.get(), logprob, descent, merging),
            }
        }
    }
    if merging == Merging::Sum {
        after.drop_unproductive();
    }
    Ok(after)
}

impl Draft {
    /// For each symbol that can be empty, the top rule and the cost of its best empty tree.
    pub(in crate::teach) fn best_empties(&self) -> Vec<Option<Cheapest>> {
        let rules = self.grammar.rules.iter().map(|rule| (rule.lhs, rule.rhs.iter().copied(), -rule.logprob));
        cheapest(self.grammar.symbols.len(), rules)
    }
}

/// Log probabilities, for each symbol.
struct Weights {
    /// Of being empty, where it can be.
    empty: Vec<Option<f64>>,
    /// Of not being empty. A symbol's rules are divided by this and its uses multiplied, which cancels in any tree.
    rest: Vec<f64>,
}

impl Weights {
    fn best(draft: &Draft) -> Self {
        let empty: Vec<_> = draft.best_empties().into_iter().map(|best| best.map(|best| -best.cost)).collect();
        Self { rest: vec![0.0; empty.len()], empty }
    }

    fn summed(grammar: &Grammar) -> Result<Self, Error> {
        let (nullable, probabilities) = (grammar.nullable(), grammar.empty_probabilities());
        if let Some(symbol) = grammar.symbols.iter().find(|symbol| probabilities[symbol.index()].is_infinite()) {
            return Err(Error::Request(format!(
                "the empty trees of {} have no finite probability: make each symbol's probabilities add up to 1",
                grammar.symbols.name(symbol)
            )));
        }
        let mut totals = vec![0.0; nullable.len()];
        grammar.rules.iter().for_each(|rule| totals[rule.lhs.index()] += rule.logprob.exp());
        let weigh = |symbol: Symbol| {
            let (can_be_empty, empty) = (nullable[symbol.index()], probabilities[symbol.index()]);
            let rest = totals[symbol.index()].max(1.0) - empty;
            let is_rescaled = can_be_empty && symbol != grammar.start && rest > LEAST_SHARE;
            (can_be_empty.then(|| empty.ln()), if is_rescaled { rest.ln() } else { 0.0 })
        };
        let (empty, rest) = grammar.symbols.iter().map(weigh).unzip();
        Ok(Self { empty, rest })
    }
}

type Variant = (Vec<Symbol>, Option<(usize, Symbol)>, f64);

/// The rule with each choice of its empty children left out.
fn variants(rule: &Rule, empty: &[Option<f64>]) -> impl Iterator<Item = Variant> {
    (0..1usize << rule.rhs.len()).filter_map(move |choice| {
        let (mut kept, mut left_out, mut logprob) = (Vec::new(), None, rule.logprob);
        for (at, &child) in rule.rhs.iter().enumerate() {
            if choice >> at & 1 == 0 {
                kept.push(child);
            } else {
                logprob += empty[child.index()]?;
                left_out = Some((at, child));
            }
        }
        Some((kept, left_out, logprob))
    })
}

fn merge(draft: &mut Draft, place: usize, logprob: f64, descent: Descent, merging: Merging) {
    let known = &mut draft.grammar.rules[place].logprob;
    if merging == Merging::Sum {
        *known = log_sum([*known, logprob].into_iter());
        draft.descents[place].parents.extend(descent.parents);
    } else if logprob > *known {
        (*known, draft.descents[place]) = (logprob, descent);
    }
}
