//! The sweep run backwards, from the root to the words.
//!
//! In bits this is Schmid's top-down filter, and in sums it gives outside scores. Either way, a
//! lane's result times its inside value says what part it has in the parses.

use super::lanes::Lanes;
use super::layout::{DEAD_ROW, set_bits};
use super::passes::Job;
use super::program::{Link, Product, Program, Slot};
use super::reach::{Page, within};
use super::table::Table;
use crate::{Error, progress};

/// Sees a row's slot, width, outside values and inside values, and says whether to descend from it.
/// It may clear outside values.
pub(super) type Sieve<'a, Cell> = &'a mut dyn FnMut(Slot, usize, &mut [Cell], &[Cell]) -> bool;

/// The outside value of each lane of `table`, given the root's as a log. A sieve needs a cell for each lane.
#[inline(always)]
pub(super) fn descend<L: Lanes>(
    lanes: L,
    Job { program, plan, .. }: Job,
    table: &Table<L::Cell>,
    root: usize,
    root_logprob: f64,
    mut sieve: Option<Sieve<L::Cell>>,
) -> Result<Vec<L::Cell>, Error> {
    let layout = &table.layout;
    let mut descent =
        Descent { lanes, program, table, outside: table.blank::<L>()?, rows: Vec::new(), above: Vec::new() };
    L::seed(&mut descent.outside, root, root_logprob);
    for width in (1..=layout.length).rev() {
        descent.rows.clear();
        descent.rows.resize(program.slots, DEAD_ROW);
        for &slot in &layout.by_width[width] {
            descent.rows[slot as usize] = layout.row(slot, width) as u32;
        }
        let chains = program.chain_steps.iter().rev().map(|step| (step.target, program.links(&step.sources)));
        for (target, sources) in plan.hooks.iter().map(|(hook, sources)| (*hook, &sources[..])).chain(chains) {
            descent.undo_step(target, sources, wanted_vectors::<L>(plan.wanted(target), layout.length, width));
        }
        if let Some(sieve) = &mut sieve {
            for &slot in &layout.by_width[width] {
                let row = layout.row(slot, width)..layout.row(slot, width) + layout.length + 1 - width;
                if !sieve(slot, width, &mut descent.outside[row.clone()], &table.cells[row]) {
                    descent.rows[slot as usize] = DEAD_ROW;
                }
            }
        }
        for (product, reach) in plan.placed_products().filter(|_| width > 1) {
            let has_parent =
                program.links(&product.parents).iter().any(|link| descent.rows[link.slot as usize] != DEAD_ROW);
            if has_parent && layout.is_ever_live(product.left) && layout.is_ever_live(product.right) {
                descent.undo_product(product, reach, width);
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
    /// The live vectors of what a product gets from its parents, each with its first lane.
    above: Vec<(usize, L::Vector)>,
}

impl<L: Lanes> Descent<'_, L> {
    #[inline(always)]
    fn undo_step(&mut self, target: Slot, sources: &[Link], vectors: impl Iterator<Item = usize>) {
        let (lanes, target) = (self.lanes, self.rows[target as usize]);
        if target == DEAD_ROW {
            return;
        }
        for at in vectors {
            let [above] = lanes.load(&self.outside, target as usize + at);
            if !lanes.is_live(above) {
                continue;
            }
            for link in sources {
                let source = self.rows[link.slot as usize];
                if source != DEAD_ROW {
                    let [old] =
                        if source == target { [lanes.zero()] } else { lanes.load(&self.outside, source as usize + at) };
                    let new = lanes.plus_product(old, above, lanes.weight(link));
                    lanes.store(&mut self.outside, source as usize + at, [new]);
                }
            }
        }
    }

    #[inline(always)]
    fn undo_product(&mut self, product: &Product, reach: &[Page], width: usize) {
        let (lanes, layout, inside) = (self.lanes, &self.table.layout, &self.table.cells[..]);
        self.above.clear();
        for at in wanted_vectors::<L>(reach, layout.length, width) {
            let mut sum = lanes.zero();
            for link in self.program.links(&product.parents) {
                let [parent] = lanes.load(&self.outside, self.rows[link.slot as usize] as usize + at);
                sum = lanes.plus_product(sum, parent, lanes.weight(link));
            }
            if lanes.is_live(sum) {
                self.above.push((at, sum));
            }
        }
        if self.above.is_empty() {
            return;
        }
        let outside = &mut self.outside[..];
        for word in 0..(width - 1).div_ceil(64) {
            for bit in set_bits(layout.split_bits(product.left, product.right, width, word)) {
                let split = 64 * word + bit + 1;
                let (left, right) = (layout.row(product.left, split), layout.row(product.right, width - split) + split);
                for &(at, above) in &self.above {
                    let (left, right) = (left + at, right + at);
                    let ([left_inside], [right_inside]) = (lanes.load(inside, left), lanes.load_shifted(inside, right));
                    let [old] = lanes.load(outside, left);
                    lanes.store(outside, left, [lanes.plus_product(old, above, right_inside)]);
                    lanes.add_shifted(outside, right, lanes.times(above, left_inside));
                }
            }
        }
    }
}

/// The first lane of each vector of a row that has a lane within reach.
#[inline(always)]
fn wanted_vectors<L: Lanes>(reach: &[Page], length: usize, width: usize) -> impl Iterator<Item = usize> {
    let is_wanted = move |&at: &usize| within(reach, at, width) << (64 - L::LEN) != 0;
    (0..length + 1 - width).step_by(L::LEN).filter(is_wanted)
}
