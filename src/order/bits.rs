//! Sets of word positions. The lowest bit is the first word.

use super::constraint::Bounds;
use smallvec::{SmallVec, smallvec};
use std::ops::Range;

/// A bit vector. All those of one sentence have the same number of machine words.
#[derive(Debug, Eq, Hash, PartialEq)]
pub(super) struct Bits(SmallVec<[u64; 2]>);

impl Clone for Bits {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl Bits {
    /// The empty set for a sentence of this length.
    pub fn none(length: usize) -> Self {
        Self(smallvec![0; length.div_ceil(64)])
    }

    pub fn of(length: usize, range: Range<usize>) -> Self {
        let mut bits = Self::none(length);
        bits.fill(range);
        bits
    }

    pub fn fill(&mut self, Range { mut start, end }: Range<usize>) {
        while start < end {
            let taken = (64 - start % 64).min(end - start);
            self.0[start / 64] |= u64::MAX >> (64 - taken) << (start % 64);
            start += taken;
        }
    }

    pub fn or(&self, other: &Self) -> Self {
        self.joined(other, |a, b| a | b)
    }

    pub fn and(&self, other: &Self) -> Self {
        self.joined(other, |a, b| a & b)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.joined(other, |a, b| a & !b)
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    pub fn has(&self, position: usize) -> bool {
        self.0[position / 64] >> (position % 64) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn first(&self) -> Option<usize> {
        let place = self.0.iter().position(|&word| word != 0)?;
        Some(64 * place + self.0[place].trailing_zeros() as usize)
    }

    pub fn last(&self) -> Option<usize> {
        let place = self.0.iter().rposition(|&word| word != 0)?;
        Some(64 * place + self.0[place].ilog2() as usize)
    }

    /// From the first position to the last, gaps included.
    pub fn hull(&self) -> Option<Range<usize>> {
        Some(self.first()?..self.last()? + 1)
    }

    pub fn bounds(&self) -> Bounds {
        Bounds { first: self.first().map(|first| first as u16), last: self.last().map(|last| last as u16) }
    }

    /// Whether the set has no gaps.
    pub fn is_whole(&self) -> bool {
        self.hull().is_none_or(|hull| hull.len() == self.count())
    }

    pub fn positions(&self) -> impl Iterator<Item = usize> {
        self.hull().unwrap_or_default().filter(|&position| self.has(position))
    }

    /// As a binary number, so that the first word is on the right.
    pub fn binary(&self, length: usize) -> String {
        (0..length).rev().map(|position| if self.has(position) { '1' } else { '0' }).collect()
    }

    fn joined(&self, other: &Self, join: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        result.0.iter_mut().zip(&other.0).for_each(|(word, &other)| *word = join(*word, other));
        result
    }
}
