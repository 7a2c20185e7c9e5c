//! The bottom-up beam search.
//!
//! A cell is filled in two moves. Joins attach a complete edge to an incomplete neighbour. Then STOPs and
//! unary events are applied, best edge first, so that each edge is expanded once, with its final score.
//! All storage is in a [`Workspace`] that serves one sentence after another: once it has grown to fit,
//! the search allocates nothing.

mod cache;
mod chart;
mod permits;

pub(super) use chart::Edge;
pub(super) use permits::Permits;

use super::design::Kind;
use super::edge::{Complete, Incomplete, Side, Steps};
use super::event::Event;
use super::label::Label;
use super::model::Model;
use super::words::Token;
use crate::error::Error;
use crate::limits::Limit;
use crate::progress;
use cache::Cache;
use chart::{Chart, Offer};
use permits::Stage;
use std::collections::BinaryHeap;
use std::ops::Range;

/// With its forest, a search of this size takes about 300 MB.
const LINKS: Limit = Limit { most: 2_000_000, unit: "analyses in a lexicalised chart", hint: "narrow the beam" };

/// What a cell keeps in each of the two charts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Beam {
    /// The log of how many times less likely than the best an edge may be.
    pub(super) width: f64,
    pub(super) size: usize,
}

/// One way to build an edge. Its numbers are places in the two charts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Link {
    Word { complete: u32 },
    Project { incomplete: u32, child: u32 },
    Attach { incomplete: u32, from: u32, modifier: u32 },
    Turn { incomplete: u32, from: u32 },
    Finish { complete: u32, from: u32 },
    Top { root: u32 },
}

#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Pending {
    Complete(u32),
    Incomplete(u32),
}

#[derive(Clone, Default)]
struct Cell {
    complete: Range<usize>,
    incomplete: Range<usize>,
}

/// The storage of a search, and afterwards its result. It belongs to one model.
#[derive(Default)]
pub(super) struct Workspace {
    pub(super) complete: Chart<Complete>,
    pub(super) incomplete: Chart<Incomplete>,
    /// Each with its log probability.
    pub(super) links: Vec<(Link, f64)>,
    cells: Vec<Cell>,
    /// The open cell's edges by the bits of their costs, which order as the costs do.
    agenda: BinaryHeap<std::cmp::Reverse<(u64, Pending)>>,
    /// For each token, the log probability of its word given its tag.
    word_priors: Vec<f64>,
    cache: Cache,
}

impl Workspace {
    /// Searches a sentence of `words` words, and says whether it found a parse.
    pub(super) fn search(
        &mut self,
        model: &Model,
        tokens: &[Token],
        words: usize,
        permits: &Permits,
        beam: Beam,
    ) -> Result<bool, Error> {
        self.complete.clear();
        self.incomplete.clear();
        self.links.clear();
        self.agenda.clear();
        self.cells.clear();
        self.cells.resize(words * words, Cell::default());
        self.word_priors.clear();
        self.word_priors.extend(tokens.iter().map(|token| model.word_prior(token)));
        let mut search = Search { space: self, model, steps: model.steps(tokens), permits, words, begin: 0, end: 0 };
        for length in 1..=words {
            progress::report("Searching", (length - 1) as f64 / words as f64);
            for begin in 0..=words - length {
                (search.begin, search.end) = (begin, begin + length);
                search.fill(beam)?;
            }
        }
        Ok(matches!(self.links.last(), Some((Link::Top { .. }, _))))
    }
}

struct Search<'a> {
    space: &'a mut Workspace,
    model: &'a Model,
    steps: Steps<'a>,
    permits: &'a Permits,
    words: usize,
    begin: usize,
    end: usize,
}

impl Search<'_> {
    fn fill(&mut self, beam: Beam) -> Result<(), Error> {
        let (begin, end) = (self.begin, self.end);
        // Nothing is built on the last cell, and a prior would only mislead there.
        let is_last = end - begin == self.words;
        let width = if is_last { f64::INFINITY } else { beam.width };
        self.space.complete.open(begin, end, width);
        self.space.incomplete.open(begin, end, width);
        if end - begin == 1 {
            self.add_words();
        }
        for split in begin + 1..end {
            let (left, right) = (self.cell(begin, split).clone(), self.cell(split, end).clone());
            self.join(left.incomplete, Side::Right, right.complete);
            self.join(right.incomplete, Side::Left, left.complete);
            LINKS.allow(self.space.links.len())?;
        }
        while let Some(std::cmp::Reverse((_, pending))) = self.space.agenda.pop() {
            match pending {
                Pending::Complete(place) => self.project(place),
                Pending::Incomplete(place) => self.stop(place),
            }
            LINKS.allow(self.space.links.len())?;
        }
        let size = if is_last { usize::MAX } else { beam.size };
        let cell = Cell { complete: self.space.complete.close(size), incomplete: self.space.incomplete.close(size) };
        if is_last {
            self.add_tops(cell.complete.clone());
        }
        *self.cell(begin, end) = cell;
        Ok(())
    }

    fn add_words(&mut self) {
        let tokens = self.steps.tokens;
        let first = tokens.partition_point(|token| token.position < self.begin);
        for (place, token) in (first..).zip(&tokens[first..]) {
            if token.position > self.begin {
                break;
            }
            if self.permits.allow(Stage::Complete, self.begin, self.end, token.tag) {
                let word = self.steps.word(place as u16);
                let prior = self.prior(word.label, word.head);
                self.add_complete(word, (token.spelling, token.spelling, prior), |complete| Link::Word { complete });
            }
        }
    }

    /// Attaches each modifier to each incomplete edge that is open on this side.
    fn join(&mut self, incomplete: Range<usize>, side: Side, modifiers: Range<usize>) {
        if modifiers.is_empty() {
            return;
        }
        let stage = if side == Side::Right { Stage::GrowsBoth } else { Stage::GrowsLeft };
        for survivor in incomplete {
            let from = self.space.incomplete.survivors[survivor];
            let Edge { state, score, prior, .. } = self.space.incomplete.edge(from);
            if state.side != side || !self.permits.allow(stage, self.begin, self.end, state.parent.category) {
                continue;
            }
            let Some(seen) = self.model.surroundings(state.parent, state.head_child, side) else { continue };
            let context = self.steps.context(state);
            for survivor in modifiers.clone() {
                let modifier = self.space.complete.survivors[survivor];
                let other = self.space.complete.edge(modifier);
                let parts = score + other.score;
                if !seen.modifiers[other.state.label.code() as usize] || !self.space.incomplete.admits(parts + prior) {
                    continue;
                }
                let Some(joined) = self.steps.attach(state, other.state) else { continue };
                let mut step = 0.0;
                for event in self.steps.dependency(state, context, other.state) {
                    // Each factor can only lower the score, so most joins fail before their last.
                    if self.space.incomplete.admits(parts + step + prior) {
                        step += self.logprob(event);
                    }
                }
                let link = |incomplete| Link::Attach { incomplete, from, modifier };
                self.add_incomplete(joined, (step, parts + step, prior), link);
            }
        }
    }

    /// Makes a complete edge the head child of each parent that it can have.
    fn project(&mut self, child: u32) {
        let Some(edge) = self.space.complete.expand(child) else { return };
        for &parent in self.model.parents(edge.state.label) {
            if self.permits.allow(Stage::GrowsBoth, self.begin, self.end, parent.category)
                && let Some(opened) = self.steps.project(edge.state, parent)
            {
                let (unary, prior) = (self.logprob(self.steps.unary(opened)), self.prior(parent, opened.head));
                self.add_frames(opened, (unary, edge.score + unary, prior), |incomplete| Link::Project {
                    incomplete,
                    child,
                });
            }
        }
    }

    /// Generates STOP on an incomplete edge's open side.
    fn stop(&mut self, from: u32) {
        let Some(Edge { state, score, prior, .. }) = self.space.incomplete.expand(from) else { return };
        let allow = |stage| self.permits.allow(stage, self.begin, self.end, state.parent.category);
        if state.side == Side::Right {
            let Some(turned) = self.steps.turn(state).filter(|_| allow(Stage::GrowsLeft)) else { return };
            let stop = self.logprob(self.steps.stop(state));
            self.add_frames(turned, (stop, score + stop, prior), |incomplete| Link::Turn { incomplete, from });
        } else if let Some(finished) = self.steps.finish(state).filter(|_| allow(Stage::Complete)) {
            let stop = self.logprob(self.steps.stop(state));
            self.add_complete(finished, (stop, score + stop, prior), |complete| Link::Finish { complete, from });
        }
    }

    /// Adds an edge whose side has just been opened, once for each frame that the side can have.
    fn add_frames(&mut self, opened: Incomplete, (step, score, prior): Scores, link: impl Fn(u32) -> Link) {
        let seen = self.model.surroundings(opened.parent, opened.head_child, opened.side);
        let Some(seen) = seen.filter(|_| self.space.incomplete.admits(score + prior)) else { return };
        for &needs in &seen.frames {
            let mut edge = opened;
            edge.needs = needs;
            let frame = self.logprob(self.steps.subcategorisation(edge));
            self.add_incomplete(edge, (step + frame, score + frame, prior), &link);
        }
    }

    fn add_tops(&mut self, roots: Range<usize>) {
        for survivor in roots {
            let root = self.space.complete.survivors[survivor];
            let events = self.steps.top(self.space.complete.edge(root).state);
            let step: f64 = events.map(|event| self.logprob(event)).iter().sum();
            if step > f64::NEG_INFINITY {
                self.space.links.push((Link::Top { root }, step));
            }
        }
    }

    fn add_complete(&mut self, state: Complete, (step, score, prior): Scores, link: impl Fn(u32) -> Link) {
        let offer = self.space.complete.offer(state, score, prior);
        self.record(offer, (step, score), link, Pending::Complete);
    }

    #[inline]
    fn add_incomplete(&mut self, state: Incomplete, (step, score, prior): Scores, link: impl Fn(u32) -> Link) {
        let offer = self.space.incomplete.offer(state, score, prior);
        self.record(offer, (step, score), link, Pending::Incomplete);
    }

    #[inline]
    fn record(
        &mut self,
        offer: Option<Offer>,
        (step, score): (f64, f64),
        link: impl Fn(u32) -> Link,
        pending: impl Fn(u32) -> Pending,
    ) {
        let Some(offer @ (Offer::Best(place) | Offer::Merged(place))) = offer else { return };
        self.space.links.push((link(place), step));
        if matches!(offer, Offer::Best(_)) {
            self.space.agenda.push(std::cmp::Reverse((score.abs().to_bits(), pending(place))));
        }
    }

    fn prior(&self, label: Label, head: u16) -> f64 {
        let head = usize::from(head);
        self.space.word_priors[head] + self.model.label_prior(label, self.steps.tokens[head].tag)
    }

    #[inline]
    fn logprob(&mut self, event: (Kind, Event)) -> f64 {
        self.space.cache.logprob(self.model, event)
    }

    fn cell(&mut self, begin: usize, end: usize) -> &mut Cell {
        &mut self.space.cells[begin * self.words + end - 1]
    }
}

/// The log probabilities of a step, of the edge that it makes, and of that edge's prior.
type Scores = (f64, f64, f64);
