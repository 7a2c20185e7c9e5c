//! What the sweep needs past 64 words.
//!
//! Rows grow long and may be nearly empty, so each gets a word that says which regions of it are
//! live. And the chart outgrows the cache, so widths are filled in tiles: at a tile's first width,
//! a product does every split of the whole tile whose children are ready, while their rows are near.

use super::layout::{Layout, set_bits};
use super::program::{Product, Slot};
use std::ops::RangeInclusive;

/// Widths in a tile.
pub(super) const TILE: usize = 16;

/// A split whose children are live in a common region.
pub(super) struct Split {
    /// The place of the left child's first lane, and of the right child's lane that goes with it.
    pub(super) left: u32,
    pub(super) right: u32,
    pub(super) regions: u64,
}

pub(super) struct LongRows {
    length: usize,
    /// A region is `1 << shift` start positions.
    shift: u32,
    /// The live regions of each row, in the order of [`Layout::rows`].
    regions: Vec<u64>,
    /// The result of [`Self::list_splits`].
    pub(super) splits: Vec<Split>,
}

impl LongRows {
    pub(super) fn new(length: usize) -> Self {
        let shift = length.div_ceil(64).next_power_of_two().ilog2().max(4);
        Self { length, shift, regions: Vec::new(), splits: Vec::new() }
    }

    /// The regions that some start positions touch.
    #[inline(always)]
    pub(super) fn regions_of(&self, first: usize, count: usize) -> u64 {
        let last = ((first + count - 1) >> self.shift).min(63);
        u64::MAX << (first >> self.shift) & u64::MAX >> (63 - last)
    }

    pub(super) fn record(&mut self, layout: &Layout, slot: Slot, width: usize, regions: u64) {
        self.regions.resize(layout.rows.len(), 0);
        self.regions[layout.origins[slot as usize] as usize + width] = regions;
    }

    /// The widths that products are joined for when the sweep has come to `width`.
    pub(super) fn widths_to_join(&self, width: usize) -> RangeInclusive<usize> {
        width..=if width.is_multiple_of(TILE) { (width + TILE - 1).min(self.length) } else { width }
    }

    /// Lists the splits of `joined` that fall due at `width`, and returns the regions that they reach.
    #[inline(always)]
    pub(super) fn list_splits(&mut self, layout: &Layout, product: &Product, joined: usize, width: usize) -> u64 {
        self.splits.clear();
        // Within a tile, those with both children from before it are done already.
        let tile = width - width % TILE;
        let done = if tile == width || tile == 0 { 0..0 } else { joined - tile..tile - 1 };
        let (left, right) =
            (layout.origins[product.left as usize] as usize, layout.origins[product.right as usize] as usize);
        let mut reached = 0;
        for word in 0..(joined - 1).div_ceil(64) {
            let below =
                |bit: usize| u64::MAX.checked_shl(bit.saturating_sub(64 * word) as u32).map_or(u64::MAX, |high| !high);
            let due = below(done.start) | !below(done.end);
            if due == 0 {
                continue;
            }
            for bit in set_bits(layout.split_bits(product.left, product.right, joined, word) & due) {
                let split = 64 * word + bit + 1;
                let (left, right) = (left + split, right + joined - split);
                let shifted = self.regions[right] >> (split >> self.shift);
                let regions = self.regions[left] & (shifted | shifted >> 1);
                if regions != 0 {
                    self.splits.push(Split {
                        left: layout.rows[left],
                        right: layout.rows[right] + split as u32,
                        regions,
                    });
                    reached |= regions;
                }
            }
        }
        reached
    }
}
