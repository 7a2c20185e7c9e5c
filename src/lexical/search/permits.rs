//! Which categories the coarse pass allows over which words.

use crate::lexical::label::Category;
use bitvec::prelude::*;

/// How far a phrase has come.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    Complete,
    /// Its end is fixed, and it may still grow to the left.
    GrowsLeft,
    /// It may still grow at both ends.
    GrowsBoth,
}

/// For each span, stage and category, whether an edge can still become an allowed constituent.
pub(in crate::lexical) struct Permits {
    bits: BitVec,
    words: usize,
    categories: usize,
}

impl Permits {
    pub(in crate::lexical) fn everything(words: usize, categories: usize) -> Self {
        Self { bits: bitvec![1; 3 * words * words * categories], words, categories }
    }

    pub(in crate::lexical) fn only(
        words: usize,
        categories: usize,
        constituents: impl IntoIterator<Item = (usize, usize, Category)>,
    ) -> Self {
        let mut permits = Self { bits: bitvec![0; 3 * words * words * categories], words, categories };
        for (begin, end, category) in constituents {
            permits.grant(Stage::Complete, begin, end, category);
            // A span that has a permit already has them for all the spans inside it.
            for from in begin..end {
                if !permits.grant(Stage::GrowsLeft, from, end, category) {
                    break;
                }
                for to in (from + 1..=end).rev() {
                    if !permits.grant(Stage::GrowsBoth, from, to, category) {
                        break;
                    }
                }
            }
        }
        permits
    }

    #[inline]
    pub(super) fn allow(&self, stage: Stage, begin: usize, end: usize, category: Category) -> bool {
        self.bits[self.place(stage, begin, end, category)]
    }

    /// Whether the permit is new.
    fn grant(&mut self, stage: Stage, begin: usize, end: usize, category: Category) -> bool {
        let place = self.place(stage, begin, end, category);
        !self.bits.replace(place, true)
    }

    #[inline]
    fn place(&self, stage: Stage, begin: usize, end: usize, category: Category) -> usize {
        ((begin * self.words + end - 1) * 3 + stage as usize) * self.categories + category.index()
    }
}
