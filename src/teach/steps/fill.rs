//! The three ways to fill one cell. Each counts its steps, and can stop after any of them.

use super::{StepMode, StepSettings, Task};
use crate::teach::chart::{Cell, Chart, Entry, Stretch, Use, WORD_BITS};
use crate::teach::rules::{Category, Pair};
use serde::Serialize;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow::{self, Break, Continue};

/// Log probabilities this close differ only by rounding, so the first stays.
pub(super) const TIE: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    Open,
    Split(usize),
    Miss(Use),
    /// A rule fits. `before` is the score that its left side had in the cell.
    Offer {
        entry: Entry,
        before: Option<f64>,
    },
    /// A chain vector has set this bit already.
    Skip(Category),
    And {
        pair: Pair,
        split: Option<usize>,
    },
    /// The cell's entries from `first_new` on came with this chain vector.
    Or {
        by: Use,
        first_new: usize,
    },
}

/// The work so far. The bit-vector method also keeps count of what the textbook's would have done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Operations {
    /// One for each rule at each split, and one for each word rule or chain rule that applies.
    pub(crate) tests: u64,
    /// One for each pair of machine words.
    pub(crate) ands: u64,
    /// One for each machine word of a chain vector that is not zero.
    pub(crate) ors: u64,
}

pub(super) struct Filler<'a> {
    pub(super) task: &'a Task,
    pub(super) settings: StepSettings,
    /// Holds all the cells inside this one.
    pub(super) chart: &'a Chart,
    /// What the filter kept, when scoring.
    pub(super) useful: Option<&'a Chart>,
    pub(super) at: Stretch,
    pub(super) most_steps: usize,
    pub(super) done: Filled,
}

/// A cell after some steps.
pub(super) struct Filled {
    pub(super) cell: Cell,
    pub(super) steps: usize,
    pub(super) last: Event,
    pub(super) operations: Operations,
}

impl Filled {
    pub(super) fn after(operations: Operations) -> Self {
        Self { cell: Cell::default(), steps: 0, last: Event::Open, operations }
    }
}

impl Filler<'_> {
    pub(super) fn run(mut self) -> Filled {
        let _ = match self.useful {
            Some(useful) => self.score_useful(useful),
            None if self.settings.mode == StepMode::Bits => self.by_bit_vectors(),
            None => self.by_textbook(),
        };
        self.done
    }

    fn by_textbook(&mut self) -> ControlFlow<()> {
        self.open()?;
        self.offer_word()?;
        for split in self.at.splits() {
            self.step(Event::Split(split))?;
            let [left, right] = self.at.parts(split).map(|part| self.chart.cell(part));
            for pair in &self.task.rules.pairs {
                self.done.operations.tests += 1;
                if left.has(pair.left) && right.has(pair.right) {
                    self.offer(Use { rule: pair.id, split })?;
                } else if self.settings.misses {
                    self.step(Event::Miss(Use { rule: pair.id, split }))?;
                }
            }
        }
        self.offer_chains()
    }

    fn by_bit_vectors(&mut self) -> ControlFlow<()> {
        self.open()?;
        let rules = &self.task.rules;
        if self.at.width() == 1 {
            for &rule in rules.for_word(&self.task.words[self.at.begin]) {
                self.done.operations.tests += 1;
                self.or_chain_vector(Use::unsplit(rule))?;
            }
            return Continue(());
        }
        for pairs in rules.pairs.chunk_by(|a, b| a.lhs == b.lhs) {
            if self.done.cell.has(pairs[0].lhs) {
                self.spare(pairs.len());
                self.step(Event::Skip(pairs[0].lhs))?;
                continue;
            }
            for (tried, pair) in pairs.iter().enumerate() {
                if let Some(split) = self.and(pair)? {
                    self.spare(pairs.len() - tried - 1);
                    self.or_chain_vector(Use { rule: pair.id, split })?;
                    break;
                }
            }
        }
        Continue(())
    }

    /// A cell that the filter emptied takes no step.
    fn score_useful(&mut self, useful: &Chart) -> ControlFlow<()> {
        let kept = &useful.cell(self.at).entries;
        if kept.is_empty() {
            return Continue(());
        }
        self.open()?;
        self.offer_word()?;
        for pair in kept.iter().flat_map(|entry| self.task.rules.pairs_of(entry.category)) {
            for split in useful.meetings(pair, self.at) {
                self.done.operations.tests += 1;
                self.offer(Use { rule: pair.id, split })?;
            }
        }
        self.offer_chains()
    }

    /// A word with rules needs no step to introduce it.
    fn open(&mut self) -> ControlFlow<()> {
        let has_rules = self.at.width() == 1 && !self.task.rules.for_word(&self.task.words[self.at.begin]).is_empty();
        if has_rules { Continue(()) } else { self.step(Event::Open) }
    }

    fn offer_word(&mut self) -> ControlFlow<()> {
        if self.at.width() == 1 {
            for &rule in self.task.rules.for_word(&self.task.words[self.at.begin]) {
                self.done.operations.tests += 1;
                self.offer(Use::unsplit(rule))?;
            }
        }
        Continue(())
    }

    /// Best entry first, so that each is final when it is built on, even with cycles.
    fn offer_chains(&mut self) -> ControlFlow<()> {
        let chains_over = &self.task.rules.chains_over;
        // The bits of a float that is not negative sort as it does.
        let queued = |entry: &Entry| Reverse((entry.score.abs().to_bits(), entry.category));
        let entries = self.done.cell.entries.iter().filter(|entry| !chains_over[entry.category].is_empty());
        let mut queue: BinaryHeap<_> = entries.map(queued).collect();
        let mut built_on = rustc_hash::FxHashSet::default();
        while let Some(Reverse((_, child))) = queue.pop() {
            for &rule in chains_over[child].iter().take(if built_on.insert(child) { usize::MAX } else { 0 }) {
                self.done.operations.tests += 1;
                self.offer(Use::unsplit(rule))?;
                queue.extend(self.done.cell.get(self.task.rules.get(rule).lhs).map(queued));
            }
        }
        Continue(())
    }

    fn offer(&mut self, back: Use) -> ControlFlow<()> {
        let rule = self.task.rules.get(back.rule);
        if self.useful.is_some_and(|useful| !useful.cell(self.at).has(rule.lhs)) {
            return Continue(());
        }
        let score = if self.settings.mode == StepMode::Textbook {
            0.0
        } else {
            let cell = |part| if part == self.at { &self.done.cell } else { self.chart.cell(part) };
            let children = back.children(&self.task.rules, self.at).into_iter();
            children
                .filter_map(|(part, child)| cell(part).get(child))
                .fold(rule.logprob, |sum, child| sum + child.score)
        };
        let entry = Entry { category: rule.lhs, score, back };
        let before = self.done.cell.get(rule.lhs).map(|known| known.score);
        if before.is_none_or(|before| score > before + TIE) {
            self.done.cell.put(entry);
        }
        self.step(Event::Offer { entry, before })
    }

    /// The first split at which the rule's children meet.
    fn and(&mut self, pair: &Pair) -> ControlFlow<(), Option<usize>> {
        let (mut any_left, mut any_right, mut split) = (false, false, None);
        for index in self.at.machine_words() {
            let [left, right] = self.chart.operands(pair, self.at, index);
            self.done.operations.ands += 1;
            (any_left, any_right) = (any_left || left != 0, any_right || right != 0);
            if left & right != 0 {
                split = Some(index * WORD_BITS + (left & right).trailing_zeros() as usize);
                break;
            }
        }
        self.spare(1);
        if self.settings.misses || any_left && any_right {
            self.step(Event::And { pair: *pair, split })?;
        }
        Continue(split)
    }

    fn or_chain_vector(&mut self, by: Use) -> ControlFlow<()> {
        let (rules, done) = (&self.task.rules, &mut self.done);
        let first_new = done.cell.entries.len();
        let members = rules.chain_vector(rules.get(by.rule).lhs);
        for &category in members {
            if !done.cell.has(category) {
                done.cell.put(Entry { category, score: 0.0, back: by });
                done.operations.tests += rules.chains_over[category].len() as u64;
            }
        }
        let mut machine_words: smallvec::SmallVec<[_; 8]> = members.iter().map(|bit| bit / WORD_BITS).collect();
        machine_words.sort_unstable();
        machine_words.dedup();
        done.operations.ors += machine_words.len() as u64;
        self.step(Event::Or { by, first_new })
    }

    /// Counts the textbook's tests for some rules that bit vectors have dealt with.
    fn spare(&mut self, rules: usize) {
        self.done.operations.tests += rules as u64 * self.at.splits().len() as u64;
    }

    fn step(&mut self, event: Event) -> ControlFlow<()> {
        self.done.last = event;
        self.done.steps += 1;
        if self.done.steps < self.most_steps { Continue(()) } else { Break(()) }
    }
}
