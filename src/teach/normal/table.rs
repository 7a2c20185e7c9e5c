//! One stage of a conversion as the page lists it: what went, what came, and from where.

use super::shape::{add_start, lift_words};
use super::{Conversion, Draft};
use crate::grammar::{Binarisation, Binarised, Grammar, Rule, RuleId};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

const PAGE_ROWS: usize = 100;
/// A helper's rule may serve thousands of long rules.
const SHOWN_ORIGINS: usize = 3;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct NormalQuery {
    pub(crate) method: Binarisation,
    /// 0 is the grammar as written, 5 its normal form.
    pub(crate) stage: usize,
    pub(crate) changes_only: bool,
    /// Keeps the rules that mention this symbol or word, unless it is empty.
    pub(crate) search: String,
    pub(crate) page: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct NormalTable {
    pub(crate) stage: usize,
    /// The number of rules after each stage.
    pub(crate) sizes: Vec<usize>,
    pub(crate) added: usize,
    pub(crate) removed: usize,
    pub(crate) rows: Vec<NormalRow>,
    pub(crate) page: usize,
    pub(crate) pages: usize,
    pub(crate) weighted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum RuleChange {
    Removed,
    Kept,
    Reweighted,
    Added,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct NormalRow {
    pub(crate) text: String,
    pub(crate) logprob: f64,
    pub(crate) change: RuleChange,
    /// What the left side stands for, if it was invented.
    pub(crate) meaning: Option<String>,
    /// The first few of the author's rules that it comes from.
    pub(crate) origins: Vec<RuleOrigin>,
    pub(crate) more_origins: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RuleOrigin {
    pub(crate) rule: RuleId,
    pub(crate) text: String,
}

/// The size of the grammar once its long rules are split by one method.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct BinarisedSize {
    pub(crate) method: Binarisation,
    pub(crate) helpers: usize,
    pub(crate) rules: usize,
}

pub(crate) fn binarised_sizes(grammar: &Grammar) -> [BinarisedSize; 3] {
    let before = lift_words(&add_start(&Draft::of(grammar))).grammar;
    [Binarisation::Left, Binarisation::Right, Binarisation::Greedy].map(|method| {
        let rules = Binarised::new(&before, method).rules.len();
        BinarisedSize { method, rules, helpers: rules - before.rules.len() }
    })
}

/// A rule of one stage.
#[derive(Clone, Copy)]
struct Line {
    stage: usize,
    id: RuleId,
    change: RuleChange,
}

impl Conversion {
    pub(crate) fn table(&self, query: &NormalQuery) -> NormalTable {
        let stage = query.stage.min(self.stages.len() - 1);
        let mut lines = self.difference(stage);
        let count = |change| lines.iter().filter(|line| line.change == change).count();
        let (added, removed) = (count(RuleChange::Added), count(RuleChange::Removed));
        let search = query.search.trim();
        lines.retain(|line| {
            let grammar = &self.stages[line.stage].grammar;
            let rule = grammar.rule(line.id);
            let mentions = || rule.rhs.iter().chain([&rule.lhs]).any(|&symbol| grammar.symbols.name(symbol) == search);
            let is_hidden = query.changes_only && stage > 0 && line.change == RuleChange::Kept;
            !is_hidden && (search.is_empty() || mentions())
        });
        let pages = lines.len().div_ceil(PAGE_ROWS).max(1);
        let page = query.page.min(pages - 1);
        NormalTable {
            rows: lines.iter().skip(page * PAGE_ROWS).take(PAGE_ROWS).map(|&line| self.row(line)).collect(),
            sizes: self.stages.iter().map(|draft| draft.grammar.rules.len()).collect(),
            weighted: self.stages[0].grammar.weighted,
            stage,
            added,
            removed,
            page,
            pages,
        }
    }

    /// The stage's rules, each after the rule that it replaces.
    fn difference(&self, stage: usize) -> Vec<Line> {
        let (before, after) = (&self.stages[stage.saturating_sub(1)].grammar, &self.stages[stage]);
        let mut lost: FxHashMap<_, _> = before.rules_with_ids().map(|(id, rule)| ((rule.lhs, &rule.rhs), id)).collect();
        let mut lines = Vec::new();
        for ((id, Rule { lhs, rhs, logprob, .. }), descent) in after.grammar.rules_with_ids().zip(&after.descents) {
            let (place, change) = match lost.remove(&(*lhs, rhs)) {
                Some(same) if (before.rule(same).logprob - logprob).abs() > 1e-12 => {
                    (Some(same), RuleChange::Reweighted)
                }
                Some(same) => (Some(same), RuleChange::Kept),
                None => (descent.parents.first().copied(), RuleChange::Added),
            };
            lines.push((place, Line { stage, id, change }));
        }
        lines.extend(
            lost.into_values().map(|id| (Some(id), Line { stage: stage - 1, id, change: RuleChange::Removed })),
        );
        lines.sort_by_key(|&(place, line)| (place, line.change as u8));
        lines.into_iter().map(|(_, line)| line).collect()
    }

    fn row(&self, Line { stage, id, change }: Line) -> NormalRow {
        let draft = &self.stages[stage];
        let mut origins = vec![id];
        for later in self.stages[1..=stage].iter().rev() {
            origins = origins.iter().flat_map(|id| later.descents[id.index()].parents.clone()).collect();
            origins.sort_unstable();
            origins.dedup();
        }
        let origin = |&rule: &RuleId| RuleOrigin { rule, text: self.stages[0].grammar.show_rule(rule) };
        NormalRow {
            text: draft.grammar.show_rule(id),
            logprob: draft.grammar.rule(id).logprob,
            change,
            meaning: draft.meanings.get(&draft.grammar.rule(id).lhs).cloned(),
            origins: origins.iter().take(SHOWN_ORIGINS).map(origin).collect(),
            more_origins: origins.len() > SHOWN_ORIGINS,
        }
    }
}
