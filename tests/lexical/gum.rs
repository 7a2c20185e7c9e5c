//! Against real trees. The benchmark scores all of `dev.ptb`; this takes what is quick.

use crate::common::data_text;
use crate::{best, learn};
use bitgrove::treebank::{self, Settings};
use bitgrove::{Parser, Tree};

#[test]
fn heads_pay_on_short_sentences() {
    let (Some(train), Some(dev)) = (data_text("gum/train.ptb"), data_text("gum/dev.ptb")) else { return };
    let mut gold = treebank::read(&dev).unwrap();
    gold.retain(|tree| tree.words().len() <= 15);
    let parent = treebank::train(&treebank::read(&train).unwrap(), &Settings::parent()).unwrap();
    let [parent, collins] = [Parser::new(&parent).unwrap(), learn(&train)].map(|parser| {
        let guesses: Vec<Tree> = gold.iter().map(|tree| best(&parser, &tree.words().join(" "))).collect();
        treebank::score(&gold, &guesses).unwrap().overall.f1()
    });
    assert!(collins >= parent + 4.0, "parent {parent}, collins {collins}");
}
