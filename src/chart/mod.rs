//! Bit-vector CKY, after Schmid, with the start positions of a row as the lanes of a vector.
//!
//! A grammar is compiled to a [`program`] of products and chain steps, which a [`plan`] narrows to
//! what one sentence needs. One [`sweep`] runs that in any of three algebras ([`lanes`]), and one
//! [`descent`] runs it backwards. No edge is stored: the forest finds them again from the scores.
//! Time is cubic in the words, and memory quadratic.

mod chains;
mod compiled;
mod descent;
mod edges;
mod factor;
mod filled;
mod graph;
mod lanes;
mod layout;
mod likely;
mod long;
mod passes;
mod plan;
mod pool;
mod program;
mod reach;
mod seeds;
mod sums;
mod sweep;
mod table;
#[cfg(test)]
mod tests;

use crate::engine::{Engine, EngineKind, Parse};
use crate::grammar::{Grammar, Symbol};
use crate::{Error, Forest, Options};
use compiled::Compiled;
use fearless_simd::Level;
use passes::Job;
use plan::Plan;
use pool::Pool;
use std::sync::Arc;

/// What to parse.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) words: &'a [String],
    /// For each word, its tags with their log probabilities, in place of the grammar's lexical rules.
    pub(crate) tags: Option<&'a [Vec<(Symbol, f64)>]>,
    /// The symbol of the whole input, in place of the grammar's start symbol.
    pub(crate) start: Option<Symbol>,
}

impl<'a> Input<'a> {
    pub(crate) fn new(words: &'a [String]) -> Self {
        Self { words, tags: None, start: None }
    }
}

/// A grammar compiled for the chart. One that is past a limit says so when it is used.
pub(crate) struct Cky(Result<Arc<Shared>, Error>);

/// What the charts of one grammar have in common.
struct Shared {
    compiled: Compiled,
    /// The widest vectors that this machine has.
    level: Level,
    bits: Pool<u64>,
    costs: Pool<f32>,
    sums: Pool<f64>,
}

impl Cky {
    pub(crate) fn new(grammar: Arc<Grammar>) -> Self {
        Self::at_level(grammar, Level::new())
    }

    /// Fills the chart. The forest reads its edges from the chart on demand, so it costs nothing more.
    pub(crate) fn forest(&self, input: Input) -> Result<Forest, Error> {
        let shared = self.0.clone()?;
        let grammar = shared.compiled.grammar.clone();
        Ok(Forest::new(filled::Filled::new(shared, input)?, grammar, input.words.to_vec()))
    }

    /// Whether the input has a parse, from the bits alone.
    pub(crate) fn accepts(&self, input: Input) -> Result<bool, Error> {
        let shared = self.0.clone()?;
        let (compiled, mut bits) = (&shared.compiled, shared.bits.lend());
        let start = input.start.unwrap_or(compiled.grammar.start);
        if input.words.is_empty() {
            return Ok(compiled.empty(start).is_some());
        }
        let words = seeds::look_up(compiled, input);
        passes::fill_bits(
            Job { program: &compiled.program, plan: &Plan::new(&compiled.program, &words), words: &words },
            &mut bits,
        )?;
        // The widest rows have one lane, and exist only if it is live.
        Ok(compiled.slot(start).and_then(|slot| bits.layout.lane(slot, 0, input.words.len())).is_some())
    }

    fn at_level(grammar: Arc<Grammar>, level: Level) -> Self {
        let share =
            |compiled| Shared { compiled, level, bits: Pool::default(), costs: Pool::default(), sums: Pool::default() };
        Self(Compiled::new(grammar).map(share).map(Arc::new))
    }
}

impl Engine for Cky {
    fn kind(&self) -> EngineKind {
        EngineKind::ContextFree
    }

    fn parse(&self, words: &[String], _options: &Options) -> Result<Parse, Error> {
        self.forest(Input::new(words)).map(Parse::new)
    }

    fn recognise(&self, words: &[String], _options: &Options) -> Result<bool, Error> {
        self.accepts(Input::new(words))
    }
}
