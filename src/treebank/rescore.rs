//! The probability of a tree with plain labels: that of its best annotated derivation.

use super::label::is_tag;
use crate::Tree;
use crate::grammar::{Grammar, Kind, RuleId, Symbol};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// For each symbol that derives something: the log probability, and the symbols of the children.
type Derivations = FxHashMap<Symbol, (f64, Vec<Symbol>)>;

pub(super) struct Rescorer {
    grammar: Arc<Grammar>,
    by_first_child: Vec<Vec<RuleId>>,
    /// The summed probabilities of chain rules, by plain labels.
    chains: FxHashMap<(String, String), f64>,
}

impl Rescorer {
    pub(super) fn new(grammar: Arc<Grammar>) -> Self {
        let symbols = &grammar.symbols;
        let mut by_first_child = vec![Vec::new(); symbols.len()];
        let mut chains = FxHashMap::default();
        for (id, rule) in grammar.rules_with_ids().filter(|(_, rule)| !symbols.is_word(rule.rhs[0])) {
            by_first_child[rule.rhs[0].index()].push(id);
            if rule.rhs.len() == 1 && symbols.kind(rule.lhs) == Kind::Category {
                let labels = (symbols.label(rule.lhs).to_owned(), symbols.label(rule.rhs[0]).to_owned());
                *chains.entry(labels).or_default() += rule.logprob.exp();
            }
        }
        Self { grammar, by_first_child, chains }
    }

    /// How usual it is for `upper` to have `lower` as its only child.
    pub(super) fn chain_weight(&self, upper: &str, lower: &str) -> f64 {
        self.chains.get(&(upper.to_owned(), lower.to_owned())).copied().unwrap_or(0.0)
    }

    /// Gives the tree its probability and annotations. One that the rules cannot derive has probability 0.
    pub(super) fn score(&self, tree: &mut Tree, seeds: &[Vec<(Symbol, f64)>]) {
        let symbols = &self.grammar.symbols;
        let mut derived = vec![Derivations::default(); tree.nodes.len()];
        for (place, node) in tree.nodes.iter().enumerate().rev().filter(|(_, node)| !node.is_word()) {
            derived[place] =
                match tree.nodes.get(place + 1).and_then(|word| word.position).filter(|_| is_tag(tree, place)) {
                    Some(position) => {
                        seeds[position].iter().map(|&(tag, logprob)| (tag, (logprob, Vec::new()))).collect()
                    }
                    None => self.over(&node.children.iter().map(|&child| &derived[child]).collect::<Vec<_>>()),
                };
            derived[place]
                .retain(|&symbol, _| symbols.kind(symbol) == Kind::Category && symbols.label(symbol) == node.label);
        }
        let best = derived[0].iter().max_by(|a, b| a.1.0.total_cmp(&b.1.0));
        tree.logprob = best.map_or(f64::NEG_INFINITY, |(_, &(logprob, _))| logprob);
        let mut pending: Vec<(usize, Symbol)> = best.map(|(&symbol, _)| (0, symbol)).into_iter().collect();
        while let Some((place, symbol)) = pending.pop() {
            let (node, (logprob, below)) = (&mut tree.nodes[place], &derived[place][&symbol]);
            let children = node.children.iter().copied().zip(below.iter().copied());
            node.logprob = logprob - children.clone().map(|(child, symbol)| derived[child][&symbol].0).sum::<f64>();
            node.annotation = Some(symbols.name(symbol).to_owned()).filter(|name| *name != node.label);
            pending.extend(children);
        }
    }

    /// The symbols that yield exactly these children. A rule's last symbol may be hidden, and yield the rest.
    fn over(&self, children: &[&Derivations]) -> Derivations {
        let mut suffixes = vec![Derivations::default(); children.len() + 1];
        for from in (0..children.len()).rev() {
            for id in children[from].keys().flat_map(|first| &self.by_first_child[first.index()]) {
                let rule = self.grammar.rule(*id);
                let hidden = rule.rhs.last().filter(|&&last| self.grammar.symbols.kind(last) == Kind::Hidden);
                let shown = &rule.rhs[..rule.rhs.len() - usize::from(hidden.is_some())];
                let rest = match (hidden, suffixes.get(from + shown.len())) {
                    (Some(hidden), Some(suffix)) => suffix.get(hidden).cloned(),
                    _ => (from + shown.len() == children.len()).then(Default::default),
                };
                let scores = shown.iter().zip(&children[from..]).map(|(symbol, child)| Some(child.get(symbol)?.0));
                let (Some((of_rest, rest)), Some(of_shown)) = (rest, scores.sum::<Option<f64>>()) else { continue };
                let logprob = rule.logprob + of_shown + of_rest;
                if suffixes[from].get(&rule.lhs).is_none_or(|&(best, _)| logprob > best) {
                    suffixes[from].insert(rule.lhs, (logprob, [shown, &rest].concat()));
                }
            }
        }
        suffixes.swap_remove(0)
    }
}
