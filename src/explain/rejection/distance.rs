//! The sentence of a backbone that is fewest insertions, deletions and replacements from some words.
//!
//! This is CKY with edit costs in place of truth values, on the rules as written. Costs are saturating
//! bytes, so that a dotted rule moves over a child for sixteen end positions at once.

use super::trie::{Ending, Prefix, prefixes};
use crate::explain::backbone::{Backbone, NEVER};
use crate::grammar::Symbol;
use crate::limits::Limit;
use rustc_hash::FxHashMap;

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

/// The costs over one span, while they are being found.
struct Cell {
    /// For each slot, and then for each prefix of a right side.
    costs: Vec<u8>,
    /// For each slot, as in [`Table::steps`].
    steps: Vec<u32>,
    /// The slots that wait for their chains to be followed, by their costs.
    queue: Vec<Vec<usize>>,
}

impl Cell {
    fn offer(&mut self, slot: usize, cost: u8, step: u32) -> bool {
        let is_better = cost < self.costs[slot];
        if is_better {
            (self.costs[slot], self.steps[slot]) = (cost, step);
        }
        is_better
    }

    /// Dijkstra's method, which leaves no cycle among the steps.
    fn follow_chains(&mut self, chains: &[Vec<Chain>]) {
        for slot in (0..chains.len()).filter(|&slot| self.costs[slot] != FAR && !chains[slot].is_empty()) {
            self.queue[usize::from(self.costs[slot])].push(slot);
        }
        for cost in 0..FAR {
            while let Some(slot) = self.queue[usize::from(cost)].pop() {
                if self.costs[slot] < cost {
                    continue;
                }
                for chain in &chains[slot] {
                    let cost = cost.saturating_add(chain.cost);
                    if self.offer(chain.parent, cost, chain.item) {
                        self.queue[usize::from(cost)].push(chain.parent);
                    }
                }
            }
        }
    }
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

    fn fill(&mut self) {
        let (length, slot_count) = (self.words.len(), self.slot_count);
        let (chains, (prefixes, endings)) = (self.chains(), prefixes(self.backbone, &self.slots, slot_count));
        // What it costs to insert all of each slot and prefix.
        let mut insertions = vec![FAR; slot_count];
        self.backbone.symbols().for_each(|symbol| insertions[self.slots[symbol.index()]] = self.insertion(symbol));
        for prefix in &prefixes {
            insertions.push(insertions[prefix.before].saturating_add(insertions[prefix.child]));
        }
        let mut cell =
            Cell { costs: insertions.clone(), steps: vec![0; slot_count], queue: vec![Vec::new(); FAR.into()] };
        // A row for each prefix: its costs from `begin`, where its last child begins before the end.
        let mut dotted = vec![FAR; self.width * prefixes.len()];
        for begin in (0..=length).rev() {
            let done = (length - begin) as f64 / (length + 1) as f64;
            crate::progress::report("Seeking the smallest edit", done * done);
            dotted.fill(FAR);
            self.store(&insertions, &cell.steps, (begin, begin));
            for end in begin + 1..=length {
                cell.costs.fill(FAR);
                for (at, (prefix, row)) in (slot_count..).zip(prefixes.iter().zip(dotted.chunks_exact(self.width))) {
                    cell.costs[at] = row[end].min(cell.costs[prefix.before].saturating_add(insertions[prefix.child]));
                }
                self.finish_productions(&mut cell, &endings, (begin, end));
                cell.follow_chains(&chains);
                self.store(&cell.costs, &cell.steps, (begin, end));
                self.move_dots(&mut cell, &prefixes, &insertions, &mut dotted, end);
            }
        }
    }

    fn store(&mut self, costs: &[u8], steps: &[u32], (begin, end): (usize, usize)) {
        for (slot, (&cost, &step)) in costs.iter().zip(steps).enumerate() {
            let at = self.row(slot, begin) + end;
            (self.costs[at], self.steps[at]) = (cost, step);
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

    /// Offers each word's cost, and each production's where no one child covers all the words.
    fn finish_productions(&self, cell: &mut Cell, endings: &[Ending], (begin, end): (usize, usize)) {
        cell.offer(0, byte(end - begin), 0);
        for (at, word) in self.words.iter().enumerate() {
            let kept = usize::from((begin..end).contains(&at));
            cell.offer(self.slots[word.index()], byte(end - begin - kept), 0);
        }
        for ending in endings {
            cell.offer(ending.parent, ending.prefix.map_or(byte(end - begin), |at| cell.costs[at]), ending.item);
        }
    }

    /// Moves each dot that stands at `end` over its next child, to every later end.
    fn move_dots(&self, cell: &mut Cell, prefixes: &[Prefix], insertions: &[u8], dotted: &mut [u8], end: usize) {
        let first_lane = end / LANES * LANES;
        for (at, (prefix, row)) in (self.slot_count..).zip(prefixes.iter().zip(dotted.chunks_exact_mut(self.width))) {
            let cost = cell.costs[prefix.before];
            let sources = self.costs[self.row(prefix.child, end)..][first_lane..self.width].as_chunks::<LANES>().0;
            for (target, source) in row[first_lane..].as_chunks_mut::<LANES>().0.iter_mut().zip(sources) {
                for lane in 0..LANES {
                    target[lane] = target[lane].min(source[lane].saturating_add(cost));
                }
            }
            cell.costs[at] = row[end].min(insertions[prefix.before].saturating_add(cell.costs[prefix.child]));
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
