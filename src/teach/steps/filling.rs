//! A trace that fills the chart cell by cell, no further than it is asked to.

use super::backtrace::Derivation;
use super::code::Line;
use super::fill::{Filled, Filler, Operations};
use super::frame::{EntryMark, Picture, StepFrame};
use super::{CellOrder, StepMode, StepSettings, Steps, Task, bits, narrate};
use crate::limits::Limit;
use crate::teach::chart::{Chart, Stretch};
use crate::{Error, progress};

const ENTRIES: Limit =
    Limit { most: 3_000_000, unit: "entries in a chart that is stepped through", hint: "try a shorter sentence" };
const STEPS: Limit = Limit { most: 2_000_000_000, unit: "steps in a trace", hint: "try a shorter sentence" };
/// The tests made before the first frame. A classroom example ends within them, so its length is exact.
const HEAD_START: u64 = 300_000;

/// The chart that a method ends with. `useful` is what the filter kept, for scoring.
pub(in crate::teach) fn finished_chart(task: &Task, mode: StepMode, useful: Option<Chart>) -> Result<Chart, Error> {
    let mut filling = Filling::new(task.clone(), StepSettings::plain(mode), useful)?;
    filling.fill_while(|_| true)?;
    Ok(filling.chart)
}

/// The count of steps and of operations when a cell is begun.
#[derive(Clone, Copy)]
struct Milestone {
    step: usize,
    operations: Operations,
}

pub(super) struct Filling {
    task: Task,
    settings: StepSettings,
    useful: Option<Chart>,
    chart: Chart,
    order: Vec<Stretch>,
    /// For each cell by its number, its place in `order`.
    turns: Vec<usize>,
    /// One for each filled cell, and one for what comes next.
    milestones: Vec<Milestone>,
}

impl Filling {
    pub(super) fn new(task: Task, settings: StepSettings, useful: Option<Chart>) -> Result<Self, Error> {
        let chart = Chart::new(task.words.len());
        let mut order: Vec<_> = chart.stretches().collect();
        if settings.order == CellOrder::End {
            order.sort_by_key(|cell| cell.end);
        }
        let mut turns = vec![0; order.len()];
        order.iter().enumerate().for_each(|(turn, &cell)| turns[chart.index(cell)] = turn);
        let milestones = vec![Milestone { step: 1, operations: Operations::default() }];
        let mut filling = Self { task, settings, useful, chart, order, turns, milestones };
        filling.fill_while(|this| this.next().operations.tests + (this.next().step as u64) < HEAD_START)?;
        Ok(filling)
    }

    fn filled(&self) -> usize {
        self.milestones.len() - 1
    }

    fn next(&self) -> Milestone {
        self.milestones[self.filled()]
    }

    fn fill_while(&mut self, wanted: impl Fn(&Self) -> bool) -> Result<(), Error> {
        while self.filled() < self.order.len() && wanted(self) {
            ENTRIES.allow(self.chart.entry_count)?;
            let turn = self.filled();
            progress::report("Filling the chart", turn as f64 / self.order.len() as f64);
            let Filled { cell, steps, operations, .. } = self.fill(turn, usize::MAX);
            let step = self.next().step.saturating_add(steps);
            STEPS.allow(step)?;
            self.chart.store(self.order[turn], cell);
            self.milestones.push(Milestone { step, operations });
        }
        Ok(())
    }

    fn fill(&self, turn: usize, most_steps: usize) -> Filled {
        let Self { task, settings, chart, useful, .. } = self;
        let done = Filled::after(self.milestones[turn].operations);
        Filler { task, settings: *settings, chart, useful: useful.as_ref(), at: self.order[turn], most_steps, done }
            .run()
    }

    /// The number of steps, guessing that the cells to come take as many as those so far.
    fn count(&self) -> usize {
        let effort = |cell: &Stretch| if self.settings.mode == StepMode::Bits { 1.0 } else { cell.width() as f64 };
        let (past, ahead) = self.order.split_at(self.filled());
        let [past, ahead] = [past, ahead].map(|cells| cells.iter().map(effort).sum::<f64>());
        let known = self.next().step;
        (known + 1).saturating_add((known as f64 * ahead / past).ceil() as usize).min(STEPS.most + 1)
    }

    fn picture(&self) -> Picture<'_> {
        Picture::new(&self.task, self.settings)
    }

    fn first_frame(&self) -> StepFrame {
        let mut picture = self.picture();
        picture.say(Line::Start, narrate::opening(&self.task, self.settings.mode, self.useful.as_ref()));
        picture.frame.leaps = [0, 1];
        self.show_bits(&mut picture, self.order[0], &Filled::after(Operations::default()));
        self.finish(picture, 0, Operations::default(), None)
    }

    fn cell_frame(&self, step: usize) -> StepFrame {
        let turn = self.turn_at(step);
        let (at, first_step) = (self.order[turn], self.milestones[turn].step);
        let filled = self.fill(turn, step - first_step + 1);
        let mut picture = self.picture();
        narrate::event(&mut picture, &self.chart, at, &filled);
        self.show_bits(&mut picture, at, &filled);
        picture.frame.leaps = [self.leap_back(step), self.milestones[turn + 1].step];
        self.finish(picture, turn, filled.operations, Some(&filled))
    }

    fn last_frame(&self) -> StepFrame {
        let (mut picture, Milestone { step, operations }) = (self.picture(), self.next());
        picture.say(Line::Done, narrate::verdict(&self.task, self.settings.mode, &self.chart));
        let whole = Stretch::whole(&self.task.words);
        if self.settings.mode != StepMode::Viterbi {
            picture.mark(whole, self.task.rules.start, EntryMark::Best);
        } else if let Some(derivation) = Derivation::new(&self.task, &self.chart) {
            derivation.show_whole(&mut picture);
        }
        picture.frame.leaps = [self.leap_back(step), step];
        let top = Filled { cell: self.chart.cell(whole).clone(), ..Filled::after(operations) };
        self.show_bits(&mut picture, whole, &top);
        self.finish(picture, self.order.len(), operations, None)
    }

    fn show_bits(&self, picture: &mut Picture, at: Stretch, filled: &Filled) {
        if self.settings.mode == StepMode::Bits {
            picture.frame.bits = Some(bits::view(&self.task, &self.chart, at, filled));
        }
    }

    /// Draws the chart as it is when `turn` cells are done and the next has come as far as `partial`.
    fn finish(&self, mut picture: Picture, turn: usize, operations: Operations, partial: Option<&Filled>) -> StepFrame {
        picture.frame.operations = self.useful.is_none().then_some(operations);
        picture.draw(
            &self.chart,
            |cell| match self.turns[self.chart.index(cell)].cmp(&turn) {
                std::cmp::Ordering::Less => Some(self.chart.cell(cell)),
                std::cmp::Ordering::Equal => partial.map(|filled| &filled.cell),
                std::cmp::Ordering::Greater => None,
            },
            self.useful.as_ref(),
        )
    }

    fn turn_at(&self, step: usize) -> usize {
        self.milestones.partition_point(|milestone| milestone.step <= step) - 1
    }

    /// The start of the cell that the step before this one belongs to.
    fn leap_back(&self, step: usize) -> usize {
        if step <= 1 { 0 } else { self.milestones[self.turn_at(step - 1)].step }
    }
}

impl Steps for Filling {
    fn frame(&mut self, step: usize) -> Result<StepFrame, Error> {
        self.fill_while(|this| this.next().step <= step)?;
        let step = step.min(self.next().step);
        let frame = match step {
            0 => self.first_frame(),
            _ if step == self.next().step => self.last_frame(),
            _ => self.cell_frame(step),
        };
        Ok(StepFrame { step, count: self.count(), estimated: self.filled() < self.order.len(), ..frame })
    }

    fn step_of(&mut self, cell: Stretch) -> Result<Option<usize>, Error> {
        let turn = self.turns[self.chart.index(cell)];
        self.fill_while(|this| this.filled() <= turn)?;
        let [first, next] = [turn, turn + 1].map(|turn| self.milestones[turn].step);
        Ok((first < next).then_some(first))
    }
}
