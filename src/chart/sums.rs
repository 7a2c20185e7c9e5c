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
        let live: usize = rows(costs).map(|(_, row)| row.iter().filter(|cost| cost.is_finite()).count()).sum();
        for _ in 0..ATTEMPTS {
            passes::fill_sums(shared.level, &shared.compiled.program, words, boost, &mut table)?;
            let is_safe = |sum: &&f64| (*SAFE.start() <= **sum) & (**sum <= *SAFE.end());
            if rows(&table).map(|(_, row)| row.iter().filter(is_safe).count()).sum::<usize>() == live {
                return Ok(Some(Self { table, boost }));
            }
            let is_astray = |sum: &&f64| sum.is_normal() && !is_safe(sum);
            let drift = rows(&table).find_map(|(width, row)| Some(row.iter().find(is_astray)?.ln() / width as f64));
            // An infinity left behind would spoil the lanes that are masked by multiplying.
            table.cells.clear();
            let Some(drift) = drift else { break };
            boost -= drift;
        }
        Ok(None)
    }

    /// For each lane, its posterior, or `None` if the outside scores do not fit.
    pub(super) fn posteriors(&self, shared: &Shared, root: usize) -> Option<Vec<f64>> {
        let mut outside = passes::descend_sums(shared.level, &shared.compiled.program, &self.table, root, None).ok()?;
        outside.iter_mut().zip(&self.table.cells).for_each(|(outside, inside)| *outside *= inside);
        outside.iter().fold(true, |fits, posterior| fits & posterior.is_finite()).then_some(outside)
    }
}

/// The width and lanes of each row.
fn rows<Cell>(table: &Table<Cell>) -> impl Iterator<Item = (usize, &[Cell])> {
    table.layout.all_rows().map(|(width, lanes)| (width, &table.cells[lanes]))
}

/// What a word costs in the best of the widest constituents.
fn cost_per_word(costs: &Table<f32>) -> f64 {
    let layout = &costs.layout;
    let Some(width) = (1..=layout.length).rfind(|&width| !layout.by_width[width].is_empty()) else { return 0.0 };
    let row = |&slot| &costs.cells[layout.row(slot, width)..][..layout.length + 1 - width];
    let best = layout.by_width[width].iter().flat_map(row).fold(f32::INFINITY, |best, &cost| best.min(cost));
    f64::from(best) / width as f64
}
