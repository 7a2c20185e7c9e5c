//! What the sweep needs past 64 words.
//!
//! Rows grow long and may be nearly empty, so each gets a word that says which regions of it are
//! live. And the chart outgrows the cache, so widths are filled in tiles: at a tile's first width,
//! a product does every split of the whole tile whose children are ready, while their rows are near.

use super::layout::{Layout, set_bits};
use super::program::{Product, Slot};
use std::ops::Range;

/// Widths in a tile.
pub(super) const TILE: usize = 16;

/// A split whose children are live in a common region.
#[derive(Clone, Copy, Default)]
pub(super) struct Split {
    /// The place of the left child's first lane, and of the right child's lane that goes with it.
    pub(super) left: u32,
    pub(super) right: u32,
    pub(super) regions: u64,
}

/// The size of a region: two to this power, in start positions.
#[derive(Clone, Copy)]
pub(super) struct Grain(u32);

impl Grain {
    /// The regions that some start positions touch.
    #[inline(always)]
    pub(super) fn regions(self, first: usize, count: usize) -> u64 {
        let last = ((first + count - 1) >> self.0).min(63);
        u64::MAX << (first >> self.0) & u64::MAX >> (63 - last)
    }
}

pub(super) struct LongRows {
    length: usize,
    pub(super) grain: Grain,
    /// The live regions of each row, in the order of [`Layout::rows`].
    regions: Vec<u64>,
}

impl LongRows {
    pub(super) fn new(length: usize) -> Self {
        let grain = Grain(length.div_ceil(64).next_power_of_two().ilog2().max(4));
        Self { length, grain, regions: Vec::new() }
    }

    pub(super) fn record(&mut self, layout: &Layout, slot: Slot, width: usize, regions: u64) {
        self.regions.resize(layout.rows.len(), 0);
        self.regions[layout.origins[slot as usize] as usize + width] = regions;
    }

    /// The widths that a product is joined for when the sweep has come to `width`.
    #[inline(always)]
    pub(super) fn widths_to_join(&self, product: &Product, width: usize) -> Range<usize> {
        let whole_tile = width.is_multiple_of(TILE) && product.fixed_widths == [0, 0];
        width..if whole_tile { (width + TILE).min(self.length + 1) } else { width + 1 }
    }

    /// The splits of `joined` that fall due at `width`, and the regions that they reach.
    #[inline(always)]
    pub(super) fn splits<'room>(
        &self,
        layout: &Layout,
        product: &Product,
        joined: usize,
        width: usize,
        room: &'room mut [Split],
    ) -> (&'room [Split], u64) {
        let (left, right) = (self.rows_of(layout, product.left, joined), self.rows_of(layout, product.right, joined));
        let mut listing = Listing { left, right, grain: self.grain, splits: room, listed: 0, reached: 0 };
        let tile = width - width % TILE;
        let (near, far) = match product.fixed_widths.map(usize::from) {
            [0, 0] if tile == width => {
                for word in 0..(joined - 1).div_ceil(64) {
                    for bit in set_bits(layout.split_bits(product.left, product.right, joined, word)) {
                        listing.consider(64 * word + bit + 1);
                    }
                }
                (0..0, 0..0)
            }
            [0, 0] if tile == 0 => (1..width, 0..0),
            // Those with both children from before the tile are done already.
            [0, 0] => (1..width - tile + 1, tile..width),
            [left, right] if left.max(right) >= width => (0..0, 0..0),
            [0, right] => (0..0, width - right..width - right + 1),
            [left, _] => (left..left + 1, 0..0),
        };
        for split in near {
            listing.consider(split);
        }
        for split in far {
            listing.consider(split);
        }
        (&listing.splits[..listing.listed], listing.reached)
    }

    #[inline(always)]
    fn rows_of<'a>(&'a self, layout: &'a Layout, slot: Slot, below: usize) -> Rows<'a> {
        let first = layout.origins[slot as usize] as usize;
        Rows { places: &layout.rows[first..first + below], regions: &self.regions[first..first + below] }
    }
}

/// One slot's rows, by width, up to the width that is being joined.
struct Rows<'a> {
    places: &'a [u32],
    regions: &'a [u64],
}

struct Listing<'a, 'room> {
    left: Rows<'a>,
    right: Rows<'a>,
    grain: Grain,
    splits: &'room mut [Split],
    listed: usize,
    reached: u64,
}

impl Listing<'_, '_> {
    /// Keeps a split if its children are live in a common region. It takes no branch to mispredict.
    #[inline(always)]
    fn consider(&mut self, split: usize) {
        let rest = self.right.places.len() - split;
        let shifted = self.right.regions[rest] >> (split >> self.grain.0);
        let regions = self.left.regions[split] & (shifted | shifted >> 1);
        let (left, right) = (self.left.places[split], self.right.places[rest] + split as u32);
        self.splits[self.listed] = Split { left, right, regions };
        self.listed += usize::from(regions != 0);
        self.reached |= regions;
    }
}
