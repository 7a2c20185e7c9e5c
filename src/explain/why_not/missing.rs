//! Whether a grammar has a rule for a phrase and its children, whatever their words.

use super::Labels;
use crate::Tree;
use crate::explain::cite::{CitedRule, Citer, Phrase, quoted, rule_text};
use crate::explain::confirm::is_unordered;
use crate::grammar::{Kind, RuleId, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

const MOST_SIMILAR: usize = 3;

/// A rule that a tree uses and the grammar lacks.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct MissingRule {
    /// The rule, as in `NP → Det Adj N`.
    pub text: String,
    /// Its right side, with words in quotes.
    pub rhs: Vec<String>,
    /// The first phrase that needs it.
    pub phrase: Phrase,
    /// The places in the tree of all that do.
    pub nodes: Vec<usize>,
    /// The grammar's rules that differ from it in one symbol, or by a swap of two.
    pub similar: Vec<CitedRule>,
}

pub(super) struct Rules<'a> {
    labels: &'a Labels<'a>,
    citer: &'a Citer<'a>,
    by_lhs: Vec<Vec<RuleId>>,
}

/// A rule, the place of its dot, and the child at which it began.
type State = (RuleId, usize, usize);

impl<'a> Rules<'a> {
    pub(super) fn new(labels: &'a Labels, citer: &'a Citer) -> Self {
        Self { labels, citer, by_lhs: labels.grammar.rules_by_lhs() }
    }

    /// The rule for a node of the tree, if the grammar lacks it.
    pub(super) fn missing(&self, tree: &Tree, place: usize, phrase: impl Fn() -> Phrase) -> Option<MissingRule> {
        let (grammar, node) = (self.labels.grammar, &tree.nodes[place]);
        let children = node.children.iter().map(|&child| &tree.nodes[child]);
        let readings = |child: &crate::TreeNode| match child.is_word() {
            true => Vec::from_iter(grammar.symbols.word(&child.label)),
            false => self.labels.categories(&child.label).to_vec(),
        };
        let readings: Vec<Vec<Symbol>> = children.clone().map(readings).collect();
        let own = self.labels.categories(&node.label).iter().flat_map(|lhs| &self.by_lhs[lhs.index()]).copied();
        let exists = match is_unordered(self.labels.parser) {
            true => own.clone().any(|rule| is_reordering(&grammar.rule(rule).rhs, &readings)),
            false => self.derives(own.clone(), &readings),
        };
        if exists {
            return None;
        }
        let shown = |child: &crate::TreeNode| if child.is_word() { quoted(&child.label) } else { child.label.clone() };
        let rhs: Vec<String> = children.map(shown).collect();
        Some(MissingRule {
            text: rule_text(&node.label, rhs.clone()),
            rhs,
            phrase: phrase(),
            nodes: vec![place],
            similar: self.similar(own, &readings).map(|rule| self.citer.rule(rule)).collect(),
        })
    }

    /// For a single child, the rules that give it another parent; failing those, this parent's, one edit away.
    fn similar(&self, own: impl Iterator<Item = RuleId>, readings: &[Vec<Symbol>]) -> impl Iterator<Item = RuleId> {
        let grammar = self.labels.grammar;
        let wanted: Vec<Option<Symbol>> = readings.iter().map(|symbols| symbols.first().copied()).collect();
        let edits = |rule: RuleId| {
            let rhs: Vec<Option<Symbol>> = grammar.rule(rule).rhs.iter().copied().map(Some).collect();
            if rhs.len().abs_diff(wanted.len()) > 1 {
                usize::MAX
            } else {
                strsim::generic_damerau_levenshtein(&rhs, &wanted)
            }
        };
        let mut similar: Vec<RuleId> = match wanted[..] {
            [only] => grammar
                .rules_with_ids()
                .filter(|(_, rule)| only.is_some_and(|only| rule.rhs == [only]))
                .map(|(id, _)| id)
                .collect(),
            _ => Vec::new(),
        };
        if similar.is_empty() {
            // One child is one edit from any other, so a rule must then have that child among its own.
            let shares =
                |rule: RuleId| wanted.len() != 1 || grammar.rule(rule).rhs.iter().any(|&it| Some(it) == wanted[0]);
            similar.extend(own.filter(|&rule| edits(rule) == 1 && shares(rule)));
        }
        similar.sort_by(|&a, &b| grammar.rule(b).logprob.total_cmp(&grammar.rule(a).logprob));
        similar.into_iter().take(MOST_SIMILAR)
    }

    /// Earley's method over the children, in which only hidden symbols are expanded.
    fn derives(&self, rules: impl Iterator<Item = RuleId>, children: &[Vec<Symbol>]) -> bool {
        const TOP: usize = usize::MAX;
        let grammar = self.labels.grammar;
        let mut waiting: FxHashMap<(usize, Symbol), Vec<State>> = FxHashMap::default();
        let mut pending: Vec<State> = rules.map(|rule| (rule, 0, TOP)).collect();
        for at in 0..=children.len() {
            let (mut seen, mut empty, mut scanned) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
            while let Some(state @ (rule, dot, origin)) = pending.pop() {
                if !seen.insert(state) {
                    continue;
                }
                let (lhs, moved) = (grammar.rule(rule).lhs, (rule, dot + 1, origin));
                match grammar.rule(rule).rhs.get(dot) {
                    None if origin == TOP && at == children.len() => return true,
                    None => {
                        empty.extend((origin == at).then_some(lhs));
                        pending.extend(waiting.get(&(origin, lhs)).into_iter().flatten());
                    }
                    Some(&next) if grammar.symbols.kind(next) == Kind::Hidden => {
                        let waiting = waiting.entry((at, next)).or_default();
                        if waiting.is_empty() {
                            pending.extend(self.by_lhs[next.index()].iter().map(|&rule| (rule, 0, at)));
                        }
                        waiting.push(moved);
                        pending.extend(empty.contains(&next).then_some(moved));
                    }
                    Some(next) => scanned.extend(children.get(at).filter(|child| child.contains(next)).map(|_| moved)),
                }
            }
            pending = scanned;
        }
        false
    }
}

fn is_reordering(rhs: &[Symbol], children: &[Vec<Symbol>]) -> bool {
    let mut unmatched = rhs.to_vec();
    let mut take = |child: &Vec<Symbol>| {
        unmatched.iter().position(|symbol| child.contains(symbol)).map(|at| unmatched.swap_remove(at))
    };
    rhs.len() == children.len() && children.iter().all(|child| take(child).is_some())
}
