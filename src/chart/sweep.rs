//! Fills a chart from the words up, a width at a time, all start positions at once.
//!
//! Vector code must be inlined into a function that has its instruction set. Each stage of a width
//! gets one of its own, because a browser runs a function slowly until it has optimised all of it.
//!
//! A finished sum passes through `black_box` before any call. Otherwise the compiler keeps it on the
//! stack from the start, and the innermost loop waits on memory.

use super::lanes::Lanes;
use super::layout::{DEAD_ROW, SHORT, set_bits};
use super::long::{LongRows, Split, TILE};
use super::passes::Job;
use super::plan::Plan;
use super::program::{Link, Product, Program, Slot};
use super::reach::{Page, within};
use super::seeds::Word;
use super::table::Table;
use crate::{Error, progress};

/// The most vectors that are kept in registers at once.
const BLOCK: usize = 4;

/// Covers the set bits of `$lanes` with blocks, and runs `$body` for each, with the block's first
/// lane as `$at` and its number of vectors as the constant `$n`.
macro_rules! for_each_block {
    ($lanes:expr, |$at:ident, $n:ident| $body:expr) => {{
        let mut lanes: u64 = $lanes;
        while lanes != 0 {
            let $at = lanes.trailing_zeros() as usize / L::LEN * L::LEN;
            let block = lanes >> $at & u64::MAX >> 64usize.saturating_sub(BLOCK * L::LEN);
            lanes ^= block << $at;
            match block.ilog2() as usize / L::LEN + 1 {
                1 => for_each_block!(@with $n = 1, $body),
                2 => for_each_block!(@with $n = 2, $body),
                3 => for_each_block!(@with $n = 3, $body),
                _ => for_each_block!(@with $n = BLOCK, $body),
            }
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
    Job { program, plan, words }: Job,
    boost: f64,
    table: &mut Table<L::Cell>,
) -> Result<(), Error> {
    let length = words.len();
    table.reset::<L>(program.slots, length)?;
    let mut long = (length > SHORT).then(|| LongRows::new(length));
    let open = vec![DEAD_ROW; program.slots * if long.is_some() { TILE } else { 1 }];
    let mut ones = [lanes.zero(); SHORT + 1];
    for (count, ones) in (1..=L::LEN).zip(&mut ones[1..]) {
        *ones = lanes.ones(count);
    }
    let mut sweep = Sweep { lanes, program, plan, table, open, width: 1, first_open: 0, count: length, ones: &ones };
    let (mut fired, mut ready) = (Vec::new(), Vec::new());
    for width in 1..=length {
        match &long {
            _ if width == 1 => sweep.seed(words, boost)?,
            None => lanes.apart(
                #[inline(always)]
                || sweep.join_short(width, &mut ready),
            )?,
            Some(long) => lanes.apart(
                #[inline(always)]
                || sweep.join_long(width, long),
            )?,
        }
        lanes.apart(
            #[inline(always)]
            || sweep.take_steps(width, &mut fired),
        )?;
        lanes.apart(
            #[inline(always)]
            || sweep.commit(long.as_mut()),
        );
        let share = width as f64 / length as f64;
        progress::report("Filling the chart", share * share * (3.0 - 2.0 * share));
    }
    Ok(())
}

struct Sweep<'a, L: Lanes> {
    lanes: L,
    program: &'a Program,
    plan: &'a Plan,
    table: &'a mut Table<L::Cell>,
    /// For each width that is being filled and each slot, its row so far.
    open: Vec<u32>,
    width: usize,
    /// Where this width's entries of `open` begin.
    first_open: usize,
    /// The number of start positions at this width.
    count: usize,
    /// For each number of lanes up to a vector's, one in those lanes and zero in the rest.
    ones: &'a [L::Vector; SHORT + 1],
}

impl<L: Lanes> Sweep<'_, L> {
    #[inline(always)]
    fn turn_to(&mut self, width: usize) {
        self.width = width;
        self.first_open = if self.open.len() > self.program.slots { width % TILE * self.program.slots } else { 0 };
        self.count = self.table.layout.length + 1 - width;
    }

    /// Which of the 64 start positions from `begin` on are within a reach.
    #[inline(always)]
    fn wanted_lanes(&self, reach: &[Page], begin: usize) -> u64 {
        within(reach, begin, self.width) & u64::MAX >> 64usize.saturating_sub(self.count - begin)
    }

    /// Clears the lanes of a block that lie past the last start position: they were read from other rows.
    #[inline(always)]
    fn trim<const N: usize>(&self, at: usize, mut block: [L::Vector; N]) -> [L::Vector; N] {
        let left = self.count - at - (N - 1) * L::LEN;
        block[N - 1] = self.lanes.times(block[N - 1], self.ones[left.min(L::LEN)]);
        block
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
        let (products, reaches, layout) = (&self.plan.products, &self.plan.product_reaches, &self.table.layout);
        // Listing the products that have a split takes no branch, so none is mispredicted.
        ready.resize(products.len(), (0, 0));
        let mut listed = 0;
        for (index, (product, &reach)) in products.iter().zip(reaches).enumerate() {
            let splits = layout.widths[product.left as usize] & layout.reversed[product.right as usize] >> (65 - width);
            ready[listed] = (index as u32, splits);
            listed += usize::from((splits != 0) & (self.wanted_lanes(&[reach], 0) != 0));
        }
        // For each split, where its two children lie in their triangles.
        let mut children = [(0, 0); SHORT];
        for split in 1..width {
            children[split - 1] = (layout.rows[split] as u16, layout.rows[width - split] as u16 + split as u16);
        }
        for &(index, splits) in &ready[..listed] {
            let (product, reach) = (&products[index as usize], reaches[index as usize]);
            for_each_block!(self.wanted_lanes(&[reach], 0), |at, N| {
                let (left, right) =
                    (self.table.window::<L>(product.left, at), self.table.window::<L>(product.right, at));
                let mut sum = [self.lanes.zero(); N];
                for bit in set_bits(splits) {
                    let places = children[bit % SHORT];
                    sum = add_split(self.lanes, sum, (left, places.0.into()), (right, places.1.into()));
                }
                self.add_to_parents(product, at, std::hint::black_box(sum))?;
            });
        }
        Ok(())
    }

    /// All products at one width of a longer sentence, and at a tile's first width those of the whole tile.
    #[inline(always)]
    fn join_long(&mut self, width: usize, long: &LongRows) -> Result<(), Error> {
        let mut room = vec![Split::default(); width + TILE];
        for (product, reach) in self.plan.placed_products() {
            if !self.table.layout.is_ever_live(product.left) || !self.table.layout.is_ever_live(product.right) {
                continue;
            }
            for joined in long.widths_to_join(product, width) {
                self.turn_to(joined);
                if (0..self.count).step_by(64).all(|begin| self.wanted_lanes(reach, begin) == 0) {
                    continue;
                }
                let (splits, regions) = long.splits(&self.table.layout, product, joined, width, &mut room);
                if regions == 0 {
                    continue;
                }
                for begin in (0..self.count).step_by(64) {
                    for_each_block!(self.wanted_lanes(reach, begin), |offset, N| {
                        let at = begin + offset;
                        let region = long.grain.regions(at, N * L::LEN);
                        if regions & region != 0 {
                            let mut sum = [self.lanes.zero(); N];
                            for split in splits.iter().filter(|split| split.regions & region != 0) {
                                let lane = |row: u32| (&self.table.cells[..], row as usize + at);
                                sum = add_split(self.lanes, sum, lane(split.left), lane(split.right));
                            }
                            self.add_to_parents(product, at, std::hint::black_box(sum))?;
                        }
                    });
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add_to_parents<const N: usize>(
        &mut self,
        product: &Product,
        at: usize,
        sum: [L::Vector; N],
    ) -> Result<(), Error> {
        let (lanes, sum) = (self.lanes, self.trim(at, sum));
        if !self.is_live(sum) {
            return Ok(());
        }
        for link in self.program.links(&product.parents) {
            let row = self.row(link.slot)?;
            let (weight, mut parent) = (lanes.weight(link), lanes.load::<N>(&self.table.cells, row + at));
            for index in 0..N {
                parent[index] = lanes.plus_product(parent[index], sum[index], weight);
            }
            lanes.store(&mut self.table.cells, row + at, parent);
        }
        Ok(())
    }

    /// The chain steps that this width's rows lead to, and then the hooks.
    #[inline(always)]
    fn take_steps(&mut self, width: usize, fired: &mut Vec<u64>) -> Result<(), Error> {
        self.turn_to(width);
        let (program, plan, is_child) = (self.program, self.plan, self.count > 1);
        program.chain_vectors.steps_from(&self.table.layout.by_width[width], fired);
        let chains = fired.iter().enumerate().flat_map(|(word, &bits)| set_bits(bits).map(move |bit| 64 * word + bit));
        let chains = chains.filter_map(|step| program.chain_steps.get(step));
        let chains = chains.map(|step| (step.target, program.links(&step.sources)));
        let hooks = plan.hooks.iter().filter(|_| is_child).map(|(hook, sources)| (*hook, &sources[..]));
        for (target, sources) in chains.chain(hooks) {
            for begin in (0..self.count).step_by(64) {
                let wanted = self.wanted_lanes(plan.wanted(target), begin);
                for_each_block!(wanted, |at, N| self.take_step::<N>(target, sources, begin + at)?);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn take_step<const N: usize>(&mut self, target: Slot, sources: &[Link], at: usize) -> Result<(), Error> {
        let (lanes, open, cells) = (self.lanes, &self.open[self.first_open..], &self.table.cells[..]);
        let mut sum = [lanes.zero(); N];
        for link in sources {
            let source = lanes.load::<N>(cells, (open[link.slot as usize] + at as u32) as usize);
            let weight = lanes.weight(link);
            for index in 0..N {
                sum[index] = lanes.plus_product(sum[index], source[index], weight);
            }
        }
        let sum = self.trim(at, sum);
        if self.is_live(sum) {
            let sum = std::hint::black_box(sum);
            let row = self.row(target)?;
            lanes.store(&mut self.table.cells, row + at, sum);
        }
        Ok(())
    }

    #[inline(always)]
    fn is_live<const N: usize>(&self, vectors: [L::Vector; N]) -> bool {
        let mut any = vectors[0];
        for &vector in &vectors[1..] {
            any = self.lanes.plus(any, vector);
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
                        regions |= long.grain.regions(at, L::LEN);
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
    mut sum: [L::Vector; N],
    (left_cells, left): (&[L::Cell], usize),
    (right_cells, right): (&[L::Cell], usize),
) -> [L::Vector; N] {
    let (lefts, rights) = (lanes.load::<N>(left_cells, left), lanes.load_shifted::<N>(right_cells, right));
    for index in 0..N {
        sum[index] = lanes.plus_product(sum[index], lefts[index], rights[index]);
    }
    sum
}
