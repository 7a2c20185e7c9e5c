//! Inside and outside scores as plain `f64` probabilities, scaled to stay in range.
//!
//! Each word's probabilities are multiplied by a common boost, so that a constituent of any width
//! is near 1. The result is checked; where no boost will do, the forest sums in log space.

use super::pool::Lent;
use super::seeds::Word;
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
    pub(super) fn new(shared: &Shared, words: &[Word], costs: &Table<f32>) -> Result<Option<Self>, Error> {
        let (mut table, mut boost) = (shared.sums.lend(), cost_per_word(costs));
        let live = costs.cells.iter().filter(|cost| cost.is_finite()).count();
        for _ in 0..ATTEMPTS {
            passes::fill_sums(shared.level, &shared.compiled.program, words, boost, &mut table)?;
            let tally = |(safe, dead): (usize, usize), sum: &f64| {
                (safe + usize::from((*SAFE.start() <= *sum) & (*sum <= *SAFE.end())), dead + usize::from(*sum == 0.0))
            };
            let (safe, dead) = table.cells.iter().fold((0, 0), tally);
            if safe == live && safe + dead == table.cells.len() {
                return Ok(Some(Self { table, boost }));
            }
            let Some(place) = table.cells.iter().position(|sum| sum.is_normal() && !SAFE.contains(sum)) else { break };
            boost -= table.cells[place].ln() / table.layout.locate(place).2 as f64;
        }
        Ok(None)
    }

    /// For each lane, its posterior, or `None` if the outside scores do not fit.
    pub(super) fn posteriors(&self, shared: &Shared, root: usize) -> Option<Vec<f64>> {
        let mut outside = passes::descend_sums(shared.level, &shared.compiled.program, &self.table, root).ok()?;
        outside.iter_mut().zip(&self.table.cells).for_each(|(outside, inside)| *outside *= inside);
        outside.iter().fold(true, |fits, posterior| fits & posterior.is_finite()).then_some(outside)
    }
}

/// What a word costs in the best of the widest constituents.
fn cost_per_word(costs: &Table<f32>) -> f64 {
    let layout = &costs.layout;
    let Some(width) = (1..=layout.length).rfind(|&width| !layout.by_width[width].is_empty()) else { return 0.0 };
    let row = |&slot| &costs.cells[layout.rows_of(slot)[width] as usize..][..layout.length + 1 - width];
    let best = layout.by_width[width].iter().flat_map(row).fold(f32::INFINITY, |best, &cost| best.min(cost));
    f64::from(best) / width as f64
}
