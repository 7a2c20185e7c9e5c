//! The storage of one chart, in one algebra.

use super::lanes::Lanes;
use super::layout::Layout;
use super::program::Slot;
use crate::{Error, limits};

/// How many lanes are made ready at a time.
const GROWTH: usize = 4096;
const CACHE_LINE: usize = 64;
/// The lanes in a window: any 16-bit place, and a block of vectors from there.
const WINDOW: usize = (1 << 16) + 512;

/// Rows of lanes, in one buffer that serves sentence after sentence.
pub(super) struct Table<Cell> {
    pub(super) layout: Layout,
    pub(super) cells: Vec<Cell>,
    /// The lanes in use.
    pub(super) top: usize,
    /// The lanes skipped to reach a cache line, which differ from buffer to buffer.
    pub(super) skipped: usize,
}

impl<Cell> Default for Table<Cell> {
    fn default() -> Self {
        Self { layout: Layout::default(), cells: Vec::new(), top: 0, skipped: 0 }
    }
}

impl<Cell: Copy> Table<Cell> {
    /// The lanes of a row, in an algebra with a lane to a cell. A row that does not exist has none.
    pub(super) fn lanes(&self, slot: Slot, width: usize) -> &[Cell] {
        let count = self.layout.length + 1 - width;
        self.layout.lane(slot, 0, width).map_or(&[], |first| &self.cells[first..first + count])
    }

    /// Empties the table. Cells outside its rows keep what earlier sentences left there.
    pub(super) fn reset<L: Lanes<Cell = Cell>>(&mut self, slots: usize, length: usize) -> Result<(), Error> {
        limits::CHART_ENTRIES.allow(slots.saturating_mul(length) / 16)?;
        self.layout.reset(slots, length, L::ALIGN);
        self.top = 0;
        // First comes the dead row, with room enough that no triangle's origin is below zero.
        self.claim::<L>(length.max(self.layout.rows[length + 1] as usize).next_multiple_of(CACHE_LINE) + CACHE_LINE)?;
        self.cells[..self.top / L::LANES_PER_CELL].fill(L::DEAD);
        // Rows that begin on a cache line load fastest. Large buffers keep this offset as they grow.
        self.skipped = self.cells.as_ptr().align_offset(CACHE_LINE) % CACHE_LINE * L::LANES_PER_CELL;
        self.top += self.skipped;
        Ok(())
    }

    /// The cells from a lane of a slot's triangle on. Its length is a constant that no 16-bit place can
    /// pass, so the innermost loop needs no check of bounds.
    #[inline(always)]
    pub(super) fn window<L: Lanes<Cell = Cell>>(&self, slot: Slot, lane: usize) -> &[Cell] {
        let first = (self.layout.origins[slot as usize] as usize + lane) / L::LANES_PER_CELL;
        &self.cells[first..first + WINDOW / L::LANES_PER_CELL]
    }

    /// Makes a row in which nothing is found yet. The slot can have no more than `widest` words.
    #[inline(always)]
    pub(super) fn allocate<L: Lanes<Cell = Cell>>(
        &mut self,
        lanes: L,
        slot: Slot,
        width: usize,
        widest: &[u8],
    ) -> Result<u32, Error> {
        let count = self.layout.length + 1 - width;
        let row = if !self.layout.is_short() {
            self.place::<L>(slot, width, count.next_multiple_of(L::LEN))?
        } else {
            if !self.layout.is_ever_live(slot) {
                self.place_triangle::<L>(slot, width, widest[slot as usize].into())?;
            }
            self.layout.row(slot, width) as u32
        };
        let mut at = 0;
        while at < count {
            lanes.store(&mut self.cells, row as usize + at, [lanes.zero()]);
            // Without this the loop becomes a call to `memset`, which is slower for a vector or two.
            at = std::hint::black_box(at + L::LEN);
        }
        self.layout.by_width[width].push(slot);

        Ok(row)
    }

    #[inline(never)]
    fn place_triangle<L: Lanes<Cell = Cell>>(&mut self, slot: Slot, width: usize, widest: usize) -> Result<(), Error> {
        let (first, end) = (self.layout.rows[width], self.layout.rows[widest.min(self.layout.length) + 1]);
        // A row's last vector is stored whole, over the start of the next row or this margin.
        let place = self.place::<L>(slot, width, (end - first) as usize + L::LEN)?;
        self.layout.origins[slot as usize] = place - first;
        Ok(())
    }

    fn place<L: Lanes<Cell = Cell>>(&mut self, slot: Slot, width: usize, lanes: usize) -> Result<u32, Error> {
        let place = self.top as u32;
        self.layout.placed.push((place, slot, width as u32));
        self.claim::<L>(lanes).map(|()| place)
    }

    fn claim<L: Lanes<Cell = Cell>>(&mut self, lanes: usize) -> Result<(), Error> {
        self.top += lanes;
        if self.top + WINDOW > self.cells.len() * L::LANES_PER_CELL { self.grow::<L>() } else { Ok(()) }
    }

    #[cold]
    fn grow<L: Lanes<Cell = Cell>>(&mut self) -> Result<(), Error> {
        limits::CHART_ENTRIES.allow(self.top / L::LANES_PER_CELL.min(8) + self.layout.rows.len())?;
        let wanted = (self.top + WINDOW + GROWTH) / L::LANES_PER_CELL;
        if wanted > self.cells.capacity() {
            // Under a cap on memory, a small step may still be granted where a large one is not.
            let mut grow_by = |share: usize| self.cells.try_reserve_exact(wanted + wanted / share - self.cells.len());
            grow_by(4).or_else(|_| grow_by(64)).map_err(|_| limits::out_of_memory())?;
        }
        self.cells.resize(wanted, L::DEAD);
        Ok(())
    }

    /// Cells of the same shape with nothing in them, for a pass from the top down.
    pub(super) fn blank<L: Lanes<Cell = Cell>>(&self) -> Result<Vec<Cell>, Error> {
        let mut cells = Vec::new();
        let count = (self.top + 2 * L::LEN) / L::LANES_PER_CELL;
        cells.try_reserve_exact(count).map_err(|_| limits::out_of_memory())?;
        cells.resize(count, L::DEAD);
        Ok(cells)
    }
}
