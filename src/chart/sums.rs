//! Inside and outside scores as plain `f64` probabilities, scaled to stay in range.
//!
//! Each word's probabilities are multiplied by a common boost, so that a constituent of any width
//! is near 1. The result is checked; where no boost will do, the forest sums in log space.

use super::layout::set_bits;
use super::passes::Job;
use super::pool::Lent;
use super::program::Slot;
use super::reach::within;
use super::table::Table;
use super::{Shared, passes};
use crate::Error;

/// Values in this range have lost nothing that matters to underflow.
const SAFE: std::ops::RangeInclusive<f64> = 1e-250..=1e250;
const ATTEMPTS: usize = 3;

pub(super) struct ScaledSums {
    pub(super) table: Lent<f64>,
    /// The log of each word's factor.
    pub(super) boost: f64,
}

impl ScaledSums {
    /// The inside scores of the lanes that are live in `costs`, or `None` if they do not fit.
    pub(super) fn new(shared: &Shared, job: Job, costs: &Table<f32>) -> Result<Option<Self>, Error> {
        let (mut table, mut boost) = (shared.sums.lend(), cost_per_word(costs));
        for _ in 0..ATTEMPTS {
            passes::fill_sums(shared.level, job, boost, &mut table)?;
            if costs.layout.all_rows().all(|(slot, width)| row_fits(job, costs, &table, slot, width)) {
                return Ok(Some(Self { table, boost }));
            }
            let is_astray = |sum: &&f64| sum.is_normal() && !SAFE.contains(sum);
            let drift_of = |(slot, width)| Some(table.lanes(slot, width).iter().find(is_astray)?.ln() / width as f64);
            let drift = table.layout.all_rows().find_map(drift_of);
            // An infinity left behind would spoil the lanes that are masked by multiplying.
            table.cells.clear();
            let Some(drift) = drift else { break };
            boost -= drift;
        }
        Ok(None)
    }

    /// For each lane, its posterior, or `None` if the outside scores do not fit.
    pub(super) fn posteriors(&self, level: fearless_simd::Level, job: Job, root: usize) -> Option<Vec<f64>> {
        let mut outside = passes::descend_sums(level, job, &self.table, root, None).ok()?;
        outside.iter_mut().zip(&self.table.cells).for_each(|(outside, inside)| *outside *= inside);
        outside.iter().fold(true, |fits, posterior| fits & posterior.is_finite()).then_some(outside)
    }
}

/// Whether each wanted lane of a row that has a tree has a safe sum.
fn row_fits(job: Job, costs: &Table<f32>, sums: &Table<f64>, slot: Slot, width: usize) -> bool {
    let (costs, sums) = (costs.lanes(slot, width), sums.lanes(slot, width));
    (0..costs.len()).step_by(64).all(|first| {
        let wanted = set_bits(within(job.plan.wanted(slot), first, width)).map(|bit| first + bit);
        let is_safe = |begin: usize| sums.get(begin).is_some_and(|sum| SAFE.contains(sum));
        wanted.take_while(|&begin| begin < costs.len()).all(|begin| is_safe(begin) | costs[begin].is_infinite())
    })
}

/// What a word costs in the best of the widest constituents.
fn cost_per_word(costs: &Table<f32>) -> f64 {
    let layout = &costs.layout;
    let Some(width) = (1..=layout.length).rfind(|&width| !layout.by_width[width].is_empty()) else { return 0.0 };
    let row = |&slot| costs.lanes(slot, width);
    let best = layout.by_width[width].iter().flat_map(row).fold(f32::INFINITY, |best, &cost| best.min(cost));
    f64::from(best) / width as f64
}
