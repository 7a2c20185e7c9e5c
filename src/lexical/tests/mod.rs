//! Tests that need the model's insides. `tests/lexical` has those that a user could run.

mod distributions;
mod enumeration;

use super::head_rules::{HEAD_RULES, HeadRules};
use super::model::Model;
use super::prepare;
use crate::{Tree, treebank};

fn sample() -> Vec<Tree> {
    treebank::read(include_str!("../../../www/tools/treebank/harbour.ptb")).unwrap()
}

fn rules() -> HeadRules {
    HeadRules::read(HEAD_RULES, 0).unwrap()
}

fn model_of(trees: &[Tree]) -> Model {
    Model::train(&trees.iter().map(prepare::normalised).collect::<Vec<_>>(), &rules()).unwrap()
}

fn words_of(tree: &Tree) -> Vec<String> {
    tree.words().into_iter().map(str::to_owned).collect()
}
