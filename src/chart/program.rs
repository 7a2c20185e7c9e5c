//! A grammar as the straight-line work that the chart does at each width.

use super::chains::{self, ChainVectors};
use super::factor::{Factored, factor};
use super::lanes::cost;
use crate::Error;
use std::ops::Range;

/// A symbol that has rows in the chart. Words that occur only in lexical rules have none.
pub(super) type Slot = u32;

/// What a step weighs in the best tree and in the sum over all trees.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weight {
    pub(super) logprob: f64,
    pub(super) probability: f64,
}

impl Weight {
    pub(super) const ONE: Self = Self { logprob: 0.0, probability: 1.0 };

    pub(super) fn of(logprob: f64) -> Self {
        Self { logprob, probability: logprob.exp() }
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self { logprob: self.logprob + other.logprob, probability: self.probability * other.probability }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self { logprob: self.logprob.max(other.logprob), probability: self.probability + other.probability }
    }
}

/// `parent → left right`.
#[derive(Clone, Copy)]
pub(super) struct Binary {
    pub(super) parent: Slot,
    pub(super) left: Slot,
    pub(super) right: Slot,
    pub(super) weight: Weight,
}

/// `parent → child`, or a binary rule whose other child is empty.
#[derive(Clone, Copy)]
pub(super) struct Unary {
    pub(super) parent: Slot,
    pub(super) child: Slot,
    pub(super) weight: Weight,
}

/// A slot with a weight. The weight's probability is kept apart, as Viterbi has no use for it.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) slot: Slot,
    pub(super) cost: f32,
}

/// Joins two children over every split, and adds the result to each parent.
#[derive(Clone)]
pub(super) struct Product {
    pub(super) left: Slot,
    pub(super) right: Slot,
    pub(super) parents: Range<u32>,
}

/// Sets a row to the weighted sum of rows of the same width, which may include itself.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) target: Slot,
    pub(super) sources: Range<u32>,
}

/// At each width: all products, then the chain steps in order, then the hooks.
#[derive(Default)]
pub(super) struct Program {
    pub(super) slots: usize,
    /// For each slot, the most words that it can span, up to the most in a short sentence.
    pub(super) widest: Vec<u8>,
    pub(super) products: Vec<Product>,
    pub(super) chain_steps: Vec<Step>,
    pub(super) chain_vectors: ChainVectors,
    pub(super) hooks: Vec<Step>,
    pub(super) links: Vec<Link>,
    pub(super) probabilities: Vec<f64>,
    /// The cost of the cheapest cycle of chain steps; infinite if there is none.
    pub(super) cheapest_cycle: f32,
    /// The cost of the dearest link.
    pub(super) dearest: f32,
}

impl Program {
    pub(super) fn new(widest: Vec<u8>, binaries: &[Binary], unaries: &[Unary]) -> Result<Self, Error> {
        let slots = widest.len();
        let Factored { mut binaries, hooks } = factor(&widest, binaries);
        let mut program = Self { slots: slots + hooks.len(), widest, ..Self::default() };
        // The rarer child has the higher slot. Its rows are then used in one run, while those of the
        // commoner child are likely to be in the cache anyway.
        binaries.sort_unstable_by_key(|rule| (rule.left.max(rule.right), rule.left, rule.right, rule.parent));
        for group in binaries.chunk_by(|a, b| (a.left, a.right) == (b.left, b.right)) {
            let parents = program.link(group.iter().map(|rule| (rule.parent, rule.weight)));
            program.products.push(Product { left: group[0].left, right: group[0].right, parents });
        }
        let closure = chains::close(slots, unaries)?;
        program.cheapest_cycle = closure.cheapest_cycle;
        for (target, sources) in closure.steps {
            let sources = program.link(sources);
            program.chain_steps.push(Step { target, sources });
        }
        for (target, sources) in (slots as Slot..).zip(hooks) {
            program.widest.push(sources.iter().fold(1, |most, &(slot, _)| program.widest[slot as usize].max(most)));
            let sources = program.link(sources);
            program.hooks.push(Step { target, sources });
        }
        program.chain_vectors = ChainVectors::new(&program);
        program.dearest = program.links.iter().fold(0.0, |most, link| link.cost.max(most));
        Ok(program)
    }

    fn link(&mut self, links: impl IntoIterator<Item = (Slot, Weight)>) -> Range<u32> {
        let first = self.links.len() as u32;
        for (slot, weight) in links {
            self.links.push(Link { slot, cost: cost(weight.logprob) });
            self.probabilities.push(weight.probability);
        }
        first..self.links.len() as u32
    }
}

/// The places of some links.
#[inline(always)]
pub(super) fn places(links: &Range<u32>) -> Range<usize> {
    links.start as usize..links.end as usize
}
