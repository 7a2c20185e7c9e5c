//! Exact counts at each level of backoff, and their interpolation.

use super::design::{Design, LEVELS};
use super::event::{Event, Fields};
use rustc_hash::FxHashMap;

/// How many sightings of a context each different outcome costs before the level is trusted. It is Collins's.
const CAUTION: f64 = 5.0;

#[derive(Clone, Copy, Debug, Default)]
struct Seen {
    total: u32,
    /// How many different outcomes there were.
    variety: u32,
}

impl Seen {
    fn doubt(self, level: usize) -> f64 {
        if level + 1 == LEVELS { 0.0 } else { CAUTION * f64::from(self.variety) }
    }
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
    relevant: Fields,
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
        Self { levels, relevant }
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

    /// The weighted sum of [`Self::estimates`]. It starts from the floor, because what one level has not
    /// seen, no sharper level has, and need not be looked up.
    pub(super) fn probability(&self, event: Event) -> f64 {
        let (mut probability, mut count) = (0.0, 1);
        for (place, level) in self.levels.iter().enumerate().rev() {
            let Some(&seen) = level.contexts.get(&event.only(level.context)) else { break };
            if count > 0 {
                count = level.outcomes.get(&event.only(level.with_outcome)).copied().unwrap_or(0);
            }
            let doubt = seen.doubt(place);
            probability = (f64::from(count) + doubt * probability) / (f64::from(seen.total) + doubt);
            if probability == 0.0 {
                break;
            }
        }
        probability
    }

    /// Each level keeps the share `total / (total + CAUTION × variety)` of what the levels before it
    /// left, and the floor takes the rest.
    pub(super) fn estimates(&self, event: Event) -> [Estimate; LEVELS] {
        let mut left = 1.0;
        std::array::from_fn(|place| {
            let level = &self.levels[place];
            let Some(&seen @ Seen { total, .. }) = level.contexts.get(&event.only(level.context)) else {
                return Estimate::default();
            };
            let count = level.outcomes.get(&event.only(level.with_outcome)).copied().unwrap_or(0);
            let doubt = seen.doubt(place);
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

    pub(super) fn context(&self, level: usize) -> Fields {
        self.levels[level].context
    }
}
