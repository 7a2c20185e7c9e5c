//! Traces of CKY and of the rest of Schmid's pipeline, one numbered step at a time.
//!
//! No list of steps is kept. A trace that fills the chart remembers only the finished cells and the
//! number of each cell's first step; a frame inside a cell comes from filling that cell again and
//! stopping part of the way. The filter and the backtrace start from a finished chart.

mod arrays;
mod backtrace;
mod bits;
mod code;
mod fill;
mod filling;
mod filter;
mod frame;
mod narrate;

pub(super) use filling::finished_chart;
#[cfg(test)]
pub(super) use frame::EntryMark;
pub(super) use frame::StepFrame;

use super::chart::Stretch;
use super::rules::Rules;
use crate::limits::Limit;
use crate::{Error, Forest};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const STEPPED_WORDS: Limit =
    Limit { most: 300, unit: "words in a sentence that is stepped through", hint: "try a shorter one" };

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum StepMode {
    Textbook,
    /// The textbook's method with probabilities.
    Viterbi,
    Bits,
    Filter,
    /// Viterbi scores for the entries that the filter kept.
    Scoring,
    Backtrace,
    Arrays,
}

/// Both orders fill a cell after all the cells inside it.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum CellOrder {
    /// All cells of one word, then all of two, and so on.
    Length,
    /// All cells that end at the first word, then at the second, as Schmid does.
    End,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StepSettings {
    pub(crate) mode: StepMode,
    pub(crate) order: CellOrder,
    /// Whether a rule that has no chance is a step too. It is counted either way.
    pub(crate) misses: bool,
}

impl StepSettings {
    pub(super) fn plain(mode: StepMode) -> Self {
        Self { mode, order: CellOrder::Length, misses: false }
    }
}

/// What is parsed.
#[derive(Clone)]
pub(super) struct Task {
    pub(super) rules: Rc<Rules>,
    pub(super) words: Rc<[String]>,
}

trait Steps {
    /// A step past the end gives the last.
    fn frame(&mut self, step: usize) -> Result<StepFrame, Error>;

    /// The first step that works on a cell, if any does.
    fn step_of(&mut self, cell: Stretch) -> Result<Option<usize>, Error>;
}

pub(crate) struct Trace {
    pub(crate) settings: StepSettings,
    length: usize,
    steps: Box<dyn Steps>,
}

impl Trace {
    /// Only the six arrays ask for the engine's forest.
    pub(crate) fn new<'a>(
        rules: Rc<Rules>,
        words: &[String],
        settings: StepSettings,
        forest: impl FnOnce() -> Result<&'a Forest, Error>,
    ) -> Result<Self, Error> {
        if words.is_empty() {
            return Err(Error::Request("a sentence without words has no chart".into()));
        }
        STEPPED_WORDS.allow(words.len())?;
        let task = Task { rules, words: words.into() };
        let steps: Box<dyn Steps> = match settings.mode {
            StepMode::Filter => Box::new(filter::Filtering::new(task)?),
            StepMode::Backtrace => Box::new(backtrace::Backtrace::new(task)?),
            StepMode::Arrays => Box::new(arrays::Reading::new(forest()?)?),
            StepMode::Scoring => {
                let useful = filter::Filtering::new(task.clone())?.useful_chart();
                Box::new(filling::Filling::new(task, settings, Some(useful))?)
            }
            _ => Box::new(filling::Filling::new(task, settings, None)?),
        };
        Ok(Self { settings, length: words.len(), steps })
    }

    /// A step past the end gives the last.
    pub(crate) fn frame(&mut self, step: usize) -> Result<StepFrame, Error> {
        self.steps.frame(step)
    }

    /// The first step that works on a cell, if any does.
    pub(crate) fn step_of(&mut self, cell: Stretch) -> Result<Option<usize>, Error> {
        if cell.begin < cell.end && cell.end <= self.length { self.steps.step_of(cell) } else { Ok(None) }
    }
}
