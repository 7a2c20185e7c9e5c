//! The sweep run backwards, from the root to the words.
//!
//! In bits this is Schmid's top-down filter, and in sums it gives outside scores. Either way, a
//! lane's result times its inside value says what part it has in the parses.

use super::lanes::Lanes;
use super::layout::{DEAD_ROW, set_bits};
use super::program::{Product, Program, Slot, Step, places};
use super::table::Table;
use crate::{Error, progress};

/// Sees a row's slot, width, outside values and inside values, and says whether to descend from it.
/// It may clear outside values.
pub(super) type Sieve<'a, Cell> = &'a mut dyn FnMut(Slot, usize, &mut [Cell], &[Cell]) -> bool;

/// The outside value of each lane of `table`, given the root's as a log. A sieve needs a cell for each lane.
#[inline(always)]
pub(super) fn descend<L: Lanes>(
    lanes: L,
    program: &Program,
    table: &Table<L::Cell>,
    root: usize,
    root_logprob: f64,
    mut sieve: Option<Sieve<L::Cell>>,
) -> Result<Vec<L::Cell>, Error> {
    let layout = &table.layout;
    let mut descent =
        Descent { lanes, program, table, outside: table.blank::<L>()?, rows: Vec::new(), sum: Vec::new() };
    L::seed(&mut descent.outside, root, root_logprob);
    for width in (1..=layout.length).rev() {
        let vectors = (layout.length + 1 - width).div_ceil(L::LEN);
        descent.sum.resize(vectors, lanes.zero());
        descent.rows.clear();
        descent.rows.resize(program.slots, DEAD_ROW);
        for &slot in &layout.by_width[width] {
            descent.rows[slot as usize] = layout.row(slot, width) as u32;
        }
        for step in program.hooks.iter().chain(program.chain_steps.iter().rev()) {
            descent.undo_step(step);
        }
        if let Some(sieve) = &mut sieve {
            for &slot in &layout.by_width[width] {
                let row = layout.row(slot, width)..layout.row(slot, width) + layout.length + 1 - width;
                if !sieve(slot, width, &mut descent.outside[row.clone()], &table.cells[row]) {
                    descent.rows[slot as usize] = DEAD_ROW;
                }
            }
        }
        for product in program.products.iter().filter(|_| width > 1) {
            let has_parent =
                places(&product.parents).any(|link| descent.rows[program.links[link].slot as usize] != DEAD_ROW);
            if has_parent && layout.is_ever_live(product.left) && layout.is_ever_live(product.right) {
                descent.undo_product(product, width);
            }
        }
        progress::report("Finding what is part of a parse", 1.0 - width as f64 / layout.length as f64);
    }
    Ok(descent.outside)
}

struct Descent<'a, L: Lanes> {
    lanes: L,
    program: &'a Program,
    table: &'a Table<L::Cell>,
    outside: Vec<L::Cell>,
    /// Each slot's row at this width.
    rows: Vec<u32>,
    /// One row's worth of room.
    sum: Vec<L::Vector>,
}

impl<L: Lanes> Descent<'_, L> {
    #[inline(always)]
    fn undo_step(&mut self, step: &Step) {
        let (lanes, target) = (self.lanes, self.rows[step.target as usize]);
        if target == DEAD_ROW {
            return;
        }
        for at in (0..self.sum.len()).map(|vector| vector * L::LEN) {
            let [above] = lanes.load(&self.outside, target as usize + at);
            if !lanes.is_live(above) {
                continue;
            }
            for link in places(&step.sources) {
                let source = self.rows[self.program.links[link].slot as usize];
                if source != DEAD_ROW {
                    let [old] =
                        if source == target { [lanes.zero()] } else { lanes.load(&self.outside, source as usize + at) };
                    let new = lanes.plus_product(old, above, lanes.weight(self.program, link));
                    lanes.store(&mut self.outside, source as usize + at, [new]);
                }
            }
        }
    }

    #[inline(always)]
    fn undo_product(&mut self, product: &Product, width: usize) {
        let (lanes, layout, inside) = (self.lanes, &self.table.layout, &self.table.cells[..]);
        let (mut first, mut end) = (usize::MAX, 0);
        for (vector, sum) in self.sum.iter_mut().enumerate() {
            *sum = lanes.zero();
            for link in places(&product.parents) {
                let parent = self.rows[self.program.links[link].slot as usize] as usize;
                let [above] = lanes.load(&self.outside, parent + vector * L::LEN);
                *sum = lanes.plus_product(*sum, above, lanes.weight(self.program, link));
            }
            if lanes.is_live(*sum) {
                (first, end) = (first.min(vector), vector + 1);
            }
        }
        if end == 0 {
            return;
        }
        let outside = &mut self.outside[..];
        for word in 0..(width - 1).div_ceil(64) {
            for split in
                set_bits(layout.split_bits(product.left, product.right, width, word)).map(|bit| 64 * word + bit + 1)
            {
                let (left, right) = (layout.row(product.left, split), layout.row(product.right, width - split) + split);
                for (vector, &above) in (first..).zip(&self.sum[first..end]) {
                    let (left, right) = (left + vector * L::LEN, right + vector * L::LEN);
                    let ([left_inside], [right_inside]) = (lanes.load(inside, left), lanes.load_shifted(inside, right));
                    let [old] = lanes.load(outside, left);
                    lanes.store(outside, left, [lanes.plus_product(old, above, right_inside)]);
                    lanes.add_shifted(outside, right, lanes.times(above, left_inside));
                }
            }
        }
    }
}
