//! Earley's method over coverage bit vectors: seed from the words, then predict and complete.

use super::bits::Bits;
use super::chart::{Active, Chart, EdgeId, Item, NOTHING, Passive, Way};
use super::constraint::{Bounds, Constraint, Origin, Relation};
use super::limits;
use super::masks::{Masks, Refusal};
use super::rules::Rules;
use crate::grammar::{Kind, Symbol};
use crate::{Error, progress};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::sync::Arc;

/// A prediction is compared with so many of its category's first, which tend to be the widest.
const MOST_COMPARED: usize = 64;
const EDGES_PER_REPORT: usize = 4096;

/// How to search.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub masks: bool,
    /// Seek every category over any unbroken stretch, and not just a sentence.
    pub fragments: bool,
    /// Stop at one part in so many of the limits.
    pub thrift: usize,
}

/// What became of a try: an edge, with whether it is new.
pub(super) type Outcome = Result<(EdgeId, bool), Refusal>;

#[derive(Clone, Copy)]
pub(super) enum Event {
    Seeded(u32),
    /// An active edge's turn has come.
    Seeks(u32),
    /// Its daughter was predicted before, with masks that admit as much.
    Awaits(u32),
    Predicted {
        rule: u32,
        goal: u32,
        outcome: Outcome,
    },
    Completed {
        active: u32,
        passive: u32,
        outcome: Outcome,
    },
}

/// Hears what the search does.
pub(super) trait Observer {
    /// Whether to try even the pairs of edges that the index knows cannot meet.
    const TRIES_ALL: bool = true;

    fn hear(&mut self, chart: &Chart, event: Event);

    fn has_enough(&self) -> bool {
        false
    }
}

impl Observer for () {
    const TRIES_ALL: bool = false;

    fn hear(&mut self, _: &Chart, _: Event) {}
}

/// Fills a chart. One that met a limit is sound, and only lacks edges.
pub(super) fn search(
    rules: &Arc<Rules>,
    words: &[String],
    plan: Plan,
    observer: &mut impl Observer,
) -> (Chart, Result<(), Error>) {
    let mut search = Search {
        rules,
        chart: Chart::new(rules.clone(), words, plan.masks),
        plan,
        observer,
        known: FxHashMap::default(),
        asked: FxHashSet::default(),
        goals: FxHashMap::default(),
        bounds_bytes: 0,
    };
    let verdict = search.run();
    let mut chart = search.chart;
    chart.seal();
    (chart, verdict)
}

/// Where the edges that may fit each other are filed.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Anchor {
    Anywhere,
    Empty,
    First(u32),
    Last(u32),
    Exactly(u32),
}

type Anchors = SmallVec<[Anchor; 4]>;

#[derive(Default)]
struct Shelf {
    actives: SmallVec<[u32; 2]>,
    passives: SmallVec<[u32; 2]>,
}

struct Search<'a, O> {
    rules: &'a Rules,
    chart: Chart,
    plan: Plan,
    observer: &'a mut O,
    /// The active edge of each item and goal.
    known: FxHashMap<(u32, u32), u32>,
    asked: FxHashSet<(Symbol, u32)>,
    /// The masks that each category has been predicted with.
    goals: FxHashMap<Symbol, Vec<u32>>,
    bounds_bytes: usize,
}

impl<O: Observer> Search<'_, O> {
    fn run(&mut self) -> Result<(), Error> {
        let mut shelves = FxHashMap::<(Symbol, Anchor), Shelf>::default();
        for word in 0..self.chart.length as u32 {
            self.seed(word)?;
            self.take_passive(word, &mut shelves)?;
        }
        self.predict_the_top()?;
        let mut next = 0;
        while let Some(&edge) = self.chart.edges.get(next).filter(|_| !self.observer.has_enough()) {
            match edge {
                EdgeId::Passive(passive) => self.take_passive(passive, &mut shelves)?,
                EdgeId::Active(active) => self.take_active(active, &mut shelves)?,
            }
            next += 1;
            if next % EDGES_PER_REPORT == 0 {
                progress::report("Making edges", self.chart.edges.len() as f64 / limits::EDGES.most as f64);
            }
        }
        Ok(())
    }

    fn seed(&mut self, word: u32) -> Result<(), Error> {
        let (rules, Passive { symbol, coverage }) = (self.rules, self.chart.passives[word]);
        let seeded =
            symbol.map_or_else(|| rules.open_classes().collect(), |known| rules.by_symbol[known.index()].clone());
        for rule in seeded {
            let before = self.chart.items.number(unstarted(rule));
            if let (EdgeId::Passive(passive), true) = self.finish(before, word, coverage) {
                self.observer.hear(&self.chart, Event::Seeded(passive));
            }
            self.spend()?;
        }
        Ok(())
    }

    fn predict_the_top(&mut self) -> Result<(), Error> {
        let (grammar, length) = (&self.rules.grammar, self.chart.length);
        let mut masks = Masks::open(length);
        masks.whole = self.plan.masks && self.plan.fragments;
        if self.plan.masks && !self.plan.fragments {
            masks.positive.fill(0..length);
        }
        let (goal, every) = (self.chart.masks.number(masks), self.plan.fragments);
        let is_sought =
            |&symbol: &Symbol| grammar.symbols.kind(symbol) == Kind::Category && (every || symbol == grammar.start);
        grammar.symbols.iter().filter(is_sought).try_for_each(|symbol| self.predict(symbol, goal).map(drop))
    }

    fn take_passive(&mut self, passive: u32, shelves: &mut FxHashMap<(Symbol, Anchor), Shelf>) -> Result<(), Error> {
        let Passive { symbol: Some(symbol), coverage } = self.chart.passives[passive] else { return Ok(()) };
        let anchors = match self.chart.sets[coverage].hull() {
            _ if O::TRIES_ALL => Anchors::from_slice(&[Anchor::Anywhere]),
            None => Anchors::from_slice(&[Anchor::Empty]),
            Some(hull) => {
                let (first, last) = (Anchor::First(hull.start as u32), Anchor::Last(hull.end as u32 - 1));
                Anchors::from([Anchor::Anywhere, first, last, Anchor::Exactly(coverage)])
            }
        };
        for anchor in anchors {
            let shelf = shelves.entry((symbol, anchor)).or_default();
            shelf.passives.push(passive);
            shelf.actives.iter().try_for_each(|&active| self.try_pair(active, passive))?;
        }
        Ok(())
    }

    fn take_active(&mut self, active: u32, shelves: &mut FxHashMap<(Symbol, Anchor), Shelf>) -> Result<(), Error> {
        let Active { item, wants, .. } = self.chart.actives[active as usize];
        let symbol = self.chart.sought(item);
        self.observer.hear(&self.chart, Event::Seeks(active));
        let has_rules = !self.rules.grammar.symbols.is_word(symbol) && !self.rules.by_symbol[symbol.index()].is_empty();
        if has_rules && !self.predict(symbol, wants)? {
            self.observer.hear(&self.chart, Event::Awaits(active));
        }
        let may_be_empty = !O::TRIES_ALL && self.rules.least_words[symbol.index()] == 0;
        for anchor in [self.anchor(item, wants)].into_iter().chain(may_be_empty.then_some(Anchor::Empty)) {
            let shelf = shelves.entry((symbol, anchor)).or_default();
            shelf.actives.push(active);
            shelf.passives.iter().try_for_each(|&passive| self.try_pair(active, passive))?;
        }
        Ok(())
    }

    /// What is known of the place of the daughter that an item seeks, if that has any words.
    fn anchor(&mut self, item: u32, wants: u32) -> Anchor {
        if O::TRIES_ALL {
            return Anchor::Anywhere;
        }
        let (length, Masks { negative, positive, .. }) = (self.chart.length, &self.chart.masks[wants]);
        let free = Bits::of(length, 0..length).without(negative);
        match positive.hull() {
            Some(_) if free == *positive => Anchor::Exactly(self.chart.sets.number(free)),
            Some(hull) if free.first() == Some(hull.start) => Anchor::First(hull.start as u32),
            Some(hull) if free.last() == Some(hull.end - 1) => Anchor::Last(hull.end as u32 - 1),
            _ => self.anchor_by_neighbour(item).unwrap_or(Anchor::Anywhere),
        }
    }

    /// This much needs no masks, and keeps a context-free grammar cubic without them.
    fn anchor_by_neighbour(&self, item: u32) -> Option<Anchor> {
        let seeker = self.chart.seeker(self.chart.items[item], 0);
        if seeker.rule.is_ordinary {
            return Some(Anchor::First(seeker.coverage.last()? as u32 + 1));
        }
        let constraints = seeker.rule.daughters[seeker.dot].constraints.iter();
        constraints.filter(|constraint| constraint.relation == Relation::JustBefore).find_map(|constraint| match seeker
            .bounds
            .get(constraint.left)
        {
            Some(left) => Some(Anchor::First(u32::from(left.last?) + 1)),
            None => Some(Anchor::Last(u32::from(seeker.bounds.get(constraint.right)?.first?).checked_sub(1)?)),
        })
    }

    /// Predicts a category's rules, and says whether that was needed.
    fn predict(&mut self, symbol: Symbol, mut goal: u32) -> Result<bool, Error> {
        if !self.asked.insert((symbol, goal)) {
            return Ok(false);
        }
        let (goals, masks) = (self.goals.entry(symbol).or_default(), &mut self.chart.masks);
        if goals.iter().take(MOST_COMPARED).any(|&earlier| masks[earlier].subsume(&masks[goal])) {
            return Ok(false);
        }
        // Masks can be as many as sets of words. Past what Earley's method needs, one wide prediction is cheaper.
        if goals.len() >= MOST_COMPARED + 4 * self.chart.length {
            let wide = masks.number(Masks { whole: masks[goal].whole, ..Masks::open(self.chart.length) });
            if wide != goal && !self.asked.insert((symbol, wide)) {
                return Ok(false);
            }
            goal = wide;
        }
        goals.push(goal);
        for &rule in &self.rules.by_symbol[symbol.index()] {
            let outcome = if self.rules.all[rule as usize].daughters.is_empty() {
                let before = self.chart.items.number(unstarted(rule));
                Ok(self.finish(before, NOTHING, 0))
            } else {
                self.activate(unstarted(rule), goal)
            };
            self.observer.hear(&self.chart, Event::Predicted { rule, goal, outcome });
            self.spend()?;
        }
        Ok(true)
    }

    fn try_pair(&mut self, active: u32, passive: u32) -> Result<(), Error> {
        let outcome = self.complete(active, passive);
        self.observer.hear(&self.chart, Event::Completed { active, passive, outcome });
        self.spend()
    }

    fn complete(&mut self, active: u32, passive: u32) -> Outcome {
        let Active { item: before, goal, wants } = self.chart.actives[active as usize];
        let (item, found) = (self.chart.items[before], self.chart.coverage(passive));
        let (rule, so_far) = (&self.rules.all[item.rule as usize], &self.chart.sets[item.coverage]);
        self.chart.masks[wants].admit(found)?;
        if found.meets(so_far) {
            return Err(Refusal::Overlap);
        }
        let mut bounds = self.test_constraints(item, found)?;
        let (coverage, dot) = (so_far.or(found), item.dot as usize + 1);
        if dot == rule.daughters.len() {
            self.chart.masks[goal].admit(&coverage)?;
            let coverage = self.chart.sets.number(coverage);
            return Ok(self.finish(before, passive, coverage));
        }
        // Edges that differ only in what no constraint will ask are one edge.
        for (bounds, daughter) in bounds.iter_mut().zip(&rule.daughters) {
            bounds.first.take_if(|_| daughter.first_needed_by < dot);
            bounds.last.take_if(|_| daughter.last_needed_by < dot);
        }
        let (known, bytes) = (self.chart.bounds.len(), 2 * size_of_val(&bounds[..]) + 100);
        let (coverage, bounds) = (self.chart.sets.number(coverage), self.chart.bounds.number(bounds));
        self.bounds_bytes += bytes * (self.chart.bounds.len() - known);
        let path = if rule.may_repeat { (before, passive) } else { (NOTHING, NOTHING) };
        let (edge, is_new) = self.activate(Item { rule: item.rule, dot: dot as u32, coverage, bounds, path }, goal)?;
        if let EdgeId::Active(active) = edge {
            let built = self.chart.actives[active as usize].item;
            self.chart.item_ways.push(Way { built, before, daughter: passive });
        }
        Ok((edge, is_new))
    }

    /// Tests an item's next daughter, and gives the bounds of all that are then found.
    fn test_constraints(&self, item: Item, found: &Bits) -> Result<SmallVec<[Bounds; 3]>, Refusal> {
        let (rule, dot, own) = (&self.rules.all[item.rule as usize], item.dot as usize, found.bounds());
        if rule.is_ordinary {
            let broken = |relation, left| {
                let span = self.rules.grammar.rules[item.rule as usize].span;
                Err(Refusal::Broken(Constraint { relation, left, right: dot, origin: Origin::Ordinary, span }))
            };
            return match Relation::JustBefore.holds(self.chart.sets[item.coverage].bounds(), own, || true) {
                false => broken(Relation::JustBefore, dot - 1),
                true if !found.is_whole() => broken(Relation::Isolated, dot),
                true => Ok(SmallVec::new()),
            };
        }
        let mut bounds = SmallVec::<[Bounds; 3]>::from_slice(&self.chart.bounds[item.bounds]);
        bounds.push(own);
        let daughter = &rule.daughters[dot];
        let fails = |it: &&Constraint| !it.relation.holds(bounds[it.left], bounds[it.right], || found.is_whole());
        match daughter.constraints.iter().find(fails) {
            Some(&constraint) => Err(Refusal::Broken(constraint)),
            None if daughter.twin.is_some_and(|twin| own.first < bounds[twin].first) => Err(Refusal::Twin),
            None => Ok(bounds),
        }
    }

    fn activate(&mut self, item: Item, goal: u32) -> Outcome {
        if let Some(&active) = self.chart.items.find(&item).and_then(|item| self.known.get(&(item, goal))) {
            return Ok((EdgeId::Active(active), false));
        }
        let wants = match self.plan.masks {
            true => self.chart.seeker(item, goal).masks(|_, _| {}).map(|masks| self.chart.masks.number(masks))?,
            false => 0,
        };
        let (item, active) = (self.chart.items.number(item), self.chart.actives.len() as u32);
        self.known.insert((item, goal), active);
        self.chart.actives.push(Active { item, goal, wants });
        self.chart.edges.push(EdgeId::Active(active));
        Ok((EdgeId::Active(active), true))
    }

    fn finish(&mut self, before: u32, daughter: u32, coverage: u32) -> (EdgeId, bool) {
        let (fresh, symbol) = (self.chart.passives.len() as u32, Some(self.chart.rule(before).lhs));
        let built = self.chart.passives.number(Passive { symbol, coverage });
        self.chart.passive_ways.push(Way { built, before, daughter });
        self.chart.edges.extend((built == fresh).then_some(EdgeId::Passive(built)));
        (EdgeId::Passive(built), built == fresh)
    }

    /// Counts one try, which costs more where bit vectors are long, and checks the limits.
    fn spend(&mut self) -> Result<(), Error> {
        self.chart.tries += 1 + self.chart.length / 512;
        let (chart, thrift) = (&self.chart, self.plan.thrift);
        // Each vector is held twice, in a list and in a hash table.
        let vector_bytes = (chart.sets.len() + 2 * chart.masks.len()) * (80 + chart.length / 4) + self.bounds_bytes;
        limits::EDGES.allow(chart.edges.len() * thrift)?;
        limits::WAYS.allow((chart.passive_ways.len() + chart.item_ways.len()) * thrift)?;
        limits::VECTOR_MEGABYTES.allow(vector_bytes / 1_000_000 * thrift)?;
        limits::TRIES.allow(chart.tries * thrift)
    }
}

fn unstarted(rule: u32) -> Item {
    Item { rule, dot: 0, coverage: 0, bounds: 0, path: (NOTHING, NOTHING) }
}
