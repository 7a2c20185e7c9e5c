//! A context-free grammar as its author wrote it, and what follows from its rules alone.

mod binarise;
mod components;
mod equations;
mod facts;
mod symbols;

pub(crate) use binarise::{Binarisation, Binarised, Rhs, ShortRule};
pub(crate) use components::components;
pub(crate) use equations::{Equations, invert_from_identity};
pub(crate) use facts::{Cheapest, cheapest};
pub(crate) use symbols::{Kind, Symbol, Symbols};

use crate::diagnostic::Span;

/// The place of a rule in [`Grammar::rules`].
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd, serde::Deserialize, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RuleId(pub(crate) u32);

impl RuleId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One alternative of one symbol.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rule {
    pub(crate) lhs: Symbol,
    pub(crate) rhs: Vec<Symbol>,
    /// The natural log of the probability: at most 0, and minus infinity for a rule of weight 0.
    pub(crate) logprob: f64,
    /// The alternative in the text, with its weight.
    pub(crate) span: Span,
}

/// Symbols, rules and a start symbol.
///
/// Every entry of `rules` makes trees of its own, so a reader merges repeated rules.
#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    pub(crate) symbols: Symbols,
    pub(crate) rules: Vec<Rule>,
    pub(crate) start: Symbol,
    /// Whether the author gave weights. Without them a symbol's alternatives are equally likely.
    pub(crate) weighted: bool,
    /// The tags that a word outside the grammar may have, with their log probabilities.
    pub(crate) open_class: Vec<(Symbol, f64)>,
}

impl Grammar {
    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub(crate) fn rules_with_ids(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        (0..).map(RuleId).zip(&self.rules)
    }

    /// For each symbol, the rules that have it on the left.
    pub(crate) fn rules_by_lhs(&self) -> Vec<Vec<RuleId>> {
        let mut by_lhs = vec![Vec::new(); self.symbols.len()];
        self.rules_with_ids().for_each(|(id, rule)| by_lhs[rule.lhs.index()].push(id));
        by_lhs
    }

    /// A rule for a message: `VP → 'saw' NP`.
    pub(crate) fn show_rule(&self, id: RuleId) -> String {
        let rule = self.rule(id);
        let rhs: Vec<_> = rule.rhs.iter().map(|&symbol| self.symbols.show(symbol)).collect();
        let rhs = if rhs.is_empty() { "ε".to_owned() } else { rhs.join(" ") };
        format!("{} → {rhs}", self.symbols.name(rule.lhs))
    }
}
