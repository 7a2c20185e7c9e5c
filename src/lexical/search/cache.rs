//! Remembers log probabilities, most of which are asked for many times.

use crate::lexical::design::Kind;
use crate::lexical::event::{EVENT_BITS, Event};
use crate::lexical::model::Model;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

const SLOTS: usize = 1 << 15;

/// A table of fixed size in which a new entry replaces the one in its slot. Whole keys are compared.
pub(super) struct Cache(Box<[(Event, f64)]>);

impl Default for Cache {
    fn default() -> Self {
        Self(vec![(Event(u128::MAX), 0.0); SLOTS].into())
    }
}

impl Cache {
    #[inline]
    pub(super) fn logprob(&mut self, model: &Model, (kind, event): (Kind, Event)) -> f64 {
        let distribution = model.distribution(kind);
        let key = Event(event.only(distribution.relevant()).0 | (kind as u128) << EVENT_BITS);
        let slot = &mut self.0[FxBuildHasher.hash_one(key) as usize % SLOTS];
        if slot.0 != key {
            *slot = (key, distribution.probability(event).ln());
        }
        slot.1
    }
}
