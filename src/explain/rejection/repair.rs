//! The smallest edit of a sentence that parses.

use super::{Misspelling, distance::nearest_sentence};
use crate::explain::backbone::{Backbone, NEVER};
use crate::explain::confirm::{Confirmer, is_unordered, overgenerates};
use crate::grammar::Symbol;
use rustc_hash::FxHashSet;
use serde::Serialize;

/// The ways of respelling the unknown words that are tried before any other edit.
const MOST_RESPELLINGS: usize = 12;

/// A sentence that parses, and how to get it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Repair {
    /// The new sentence.
    pub words: Vec<String>,
    /// The changes, from left to right.
    pub changes: Vec<Change>,
    /// Whether fewer changes are known not to do. Only a feature or word-order grammar leaves that open.
    pub smallest: bool,
}

/// One word inserted, deleted or replaced.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    /// The gap before the word, in the sentence as it was.
    pub at: usize,
    /// The word that goes.
    pub old: Option<String>,
    /// The word that comes.
    pub new: Option<String>,
}

/// The repair, or a sentence on why there is none.
pub(super) fn smallest(
    backbone: &Backbone,
    words: &[String],
    spellings: &[Misspelling],
    confirmer: &mut Confirmer,
) -> Result<Repair, String> {
    let repair = |new: Vec<String>, least: usize| {
        let changes = changes(words, &new);
        Repair { smallest: changes.len() <= least, words: new, changes }
    };
    if backbone.shortest(backbone.grammar.start) == NEVER {
        return Err("No edit can help: the start symbol derives no sentence.".into());
    }
    // Every unknown word has to change, so nothing is smaller than a respelling.
    if let Some(new) =
        respellings(words, spellings).find(|new| confirmer.with_share(2, |it| it.accepts(new)) == Some(true))
    {
        return Ok(repair(new, usize::MAX));
    }
    let symbols = backbone.symbols_of(words);
    let spell = |new: &[Symbol]| respell(backbone, new, words);
    let nearest = nearest_sentence(backbone, &symbols).map_err(|refusal| format!("The sentence is {refusal}."))?;
    let nearest = spell(&nearest.ok_or("No edit was found within the limit of 254 changes.")?);
    if !overgenerates(confirmer.parser) {
        // A model's lexicon and beam are not in its backbone.
        let is_exact = confirmer.parser.engine_kind() == crate::EngineKind::ContextFree;
        return match is_exact || confirmer.with_share(1, |it| it.accepts(&nearest)) != Some(false) {
            true => Ok(repair(nearest, usize::MAX)),
            false => Err("No edit was found that the model accepts.".into()),
        };
    }
    let least = if is_unordered(confirmer.parser) { 1 } else { changes(words, &nearest).len().max(1) };
    let fallback = (confirmer.accepts(&nearest) == Some(true)).then_some(nearest);
    let fallback_size = fallback.as_ref().map_or(usize::MAX, |new| changes(words, new).len());
    let mut trial =
        Trial { backbone, words, confirmer, seen: FxHashSet::from_iter([symbols.clone()]), is_spent: false };
    if least == 1
        && let Some(new) = trial.first(neighbours(backbone, symbols.clone()))
    {
        return Ok(repair(new, 1));
    }
    let least = if trial.is_spent { least } else { least.max(2) };
    let two_away = neighbours(backbone, symbols.clone()).flat_map(|near| neighbours(backbone, near));
    let found = (least <= 2 && fallback_size > 2).then(|| trial.first(moves(&symbols).chain(two_away))).flatten();
    found.or(fallback).map(|new| repair(new, least)).ok_or("No small edit was found that the parser accepts.".into())
}

/// Tries sentences on the parser, each once.
struct Trial<'a, 'b> {
    backbone: &'a Backbone<'a>,
    words: &'a [String],
    confirmer: &'a mut Confirmer<'b>,
    seen: FxHashSet<Vec<Symbol>>,
    is_spent: bool,
}

impl Trial<'_, '_> {
    fn first(&mut self, candidates: impl Iterator<Item = Vec<Symbol>>) -> Option<Vec<String>> {
        for candidate in candidates {
            let new = respell(self.backbone, &candidate, self.words);
            if self.seen.insert(candidate) {
                let verdict = self.confirmer.accepts(&new);
                self.is_spent = verdict.is_none();
                if verdict? {
                    return Some(new);
                }
            }
        }
        None
    }
}

/// Spells a new sentence, with the old one's unknown words wherever it has a word outside the grammar.
fn respell(backbone: &Backbone, new: &[Symbol], old: &[String]) -> Vec<String> {
    let old_symbols = backbone.symbols_of(old);
    let mut words = backbone.spell_all(new);
    for step in align(&old_symbols, new) {
        if let (Some(from), Some(to)) = step
            && old_symbols[from] == new[to]
        {
            words[to].clone_from(&old[from]);
        }
    }
    words
}

fn respellings(words: &[String], spellings: &[Misspelling]) -> impl Iterator<Item = Vec<String>> {
    let ways = spellings.iter().fold(1, |ways: usize, unknown| ways.saturating_mul(unknown.near.len()));
    (0..if spellings.is_empty() { 0 } else { ways.min(MOST_RESPELLINGS) }).map(move |mut way| {
        let mut new = words.to_vec();
        for Misspelling { word, near } in spellings {
            new.iter_mut().filter(|old| *old == word).for_each(|old| old.clone_from(&near[way % near.len()]));
            way /= near.len();
        }
        new
    })
}

/// The sentences one edit away. Another form of the same word comes first, as it is the likeliest cure.
fn neighbours<'a>(backbone: &'a Backbone, words: Vec<Symbol>) -> impl Iterator<Item = Vec<Symbol>> + use<'a> {
    let symbols = &backbone.grammar.symbols;
    let lexicon: Vec<Symbol> = symbols.iter().filter(|&symbol| symbols.is_word(symbol)).collect();
    let mut edits = Vec::new();
    for (at, &old) in words.iter().enumerate() {
        let spelling = backbone.spell(old);
        edits.push((0.6, at..at + 1, None));
        let likeness = |new| strsim::jaro_winkler(&spelling, symbols.name(new));
        edits.extend(lexicon.iter().map(|&new| (likeness(new), at..at + 1, Some(new))));
    }
    edits.extend((0..=words.len()).flat_map(|at| lexicon.iter().map(move |&new| (0.5, at..at, Some(new)))));
    edits.sort_by(|a, b| b.0.total_cmp(&a.0));
    edits.into_iter().map(move |(_, range, new)| [&words[..range.start], new.as_slice(), &words[range.end..]].concat())
}

/// The sentences with one word moved.
fn moves(words: &[Symbol]) -> impl Iterator<Item = Vec<Symbol>> {
    let places = (0..words.len()).flat_map(|from| (0..words.len()).map(move |to| (from, to)));
    places.map(|(from, to)| {
        let mut moved = words.to_vec();
        let word = moved.remove(from);
        moved.insert(to, word);
        moved
    })
}

fn changes(old: &[String], new: &[String]) -> Vec<Change> {
    let (mut changes, mut at) = (Vec::new(), 0);
    for (from, to) in align(old, new) {
        let (old, new) = (from.map(|from| old[from].clone()), to.map(|to| new[to].clone()));
        changes.extend((old != new).then_some(Change { at, old, new }));
        at += usize::from(from.is_some());
    }
    changes
}

/// Levenshtein's alignment: pairs of positions, one of which is absent for an insertion or a deletion.
fn align<T: PartialEq>(old: &[T], new: &[T]) -> Vec<(Option<usize>, Option<usize>)> {
    // The cost of turning each suffix of the one into each suffix of the other.
    let mut costs = vec![vec![0; new.len() + 1]; old.len() + 1];
    for (from, to) in (0..=old.len()).rev().flat_map(|from| (0..=new.len()).rev().map(move |to| (from, to))) {
        costs[from][to] = match (old.get(from), new.get(to)) {
            (Some(a), Some(b)) => {
                (costs[from + 1][to + 1] + usize::from(a != b)).min(1 + costs[from + 1][to].min(costs[from][to + 1]))
            }
            _ => old.len() - from + new.len() - to,
        };
    }
    let (mut steps, mut from, mut to) = (Vec::new(), 0, 0);
    while from < old.len() || to < new.len() {
        let pairs = from < old.len()
            && to < new.len()
            && costs[from][to] == costs[from + 1][to + 1] + usize::from(old[from] != new[to]);
        let takes_old = pairs || (from < old.len() && costs[from][to] == costs[from + 1][to] + 1);
        let takes_new = pairs || !takes_old;
        steps.push((takes_old.then_some(from), takes_new.then_some(to)));
        (from, to) = (from + usize::from(takes_old), to + usize::from(takes_new));
    }
    steps
}
