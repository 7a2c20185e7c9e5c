//! Conditional distributions that back off from narrow contexts to wide ones.

use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::hash::Hash;

/// Taken off each count, as in Kneser and Ney's method.
const DISCOUNT: f64 = 0.5;
/// Added for each distinct outcome, as in Witten and Bell's.
const NOVELTY: f64 = 1.0;

/// Counts of outcomes. Each is given with a chain of contexts, the narrowest first.
pub(super) struct Backoff<Context, Outcome> {
    counts: FxHashMap<Context, BTreeMap<Outcome, f64>>,
}

impl<Context: Copy + Eq + Hash, Outcome: Copy + Ord> Backoff<Context, Outcome> {
    pub(super) fn new() -> Self {
        Self { counts: FxHashMap::default() }
    }

    /// A wider context counts the narrower ones that have the outcome, not its occurrences: it is
    /// asked only about what those have not seen.
    pub(super) fn add(&mut self, chain: &[Context], outcome: Outcome) {
        for context in chain {
            let count = self.counts.entry(*context).or_default().entry(outcome).or_default();
            *count += 1.0;
            if *count > 1.0 {
                break;
            }
        }
    }

    pub(super) fn has_seen(&self, context: &Context, outcome: &Outcome) -> bool {
        self.counts.get(context).is_some_and(|counts| counts.contains_key(outcome))
    }

    /// The interpolated probabilities, which sum to one.
    pub(super) fn distribution(&self, chain: &[Context]) -> BTreeMap<Outcome, f64> {
        let (mut mixed, mut left) = (BTreeMap::new(), 1.0);
        for counts in chain.iter().filter_map(|context| self.counts.get(context)) {
            let distinct = counts.len() as f64;
            let mass = counts.values().sum::<f64>() + NOVELTY * distinct;
            for (&outcome, count) in counts {
                *mixed.entry(outcome).or_default() += left * (count - DISCOUNT) / mass;
            }
            left *= (NOVELTY + DISCOUNT) * distinct / mass;
        }
        mixed.values_mut().for_each(|probability| *probability /= 1.0 - left);
        mixed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unseen_outcome_gets_a_share_of_a_whole() {
        let mut table = Backoff::new();
        (0..5).for_each(|_| table.add(&["narrow", "wide"], 'a'));
        table.add(&["other", "wide"], 'b');
        let mixed = table.distribution(&["narrow", "wide"]);
        assert!((mixed.values().sum::<f64>() - 1.0).abs() < 1e-12);
        assert!(mixed[&'b'] > 0.0 && mixed[&'b'] < 0.2);
    }
}
