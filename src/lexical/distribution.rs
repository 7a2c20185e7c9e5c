//! Exact counts at each level of backoff, and their interpolation.

use super::design::{Design, LEVELS};
use super::event::{Event, Fields};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default)]
struct Seen {
    total: u32,
    /// How many different outcomes there were.
    variety: u32,
}

#[derive(Debug)]
struct Level {
    context: Fields,
    with_outcome: Fields,
    contexts: FxHashMap<Event, Seen>,
    outcomes: FxHashMap<Event, u32>,
}

/// What one level contributes to a probability.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Estimate {
    /// How often the outcome was seen in the level's context.
    pub(super) count: u32,
    /// How often the context was seen.
    pub(super) total: u32,
    /// The level's share of the probability. The shares of an event sum to one.
    pub(super) weight: f64,
}

/// The probability of one kind of outcome, given its context.
#[derive(Debug)]
pub(super) struct Distribution {
    /// From the most specific to the floor.
    levels: [Level; LEVELS],
    outcome: Fields,
    relevant: Fields,
    caution: f64,
}

impl Distribution {
    pub(super) fn new(design: &Design) -> Self {
        let outcome = Fields::of(design.outcome);
        let levels = design.levels.map(Fields::of).map(|context| Level {
            context,
            with_outcome: context.and(outcome),
            contexts: FxHashMap::default(),
            outcomes: FxHashMap::default(),
        });
        let relevant = levels.iter().fold(outcome, |fields, level| fields.and(level.context));
        Self { levels, outcome, relevant, caution: design.caution }
    }

    pub(super) fn count(&mut self, event: Event) {
        for level in &mut self.levels {
            let count = level.outcomes.entry(event.only(level.with_outcome)).or_default();
            let seen = level.contexts.entry(event.only(level.context)).or_default();
            seen.variety += u32::from(*count == 0);
            seen.total += 1;
            *count += 1;
        }
    }

    pub(super) fn probability(&self, event: Event) -> f64 {
        let seen = self.estimates(event).into_iter().filter(|level| level.count > 0);
        seen.fold(0.0, |sum, level| sum + level.weight * f64::from(level.count) / f64::from(level.total))
    }

    /// Each level keeps the share `total / (total + caution × variety)` of what the levels before it
    /// left, and the floor takes the rest.
    pub(super) fn estimates(&self, event: Event) -> [Estimate; LEVELS] {
        let mut left = 1.0;
        std::array::from_fn(|place| {
            let level = &self.levels[place];
            let Some(&Seen { total, variety }) = level.contexts.get(&event.only(level.context)) else {
                return Estimate::default();
            };
            let count = level.outcomes.get(&event.only(level.with_outcome)).copied().unwrap_or(0);
            let doubt = if place + 1 == LEVELS { 0.0 } else { self.caution * f64::from(variety) };
            let weight = left * f64::from(total) / (f64::from(total) + doubt);
            left -= weight;
            Estimate { count, total, weight }
        })
    }

    /// The relative frequency at the floor alone.
    pub(super) fn floor(&self, event: Event) -> f64 {
        let floor = self.estimates(event)[LEVELS - 1];
        f64::from(floor.count) / f64::from(floor.total.max(1))
    }

    /// Every event that has a probability, cut down to the floor's fields and the outcome, in order.
    pub(super) fn support(&self) -> Vec<Event> {
        let mut support: Vec<_> = self.levels[LEVELS - 1].outcomes.keys().copied().collect();
        support.sort_unstable();
        support
    }

    /// The fields on which the probability depends.
    pub(super) fn relevant(&self) -> Fields {
        self.relevant
    }

    pub(super) fn outcome(&self) -> Fields {
        self.outcome
    }

    pub(super) fn context(&self, level: usize) -> Fields {
        self.levels[level].context
    }
}
