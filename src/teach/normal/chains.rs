//! Removes chain rules: a symbol takes over the other rules of all that its chains lead to.

use super::draft::{Descent, Draft};
use crate::forest::log_sum;
use crate::grammar::{Grammar, RuleId, Symbol, components, invert_from_identity};
use crate::limits::Limit;
use crate::{Error, progress};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, hash_map::Entry};

const NORMAL_RULES: Limit =
    Limit { most: 2_000_000, unit: "rules in a normal form", hint: "each chain rule copies rules, so use fewer" };
/// Summing a cycle costs the cube of its size.
const CYCLE_SYMBOLS: Limit =
    Limit { most: 1_000, unit: "symbols in one cycle of chain rules", hint: "break the cycle" };

/// Only symbols that the start symbol still reaches get rules.
pub(super) fn remove_chains(before: &Draft) -> Result<Draft, Error> {
    let (grammar, mut after) = (&before.grammar, before.successor());
    let chains = Chains::new(grammar)?;
    let mut is_needed = vec![false; grammar.symbols.len()];
    is_needed[grammar.start.index()] = true;
    let (mut needed, mut done) = (vec![grammar.start], 0);
    while let Some(&lhs) = needed.get(done) {
        progress::report("Removing chain rules", done as f64 / needed.len() as f64);
        done += 1;
        let mut places = FxHashMap::default();
        for Reach { symbol, logprob, links } in chains.from(lhs) {
            for &id in &chains.other_rules[symbol.index()] {
                let rule = grammar.rule(id);
                let mut categories = rule.rhs.clone();
                categories.retain(|&child| !grammar.symbols.is_word(child));
                needed.extend(categories.iter().filter(|c| !std::mem::replace(&mut is_needed[c.index()], true)));
                let logprob = logprob + rule.logprob;
                let place = match places.entry(&rule.rhs) {
                    Entry::Vacant(place) => {
                        *place.insert(after.push(lhs, rule.rhs.clone(), f64::NEG_INFINITY, Descent::default()))
                    }
                    Entry::Occupied(place) => *place.get(),
                };
                let known = &mut after.grammar.rules[place].logprob;
                *known = log_sum([*known, logprob].into_iter());
                after.descents[place].parents.extend(links.into_iter().flatten().chain([id]));
            }
            NORMAL_RULES.allow(after.descents.len())?;
        }
    }
    Ok(after)
}

/// A symbol that chains lead to.
#[derive(Clone, Copy)]
struct Reach {
    symbol: Symbol,
    /// Summed over all those chains.
    logprob: f64,
    /// The rules that one of them starts and ends with. The empty chain has none.
    links: Option<[RuleId; 2]>,
}

/// Symbols whose chains lead to each other.
struct Cycle {
    members: Vec<usize>,
    /// The summed probability of all chains from one member to another, row by row.
    within: Vec<f64>,
}

struct Chains<'a> {
    grammar: &'a Grammar,
    /// By left side.
    chain_rules: Vec<Vec<RuleId>>,
    other_rules: Vec<Vec<RuleId>>,
    /// A cycle comes after those that it leads to.
    cycles: Vec<Cycle>,
    /// For each symbol, its cycle and its place in it.
    homes: Vec<(usize, usize)>,
}

impl<'a> Chains<'a> {
    fn new(grammar: &'a Grammar) -> Result<Self, Error> {
        let is_chain = |id: &RuleId| matches!(grammar.rule(*id).rhs[..], [only] if !grammar.symbols.is_word(only));
        let by_kind = grammar.rules_by_lhs().into_iter().map(|rules| rules.into_iter().partition(is_chain));
        let (chain_rules, other_rules): (Vec<Vec<_>>, _) = by_kind.unzip();
        let child = |&id: &RuleId| grammar.rule(id).rhs[0].index();
        let successors: Vec<_> = chain_rules.iter().map(|rules| rules.iter().map(child).collect()).collect();
        let (mut cycles, mut homes) = (Vec::new(), vec![(0, 0); successors.len()]);
        for members in components(&successors) {
            let size = members.len();
            CYCLE_SYMBOLS.allow(size)?;
            members.iter().enumerate().for_each(|(place, &member)| homes[member] = (cycles.len(), place));
            let mut within = vec![0.0; size * size];
            for (row, &member) in within.chunks_mut(size).zip(&members) {
                for id in &chain_rules[member] {
                    if let (cycle, column) = homes[child(id)]
                        && cycle == cycles.len()
                    {
                        row[column] += grammar.rule(*id).logprob.exp();
                    }
                }
            }
            if !invert_from_identity(&mut within, size) {
                return Err(Error::Request(format!(
                    "the chains from {} back to itself have no finite probability: \
                     make each symbol's probabilities add up to 1",
                    grammar.symbols.name(Symbol(members[0] as u32))
                )));
            }
            cycles.push(Cycle { members, within });
        }
        Ok(Self { grammar, chain_rules, other_rules, cycles, homes })
    }

    /// All that chains lead to from `source`, itself included.
    fn from(&self, source: Symbol) -> Vec<Reach> {
        let start = Reach { symbol: source, logprob: 0.0, links: None };
        let mut arrivals = BTreeMap::from([(self.homes[source.index()].0, vec![start])]);
        let mut reached = Vec::new();
        while let Some((index, entries)) = arrivals.pop_last() {
            let Cycle { members, within } = &self.cycles[index];
            for (column, &member) in members.iter().enumerate() {
                let onward = |entry: &Reach| {
                    entry.logprob + within[self.homes[entry.symbol.index()].1 * members.len() + column].ln()
                };
                let logprob = log_sum(entries.iter().map(onward));
                let links = entries[0].links;
                reached.push(Reach { symbol: Symbol(member as u32), logprob, links });
                for &id in &self.chain_rules[member] {
                    let rule = self.grammar.rule(id);
                    let (symbol, logprob) = (rule.rhs[0], logprob + rule.logprob);
                    let links = Some([links.map_or(id, |[first, _]| first), id]);
                    let next = self.homes[symbol.index()].0;
                    if next != index {
                        arrivals.entry(next).or_default().push(Reach { symbol, logprob, links });
                    }
                }
            }
        }
        reached
    }
}
