//! Finds a node's analyses again from the chart, which keeps no backpointers.

use super::filled::{Filled, Item};
use crate::forest::{Analysis, NodeId};
use crate::grammar::{Rhs, RuleId, ShortRule, Symbol};
use std::ops::ControlFlow;

/// Two sums of the same costs in `f32` differ by no more than this share.
const SAME_COST: f64 = 2.0 * f32::EPSILON as f64;

impl Filled {
    /// Calls `visit` with the rule, log probability and children of each analysis, likely rules first.
    #[inline]
    pub(super) fn for_each_analysis(
        &self,
        id: NodeId,
        mut visit: impl FnMut(Option<RuleId>, f64, &[NodeId]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Item::Phrase { symbol, begin, width } = self.item(id) else { return visit(None, 0.0, &[]) };
        if width == 1 {
            let slot = self.compiled().slot(symbol);
            for seed in self.words[begin].seeds.iter().filter(|seed| Some(seed.slot) == slot) {
                visit(seed.rule, seed.logprob, &[self.word_id(begin)])?;
            }
        }
        for rule in self.compiled().rules_of(symbol) {
            self.for_each_use(rule, begin, width, |children| visit(rule.origin, rule.logprob, children))?;
        }
        ControlFlow::Continue(())
    }

    /// The first analysis that explains the node's cost.
    pub(super) fn best_analysis(&self, id: NodeId) -> Option<Analysis> {
        let mut best = None;
        if let Item::Phrase { symbol, begin, width: 0 } = self.item(id) {
            let rule = &self.compiled().binarised.rules[self.compiled().empty(symbol)?.rule];
            let children: Option<Vec<_>> = rule.rhs.symbols().map(|child| self.find(child, begin, 0)).collect();
            return Some(Analysis::new(rule.origin, rule.logprob, &children?));
        }
        let (good_enough, mut lowest) = (self.cost_of(id) * (1.0 + SAME_COST), f64::INFINITY);
        let _ = self.for_each_analysis(id, |rule, logprob, children| {
            let cost = children.iter().fold(-logprob, |cost, &child| cost + self.cost_of(child));
            if cost < lowest || best.is_none() {
                (lowest, best) = (cost, Some(Analysis::new(rule, logprob, children)));
            }
            if cost <= good_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        best
    }

    #[inline]
    fn for_each_use(
        &self,
        rule: &ShortRule,
        begin: usize,
        width: usize,
        mut visit: impl FnMut(&[NodeId]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (left, right) = match rule.rhs {
            Rhs::Two(left, right) => (left, right),
            Rhs::One(only) => {
                return self.find(only, begin, width).map_or(ControlFlow::Continue(()), |child| visit(&[child]));
            }
            Rhs::Empty if width == 0 => return visit(&[]),
            Rhs::Empty => return ControlFlow::Continue(()),
        };
        let mut try_split = |split: usize| {
            let children = || Some([self.find(left, begin, split)?, self.find(right, begin + split, width - split)?]);
            children().map_or(ControlFlow::Continue(()), |children| visit(&children))
        };
        self.splits(left, right, width).try_for_each(&mut try_split)?;
        if !self.compiled().nullable.is_empty() {
            (0..=width).step_by(width.max(1)).try_for_each(try_split)?;
        }
        ControlFlow::Continue(())
    }

    /// The splits worth trying at which neither child is empty.
    #[inline]
    fn splits(&self, left: Symbol, right: Symbol, width: usize) -> impl Iterator<Item = usize> {
        // Every child of a binary rule has a slot.
        let slot = |symbol| self.compiled().slot(symbol).unwrap_or_default();
        self.costs.layout.splits(slot(left), slot(right), width)
    }
}
