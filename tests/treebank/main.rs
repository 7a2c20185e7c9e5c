//! Reading treebanks, training, parsing with a model, and scoring.

mod commands;
#[path = "../common/mod.rs"]
mod common;
mod fuzz;
mod gum;
mod models;
mod reading;
mod scoring;
mod tokenising;

use bitgrove::treebank::{self, Settings};
use bitgrove::{Options, Parser};

const SAMPLE: &str = include_str!("../../www/tools/treebank/harbour.ptb");
const MODEL_V1: &str = include_str!("../fixtures/pcfg-v1.model");

fn learn(trees: &str, settings: Settings) -> Parser {
    Parser::new(&treebank::train(&treebank::read(trees).unwrap(), &settings).unwrap()).unwrap()
}

fn best(parser: &Parser, sentence: &str) -> String {
    parser.report(sentence, &Options::default()).unwrap().trees.remove(0).tree
}
