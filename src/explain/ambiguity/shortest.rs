//! The search for a grammar's shortest ambiguous sentence.
//!
//! No method decides ambiguity for every grammar. This one parses all sentences in order of length, and
//! then, beyond the length that it reached, one sentence for each way of nesting one rule in another.

use super::{Ambiguity, why_ambiguous};
use crate::explain::backbone::{Backbone, NEVER, Production, plus};
use crate::explain::cite::counted;
use crate::explain::confirm::{is_unordered, overgenerates};
use crate::explain::language::Search;
use crate::grammar::Symbol;
use crate::limits::Limit;
use crate::{Count, Error, Options, Parser};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use std::{cmp::Reverse, collections::BinaryHeap, fmt, ops::ControlFlow};

const EFFORT: Limit = Limit { most: 1_000, unit: "times the usual effort", hint: "ask for less" };
/// At an effort of 1: the most sentences parsed in order of length, and the most work, which is charged
/// as the grammar's rules times the square of the sentence's length.
const SENTENCES: usize = 20_000;
const WORK: u64 = 300_000_000;
/// The most nestings considered, and the most words in the sentence for one.
const NESTINGS: usize = 200_000;
const NESTED_WORDS: u32 = 60;

/// What a search for ambiguity found, and how far it looked.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AmbiguitySearch {
    /// A sentence with several trees, if one was found.
    pub sentence: Option<Vec<String>>,
    /// Where its trees part.
    pub ambiguity: Option<Ambiguity>,
    /// No sentence of fewer words than this is ambiguous. `None` if the grammar has no ambiguous sentence.
    pub clear_below: Option<usize>,
    /// The sentences parsed. Of words that the rules treat alike, one stands for all.
    pub parsed: usize,
}

/// Looks for the shortest sentence with more than one tree. `effort` multiplies the work allowed, from 1.
pub fn shortest_ambiguous(parser: &Parser, effort: usize, options: &Options) -> Result<AmbiguitySearch, Error> {
    EFFORT.allow(effort)?;
    let backbone = Backbone::new(parser.grammar());
    let skipped = if overgenerates(parser) { Vec::new() } else { stand_ins(&backbone) };
    let mut search = Search::new(parser, &backbone, parser.grammar().start);
    (search.skipped, search.most_work) = (&skipped, search.most_work.saturating_mul(effort));
    let mut trial = Trial { parser, backbone: &backbone, options, effort, spent: 0.0, parsed: 0, outcome: Ok(None) };
    let clear_below = search.run(|words| trial.parse(words)).shorter_than;
    if let (Ok(None), Some(length)) = (&trial.outcome, clear_below.filter(|_| !is_unordered(parser))) {
        trial.spent = 0.5;
        let _ = nestings(&backbone, length as u32).try_for_each(|words| trial.parse(&words));
    }
    let (sentence, ambiguity) = trial.outcome?.unzip();
    Ok(AmbiguitySearch { sentence, ambiguity, clear_below, parsed: trial.parsed })
}

struct Trial<'a> {
    parser: &'a Parser,
    backbone: &'a Backbone<'a>,
    options: &'a Options,
    effort: usize,
    /// The share of the budget that is used.
    spent: f64,
    parsed: usize,
    outcome: Result<Option<(Vec<String>, Ambiguity)>, Error>,
}

impl Trial<'_> {
    fn parse(&mut self, words: &[Symbol]) -> ControlFlow<()> {
        if self.spent >= 1.0 {
            return ControlFlow::Break(());
        }
        // A grammar whose backbone overgenerates is far slower to parse than its size suggests.
        let rules = self.parser.grammar().rules.len() * if overgenerates(self.parser) { 20 } else { 1 };
        let work = rules as f64 * (words.len() as f64).powi(2) / WORK as f64;
        self.spent += work.max(1.0 / SENTENCES as f64) / self.effort.max(1) as f64;
        self.parsed += 1;
        crate::progress::report("Seeking an ambiguous sentence", self.spent.min(1.0));
        let words = self.backbone.spell_all(words);
        self.outcome = self.parser.parse_words(&words, self.options).and_then(|parse| {
            let is_ambiguous = parse.forest().count()? > Count::Finite(1u8.into());
            is_ambiguous.then(|| Ok((words, why_ambiguous(self.parser, &parse)?))).transpose()
        });
        if matches!(self.outcome, Ok(None)) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

/// Marks each word that has just the same places in the rules as an earlier one, which can stand in for it.
fn stand_ins(backbone: &Backbone) -> Vec<bool> {
    let mut places = vec![Vec::new(); backbone.symbol_count()];
    for Production { lhs, rhs, .. } in &backbone.productions {
        for (at, word) in rhs.iter().enumerate().filter(|&(_, &symbol)| backbone.is_word(symbol)) {
            places[word.index()].push((lhs, &rhs[..at], &rhs[at + 1..]));
        }
    }
    let mut seen = FxHashSet::default();
    let is_repeat = |mut places: Vec<_>| {
        places.sort_unstable();
        !seen.insert(places)
    };
    places.into_iter().map(is_repeat).collect()
}

/// For each symbol within reach: the fewest words around it, and the item before it in its parent.
fn contexts(backbone: &Backbone) -> FxHashMap<Symbol, (u32, Option<usize>)> {
    let (mut contexts, mut queue) =
        (FxHashMap::default(), BinaryHeap::from([Reverse((0, backbone.grammar.start, None))]));
    while let Some(Reverse((around, symbol, item))) = queue.pop() {
        let std::collections::hash_map::Entry::Vacant(context) = contexts.entry(symbol) else { continue };
        context.insert((around, item));
        for production in backbone.productive(symbol).filter(|it| plus(around, backbone.length(it)) <= NESTED_WORDS) {
            for (dot, &child) in production.rhs.iter().enumerate() {
                let around = around + backbone.length(production) - backbone.shortest(child);
                queue.push(Reverse((around, child, Some(production.first_item + dot))));
            }
        }
    }
    contexts
}

/// For each rule within each rule, the shortest sentence that has it so, if that has at least `least` words.
fn nestings(backbone: &Backbone, least: u32) -> impl Iterator<Item = Vec<Symbol>> {
    let contexts = contexts(backbone);
    let mut nestings: Vec<(u32, usize, &Production)> = Vec::new();
    for (item, dotted) in backbone.items.iter().enumerate() {
        let (Some(child), Some(&(around, _))) = (dotted.next, contexts.get(&dotted.lhs)) else { continue };
        let outer = backbone.length(&backbone.productions[dotted.production as usize]);
        for inner in branchings(backbone, child).into_iter().filter(|_| outer != NEVER) {
            let length = plus(around, plus(outer - backbone.shortest(child), backbone.length(inner)));
            nestings.extend((least..=NESTED_WORDS).contains(&length).then_some((length, item, inner)));
        }
        if nestings.len() > NESTINGS {
            break;
        }
    }
    nestings.sort_by_key(|&(length, ..)| length);
    let sentences = nestings.into_iter().map(move |(_, item, inner)| {
        let (mut symbols, mut item) = (inner.rhs.to_vec(), Some(item));
        while let Some(at) = item {
            let Production { lhs, rhs, first_item, .. } = &backbone.productions[backbone.items[at].production as usize];
            symbols = [&rhs[..at - first_item], &symbols, &rhs[at - first_item + 1..]].concat();
            item = contexts[lhs].1;
        }
        let mut words = Vec::new();
        backbone.append_shortest(&symbols, &mut words);
        words
    });
    let mut seen = FxHashSet::default();
    sentences.filter(move |words| seen.insert(words.clone()))
}

/// The productions with several children that a symbol has, itself or through a few chain rules.
fn branchings<'a>(backbone: &'a Backbone, symbol: Symbol) -> Vec<&'a Production<'a>> {
    const MOST_CHAINED: usize = 20;
    let (mut chained, mut found, mut done) = (vec![symbol], Vec::new(), 0);
    while let Some(&symbol) = chained.get(done) {
        for production in backbone.productive(symbol) {
            match production.rhs[..] {
                [_, _, ..] => found.push(production),
                [only] if chained.len() < MOST_CHAINED && !backbone.is_word(only) && !chained.contains(&only) => {
                    chained.push(only);
                }
                _ => {}
            }
        }
        done += 1;
    }
    found
}

impl fmt::Display for AmbiguitySearch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parsed = counted(self.parsed, "sentence");
        let Some(clear) = self.clear_below else {
            return writeln!(f, "not ambiguous: every sentence has one tree ({parsed} parsed)");
        };
        let reach = format!("no sentence of under {} is ambiguous ({parsed} parsed)", counted(clear, "word"));
        match (&self.sentence, &self.ambiguity) {
            (Some(words), Some(ambiguity)) => {
                let name = if words.len() <= clear { "shortest ambiguous sentence" } else { "an ambiguous sentence" };
                let words = if words.is_empty() { "ε".to_owned() } else { words.join(" ") };
                write!(f, "{name}: {words}\n{reach}\n{ambiguity}")
            }
            _ => writeln!(f, "none found: {reach}; a longer one may be"),
        }
    }
}
