//! Fills a chart from the words up, a width at a time, all start positions at once.
//!
//! Everything here is inlined into one function for each instruction set, as vector code must be.
//! A finished sum passes through `black_box` before any call. Otherwise the compiler keeps it on the
//! stack from the start, and the innermost loop waits on memory.

use super::lanes::Lanes;
use super::layout::{DEAD_ROW, SHORT, set_bits};
use super::long::{LongRows, TILE};
use super::program::{Product, Program, Slot, Step, places};
use super::seeds::Word;
use super::table::Table;
use crate::{Error, progress};

/// The most vectors that are kept in registers at once.
const BLOCK: usize = 4;

/// Runs `$body` for each block of a row of `$count` lanes, with the block's first lane as `$at` and
/// its number of vectors as the constant `$n`.
macro_rules! for_each_block {
    ($count:expr, |$at:ident, $n:ident| $body:expr) => {{
        let mut $at = 0;
        while $at < $count {
            match ($count - $at).div_ceil(L::LEN) {
                1 => for_each_block!(@with $n = 1, $body),
                2 => for_each_block!(@with $n = 2, $body),
                3 => for_each_block!(@with $n = 3, $body),
                _ => for_each_block!(@with $n = BLOCK, $body),
            }
            $at += BLOCK * L::LEN;
        }
    }};
    (@with $n:ident = $value:expr, $body:expr) => {{
        const $n: usize = $value;
        $body
    }};
}

/// Fills `table` for the words. Each word's scores are multiplied by `exp(boost - base)`.
#[inline(always)]
pub(super) fn fill<L: Lanes>(
    lanes: L,
    program: &Program,
    words: &[Word],
    boost: f64,
    table: &mut Table<L::Cell>,
) -> Result<(), Error> {
    let length = words.len();
    table.reset::<L>(program.slots, length)?;
    let mut long = (length > SHORT).then(|| LongRows::new(length));
    let open = vec![DEAD_ROW; program.slots * if long.is_some() { TILE } else { 1 }];
    let mut sweep = Sweep { lanes, program, table, open, width: 1, first_open: 0, count: length, tail: lanes.zero() };
    let (mut fired, mut steps, mut ready) = (Vec::new(), Vec::new(), Vec::new());
    for width in 1..=length {
        match &mut long {
            _ if width == 1 => sweep.seed(words, boost)?,
            None => sweep.join_short(width, &mut ready)?,
            Some(long) => sweep.join_long(width, long)?,
        }
        sweep.turn_to(width);
        program.chain_vectors.steps_from(&sweep.table.layout.by_width[width], &mut fired);
        steps.clear();
        for (word, &bits) in fired.iter().enumerate() {
            steps.extend(set_bits(bits).filter_map(|bit| program.chain_steps.get(64 * word + bit)));
        }
        steps.extend(program.hooks.iter().filter(|_| width < length));
        for_each_block!(sweep.count, |at, N| for step in &steps {
            sweep.take_step::<N>(step, at)?;
        });
        sweep.commit(long.as_mut());
        let share = width as f64 / length as f64;
        progress::report("Filling the chart", share * share * (3.0 - 2.0 * share));
    }
    Ok(())
}

struct Sweep<'a, L: Lanes> {
    lanes: L,
    program: &'a Program,
    table: &'a mut Table<L::Cell>,
    /// For each width that is being filled and each slot, its row so far.
    open: Vec<u32>,
    width: usize,
    /// Where this width's entries of `open` begin.
    first_open: usize,
    /// The number of start positions at this width.
    count: usize,
    /// Ones in the lanes of a row's last vector that are start positions.
    tail: L::Vector,
}

impl<L: Lanes> Sweep<'_, L> {
    #[inline(always)]
    fn turn_to(&mut self, width: usize) {
        self.width = width;
        self.first_open = if self.open.len() > self.program.slots { width % TILE * self.program.slots } else { 0 };
        self.count = self.table.layout.length + 1 - width;
        self.tail = self.lanes.ones((self.count - 1) % L::LEN + 1);
    }

    /// The slot's row at this width, which is made if it is new.
    #[inline(always)]
    fn row(&mut self, slot: Slot) -> Result<usize, Error> {
        let row = &mut self.open[self.first_open + slot as usize];
        if *row == DEAD_ROW {
            *row = self.table.allocate(self.lanes, slot, self.width, &self.program.widest)?;
        }
        Ok(*row as usize)
    }

    #[inline(always)]
    fn seed(&mut self, words: &[Word], boost: f64) -> Result<(), Error> {
        self.turn_to(1);
        for (position, word) in words.iter().enumerate() {
            for seed in &word.seeds {
                let row = self.row(seed.slot)?;
                L::seed(&mut self.table.cells, row + position, seed.logprob - word.base + boost);
            }
        }
        Ok(())
    }

    /// All products at one width of a sentence whose widths fit one machine word.
    #[inline(always)]
    fn join_short(&mut self, width: usize, ready: &mut Vec<(u32, u64)>) -> Result<(), Error> {
        self.turn_to(width);
        let (program, layout) = (self.program, &self.table.layout);
        // Listing the products that have a split takes no branch, so none is mispredicted.
        ready.resize(program.products.len(), (0, 0));
        let mut listed = 0;
        for (index, product) in program.products.iter().enumerate() {
            let splits = layout.widths[product.left as usize] & layout.reversed[product.right as usize] >> (65 - width);
            ready[listed] = (index as u32, splits);
            listed += usize::from(splits != 0);
        }
        // For each split, where its two children lie in their triangles.
        let mut children = [(0, 0); SHORT];
        for split in 1..width {
            children[split - 1] = (layout.rows[split], layout.rows[width - split] + split as u32);
        }
        for_each_block!(self.count, |at, N| for &(index, splits) in &ready[..listed] {
            let (product, cells) = (&program.products[index as usize], &self.table.cells[..]);
            let origin = |slot: Slot| self.table.layout.origins[slot as usize].wrapping_add(at as u32);
            let (left, right) = (origin(product.left), origin(product.right));
            let mut sum = [self.lanes.zero(); N];
            for bit in set_bits(splits) {
                let within = children[bit % SHORT];
                sum = add_split(self.lanes, cells, sum, left.wrapping_add(within.0), right.wrapping_add(within.1));
            }
            self.add_to_parents(product, at, std::hint::black_box(sum))?;
        });
        Ok(())
    }

    /// All products at one width of a longer sentence, and at a tile's first width those of the whole tile.
    #[inline(always)]
    fn join_long(&mut self, width: usize, long: &mut LongRows) -> Result<(), Error> {
        let (program, widths) = (self.program, long.widths_to_join(width));
        let mut ones = [self.lanes.zero(); TILE];
        for (tail, width) in ones.iter_mut().zip(widths.clone()) {
            self.turn_to(width);
            *tail = self.tail;
        }
        for product in &program.products {
            if !self.table.layout.is_ever_live(product.left) || !self.table.layout.is_ever_live(product.right) {
                continue;
            }
            for (joined, &tail) in widths.clone().zip(&ones) {
                let regions = long.list_splits(&self.table.layout, product, joined, width);
                if regions == 0 {
                    continue;
                }
                (self.width, self.count, self.tail) = (joined, self.table.layout.length + 1 - joined, tail);
                self.first_open = joined % TILE * program.slots;
                for_each_block!(self.count, |at, N| {
                    let region = long.regions_of(at, N * L::LEN);
                    if regions & region != 0 {
                        let mut sum = [self.lanes.zero(); N];
                        for split in long.splits.iter().filter(|split| split.regions & region != 0) {
                            sum = add_split(
                                self.lanes,
                                &self.table.cells,
                                sum,
                                split.left + at as u32,
                                split.right + at as u32,
                            );
                        }
                        self.add_to_parents(product, at, std::hint::black_box(sum))?;
                    }
                });
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add_to_parents<const N: usize>(
        &mut self,
        product: &Product,
        at: usize,
        mut sum: [L::Vector; N],
    ) -> Result<(), Error> {
        let lanes = self.lanes;
        if at + N * L::LEN >= self.count {
            // The lanes past the last start position were read from other rows.
            sum[N - 1] = lanes.times(sum[N - 1], self.tail);
        }
        if !self.is_live(sum) {
            return Ok(());
        }
        for link in places(&product.parents) {
            let row = self.row(self.program.links[link].slot)?;
            let (weight, mut parent) = (lanes.weight(self.program, link), lanes.load::<N>(&self.table.cells, row + at));
            for index in 0..N {
                parent[index] = lanes.plus_product(parent[index], sum[index], weight);
            }
            lanes.store(&mut self.table.cells, row + at, parent);
        }
        Ok(())
    }

    #[inline(always)]
    fn take_step<const N: usize>(&mut self, step: &Step, at: usize) -> Result<(), Error> {
        let (lanes, open, cells) = (self.lanes, &self.open[self.first_open..], &self.table.cells[..]);
        let mut sum = [lanes.zero(); N];
        for link in places(&step.sources) {
            let source = lanes.load::<N>(cells, (open[self.program.links[link].slot as usize] + at as u32) as usize);
            let weight = lanes.weight(self.program, link);
            for index in 0..N {
                sum[index] = lanes.plus_product(sum[index], source[index], weight);
            }
        }
        if self.is_live(sum) {
            let sum = std::hint::black_box(sum);
            let row = self.row(step.target)?;
            lanes.store(&mut self.table.cells, row + at, sum);
        }
        Ok(())
    }

    #[inline(always)]
    fn is_live<const N: usize>(&self, vectors: [L::Vector; N]) -> bool {
        let mut any = vectors[0];
        for index in 1..N {
            any = self.lanes.plus(any, vectors[index]);
        }
        self.lanes.is_live(any)
    }

    /// Closes this width's rows.
    #[inline(always)]
    fn commit(&mut self, mut long: Option<&mut LongRows>) {
        let found = std::mem::take(&mut self.table.layout.by_width[self.width]);
        for &slot in &found {
            let row = std::mem::replace(&mut self.open[self.first_open + slot as usize], DEAD_ROW);
            self.table.layout.commit(slot, self.width, row);
            if let Some(long) = &mut long {
                let mut regions = 0;
                for at in (0..self.count).step_by(L::LEN) {
                    if self.is_live(self.lanes.load::<1>(&self.table.cells, row as usize + at)) {
                        regions |= long.regions_of(at, L::LEN);
                    }
                }
                long.record(&self.table.layout, slot, self.width, regions);
            }
        }
        self.table.layout.by_width[self.width] = found;
    }
}

/// The innermost step. In bits it is `sum |= left & (right >> split)`.
#[inline(always)]
fn add_split<L: Lanes, const N: usize>(
    lanes: L,
    cells: &[L::Cell],
    mut sum: [L::Vector; N],
    left: u32,
    right: u32,
) -> [L::Vector; N] {
    let (lefts, rights) = (lanes.load::<N>(cells, left as usize), lanes.load_shifted::<N>(cells, right as usize));
    for index in 0..N {
        sum[index] = lanes.plus_product(sum[index], lefts[index], rights[index]);
    }
    sum
}
