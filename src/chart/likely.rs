//! Rough posteriors, for pruning another parser's search.
//!
//! This is several times as fast as the forest's exact ones: it finds no best tree, and the descent
//! goes on only from what is likely.

use super::program::Slot;
use super::{Cky, Input, Job, Plan, passes, seeds};
use crate::Error;
use crate::grammar::Symbol;

/// About what a word costs in a treebank grammar beyond its likeliest tag. It keeps the sums near 1.
const BOOST: f64 = 2.0;

impl Cky {
    /// Calls `found` with the symbol, span and posterior of each constituent that reaches `least`.
    ///
    /// What it has only as part of less likely ones is not counted. The answer is false, and `found`
    /// is not called, if there is no parse or its probability is out of range.
    pub(crate) fn likely(
        &self,
        input: Input,
        least: f64,
        mut found: impl FnMut(Symbol, (usize, usize), f64),
    ) -> Result<bool, Error> {
        let shared = self.0.clone()?;
        let (compiled, mut table) = (&shared.compiled, shared.sums.lend());
        let (program, words) = (&compiled.program, &seeds::look_up(compiled, input));
        let job = Job { program, plan: &Plan::new(program, words), words };
        passes::fill_sums(shared.level, job, BOOST, &mut table)?;
        if !table.cells[..table.top].iter().fold(true, |fits, sum| fits & sum.is_finite()) {
            // An infinity left behind would spoil the lanes that are masked by multiplying.
            table.cells.clear();
            return Ok(false);
        }
        let start = compiled.slot(input.start.unwrap_or(compiled.grammar.start));
        let root = start.and_then(|slot| table.layout.lane(slot, 0, input.words.len()));
        let Some(root) = root.filter(|&root| table.cells[root] > 1e-250) else { return Ok(false) };
        let mut sieve = |slot: Slot, width: usize, outside: &mut [f64], inside: &[f64]| {
            // Most rows are part of nothing likely, and then their inside scores need not be read.
            if outside.iter().fold(0, |bits, outside| bits | outside.to_bits()) == 0 {
                return false;
            }
            let mut matters = false;
            for (outside, inside) in outside.iter_mut().zip(inside) {
                *outside = if *outside * inside >= least { *outside } else { 0.0 };
                matters |= *outside > 0.0;
            }
            let symbol = compiled.symbols.get(slot as usize);
            if let Some(&symbol) = symbol.filter(|&&symbol| matters && compiled.binarised.parts(symbol).is_none()) {
                for (begin, (outside, inside)) in
                    outside.iter().zip(inside).enumerate().filter(|(_, lane)| *lane.0 > 0.0)
                {
                    found(symbol, (begin, begin + width), outside * inside);
                }
            }
            matters
        };
        passes::descend_sums(shared.level, job, &table, root, Some(&mut sieve)).map(|_| true)
    }
}
