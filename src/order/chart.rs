//! The edges of one sentence, and the ways in which each was built.
//!
//! An active edge is an item, which says what has been found, under the masks that it was predicted with.
//! Only items and passive edges enter the forest, so no tree is counted again for other masks.

use super::bits::Bits;
use super::constraint::Bounds;
use super::masks::{Masks, Seeker};
use super::reach::Reach;
use super::rules::{Rule, Rules};
use crate::grammar::Symbol;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::{hash::Hash, ops::Index, sync::Arc};

/// Stands where an empty rule has no daughter.
pub(super) const NOTHING: u32 = u32::MAX;

/// Values, each stored once and numbered from 0.
pub(super) struct Table<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Table<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: FxHashMap::default() }
    }

    pub fn find(&self, value: &T) -> Option<u32> {
        self.numbers.get(value).copied()
    }

    pub fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Frees all that is needed only to add and to find values.
    fn seal(&mut self) {
        self.numbers = FxHashMap::default();
        self.values.shrink_to_fit();
    }
}

impl<T> Index<u32> for Table<T> {
    type Output = T;

    fn index(&self, number: u32) -> &T {
        &self.values[number as usize]
    }
}

/// A complete phrase, or a word.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) struct Passive {
    /// `None` for an unknown word.
    pub symbol: Option<Symbol>,
    pub coverage: u32,
}

/// A rule of which the first `dot` daughters are found.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) struct Item {
    pub rule: u32,
    pub dot: u32,
    pub coverage: u32,
    pub bounds: u32,
    /// For a rule that is not packed: the item before this one, and the daughter that was added to it.
    pub path: (u32, u32),
}

#[derive(Clone, Copy)]
pub(super) struct Active {
    pub item: u32,
    /// The masks that it was predicted with.
    pub goal: u32,
    /// The masks of the daughter that it seeks.
    pub wants: u32,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum EdgeId {
    Passive(u32),
    Active(u32),
}

/// One way to build an item or a passive edge: an item, and one more daughter.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct Way {
    pub built: u32,
    pub before: u32,
    pub daughter: u32,
}

pub(super) struct Chart {
    pub rules: Arc<Rules>,
    pub length: usize,
    pub is_masked: bool,
    reach: Reach,
    /// How many tries at an edge it took.
    pub tries: usize,
    pub sets: Table<Bits>,
    pub masks: Table<Masks>,
    pub bounds: Table<SmallVec<[Bounds; 3]>>,
    /// The first are the words.
    pub passives: Table<Passive>,
    pub items: Table<Item>,
    pub actives: Vec<Active>,
    /// All but the words, in the order in which they were made.
    pub edges: Vec<EdgeId>,
    pub passive_ways: Vec<Way>,
    pub item_ways: Vec<Way>,
    pub root: Option<u32>,
}

impl Chart {
    /// Number 0 of its sets, masks and bounds is the empty one.
    pub fn new(rules: Arc<Rules>, words: &[String], is_masked: bool) -> Self {
        let length = words.len();
        let (mut sets, mut masks, mut bounds, mut passives) = (Table::new(), Table::new(), Table::new(), Table::new());
        sets.number(Bits::none(length));
        masks.number(Masks::open(length));
        bounds.number(SmallVec::new());
        for (position, word) in words.iter().enumerate() {
            let coverage = sets.number(Bits::of(length, position..position + 1));
            passives.number(Passive { symbol: rules.grammar.symbols.word(word), coverage });
        }
        let (actives, edges, passive_ways, item_ways) = Default::default();
        let items = Table::new();
        Self {
            reach: Reach::new(&rules, words),
            tries: 0,
            rules,
            length,
            is_masked,
            sets,
            masks,
            bounds,
            passives,
            items,
            actives,
            edges,
            passive_ways,
            item_ways,
            root: None,
        }
    }

    /// Ends the filling: finds the root, and keeps each way once.
    pub fn seal(&mut self) {
        let (start, all) = (self.rules.grammar.start, self.sets.find(&Bits::of(self.length, 0..self.length)));
        self.root = all.and_then(|coverage| self.passives.find(&Passive { symbol: Some(start), coverage }));
        self.sets.seal();
        self.masks.seal();
        self.bounds.seal();
        self.passives.seal();
        self.items.seal();
        for ways in [&mut self.passive_ways, &mut self.item_ways] {
            ways.sort_unstable();
            ways.dedup();
        }
    }

    pub fn coverage(&self, passive: u32) -> &Bits {
        &self.sets[self.passives[passive].coverage]
    }

    pub fn rule(&self, item: u32) -> &Rule {
        &self.rules.all[self.items[item].rule as usize]
    }

    /// The symbol after an item's dot.
    pub fn sought(&self, item: u32) -> Symbol {
        self.rule(item).daughters[self.items[item].dot as usize].symbol
    }

    pub fn dotted(&self, item: u32) -> String {
        self.rules.dotted(self.rule(item), self.items[item].dot as usize)
    }

    pub fn seeker(&self, item: Item, goal: u32) -> Seeker<'_> {
        Seeker {
            rules: &self.rules,
            reach: &self.reach,
            length: self.length,
            rule: &self.rules.all[item.rule as usize],
            dot: item.dot as usize,
            coverage: &self.sets[item.coverage],
            bounds: &self.bounds[item.bounds],
            goal: &self.masks[goal],
        }
    }

    /// The daughters that an item has found, by the first of its ways, and then one more.
    pub fn daughters(&self, mut item: u32, last: u32) -> Vec<u32> {
        let mut daughters = Vec::from_iter((last != NOTHING).then_some(last));
        while let Some(way) = ways_to(&self.item_ways, item).first() {
            daughters.push(way.daughter);
            item = way.before;
        }
        daughters.reverse();
        daughters
    }
}

/// The ways that build one thing, in a sealed chart.
pub(super) fn ways_to(ways: &[Way], built: u32) -> &[Way] {
    let rest = &ways[ways.partition_point(|way| way.built < built)..];
    &rest[..rest.partition_point(|way| way.built == built)]
}
