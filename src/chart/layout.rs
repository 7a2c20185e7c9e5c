//! Where each row of a chart lies.
//!
//! A row is one slot at one width, with a lane for each start position. Only rows in which
//! something is found exist. All others share the dead row at place 0.

use super::lanes::funnel;
use super::program::Slot;

pub(super) const DEAD_ROW: u32 = 0;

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
    /// For each slot, where its entries of `rows` begin. Slots that are never live share the first.
    pub(super) tables: Vec<u32>,
    /// The place of a slot's row at each width.
    pub(super) rows: Vec<u32>,
    /// For each width, its live slots.
    pub(super) by_width: Vec<Vec<Slot>>,
    /// The place, slot and width of each row, by rising place.
    pub(super) placed: Vec<(u32, Slot, u32)>,
}

impl Layout {
    /// Empties the layout for a new sentence, and keeps its buffers.
    pub(super) fn reset(&mut self, slots: usize, length: usize) {
        (self.length, self.words) = (length, length.div_ceil(64).max(1));
        for sets in [&mut self.widths, &mut self.reversed] {
            sets.clear();
            sets.resize(slots * self.words, 0);
        }
        for (places, count) in [(&mut self.tables, slots), (&mut self.rows, length + 1)] {
            places.clear();
            places.resize(count, 0);
        }
        self.by_width.iter_mut().for_each(Vec::clear);
        self.by_width.resize_with(self.by_width.len().max(length + 1), Vec::new);
        self.placed.clear();
    }

    /// Makes a finished row available as a child.
    #[inline]
    pub(super) fn commit(&mut self, slot: Slot, width: usize, row: u32) {
        let slot = slot as usize;
        if self.tables[slot] == 0 {
            self.tables[slot] = self.rows.len() as u32;
            self.rows.resize(self.rows.len() + self.length + 1, DEAD_ROW);
        }
        self.rows[self.tables[slot] as usize + width] = row;
        let (forward, backward) = (width - 1, 64 * self.words - width);
        self.widths[slot * self.words + forward / 64] |= 1 << (forward % 64);
        self.reversed[slot * self.words + backward / 64] |= 1 << (backward % 64);
    }

    /// A slot's rows, by width.
    #[inline(always)]
    pub(super) fn rows_of(&self, slot: Slot) -> &[u32] {
        &self.rows[self.tables[slot as usize] as usize..][..=self.length]
    }

    #[inline(always)]
    pub(super) fn is_ever_live(&self, slot: Slot) -> bool {
        self.tables[slot as usize] != 0
    }

    /// The place of one lane, if its row exists.
    #[inline]
    pub(super) fn lane(&self, slot: Slot, begin: usize, width: usize) -> Option<usize> {
        let row = self.rows_of(slot)[width];
        (row != DEAD_ROW).then_some(row as usize + begin)
    }

    /// The slot, start position and width of the lane at a place.
    pub(super) fn locate(&self, place: usize) -> (Slot, usize, usize) {
        let (row, slot, width) = self.placed[self.placed.partition_point(|&(row, ..)| row as usize <= place) - 1];
        (slot, place - row as usize, width as usize)
    }

    /// One word of the splits worth trying: bit `k - 1` is set if `left` is live at width `k` and
    /// `right` at `width - k`. This is the AND that replaces a loop over split points.
    #[inline(always)]
    pub(super) fn split_bits(&self, left: Slot, right: Slot, width: usize, word: usize) -> u64 {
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
