//! The teaching tools against the engine, which shares none of their chart code.

#[path = "../../../tests/common/fuzz.rs"]
mod fuzz;
mod normal;
mod practice;
mod steps;

use super::Rules;
use crate::{Options, Parse, Parser};
use std::rc::Rc;

const ATTACHMENT: &str = "
    S -> NP VP [1.0]
    NP -> Det N [0.8] | NP PP [0.2]
    VP -> V NP [0.7] | VP PP [0.3]
    PP -> P NP [1.0]
    Det -> 'the' [1.0]
    N -> 'man' [0.5] | 'dog' [0.3] | 'telescope' [0.2]
    V -> 'saw' [1.0]
    P -> 'with' [1.0]";
const TELESCOPE: &str = "the man saw the dog with the telescope";

fn words(sentence: &str) -> Vec<String> {
    sentence.split_whitespace().map(str::to_owned).collect()
}

fn rules(parser: &Parser) -> Rc<Rules> {
    Rc::new(Rules::new(parser.grammar()).unwrap())
}

fn parse(parser: &Parser, words: &[String]) -> Parse {
    parser.parse_words(words, &Options::default()).unwrap()
}

/// A PCFG of four categories and two words, with long rules, empty rules and cycles.
fn random_grammar(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut text = String::new();
    for lhs in ["S", "A", "B", "X1"] {
        let mut sides = vec![["'a'", "'b'", ""][random.usize(..3)].to_owned()];
        for _ in 0..random.usize(1..4) {
            let length = [0, 1, 1, 2, 2, 2, 3, 4][random.usize(..8)];
            let side: Vec<_> = (0..length).map(|_| ["S", "A", "B", "X1", "'a'", "'b'"][random.usize(..6)]).collect();
            sides.extend(Some(side.join(" ")).filter(|side| !sides.contains(side)));
        }
        let weights: Vec<_> = sides.iter().map(|_| 0.1 + random.f64()).collect();
        for (side, weight) in sides.iter().zip(&weights) {
            text += &format!("{lhs} -> {side} [{}]\n", weight / weights.iter().sum::<f64>());
        }
    }
    text
}

/// Every string of a's and b's with a length in the range.
fn strings(lengths: std::ops::RangeInclusive<usize>) -> impl Iterator<Item = Vec<String>> {
    let spelt = |length, bits: usize| (0..length).map(|at| ["a", "b"][bits >> at & 1].to_owned()).collect();
    lengths.flat_map(move |length| (0..1 << length).map(move |bits| spelt(length, bits)))
}
