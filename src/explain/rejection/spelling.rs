//! Near spellings.

use crate::Parser;
use serde::Serialize;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

const MOST_SUGGESTIONS: usize = 5;
/// Each unknown word is compared with the whole lexicon, so only the first few are.
const MOST_LOOKED_UP: usize = 30;
/// Comparing two words takes the product of their lengths.
const MOST_LETTERS: usize = 100;

/// A word that the grammar lacks.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Misspelling {
    /// The word as it was typed.
    pub word: String,
    /// The grammar's words that are spelt nearly so, nearest first.
    pub near: Vec<String>,
}

pub(in crate::explain) fn misspellings(parser: &Parser, unknown: &[String]) -> Vec<Misspelling> {
    let symbols = &parser.grammar().symbols;
    let lexicon = || symbols.iter().filter(|&symbol| symbols.is_word(symbol)).map(|word| symbols.name(word));
    let look_up = |(place, word): (usize, &String)| Misspelling {
        word: word.clone(),
        near: if place < MOST_LOOKED_UP { near_spellings(word, lexicon()) } else { Vec::new() },
    };
    unknown.iter().enumerate().map(look_up).collect()
}

/// The names that are a slip or two from `typed`. Letter case and accents count for less than any slip.
pub(in crate::explain) fn near_spellings<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let folded = fold(typed);
    let letters = folded.chars().count();
    let most_slips = match letters {
        2..=4 => 1,
        5..=MOST_LETTERS => 2,
        _ => 0,
    };
    let scored = names.filter_map(|name| {
        let other = fold(name);
        let slips = match other.chars().count().abs_diff(letters) {
            _ if other == folded => 0,
            difference if difference > most_slips || most_slips == 0 => return None,
            _ => strsim::osa_distance(&folded, &other),
        };
        (slips <= most_slips).then(|| (slips, strsim::osa_distance(typed, name), name))
    });
    let mut near: Vec<_> = scored.collect();
    near.sort_unstable();
    near.into_iter().take(MOST_SUGGESTIONS).map(|(.., name)| name.to_owned()).collect()
}

fn fold(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    word.nfkd().filter(|&letter| !is_combining_mark(letter)).flat_map(char::to_lowercase).collect()
}
