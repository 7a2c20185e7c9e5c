//! The rules that came nearest: those that found all their children but one.
//!
//! The start symbol is wanted over the whole sentence. Where a rule for something wanted lacks one child,
//! that child is wanted in turn. The narrower the words that it would have to cover, the nearer the miss.

use super::found_over;
use crate::explain::backbone::{Backbone, Production};
use crate::explain::cite::{CitedRule, Citer, Phrase};
use crate::forest::Forest;
use crate::grammar::{Kind, RuleId, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use std::{cmp::Reverse, collections::BinaryHeap};

const MOST_SHOWN: usize = 6;
/// The steps of one search. The narrowest wants are tried first, so the rest would rarely be shown.
const WORK: usize = 3_000_000;
/// When even the nearest miss lacks so many words, the sentence probably has several faults.
const FAR: usize = 4;

/// A set of gaps between words.
type Gaps = u128;

/// A rule that found all its children but one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NearMiss {
    /// The rule.
    pub rule: CitedRule,
    /// Its children, each over the words that it covers or would have to.
    pub children: Vec<Phrase>,
    /// The place among them of the child that was not found.
    pub lacking: usize,
    /// Whether that child is a category without any rule.
    pub undefined: bool,
    /// The categories that were found over that child's words.
    pub instead: Vec<String>,
    /// Whether that child would have completed the whole sentence.
    pub completes: bool,
}

#[derive(Clone, Copy)]
struct Miss {
    rule: RuleId,
    lacking: usize,
    span: (usize, usize),
    hole: (usize, usize),
    completes: bool,
}

pub(super) fn near_misses(backbone: &Backbone, forest: &Forest, citer: &Citer) -> Vec<NearMiss> {
    let chart = Chart::new(backbone, forest);
    let mut misses = chart.best(chart.wanted());
    if misses.first().is_none_or(|miss| miss.hole.1 - miss.hole.0 >= FAR) {
        misses.truncate(MOST_SHOWN / 2);
        let mut local = chart.best(chart.local());
        local.retain(|miss| misses.iter().all(|shown| (shown.rule, shown.lacking) != (miss.rule, miss.lacking)));
        misses.extend(local);
    }
    misses.iter().take(MOST_SHOWN).map(|miss| chart.describe(miss, forest, citer)).collect()
}

/// For each symbol and gap, where the constituents end that begin there, and the reverse.
struct Chart<'a> {
    backbone: &'a Backbone<'a>,
    length: usize,
    ends: Vec<Vec<Gaps>>,
    begins: Vec<Vec<Gaps>>,
}

impl<'a> Chart<'a> {
    fn new(backbone: &'a Backbone<'a>, forest: &Forest) -> Self {
        let (length, rows) = (forest.words().len(), vec![Vec::new(); backbone.symbol_count()]);
        let mut chart = Self { backbone, length, ends: rows.clone(), begins: rows };
        let nullable: Vec<Symbol> = backbone.symbols().filter(|&symbol| backbone.shortest(symbol) == 0).collect();
        for (begin, end) in (0..=length).flat_map(|end| (0..=end).map(move |begin| (begin, end))) {
            for symbol in if begin == end { nullable.clone() } else { found_over(backbone, forest, begin, end) } {
                for (rows, from, to) in [(&mut chart.ends, begin, end), (&mut chart.begins, end, begin)] {
                    rows[symbol.index()].resize(length + 1, 0);
                    rows[symbol.index()][from] |= 1 << to;
                }
            }
        }
        chart
    }

    /// For each dot in a right side, the gaps that its symbols reach from `begin` on the left.
    fn forward(&self, rhs: &[Symbol], begin: usize) -> Vec<Gaps> {
        reach(&self.ends, rhs.iter(), begin)
    }

    /// The same from `end` on the right.
    fn backward(&self, rhs: &[Symbol], end: usize) -> Vec<Gaps> {
        let mut gaps = reach(&self.begins, rhs.iter().rev(), end);
        gaps.reverse();
        gaps
    }

    fn has(&self, symbol: Symbol, begin: usize, end: usize) -> bool {
        step(&self.ends[symbol.index()], 1 << begin) >> end & 1 == 1
    }

    fn is_undefined(&self, symbol: Symbol) -> bool {
        !self.backbone.is_word(symbol) && self.backbone.productions_of(symbol).next().is_none()
    }

    fn wanted(&self) -> Vec<Miss> {
        let whole = (self.length, self.backbone.grammar.start, 0);
        let (mut wants, mut seen) = (BinaryHeap::from([Reverse(whole)]), FxHashSet::from_iter([whole]));
        let (mut misses, mut work) = (Vec::new(), 0);
        while let Some(Reverse((width, symbol, begin))) = wants.pop().filter(|_| work < WORK) {
            let span = (begin, begin + width);
            for Production { id, rhs, .. } in self.backbone.productions_of(symbol) {
                work += rhs.len();
                let (before, after) = (self.forward(rhs, span.0), self.backward(rhs, span.1));
                for (lacking, &child) in rhs.iter().enumerate() {
                    let holes = members(before[lacking])
                        .flat_map(|from| members(after[lacking + 1] >> from).map(move |width| (from, from + width)));
                    for hole in holes.filter(|&(from, to)| !self.has(child, from, to)) {
                        work += 1;
                        let want = (hole.1 - hole.0, child, hole.0);
                        wants.extend((!self.backbone.is_word(child) && seen.insert(want)).then_some(Reverse(want)));
                        // A rule that found nothing has not come near, unless its child cannot exist.
                        let rule = id.filter(|_| hole != span || self.is_undefined(child));
                        misses.extend(rule.map(|rule| Miss { rule, lacking, span, hole, completes: true }));
                    }
                }
            }
        }
        misses
    }

    /// The rules that lack their first or last child, whether or not anything wants them.
    fn local(&self) -> Vec<Miss> {
        let mut misses = Vec::new();
        for (rule, found) in self.backbone.grammar.rules_with_ids().filter(|(_, rule)| rule.rhs.len() > 1) {
            let (rhs, last) = (&found.rhs[..], found.rhs.len() - 1);
            let is_begun = |symbol: Symbol| !self.ends[symbol.index()].is_empty();
            let mut own = Vec::new();
            for gap in (0..=self.length).filter(|_| is_begun(rhs[0]) || is_begun(rhs[last])) {
                let before = self.forward(rhs, gap);
                if let Some(end) = members(before[last]).last().filter(|_| before[last + 1] == 0) {
                    own.push(Miss { rule, lacking: last, span: (gap, end), hole: (end, end), completes: false });
                }
                let after = self.backward(rhs, gap);
                if let Some(begin) = members(after[1]).next().filter(|_| after[0] == 0) {
                    own.push(Miss { rule, lacking: 0, span: (begin, gap), hole: (begin, begin), completes: false });
                }
            }
            misses.extend(
                own.into_iter().filter(|miss| miss.span.0 < miss.span.1).max_by_key(|miss| miss.span.1 - miss.span.0),
            );
        }
        misses
    }

    /// The nearest misses, one for each child of each rule.
    fn best(&self, misses: Vec<Miss>) -> Vec<Miss> {
        let grammar = self.backbone.grammar;
        let distance = |miss: &Miss| {
            let rule = grammar.rule(miss.rule);
            let is_defined = !self.is_undefined(rule.rhs[miss.lacking]);
            let covered = miss.span.1 - miss.span.0;
            (
                miss.hole.1 - miss.hole.0,
                is_defined,
                Reverse(covered),
                rule.logprob.abs().to_bits(),
                miss.rule,
                miss.hole,
            )
        };
        let mut nearest = FxHashMap::default();
        for miss in misses {
            let kept = nearest.entry((miss.rule, miss.lacking)).or_insert(miss);
            *kept = std::cmp::min_by_key(*kept, miss, distance);
        }
        let mut misses: Vec<Miss> = nearest.into_values().collect();
        misses.sort_by_cached_key(|miss| (distance(miss), miss.lacking));
        misses.truncate(MOST_SHOWN);
        misses
    }

    fn describe(&self, miss: &Miss, forest: &Forest, citer: &Citer) -> NearMiss {
        let grammar = self.backbone.grammar;
        let rhs = &grammar.rule(miss.rule).rhs;
        let mut gaps = self.split(&rhs[..miss.lacking], miss.span.0, miss.hole.0);
        gaps.extend(self.split(&rhs[miss.lacking + 1..], miss.hole.1, miss.span.1));
        let child = |(&symbol, gaps): (&Symbol, &[usize])| {
            Phrase::new(grammar.symbols.show(symbol), forest.words(), gaps[0], gaps[1])
        };
        let mut instead = Vec::new();
        for id in forest.spanning(miss.hole.0, miss.hole.1).into_iter().filter(|_| miss.hole.0 < miss.hole.1) {
            if forest.node(id).kind == Kind::Category && instead.len() < 3 && !instead.contains(&forest.label(id)) {
                instead.push(forest.label(id));
            }
        }
        NearMiss {
            rule: citer.rule(miss.rule),
            children: rhs.iter().zip(gaps.windows(2)).map(child).collect(),
            lacking: miss.lacking,
            undefined: self.is_undefined(rhs[miss.lacking]),
            instead,
            completes: miss.completes,
        }
    }

    /// The gaps around symbols that are known to cover these words.
    fn split(&self, symbols: &[Symbol], begin: usize, end: usize) -> Vec<usize> {
        let mut gaps = vec![begin];
        for (symbol, onward) in symbols.iter().zip(&self.backward(symbols, end)[1..]) {
            let ends = step(&self.ends[symbol.index()], 1 << gaps[gaps.len() - 1]);
            gaps.push(members(ends & onward).last().unwrap_or(end));
        }
        gaps
    }
}

fn members(mut gaps: Gaps) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (gaps != 0).then(|| gaps.trailing_zeros() as usize);
        gaps &= gaps.wrapping_sub(1);
        lowest
    })
}

fn step(row: &[Gaps], from: Gaps) -> Gaps {
    if row.is_empty() { 0 } else { members(from).fold(0, |reached, gap| reached | row[gap]) }
}

fn reach<'a>(rows: &[Vec<Gaps>], symbols: impl Iterator<Item = &'a Symbol>, from: usize) -> Vec<Gaps> {
    let onward = symbols.scan(1 << from, |gaps, symbol| {
        *gaps = step(&rows[symbol.index()], *gaps);
        Some(*gaps)
    });
    std::iter::once(1 << from).chain(onward).collect()
}
