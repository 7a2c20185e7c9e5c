//! Sentences drawn by the grammar's own probabilities.

use super::{Generated, SENTENCES, WORDS, from_symbol};
use crate::explain::backbone::{Backbone, Production};
use crate::explain::cite::counted;
use crate::explain::confirm::{is_unordered, overgenerates};
use crate::grammar::Symbol;
use crate::{Error, Parser};
use fastrand::Rng;
use rustc_hash::FxHashSet;
use serde::Deserialize;

/// The draws that may fail in a row, by being too short, repeated or rejected, before sampling stops.
const MOST_FAILURES: usize = 2_000;
/// After so many of them, long rules are favoured, as the grammar's own probabilities give nothing new.
const PATIENCE: usize = 200;
/// The rules tried for each word allowed. Past them a draw takes the shortest way out of any cycle.
const STEPS_PER_WORD: usize = 50;

/// What to draw.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Sampling {
    /// The category to start from, in place of the start symbol.
    pub symbol: Option<String>,
    /// One seed gives the same sentences on every machine.
    pub seed: u32,
    /// How many different sentences to draw.
    pub count: usize,
    /// The fewest words in a sentence.
    pub shortest: usize,
    /// The most words in a sentence.
    pub longest: usize,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { symbol: None, seed: 1, count: 10, shortest: 0, longest: 20 }
    }
}

/// Different random sentences. Each rule is drawn by its probability, among those that fit the length.
pub fn random_sentences(parser: &Parser, sampling: &Sampling) -> Result<Generated, Error> {
    SENTENCES.allow(sampling.count)?;
    WORDS.allow(sampling.longest)?;
    from_symbol(parser, sampling.symbol.as_deref(), |backbone, start, confirmer| {
        let least = backbone.shortest(start);
        if least as usize > sampling.longest {
            let note = format!("Its shortest sentence has {}: allow longer ones.", counted(least, "word"));
            return Generated { sentences: Vec::new(), note: Some(note) };
        }
        let random = Rng::with_seed(sampling.seed.into());
        let mut sampler = Sampler { backbone, random, shuffles: is_unordered(parser), favours_long: false };
        let (mut sentences, mut seen, mut failures) = (Vec::new(), FxHashSet::default(), 0);
        while sentences.len() < sampling.count && failures < MOST_FAILURES {
            sampler.favours_long = failures >= PATIENCE && failures % 2 == 0;
            failures += 1;
            let words = sampler.draw(start, sampling.longest as u32);
            if words.len() < sampling.shortest || !seen.insert(words.clone()) {
                continue;
            }
            let words = backbone.spell_all(&words);
            match if overgenerates(parser) { confirmer.accepts(&words) } else { Some(true) } {
                Some(true) => sentences.push(words),
                Some(false) => continue,
                None => break,
            }
            failures = 0;
        }
        let note = (sentences.len() < sampling.count).then(|| {
            let confirmed = if overgenerates(parser) { " that the parser accepts" } else { "" };
            format!(
                "Further draws gave no new sentence of {} to {} words{confirmed}.",
                sampling.shortest, sampling.longest
            )
        });
        Generated { sentences, note }
    })
}

struct Sampler<'a> {
    backbone: &'a Backbone<'a>,
    random: Rng,
    shuffles: bool,
    favours_long: bool,
}

/// A symbol of a tree that is being drawn, with the places of its children.
type Drawn = (Symbol, std::ops::Range<usize>);

impl<'a> Sampler<'a> {
    /// Open symbols are expanded in random order, so that the left of a sentence cannot use up its length.
    fn draw(&mut self, start: Symbol, longest: u32) -> Vec<Symbol> {
        let backbone = self.backbone;
        let mut spare = longest - backbone.shortest(start);
        let (mut tree, mut open): (Vec<Drawn>, _) = (vec![(start, 0..0)], vec![0]);
        let mut expanded = vec![false];
        for _ in 0..STEPS_PER_WORD * (longest as usize + 1) {
            if open.is_empty() {
                break;
            }
            let place = open.swap_remove(self.below(open.len()));
            let least = backbone.shortest(tree[place].0);
            let Some(production) = self.choose(tree[place].0, least + spare) else { continue };
            spare -= backbone.length(production) - least;
            let children = tree.len()..tree.len() + production.rhs.len();
            tree.extend(production.rhs.iter().map(|&child| (child, 0..0)));
            // Half of the rules stay as written, since a word-order grammar may have ordinary ones too.
            if self.shuffles && self.random.bool() {
                for last in 1..children.len() {
                    tree.swap(children.start + last, children.start + self.below(last + 1));
                }
            }
            open.extend(children.clone().filter(|&child| !backbone.is_word(tree[child].0)));
            expanded.resize(tree.len(), false);
            (tree[place].1, expanded[place]) = (children, true);
        }
        let (mut words, mut pending) = (Vec::new(), vec![0]);
        while let Some(place) = pending.pop() {
            if expanded[place] {
                pending.extend(tree[place].1.clone().rev());
            } else {
                backbone.append_shortest(&[tree[place].0], &mut words);
            }
        }
        words
    }

    /// `Rng::usize` would give other numbers on a 32-bit machine.
    fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    fn choose(&mut self, symbol: Symbol, room: u32) -> Option<&'a Production<'a>> {
        let (backbone, favours_long) = (self.backbone, self.favours_long);
        let mut fitting = backbone.productive(symbol).take_while(move |production| backbone.length(production) <= room);
        let weight = |production: &Production| match favours_long {
            true => f64::from(backbone.length(production) - backbone.shortest(symbol)).mul_add(4.0, 1.0),
            false => production.logprob.exp(),
        };
        let mut left = self.random.f64() * fitting.clone().map(weight).sum::<f64>();
        fitting.find(|production| {
            left -= weight(production);
            left < 0.0
        })
    }
}
