//! Draws the sentence for another exercise.

use super::{EXERCISE_WORDS, Exercise};
use crate::explain::{Sampling, random_sentences};
use crate::teach::rules::Rules;
use crate::{Error, Parser};
use std::rc::Rc;

/// The fewest and most words, in the order of trying. A chart of four to seven takes a few minutes by hand.
const LENGTHS: [(usize, usize); 3] = [(4, 7), (1, 3), (8, EXERCISE_WORDS.most)];

/// A sentence of the grammar, other than `current`, whose chart is small enough to fill in.
pub(crate) fn another_sentence(
    parser: &Parser,
    rules: &Rc<Rules>,
    current: &[String],
    seed: u32,
) -> Result<String, Error> {
    let suits = |words: &&Vec<String>| {
        let reads_back = parser.split(&words.join(" ")).is_ok_and(|split| split == **words);
        *words != current && reads_back && Exercise::new(rules.clone(), words).is_ok()
    };
    for (shortest, longest) in LENGTHS {
        let drawn = random_sentences(parser, &Sampling { seed, shortest, longest, ..Sampling::default() })?;
        if let Some(words) = drawn.sentences.iter().find(suits) {
            return Ok(words.join(" "));
        }
    }
    Err(Error::Request("no other sentence with a small enough chart turned up: type one in".into()))
}
