//! Where in a sentence something can lie: the positions of its first word, and those of its last.

use super::lanes::funnel;
use std::array::from_fn;
use std::ops::{BitAnd, BitOr};

/// A set of positions, in `PAGES` machine words.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Positions<const PAGES: usize>([u64; PAGES]);

impl<const PAGES: usize> Positions<PAGES> {
    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0 == [0; PAGES]
    }

    /// Each position moved on by fewer than 64.
    #[inline(always)]
    pub(super) fn later(self, by: u8) -> Self {
        let below = |page: usize| page.checked_sub(1).map_or(0, |below| self.0[below]);
        Self(from_fn(|page| self.0[page] << by | below(page) >> 1 >> (63 - by)))
    }

    /// Each position moved back by fewer than 64.
    #[inline(always)]
    pub(super) fn earlier(self, by: u8) -> Self {
        Self(from_fn(|page| funnel(self.0[page], self.0.get(page + 1).copied().unwrap_or(0), by.into())))
    }

    /// Given where a phrase can begin, where its last word can be. A width of 0 is any width.
    #[inline(always)]
    pub(super) fn lasts(self, width: u8) -> Self {
        let mut onward = self;
        let mut passed = 0;
        for bits in &mut onward.0 {
            *bits |= bits.wrapping_neg() | passed;
            passed = (*bits >> 63).wrapping_neg();
        }
        if width == 0 { onward } else { self.later(width - 1) }
    }

    /// Given where a phrase's last word can be, where it can begin.
    #[inline(always)]
    pub(super) fn firsts(self, width: u8) -> Self {
        let mut backward = self;
        let mut passed = 0;
        for bits in backward.0.iter_mut().rev() {
            *bits = u64::MAX.checked_shr(bits.leading_zeros()).unwrap_or(0) | passed;
            passed = (*bits & 1).wrapping_neg();
        }
        if width == 0 { backward } else { self.earlier(width - 1) }
    }
}

impl<const PAGES: usize> BitAnd for Positions<PAGES> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|page| self.0[page] & other.0[page]))
    }
}

impl<const PAGES: usize> BitOr for Positions<PAGES> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|page| self.0[page] | other.0[page]))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Reach<const PAGES: usize> {
    pub(super) first: Positions<PAGES>,
    pub(super) last: Positions<PAGES>,
}

impl<const PAGES: usize> Reach<PAGES> {
    pub(super) const NOWHERE: Self = Self { first: Positions([0; PAGES]), last: Positions([0; PAGES]) };
    pub(super) const EVERYWHERE: Self = Self { first: Positions([!0; PAGES]), last: Positions([!0; PAGES]) };

    pub(super) fn of_word(position: usize) -> Self {
        let here = Positions(from_fn(|page| u64::from(page == position / 64) << (position % 64)));
        Self { first: here, last: here }
    }

    #[inline(always)]
    pub(super) fn or(self, other: Self) -> Self {
        Self { first: self.first | other.first, last: self.last | other.last }
    }

    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        Self { first: self.first & other.first, last: self.last & other.last }
    }

    #[inline(always)]
    pub(super) fn is_nowhere(self) -> bool {
        self.first.is_empty() || self.last.is_empty()
    }

    pub(super) fn pages(self) -> [Page; PAGES] {
        from_fn(|page| Page { first: self.first.0[page], last: self.last.0[page] })
    }
}

/// Sixty-four positions of a reach.
#[derive(Clone, Copy)]
pub(super) struct Page {
    first: u64,
    last: u64,
}

/// At one width, which start positions from `begin` to the end of its page are within a reach.
///
/// The last page stands for all that follow it. Bits past the last start position mean nothing.
#[inline(always)]
pub(super) fn within(reach: &[Page], begin: usize, width: usize) -> u64 {
    let page = |position: usize| reach[(position / 64).min(reach.len() - 1)];
    let last = begin + width - 1;
    page(begin).first >> (begin % 64) & funnel(page(last).last, page(last + 64).last, last % 64)
}
