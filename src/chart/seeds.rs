//! What the words of a sentence put into the chart.

use super::Input;
use super::compiled::Compiled;
use super::program::Slot;
use crate::grammar::{RuleId, Symbol};

/// A slot over one word: a tag, or the word itself where longer rules name it.
#[derive(Clone, Copy)]
pub(super) struct Seed {
    pub(super) slot: Slot,
    pub(super) logprob: f64,
    pub(super) rule: Option<RuleId>,
}

/// One word of the sentence.
pub(super) struct Word {
    pub(super) symbol: Option<Symbol>,
    pub(super) seeds: Vec<Seed>,
    /// The log probability of its likeliest seed. Scores in the chart are relative to it, which
    /// keeps them small, and so precise.
    pub(super) base: f64,
}

pub(super) fn look_up(compiled: &Compiled, input: Input) -> Vec<Word> {
    let seed = |symbol, logprob, rule| Some(Seed { slot: compiled.slot(symbol)?, logprob, rule });
    let guessed = |tags: &[(Symbol, f64)]| -> Vec<Seed> {
        let possible = tags.iter().filter(|(_, logprob)| logprob.is_finite());
        possible.filter_map(|&(tag, logprob)| seed(tag, logprob, None)).collect()
    };
    let look_up_word = |(position, word): (usize, &String)| {
        let symbol = compiled.grammar.symbols.word(word);
        let mut seeds = match (input.tags, symbol) {
            (Some(tags), _) => guessed(&tags[position]),
            (None, None) => guessed(&compiled.grammar.open_class),
            (None, Some(known)) => {
                compiled.rules_of(known).iter().filter_map(|rule| seed(rule.lhs, rule.logprob, rule.origin)).collect()
            }
        };
        seeds.extend(symbol.and_then(|known| seed(known, 0.0, None)));
        let base = seeds.iter().map(|seed| seed.logprob).filter(|logprob| logprob.is_finite()).reduce(f64::max);
        Word { symbol, seeds, base: base.unwrap_or(0.0) }
    };
    input.words.iter().enumerate().map(look_up_word).collect()
}
