//! The sweep and the descent in each algebra, compiled once for each instruction set.

use super::descent::{Sieve, descend};
use super::lanes::{Bits, Costs, Sums};
use super::plan::Plan;
use super::program::Program;
use super::seeds::Word;
use super::sweep::fill;
use super::table::Table;
use crate::Error;
use fearless_simd::Level;

/// Like the library's `dispatch!`, less SSE 4.2: each level is one more copy of the sweep to compile.
#[cfg(target_arch = "x86_64")]
macro_rules! dispatch {
    ($level:expr, $simd:ident => $work:expr) => {
        dispatch!(@try $level, $simd => $work; as_avx512 as_avx2 as_sse2)
    };
    (@try $level:expr, $simd:ident => $work:expr; $($offer:ident)*) => {
        $(if let Some($simd) = $level.$offer() {
            fearless_simd::Simd::vectorize($simd, #[inline(always)] || $work)
        } else)* {
            unreachable!("every x86-64 machine has SSE2")
        }
    };
}
#[cfg(not(target_arch = "x86_64"))]
use fearless_simd::dispatch;

/// One sentence's work.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) program: &'a Program,
    pub(super) plan: &'a Plan,
    pub(super) words: &'a [Word],
}

/// Recognition.
pub(super) fn fill_bits(job: Job, table: &mut Table<u64>) -> Result<(), Error> {
    fill(Bits, job, 0.0, table)
}

/// The top-down filter.
pub(super) fn descend_bits(job: Job, table: &Table<u64>, root: usize) -> Result<Vec<u64>, Error> {
    descend(Bits, job, table, root, 0.0, None)
}

/// Viterbi scores.
pub(super) fn fill_costs(level: Level, job: Job, table: &mut Table<f32>) -> Result<(), Error> {
    dispatch!(level, simd => fill(Costs(simd), job, 0.0, table))
}

/// Inside scores.
pub(super) fn fill_sums(level: Level, job: Job, boost: f64, table: &mut Table<f64>) -> Result<(), Error> {
    dispatch!(level, simd => fill(Sums(simd), job, boost, table))
}

/// Outside scores, divided by the root's inside score.
pub(super) fn descend_sums(
    level: Level,
    job: Job,
    table: &Table<f64>,
    root: usize,
    sieve: Option<Sieve<f64>>,
) -> Result<Vec<f64>, Error> {
    dispatch!(level, simd => descend(Sums(simd), job, table, root, -table.cells[root].ln(), sieve))
}
