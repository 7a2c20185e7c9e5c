//! A grammar as the straight-line work that the chart does at each width.

use super::chains::{self, ChainVectors};
use super::factor::{Factored, factor};
use super::lanes::cost;
use super::layout::SHORT;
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

/// A slot with a weight.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) slot: Slot,
    pub(super) cost: f32,
    pub(super) probability: f64,
}

/// Joins two children over every split, and adds the result to each parent.
#[derive(Clone)]
pub(super) struct Product {
    pub(super) left: Slot,
    pub(super) right: Slot,
    pub(super) parents: Range<u32>,
    /// The number of words in each child, or 0 if it varies.
    pub(super) fixed_widths: [u8; 2],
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
    /// The author's symbols come first, then the invented ones, each after its parts, then the hooks.
    pub(super) slots: usize,
    pub(super) first_invented: Slot,
    /// For each slot, the most words that it can span, up to the most in a short sentence.
    pub(super) widest: Vec<u8>,
    /// Those that make an invented symbol come before those that use it.
    pub(super) products: Vec<Product>,
    /// Where the products with a hook for a child begin.
    pub(super) first_hooked: usize,
    pub(super) chain_steps: Vec<Step>,
    pub(super) chain_vectors: ChainVectors,
    pub(super) hooks: Vec<Step>,
    links: Vec<Link>,
    /// The cost of the cheapest cycle of chain steps; infinite if there is none.
    pub(super) cheapest_cycle: f32,
    /// The cost of the dearest link.
    pub(super) dearest: f32,
}

impl Program {
    pub(super) fn new(
        widest: Vec<u8>,
        first_invented: Slot,
        binaries: &[Binary],
        unaries: &[Unary],
    ) -> Result<Self, Error> {
        let slots = widest.len();
        let Factored { mut binaries, hooks } = factor(&widest, binaries);
        let mut program = Self { slots: slots + hooks.len(), first_invented, widest, ..Self::default() };
        // The rarer child has the higher slot. Its rows are then used in one run, while those of the
        // commoner child are likely to be in the cache anyway.
        binaries.sort_unstable_by_key(|rule| (rule.left.max(rule.right), rule.left, rule.right, rule.parent));
        let fixed_width = |widest: &[u8], slot: Slot| widest.get(slot as usize).map_or(0, |width| width % SHORT as u8);
        for group in binaries.chunk_by(|a, b| (a.left, a.right) == (b.left, b.right)) {
            let parents = program.link(group.iter().map(|rule| (rule.parent, rule.weight)));
            let Binary { left, right, .. } = group[0];
            let fixed_widths = [left, right].map(|child| fixed_width(&program.widest, child));
            program.products.push(Product { left, right, parents, fixed_widths });
        }
        program.first_hooked =
            program.products.partition_point(|product| product.left.max(product.right) < slots as Slot);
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

    #[inline(always)]
    pub(super) fn links(&self, places: &Range<u32>) -> &[Link] {
        &self.links[places.start as usize..places.end as usize]
    }

    fn link(&mut self, links: impl IntoIterator<Item = (Slot, Weight)>) -> Range<u32> {
        let first = self.links.len() as u32;
        let link = |(slot, Weight { logprob, probability })| Link { slot, cost: cost(logprob), probability };
        self.links.extend(links.into_iter().map(link));
        first..self.links.len() as u32
    }
}
