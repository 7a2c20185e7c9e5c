//! Horizontal markovisation: a phrase yields its children from left to right, each depending only on
//! the phrase, on whether its head has come, and on the last few sisters.
//!
//! Each such state is a hidden symbol. A step chooses a category, and then its marks; smoothing the
//! two apart lets a rare split borrow from its whole category.

use super::Settings;
use super::backoff::Backoff;
use super::inventory::{Annotated, Category, Inventory, Text};
use super::label::{HIDDEN, escape};
use super::train::{Phrase, WeightedRule};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// With smoothing, a pair of sisters is remembered if it is seen this often.
const LEAST_PAIRS: usize = 40;
/// An unseen rule is kept if it is expected this often in the treebank...
const LEAST_EXPECTED: f64 = 0.08;
/// ...or has this probability.
const LEAST_PROBABLE: f64 = 0.03;

/// How far a phrase has come.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
struct State {
    phrase: Annotated,
    begun: bool,
    after_head: bool,
    /// The nearest first.
    sisters: [Text; 2],
    /// The nearest sister's marks, if it is a tag: what follows `be` is unlike what follows other verbs.
    marks: Text,
}

#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
struct Step {
    category: Category,
    is_head: bool,
    is_last: bool,
}

impl State {
    fn after(&self, step: Step, marks: Text, order: u8) -> Self {
        let sisters = [if order > 0 { step.category.label } else { 0 }, if order > 1 { self.sisters[0] } else { 0 }];
        let marks = if order > 0 && step.category.is_tag { marks } else { 0 };
        Self { begun: true, after_head: self.after_head || step.is_head, sisters, marks, ..*self }
    }

    /// The state with one sister at most.
    fn short(&self) -> Self {
        Self { sisters: [self.sisters[0], 0], ..*self }
    }

    /// The state without its farthest ancestor, on which no child's symbol depends.
    fn nearer(&self, settings: &Settings) -> Self {
        let above = [if settings.vertical > 2 { self.phrase.above[0] } else { 0 }, 0];
        Self { phrase: Annotated { above, ..self.phrase }, ..*self }
    }

    fn anywhere(&self) -> Self {
        Self { phrase: Annotated { above: [0; 2], ..self.phrase }, ..*self }
    }

    fn unsplit(&self) -> Self {
        Self { phrase: Annotated { category: self.phrase.category, ..Annotated::default() }, ..*self }
    }

    fn step_contexts(&self) -> [(u8, Self); 5] {
        let short = self.short();
        let widest = Self { sisters: [0; 2], ..self.unsplit() };
        [(0, *self), (1, short), (2, short.anywhere()), (3, short.unsplit()), (4, widest)]
    }

    fn mark_contexts(&self, step: Step) -> Vec<(u8, Self, Step)> {
        let (short, bare) = (self.short(), Step { category: step.category, ..Step::default() });
        let start = Self { phrase: self.phrase, ..Self::default() };
        let mut chain = vec![(0, short, step), (1, short.anywhere(), step)];
        // A phrase's marks speak of its head, so the head's marks never back off past them.
        if step.is_head {
            chain.push((2, start.anywhere(), Step { is_last: step.is_last, ..bare }));
        } else {
            chain.extend([(3, short.unsplit(), bare), (4, start.unsplit(), bare)]);
        }
        chain
    }

    /// `@NP^S/DT/JJ` has had a DT and a JJ; `@VP^S*/NP` has had its head, and last an NP.
    fn name(&self, inventory: &Inventory) -> String {
        let phrase = inventory.name(&self.phrase);
        if !self.begun {
            return phrase;
        }
        let sisters = self.sisters.iter().rev().filter(|&&label| label != 0);
        let sisters: String = sisters.map(|&label| format!("/{}", escape(inventory.text(label)))).collect();
        format!("{HIDDEN}{phrase}{}{sisters}{}", if self.after_head { "*" } else { "" }, inventory.text(self.marks))
    }
}

/// The rules of the phrases, with their counts or, if smoothed, their expected counts.
pub(super) fn rules(phrases: &[Phrase], order: u8, settings: &Settings, inventory: &Inventory) -> Vec<WeightedRule> {
    // With smoothing, the farthest ancestor bears on the first child alone, and a rare pair of sisters is
    // remembered by its last. That loses no accuracy, and leaves the chart a third of the work.
    let mut pairs: FxHashMap<State, usize> = FxHashMap::default();
    for (state, _, _) in events(phrases, order, |state| state.nearer(settings)) {
        *pairs.entry(state).or_default() += 1;
    }
    let settle = |state: State| match state.nearer(settings) {
        _ if !settings.smooth_rules => state,
        nearer if pairs.get(&nearer).is_some_and(|&count| count >= LEAST_PAIRS) => nearer,
        nearer => nearer.short(),
    };
    let events = events(phrases, order, settle);
    let mut visits: BTreeMap<State, f64> = BTreeMap::new();
    let mut weights: BTreeMap<Event, f64> = BTreeMap::new();
    for &event in &events {
        *visits.entry(event.0).or_default() += 1.0;
        *weights.entry(event).or_default() += 1.0;
    }
    if settings.smooth_rules {
        weights = smoothed(&events, &visits, &weights);
    }

    // Smoothing makes no new symbols, so each one stays reachable and productive.
    let children: FxHashSet<Annotated> = phrases.iter().flat_map(|phrase| &phrase.children).copied().collect();
    let mut rules: BTreeMap<(State, Annotated, Option<State>), f64> = BTreeMap::new();
    for ((state, step, marks), weight) in weights {
        let child = state.phrase.child(step.category, marks, settings);
        let next = Some(settle(state.after(step, marks, order))).filter(|next| visits.contains_key(next));
        if children.contains(&child) && (step.is_last || next.is_some()) {
            *rules.entry((state, child, next.filter(|_| !step.is_last))).or_default() += weight;
        }
    }
    let named = |((state, child, next), weight): ((State, Annotated, Option<State>), f64)| WeightedRule {
        lhs: state.name(inventory),
        rhs: std::iter::once(inventory.name(&child)).chain(next.map(|next| next.name(inventory))).collect(),
        weight,
    };
    rules.into_iter().map(named).collect()
}

type Event = (State, Step, Text);

/// Every step of every phrase. `settle` may replace a state by a more general one.
fn events(phrases: &[Phrase], order: u8, settle: impl Fn(State) -> State) -> Vec<Event> {
    let mut events = Vec::new();
    for phrase in phrases {
        let mut state = State { phrase: phrase.symbol, ..State::default() };
        for (index, child) in phrase.children.iter().enumerate() {
            let is_last = index + 1 == phrase.children.len();
            let step = Step { category: child.category, is_head: index == phrase.head, is_last };
            events.push((state, step, child.marks));
            state = settle(state.after(step, child.marks, order));
        }
    }
    events
}

fn smoothed(events: &[Event], visits: &BTreeMap<State, f64>, seen: &BTreeMap<Event, f64>) -> BTreeMap<Event, f64> {
    let (mut steps, mut markings) = (Backoff::new(), Backoff::new());
    for &(state, step, marks) in events {
        steps.add(&state.step_contexts(), step);
        markings.add(&state.mark_contexts(step), marks);
    }
    let mut weights = BTreeMap::new();
    for (&state, &visits) in visits {
        let likely = |probability: f64| probability >= LEAST_PROBABLE || probability * visits >= LEAST_EXPECTED;
        for (step, of_step) in steps.distribution(&state.step_contexts()) {
            if !likely(of_step) && !steps.has_seen(&(0, state), &step) {
                continue;
            }
            for (marks, of_marks) in markings.distribution(&state.mark_contexts(step)) {
                if likely(of_step * of_marks) || seen.contains_key(&(state, step, marks)) {
                    weights.insert((state, step, marks), of_step * of_marks * visits);
                }
            }
        }
    }
    weights
}
