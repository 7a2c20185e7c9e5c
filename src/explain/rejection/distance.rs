//! The sentence of a backbone that is fewest insertions, deletions and replacements from some words.
//!
//! This is CKY with edit costs in place of truth values, on the rules as written. Costs are saturating
//! bytes, so that a dotted rule moves over a child for sixteen end positions at once.

use crate::explain::backbone::{Backbone, NEVER, Production};
use crate::grammar::Symbol;
use crate::limits::Limit;
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, collections::BinaryHeap};

const WORK: Limit = Limit {
    most: 300_000_000,
    unit: "steps (the grammar's size times the sentence's spans) for the smallest edit",
    hint: "try a shorter sentence",
};
const CELLS: Limit =
    Limit { most: 40_000_000, unit: "symbols times spans for the smallest edit", hint: "try a shorter sentence" };

/// A cost too high to count.
const FAR: u8 = u8::MAX;
const LANES: usize = 16;

/// The nearest sentence, or `None` if there is none within 254 edits.
pub(super) fn nearest_sentence(backbone: &Backbone, words: &[Symbol]) -> Result<Option<Vec<Symbol>>, crate::Error> {
    let mut table = Table::new(backbone, words)?;
    table.fill();
    let start = backbone.grammar.start;
    Ok((table.cost(start, 0, words.len()) != FAR).then(|| table.read_out(start)))
}

/// A production in which one child covers all the words and its sisters are inserted.
struct Chain {
    parent: usize,
    cost: u8,
    /// The item before that child.
    item: u32,
}

struct Table<'a> {
    backbone: &'a Backbone<'a>,
    words: &'a [Symbol],
    /// Each symbol's place in the table. The words that the sentence lacks cost the same, and share one.
    slots: Vec<usize>,
    slot_count: usize,
    /// The length of a row, which has a cost for each end.
    width: usize,
    /// A row for each begin and slot.
    costs: Vec<u8>,
    /// Beside each cost: the item before the child that covers all the words, or else the finished item.
    steps: Vec<u32>,
}

impl<'a> Table<'a> {
    fn new(backbone: &'a Backbone<'a>, words: &'a [Symbol]) -> Result<Self, crate::Error> {
        let mut slot_count = 1;
        let slot = |symbol| {
            let has_own = !backbone.is_word(symbol) || words.contains(&symbol);
            slot_count += usize::from(has_own);
            if has_own { slot_count - 1 } else { 0 }
        };
        let slots = backbone.symbols().map(slot).collect();
        let (gaps, width) = (words.len() + 1, (words.len() + 1).next_multiple_of(LANES));
        let size: usize = backbone.productions.iter().map(|production| production.rhs.len().saturating_sub(1)).sum();
        WORK.allow((size + slot_count).saturating_mul(gaps * gaps / 2))?;
        CELLS.allow(slot_count.saturating_mul(gaps * width).max(size.saturating_mul(width)))?;
        let cells = slot_count * gaps * width;
        Ok(Self { backbone, words, slots, slot_count, width, costs: vec![FAR; cells], steps: vec![0; cells] })
    }

    fn row(&self, slot: usize, begin: usize) -> usize {
        (begin * self.slot_count + slot) * self.width
    }

    fn cost(&self, symbol: Symbol, begin: usize, end: usize) -> u8 {
        self.costs[self.row(self.slots[symbol.index()], begin) + end]
    }

    fn insertion(&self, symbol: Symbol) -> u8 {
        byte(self.backbone.shortest(symbol) as usize)
    }

    fn offer(&mut self, slot: usize, (begin, end): (usize, usize), cost: u8, step: usize) -> bool {
        let cell = self.row(slot, begin) + end;
        let is_better = cost < self.costs[cell];
        if is_better {
            (self.costs[cell], self.steps[cell]) = (cost, step as u32);
        }
        is_better
    }

    fn fill(&mut self) {
        let (backbone, length) = (self.backbone, self.words.len());
        let productive = backbone.productions.iter().filter(|production| backbone.length(production) != NEVER);
        let split: Vec<&Production> = productive.filter(|production| production.rhs.len() != 1).collect();
        let chains = self.chains();
        // A row for each dot after the second child of each of those productions.
        let mut dotted = vec![FAR; self.width * split.iter().map(|it| it.rhs.len().saturating_sub(1)).sum::<usize>()];
        for begin in (0..=length).rev() {
            crate::progress::report(
                "Seeking the smallest edit",
                ((length - begin) as f64 / (length + 1) as f64).powi(2),
            );
            dotted.fill(FAR);
            for symbol in backbone.symbols() {
                self.offer(self.slots[symbol.index()], (begin, begin), self.insertion(symbol), 0);
            }
            for end in begin + 1..=length {
                self.offer(0, (begin, end), byte(end - begin), 0);
                for (at, word) in self.words.iter().enumerate() {
                    let kept = usize::from((begin..end).contains(&at));
                    self.offer(self.slots[word.index()], (begin, end), byte(end - begin - kept), 0);
                }
                self.finish_productions(&split, &dotted, (begin, end));
                self.follow_chains(&chains, (begin, end));
                self.move_dots(&split, &mut dotted, (begin, end));
            }
        }
    }

    /// For each slot, the cheapest chain to each parent.
    fn chains(&self) -> Vec<Vec<Chain>> {
        let mut cheapest = FxHashMap::default();
        for production in self.backbone.productions.iter().filter(|it| self.backbone.length(it) != NEVER) {
            for (dot, &child) in production.rhs.iter().enumerate() {
                let sisters = self.backbone.length(production) - self.backbone.shortest(child);
                let chain = (byte(sisters as usize), (production.first_item + dot) as u32);
                let kept =
                    cheapest.entry((self.slots[child.index()], self.slots[production.lhs.index()])).or_insert(chain);
                *kept = chain.min(*kept);
            }
        }
        let mut chains: Vec<Vec<Chain>> = (0..self.slot_count).map(|_| Vec::new()).collect();
        cheapest
            .into_iter()
            .for_each(|((child, parent), (cost, item))| chains[child].push(Chain { parent, cost, item }));
        chains
    }

    /// Offers each production's cost where no one child covers all the words.
    fn finish_productions(&mut self, productions: &[&Production], dotted: &[u8], (begin, end): (usize, usize)) {
        let mut rows = dotted.chunks_exact(self.width);
        for Production { lhs, rhs, first_item, .. } in productions {
            let onward = |cost: u8, (&child, row): (_, &[u8])| row[end].min(cost.saturating_add(self.insertion(child)));
            let cost = rhs.get(1..).map_or(byte(end - begin), |later| later.iter().zip(&mut rows).fold(FAR, onward));
            self.offer(self.slots[lhs.index()], (begin, end), cost, first_item + rhs.len());
        }
    }

    /// Dijkstra's method, which leaves no cycle among the steps.
    fn follow_chains(&mut self, chains: &[Vec<Chain>], (begin, end): (usize, usize)) {
        let known = (0..self.slot_count).map(|slot| Reverse((self.costs[self.row(slot, begin) + end], slot)));
        let mut queue: BinaryHeap<_> = known.filter(|Reverse((cost, _))| *cost != FAR).collect();
        while let Some(Reverse((cost, slot))) = queue.pop() {
            if cost > self.costs[self.row(slot, begin) + end] {
                continue;
            }
            for chain in &chains[slot] {
                let cost = cost.saturating_add(chain.cost);
                if self.offer(chain.parent, (begin, end), cost, chain.item as usize) {
                    queue.push(Reverse((cost, chain.parent)));
                }
            }
        }
    }

    /// Moves each dot that stands at `end` over its next child, to every later end.
    fn move_dots(&self, productions: &[&Production], dotted: &mut [u8], (begin, end): (usize, usize)) {
        let mut rows = dotted.chunks_exact_mut(self.width);
        let first_lane = end / LANES * LANES;
        for (&first, later) in productions.iter().filter_map(|production| production.rhs.split_first()) {
            let (mut cost, mut inserted) = (self.cost(first, begin, end), self.insertion(first));
            for (&child, row) in later.iter().zip(&mut rows) {
                let child_row = &self.costs[self.row(self.slots[child.index()], end)..][..self.width];
                let (targets, sources) =
                    (row[first_lane..].as_chunks_mut::<LANES>().0, child_row[first_lane..].as_chunks::<LANES>().0);
                for (target, source) in targets.iter_mut().zip(sources) {
                    *target = std::array::from_fn(|lane| target[lane].min(source[lane].saturating_add(cost)));
                }
                cost = row[end].min(inserted.saturating_add(self.cost(child, begin, end)));
                inserted = inserted.saturating_add(self.insertion(child));
            }
        }
    }

    fn read_out(&self, start: Symbol) -> Vec<Symbol> {
        let (mut sentence, mut pending) = (Vec::new(), vec![(start, 0, self.words.len())]);
        while let Some((symbol, begin, end)) = pending.pop() {
            if begin == end || self.backbone.is_word(symbol) {
                self.backbone.append_shortest(&[symbol], &mut sentence);
                continue;
            }
            let step = self.steps[self.row(self.slots[symbol.index()], begin) + end] as usize;
            let production = &self.backbone.productions[self.backbone.items[step].production as usize];
            let (rhs, dot) = (&production.rhs, step - production.first_item);
            let gaps = match dot < rhs.len() {
                true => (0..=rhs.len()).map(|gap| if gap <= dot { begin } else { end }).collect(),
                false => self.best_split(rhs, begin, end),
            };
            pending.extend(rhs.iter().zip(gaps.windows(2)).rev().map(|(&child, gaps)| (child, gaps[0], gaps[1])));
        }
        sentence
    }

    /// The gaps around the children that cost least, where no one child covers all the words.
    fn best_split(&self, children: &[Symbol], begin: usize, end: usize) -> Vec<usize> {
        // For each dot and gap: the least cost of coming there, and the gap of the dot before.
        let mut best = vec![vec![(FAR, begin); end + 1]; children.len() + 1];
        best[0][begin].0 = 0;
        for (dot, &child) in children.iter().enumerate() {
            for (from, to) in (begin..=end).flat_map(|from| (from..=end).map(move |to| (from, to))) {
                let cost = best[dot][from].0.saturating_add(self.cost(child, from, to));
                if (from, to) != (begin, end) && cost < best[dot + 1][to].0 {
                    best[dot + 1][to] = (cost, from);
                }
            }
        }
        let mut gaps = vec![end; children.len() + 1];
        (0..children.len()).rev().for_each(|dot| gaps[dot] = best[dot + 1][gaps[dot + 1]].1);
        gaps
    }
}

fn byte(cost: usize) -> u8 {
    u8::try_from(cost).unwrap_or(FAR)
}
