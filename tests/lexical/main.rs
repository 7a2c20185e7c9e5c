//! Collins's model as a user meets it. The tests of its insides are in `src/lexical/tests`.

mod allocation;
mod commands;
#[path = "../common/mod.rs"]
mod common;
mod files;
mod gum;
mod parsing;
mod preprocessing;

use bitgrove::{Options, Parser, Tree, lexical, treebank};

const SAMPLE: &str = include_str!("../../www/tools/treebank/harbour.ptb");
const TELESCOPE: &str = include_str!("../../www/tools/lexical/telescope.collins");
const MODEL_V1: &str = include_str!("../fixtures/collins-v1.model");

fn learn(trees: &str) -> Parser {
    Parser::new(&lexical::train(&treebank::read(trees).unwrap(), None).unwrap()).unwrap()
}

fn best(parser: &Parser, sentence: &str) -> Tree {
    parser.parse(sentence, &Options::default()).unwrap().trees(1).unwrap().remove(0)
}

fn pruned(beam: f64, size: usize, coarse: f64) -> Options {
    let mut options = Options::default();
    (options.beam, options.beam_size, options.coarse) = (Some(beam), Some(size), Some(coarse));
    options
}

/// The word that a word of the best tree depends on.
fn head_of(parser: &Parser, sentence: &str, word: &str) -> String {
    let links = lexical::dependencies(&best(parser, sentence)).unwrap();
    let head = links.iter().find(|link| link.word == word).unwrap().head;
    head.map_or("root".into(), |head| links[head].word.clone())
}
