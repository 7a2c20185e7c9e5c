//! Schmid's top-down filter. Going through the cells longest first marks what his recursion marks.

use super::code::Line;
use super::frame::{EntryMark, Picture, StepFrame};
use super::{StepMode, StepSettings, Steps, Task, finished_chart};
use crate::teach::chart::{Cell, Chart, Entry, Stretch, Use};
use crate::teach::rules::Category;
use crate::teach::wording::{counted, listed, quoted};
use crate::{Error, progress};

const NEVER: usize = usize::MAX;

/// A step between the first and the last: a marked entry passes its mark on, or else the cell is swept.
#[derive(Clone, Copy)]
struct Visit {
    at: Stretch,
    entry: Option<Category>,
}

pub(super) struct Filtering {
    task: Task,
    chart: Chart,
    /// For each entry of each cell, the step that marks it.
    marked: Vec<Vec<usize>>,
    /// For each cell, the step that drops its unmarked entries.
    swept: Vec<usize>,
    visits: Vec<Visit>,
}

impl Filtering {
    pub(super) fn new(task: Task) -> Result<Self, Error> {
        let chart = finished_chart(&task, StepMode::Bits, None)?;
        let marked: Vec<_> = chart.stretches().map(|at| vec![NEVER; chart.cell(at).entries.len()]).collect();
        let mut this = Self { task, swept: vec![NEVER; marked.len()], marked, chart, visits: Vec::new() };
        this.mark(Stretch::whole(&this.task.words), this.task.rules.start);
        let mut order: Vec<_> = this.chart.stretches().collect();
        order.sort_by_key(|at| std::cmp::Reverse(at.width()));
        for (turn, &at) in order.iter().enumerate() {
            progress::report("Filtering the chart", turn as f64 / order.len() as f64);
            this.visit_cell(at);
        }
        Ok(this)
    }

    /// The chart without what the filter drops.
    pub(super) fn useful_chart(&self) -> Chart {
        let mut useful = Chart::new(self.task.words.len());
        for at in self.chart.stretches() {
            let mut cell = Cell::default();
            self.entries(at).filter(|&(_, marked)| marked != NEVER).for_each(|(entry, _)| cell.put(entry));
            useful.store(at, cell);
        }
        useful
    }

    fn visit_cell(&mut self, at: Stretch) {
        let marked = self.entries(at).filter(|&(_, marked)| marked != NEVER);
        let (mut queue, mut done) = (marked.map(|(entry, _)| entry.category).collect::<Vec<_>>(), 0);
        while let Some(&category) = queue.get(done) {
            done += 1;
            let analyses = self.analyses(at, category);
            if !analyses.is_empty() {
                self.visits.push(Visit { at, entry: Some(category) });
            }
            for used in analyses {
                for (part, child) in used.children(&self.task.rules, at) {
                    if self.mark(part, child) && part == at {
                        queue.push(child);
                    }
                }
            }
        }
        if done < self.chart.cell(at).entries.len() {
            self.visits.push(Visit { at, entry: None });
            self.swept[self.chart.index(at)] = self.visits.len();
        }
    }

    /// Marks an entry in the latest step. False if it is absent or was marked before.
    fn mark(&mut self, at: Stretch, category: Category) -> bool {
        let Some(place) = self.chart.cell(at).place(category) else { return false };
        let marked = &mut self.marked[self.chart.index(at)][place];
        let is_new = *marked == NEVER;
        *marked = self.visits.len().min(*marked);
        is_new
    }

    /// The ways to build an entry from other entries.
    fn analyses(&self, at: Stretch, category: Category) -> Vec<Use> {
        let rules = &self.task.rules;
        let chains = rules.chains_of[category].iter().map(|&rule| Use::unsplit(rule));
        let chains = chains.filter(|used| self.chart.cell(at).has(used.children(rules, at)[0].1));
        let uses = |pair| self.chart.meetings(pair, at).map(move |split| Use { rule: pair.id, split });
        chains.chain(rules.pairs_of(category).iter().flat_map(uses)).collect()
    }

    fn entries(&self, at: Stretch) -> impl Iterator<Item = (Entry, usize)> {
        self.chart.cell(at).entries.iter().copied().zip(self.marked[self.chart.index(at)].iter().copied())
    }

    fn tell(&self, picture: &mut Picture, step: usize) {
        let (rules, whole) = (&self.task.rules, Stretch::whole(&self.task.words));
        let (start, all) = (rules.name(rules.start), counted(self.chart.entry_count, "entry", "entries"));
        match step.checked_sub(1).map(|index| self.visits.get(index)) {
            None if self.chart.cell(whole).has(rules.start) => {
                picture.say(
                    Line::Start,
                    format!("The chart has {all}, and every parse starts from {start} in cell {whole}."),
                );
            }
            None => {
                picture.say(Line::Start, format!("{start} is not in cell {whole}, so no entry is part of a parse."))
            }
            Some(Some(&Visit { at, entry: Some(category) })) => self.tell_marking(picture, at, category),
            Some(Some(&Visit { at, entry: None })) => {
                let dropped = self.entries(at).filter(|&(_, marked)| marked == NEVER);
                let names = listed(dropped.map(|(entry, _)| rules.name(entry.category)));
                picture.frame.current = Some(at);
                let words = quoted(&self.task.words, at);
                picture.say(Line::Sweep, format!("Nothing above uses {names} over {words}, so that is dropped."));
            }
            Some(None) => {
                let kept = self.marked.iter().flatten().filter(|&&marked| marked != NEVER).count();
                let kept = counted(kept, "is", "are");
                picture.say(Line::Done, format!("Of {all}, {kept} part of some parse."));
            }
        }
    }

    fn tell_marking(&self, picture: &mut Picture, at: Stretch, category: Category) {
        let (rules, analyses) = (&self.task.rules, self.analyses(at, category));
        analyses.iter().for_each(|&used| picture.apply(at, used));
        picture.mark(at, category, EntryMark::Subject);
        let entry = format!("{} over {}", rules.name(category), quoted(&self.task.words, at));
        let sentence = if let [only] = analyses[..] {
            let children = only.children(rules, at).into_iter();
            let children: Vec<_> = children.map(|(part, child)| format!("{} in {part}", rules.name(child))).collect();
            format!("{entry} is built by {}, which marks {}.", rules.text(only.rule), children.join(" and "))
        } else {
            (picture.frame.rule, picture.frame.split) = (None, None);
            format!(
                "{entry} has {}, and the children of all of them are marked.",
                counted(analyses.len(), "analysis", "analyses")
            )
        };
        picture.say(Line::Pair, sentence);
    }
}

impl Steps for Filtering {
    fn frame(&mut self, step: usize) -> Result<StepFrame, Error> {
        let last = self.visits.len() + 1;
        let step = step.min(last);
        let mut picture = Picture::new(&self.task, StepSettings::plain(StepMode::Filter));
        self.tell(&mut picture, step);
        let is_swept = |at| self.swept[self.chart.index(at)] <= step;
        let entries = |at| {
            let mark = |marked| match marked <= step {
                true => Some(EntryMark::Useful),
                false => is_swept(at).then_some(EntryMark::Useless),
            };
            self.entries(at).map(|(entry, marked)| (entry, mark(marked))).collect()
        };
        let size = |at| Some(self.entries(at).filter(|&(_, marked)| marked <= step || !is_swept(at)).count());
        let frame = picture.draw_marked(&self.chart, entries, size);
        let cell_of = |step: usize| self.visits.get(step.wrapping_sub(1)).map(|visit| visit.at);
        Ok(frame.numbered(step, last, cell_of))
    }

    fn step_of(&mut self, cell: Stretch) -> Result<Option<usize>, Error> {
        Ok(self.visits.iter().position(|visit| visit.at == cell).map(|index| index + 1))
    }
}
