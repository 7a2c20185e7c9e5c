//! Where each row of a chart lies.
//!
//! A row is one slot at one width, with a lane for each start position. Only rows in which
//! something is found exist. All others share the dead row at place 0.
//!
//! In a short sentence a slot's rows lie together in a triangle, since a product reads them in one
//! run. In a long one the triangle could be large and nearly empty, so each row is placed by itself.

use super::lanes::funnel;
use super::program::Slot;

pub(super) const DEAD_ROW: u32 = 0;
/// The most words in a short sentence, whose widths fit one machine word.
pub(super) const SHORT: usize = 64;

/// The rows of one sentence's chart.
#[derive(Default)]
pub(super) struct Layout {
    /// The number of words.
    pub(super) length: usize,
    /// Machine words in a set of widths.
    pub(super) words: usize,
    /// For each slot, its live widths: width `w` is bit `w - 1`.
    pub(super) widths: Vec<u64>,
    /// The same sets backwards: width `w` is bit `w` from the top.
    pub(super) reversed: Vec<u64>,
    /// For each live slot: where its triangle would begin if it had all widths; or in a long sentence,
    /// where its entries of `rows` begin.
    pub(super) origins: Vec<u32>,
    /// The place of each width's row within a triangle; or in a long sentence, that of each slot's rows.
    pub(super) rows: Vec<u32>,
    /// For each width, its live slots.
    pub(super) by_width: Vec<Vec<Slot>>,
    /// The place, slot and first width of each triangle or single row, by rising place.
    pub(super) placed: Vec<(u32, Slot, u32)>,
}

impl Layout {
    /// Empties the layout for a new sentence, and keeps its buffers. Rows begin at multiples of `align`.
    pub(super) fn reset(&mut self, slots: usize, length: usize, align: usize) {
        (self.length, self.words) = (length, length.div_ceil(64).max(1));
        for sets in [&mut self.widths, &mut self.reversed] {
            sets.clear();
            sets.resize(slots * self.words, 0);
        }
        for (places, count) in [(&mut self.origins, slots), (&mut self.rows, length + 2)] {
            places.clear();
            places.resize(count, 0);
        }
        for width in (1..=length).filter(|_| length <= SHORT) {
            self.rows[width + 1] = self.rows[width] + (length + 1 - width).next_multiple_of(align) as u32;
        }
        self.by_width.iter_mut().for_each(Vec::clear);
        self.by_width.resize_with(self.by_width.len().max(length + 1), Vec::new);
        self.placed.clear();
    }

    #[inline(always)]
    pub(super) fn is_short(&self) -> bool {
        self.length <= SHORT
    }

    /// Makes a finished row available as a child.
    #[inline(always)]
    pub(super) fn commit(&mut self, slot: Slot, width: usize, row: u32) {
        let slot = slot as usize;
        if !self.is_short() {
            if self.origins[slot] == 0 {
                self.origins[slot] = self.rows.len() as u32;
                self.rows.resize(self.rows.len() + self.length + 1, DEAD_ROW);
            }
            self.rows[self.origins[slot] as usize + width] = row;
        }
        let (forward, backward) = (width - 1, 64 * self.words - width);
        self.widths[slot * self.words + forward / 64] |= 1 << (forward % 64);
        self.reversed[slot * self.words + backward / 64] |= 1 << (backward % 64);
    }

    /// The place of a row that exists.
    #[inline(always)]
    pub(super) fn row(&self, slot: Slot, width: usize) -> usize {
        let origin = self.origins[slot as usize];
        (if self.is_short() { origin + self.rows[width] } else { self.rows[origin as usize + width] }) as usize
    }

    #[inline(always)]
    pub(super) fn is_ever_live(&self, slot: Slot) -> bool {
        if self.is_short() { self.widths[slot as usize] != 0 } else { self.origins[slot as usize] != 0 }
    }

    /// The place of one lane, if its row exists.
    #[inline]
    pub(super) fn lane(&self, slot: Slot, begin: usize, width: usize) -> Option<usize> {
        let bit = width.checked_sub(1)?;
        (self.widths[slot as usize * self.words + bit / 64] >> (bit % 64) & 1 == 1)
            .then(|| self.row(slot, width) + begin)
    }

    /// The slot and width of each row.
    pub(super) fn all_rows(&self) -> impl Iterator<Item = (Slot, usize)> {
        (1..=self.length).flat_map(move |width| self.by_width[width].iter().map(move |&slot| (slot, width)))
    }

    /// The slot, start position and width of the lane at a place.
    pub(super) fn locate(&self, place: usize) -> (Slot, usize, usize) {
        let (first, slot, width) = self.placed[self.placed.partition_point(|&(first, ..)| first as usize <= place) - 1];
        let within = place as u32 - first + self.rows[width as usize];
        let width = if self.is_short() { self.rows.partition_point(|&row| row <= within) - 1 } else { width as usize };
        (slot, place - self.row(slot, width), width)
    }

    /// One word of the splits worth trying: bit `k - 1` is set if `left` is live at width `k` and
    /// `right` at `width - k`. This is the AND that replaces a loop over split points.
    #[inline(always)]
    pub(super) fn split_bits(&self, left: Slot, right: Slot, width: usize, word: usize) -> u64 {
        if self.is_short() {
            return self.widths[left as usize] & self.reversed[right as usize] >> (65 - width);
        }
        let reversed = &self.reversed[right as usize * self.words..][..self.words];
        let from = 64 * (self.words + word) + 1 - width;
        let part = |index: usize| reversed.get(index).copied().unwrap_or(0);
        self.widths[left as usize * self.words + word] & funnel(part(from / 64), part(from / 64 + 1), from % 64)
    }

    /// The widths of the left child that are worth trying.
    #[inline(always)]
    pub(super) fn splits(&self, left: Slot, right: Slot, width: usize) -> impl Iterator<Item = usize> {
        let in_word =
            move |word| set_bits(self.split_bits(left, right, width, word)).map(move |bit| 64 * word + bit + 1);
        (0..width.saturating_sub(1).div_ceil(64)).flat_map(in_word)
    }
}

/// The places of a word's set bits, from the lowest.
#[inline(always)]
pub(super) fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
            word &= word - 1;
            Some(bit)
        },
    )
}
