//! The debugger's answers, against brute force and on worked examples.

#[path = "../common/mod.rs"]
mod common;

mod ambiguity;
mod brute;
mod command_line;
mod engines;
mod fuzz;
mod generation;
mod rejection;
mod symbols;
mod test_lists;
mod why_not;

use bitgrove::explain::{self, Rejection, WhyNot};
use bitgrove::{Options, Parser};

const ENGLISH: &str = "\
S -> NP VP [1.0]
NP -> Det N [0.6] | NP PP [0.2] | 'she' [0.2]
VP -> V NP [0.7] | VP PP [0.3]
PP -> P NP [1.0]
Det -> 'the' [1.0]
N -> 'cat' [0.5] | 'lens' [0.5]
V -> 'saw' [1.0]
P -> 'with' [1.0]
Adj -> 'big' [1.0]
";

fn reject(parser: &Parser, sentence: &str) -> Rejection {
    let options = Options::default();
    explain::why_no_parse(parser, &parser.parse(sentence, &options).unwrap(), &options).unwrap()
}

fn ask(parser: &Parser, text: &str) -> WhyNot {
    explain::why_not(parser, text, &Options::default()).unwrap()
}

fn joined(sentences: &[Vec<String>]) -> Vec<String> {
    sentences.iter().map(|words| words.join(" ")).collect()
}
