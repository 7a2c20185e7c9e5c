//! The storage of one chart, in one algebra.

use super::lanes::Lanes;
use super::layout::{DEAD_ROW, Layout};
use super::program::Slot;
use crate::{Error, limits};

/// How many lanes are made ready at a time: few enough to be in the cache when they are used.
const GROWTH: usize = 4096;
const CACHE_LINE: usize = 64;

/// Rows of lanes, in one buffer that serves sentence after sentence.
pub(super) struct Table<Cell> {
    pub(super) layout: Layout,
    pub(super) cells: Vec<Cell>,
    /// The lanes in use.
    pub(super) top: usize,
}

impl<Cell> Default for Table<Cell> {
    fn default() -> Self {
        Self { layout: Layout::default(), cells: Vec::new(), top: 0 }
    }
}

impl<Cell: Copy> Table<Cell> {
    /// Empties the table, apart from the dead row.
    pub(super) fn reset<L: Lanes<Cell = Cell>>(&mut self, slots: usize, length: usize) -> Result<(), Error> {
        limits::CHART_ENTRIES.allow(slots.saturating_mul(length) / 16)?;
        self.layout.reset(slots, length);
        self.cells.clear();
        self.top = length.next_multiple_of(CACHE_LINE) + CACHE_LINE;
        self.grow::<L>()?;
        // Rows that begin on a cache line load fastest. Large buffers keep this offset as they grow.
        self.top += self.cells.as_ptr().align_offset(CACHE_LINE) % CACHE_LINE * L::LANES_PER_CELL;
        Ok(())
    }

    /// Makes a row in which nothing is found yet.
    #[inline(always)]
    pub(super) fn allocate<L: Lanes<Cell = Cell>>(&mut self, slot: Slot, width: usize) -> Result<u32, Error> {
        let row = self.top as u32;
        self.top += (self.layout.length + 1 - width).next_multiple_of(L::LEN);
        // A shifted load reads past the end of its row.
        if self.top + 2 * L::LEN > self.cells.len() * L::LANES_PER_CELL {
            self.grow::<L>()?;
        }
        self.layout.placed.push((row, slot, width as u32));
        self.layout.by_width[width].push(slot);
        debug_assert_ne!(row, DEAD_ROW);
        Ok(row)
    }

    #[cold]
    fn grow<L: Lanes<Cell = Cell>>(&mut self) -> Result<(), Error> {
        limits::CHART_ENTRIES.allow(self.top / L::LANES_PER_CELL.min(8) + self.layout.rows.len())?;
        let wanted = (self.top + GROWTH) / L::LANES_PER_CELL;
        if wanted > self.cells.capacity() {
            // Growing by a half leaves room under a cap on memory for what comes after the chart.
            let more = wanted + wanted / 2 - self.cells.len();
            self.cells.try_reserve_exact(more).map_err(|_| limits::out_of_memory())?;
        }
        self.cells.resize(wanted, L::DEAD);
        Ok(())
    }

    /// Cells of the same shape with nothing in them, for a pass from the top down.
    pub(super) fn blank(&self, dead: Cell) -> Result<Vec<Cell>, Error> {
        let mut cells = Vec::new();
        cells.try_reserve_exact(self.cells.len()).map_err(|_| limits::out_of_memory())?;
        cells.resize(self.cells.len(), dead);
        Ok(cells)
    }
}
