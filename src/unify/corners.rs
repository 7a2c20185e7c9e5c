//! The left-corner table, over categories restricted to a name and a gap.
//!
//! Read downwards it tells what a prediction licenses at the same position. Read upwards from a
//! word it tells what can begin with that word, which is the check on the next word. The table holds
//! single steps, and each reading closes over them, so it is no larger than the grammar.

use super::gaps::{GapSet, Gaps, NO_GAP};
use super::rules::Rule;
use crate::grammar::Symbol;
use smallvec::{SmallVec, smallvec};

/// For each category name, a set of gaps.
pub(super) type Categories = Vec<GapSet>;

/// A mother and a daughter that can come first in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Corner {
    mother: Symbol,
    mother_gaps: GapSet,
    daughter: Symbol,
    daughter_gaps: GapSet,
    /// The two have the same gap.
    linked: bool,
}

impl Corner {
    /// The gaps on the `far` side that go with those `known` on the `near` side.
    fn across(self, known: GapSet, near: GapSet, far: GapSet) -> GapSet {
        match known & near {
            0 => 0,
            shared if self.linked => shared & far,
            _ => far,
        }
    }
}

pub(super) struct Corners {
    /// By mother. Only first daughters: a later one is predicted once the empty ones before it are found.
    down: Vec<Vec<Corner>>,
    /// By daughter or word, also after daughters that can be empty.
    up: Vec<Vec<Corner>>,
    /// What can cover no words.
    pub nullable: Categories,
    /// What the rules can build at all.
    pub possible: Categories,
}

impl Corners {
    pub fn new(rules: &[Rule], gaps: &Gaps, categories: usize, symbols: usize) -> Self {
        let steps: Vec<Vec<Corner>> = rules.iter().map(|rule| steps(rule, gaps)).collect();
        let nullable = derivable(rules, &steps, gaps, categories, 0);
        let possible = derivable(rules, &steps, gaps, categories, NO_GAP);
        let (mut down, mut up) = (vec![Vec::new(); categories], vec![Vec::new(); symbols]);
        for steps in &steps {
            for (place, &corner) in steps.iter().enumerate() {
                up[corner.daughter.index()].push(corner);
                let Some(&empty) = nullable.get(corner.daughter.index()) else { break };
                if place == 0 {
                    down[corner.mother.index()].push(corner);
                }
                if empty & corner.daughter_gaps == 0 {
                    break;
                }
            }
        }
        for corners in down.iter_mut().chain(&mut up) {
            corners.sort_unstable();
            corners.dedup();
        }
        Self { down, up, nullable, possible }
    }

    /// Adds a prediction and all its left corners to `licensed`, as far as they are `viable`.
    /// Tells whether anything was added.
    pub fn predict(&self, symbol: Symbol, gaps: GapSet, viable: &[GapSet], licensed: &mut [GapSet]) -> bool {
        let before = licensed[symbol.index()];
        let mut pending: SmallVec<[_; 16]> = smallvec![(symbol, gaps)];
        while let Some((symbol, gaps)) = pending.pop() {
            let new = gaps & viable[symbol.index()] & !licensed[symbol.index()];
            if new != 0 {
                licensed[symbol.index()] |= new;
                let below =
                    |corner: &Corner| (corner.daughter, corner.across(new, corner.mother_gaps, corner.daughter_gaps));
                pending.extend(self.down[symbol.index()].iter().map(below));
            }
        }
        licensed[symbol.index()] != before
    }

    /// What can stand just before `word` is read: it begins with the word, or is empty.
    pub fn viable_before(&self, word: Option<Symbol>) -> Categories {
        let mut viable = vec![0; self.down.len()];
        let mut pending = Vec::from_iter(word.map(|word| (word, NO_GAP)));
        while let Some((symbol, gaps)) = pending.pop() {
            for corner in &self.up[symbol.index()] {
                let known = &mut viable[corner.mother.index()];
                let new = corner.across(gaps, corner.daughter_gaps, corner.mother_gaps) & !*known;
                if new != 0 {
                    *known |= new;
                    pending.push((corner.mother, new));
                }
            }
        }
        viable.iter_mut().zip(&self.nullable).for_each(|(viable, empty)| *viable |= empty);
        viable
    }
}

fn steps(rule: &Rule, gaps: &Gaps) -> Vec<Corner> {
    let mother_gaps = gaps.of_pattern(rule.symbol, &rule.mother);
    let steps = rule.daughters.iter().map(|daughter| Corner {
        mother: rule.symbol,
        mother_gaps,
        daughter: daughter.symbol,
        daughter_gaps: gaps.of_daughter(daughter),
        linked: gaps.are_linked(&rule.mother, daughter),
    });
    steps.collect()
}

/// The least set that is closed under the rules, if a word counts as `word`.
fn derivable(rules: &[Rule], steps: &[Vec<Corner>], gaps: &Gaps, categories: usize, word: GapSet) -> Categories {
    let mut users = vec![Vec::new(); categories];
    for (index, rule) in rules.iter().enumerate() {
        rule.patterns().skip(1).for_each(|(symbol, _)| users[symbol.index()].push(index));
    }
    let mut found = vec![0; categories];
    let mut pending: Vec<usize> = (0..rules.len()).collect();
    while let Some(index) = pending.pop() {
        let rule = &rules[index];
        let built = steps[index].iter().fold(gaps.of_pattern(rule.symbol, &rule.mother), |built, step| {
            let known = found.get(step.daughter.index()).copied().unwrap_or(word);
            step.across(known, step.daughter_gaps, built)
        });
        if built & !found[rule.symbol.index()] != 0 {
            found[rule.symbol.index()] |= built;
            pending.extend(&users[rule.symbol.index()]);
        }
    }
    found
}
