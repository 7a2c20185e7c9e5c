//! Word-order grammars: the notation, the checks, the parser against brute force, explanations and limits.

mod brute_force;
mod checks;
mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod explanations;
mod fuzz;
mod limits;
mod notation;
mod properties;
mod published;

use bitgrove::{Options, Parser, Severity, Source};

const SANSKRIT: &str = include_str!("../../www/tools/order/sanskrit.idlp");
const LATIN: &str = include_str!("../../www/tools/order/latin.idlp");
const SENTENCE: &str = "ruciram nalas nagaram agacchat caiva nalas avadat";
/// A lexicon for small rules.
const ABC: &str = "\na -> 'x'\nb -> 'y'\nc -> 'z'\n";

fn masks(on: bool) -> Options {
    let mut options = Options::default();
    options.masks = on;
    options
}

fn parser(text: &str) -> Parser {
    Parser::new(text).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

/// The number of trees, which must be the same with the masks and without.
fn count(parser: &Parser, sentence: &str) -> String {
    let count = |on| parser.parse(sentence, &masks(on)).unwrap().forest().count().unwrap().to_string();
    assert_eq!(count(true), count(false), "the masks change the count of {sentence:?}");
    count(true)
}

fn edge_count(parser: &Parser, sentence: &str, on: bool) -> usize {
    bitgrove::order::edges(&parser.parse(sentence, &masks(on)).unwrap()).unwrap().len()
}

/// The severity, line and message of each diagnostic with this code.
fn reported(text: &str, code: &str) -> Vec<(Severity, usize, String)> {
    let found = Parser::check(Source::new(text)).into_iter().filter(|found| found.code == code);
    found.map(|found| (found.severity, found.line, found.message)).collect()
}
