//! Chain rules, cycles included, as a fixed list of steps.
//!
//! Closing a row under chain rules solves `x = b + Mx`. Gaussian elimination is done once for the
//! grammar, so the chart is left with one forward and one backward substitution for each cycle, and
//! never iterates. The same steps serve bits, best scores and sums.

use super::lanes::cost;
use super::program::{Program, Slot, Unary, Weight};
use crate::grammar::components;
use crate::{Error, limits};
use std::collections::{BTreeMap, BTreeSet};

/// Past this size the chain vectors would cost more than they save.
const MOST_VECTOR_WORDS: usize = 1 << 21;

type Sources = Vec<(Slot, Weight)>;

pub(super) struct Closure {
    /// Each step sets a slot to a weighted sum of slots.
    pub(super) steps: Vec<(Slot, Sources)>,
    pub(super) cheapest_cycle: f32,
    work: usize,
}

#[inline(never)]
pub(super) fn close(slots: usize, unaries: &[Unary]) -> Result<Closure, Error> {
    let mut children = vec![Sources::new(); slots];
    unaries.iter().for_each(|rule| children[rule.parent as usize].push((rule.child, rule.weight)));
    let successors: Vec<Vec<usize>> =
        children.iter().map(|own| own.iter().map(|link| link.0 as usize).collect()).collect();
    let mut closure = Closure { steps: Vec::new(), cheapest_cycle: f32::INFINITY, work: 0 };
    for members in components(&successors) {
        if !children[members[0]].is_empty() {
            closure.eliminate(&members, &children)?;
        }
    }
    Ok(closure)
}

/// One member's equation while its component is being eliminated.
#[derive(Default)]
struct Equation {
    /// Itself, children outside the component, and members that are already eliminated.
    known: Sources,
    unknown: BTreeMap<Slot, Weight>,
    /// The other members whose `unknown` holds this one.
    users: BTreeSet<Slot>,
}

impl Equation {
    /// How many new entries eliminating it could make.
    fn fill(&self) -> usize {
        self.users.len() * self.unknown.len()
    }
}

impl Closure {
    fn eliminate(&mut self, members: &[usize], children: &[Sources]) -> Result<(), Error> {
        let mut open: BTreeMap<Slot, Equation> =
            members.iter().map(|&member| (member as Slot, Equation::default())).collect();
        for &member in members {
            let slot = member as Slot;
            let (inner, outer): (Sources, Sources) =
                children[member].iter().partition(|link| open.contains_key(&link.0));
            open.entry(slot).or_default().known = [(slot, Weight::ONE)].into_iter().chain(outer).collect();
            inner.into_iter().for_each(|(child, weight)| add_unknown(&mut open, slot, child, weight));
        }
        let mut backward = Vec::new();
        while let Some(pivot) = open.iter().min_by_key(|(_, equation)| equation.fill()).map(|(&slot, _)| slot) {
            let Equation { known, mut unknown, users } = open.remove(&pivot).unwrap_or_default();
            self.work += users.len() * unknown.len() + open.len() / 16;
            limits::CHAIN_WORK.allow(self.work)?;
            let repeat = unknown.remove(&pivot).map_or(Weight::ONE, |lap| self.any_number_of(lap));
            let repeated = |(slot, weight): (Slot, Weight)| (slot, weight.times(repeat));
            let later: Sources = unknown.into_iter().map(repeated).collect();
            for (child, _) in &later {
                open.entry(*child).or_default().users.remove(&pivot);
            }
            for user in users {
                let equation = open.entry(user).or_default();
                let Some(through) = equation.unknown.remove(&pivot) else { continue };
                equation.known.push((pivot, through));
                later.iter().for_each(|&(child, weight)| add_unknown(&mut open, user, child, through.times(weight)));
            }
            if known.len() > 1 || repeat.probability != 1.0 {
                self.steps.push((pivot, known.into_iter().map(repeated).collect()));
            }
            if !later.is_empty() {
                backward.push((pivot, [(pivot, Weight::ONE)].into_iter().chain(later).collect()));
            }
        }
        self.steps.extend(backward.into_iter().rev());
        Ok(())
    }

    /// The weight of going round a cycle any number of times.
    fn any_number_of(&mut self, lap: Weight) -> Weight {
        self.cheapest_cycle = self.cheapest_cycle.min(cost(lap.logprob));
        Weight { logprob: 0.0, probability: 1.0 / (1.0 - lap.probability).max(0.0) }
    }
}

fn add_unknown(open: &mut BTreeMap<Slot, Equation>, parent: Slot, child: Slot, weight: Weight) {
    let unknown = &mut open.entry(parent).or_default().unknown;
    unknown.entry(child).and_modify(|old| *old = old.plus(weight)).or_insert(weight);
    if child != parent {
        open.entry(child).or_default().users.insert(parent);
    }
}

/// Schmid's chain-rule vectors: for each slot, a bit for each chain step that it leads to.
///
/// One OR for each slot that is found gives all the steps worth taking at a width.
#[derive(Default)]
pub(super) struct ChainVectors {
    words: usize,
    /// For each slot, the number of its vector. Slots that lead nowhere have 0.
    numbers: Vec<u32>,
    /// Empty if the vectors are too large to keep.
    vectors: Vec<u64>,
}

impl ChainVectors {
    #[inline(never)]
    pub(super) fn new(program: &Program) -> Self {
        let sources = |step: usize| program.links(&program.chain_steps[step].sources).iter();
        let (steps, mut numbers, mut count) = (program.chain_steps.len(), vec![0; program.slots], 1);
        for link in (0..steps).flat_map(sources) {
            if numbers[link.slot as usize] == 0 {
                numbers[link.slot as usize] = count;
                count += 1;
            }
        }
        let words = steps.div_ceil(64);
        if words.saturating_mul(count as usize) > MOST_VECTOR_WORDS {
            return Self { words, numbers, vectors: Vec::new() };
        }
        let mut vectors = vec![0; count as usize * words];
        let place = |slot: Slot| numbers[slot as usize] as usize * words;
        for step in (0..steps).rev() {
            let onward = place(program.chain_steps[step].target);
            for own in sources(step).map(|link| place(link.slot)) {
                (step / 64..words).for_each(|word| vectors[own + word] |= vectors[onward + word]);
                vectors[own + step / 64] |= 1 << (step % 64);
            }
        }
        Self { words, numbers, vectors }
    }

    /// Sets `steps` to the steps that the `found` slots lead to. Bits past the last step may be set.
    #[inline(always)]
    pub(super) fn steps_from(&self, found: &[Slot], steps: &mut Vec<u64>) {
        steps.clear();
        steps.resize(self.words, if self.vectors.is_empty() { u64::MAX } else { 0 });
        for &slot in found.iter().filter(|_| !self.vectors.is_empty()) {
            let number = self.numbers[slot as usize] as usize;
            if number != 0 {
                steps.iter_mut().zip(&self.vectors[number * self.words..]).for_each(|(word, bits)| *word |= bits);
            }
        }
    }
}
