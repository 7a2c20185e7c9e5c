//! Against real trees. The benchmark scores all of `dev.ptb`; this takes what is quick.

use crate::common::data_text;
use crate::learn;
use bitgrove::treebank::{self, Settings};
use bitgrove::{Options, Tree};
use std::collections::BTreeSet;

#[test]
fn annotation_pays_on_short_sentences_and_tokens_are_kept() {
    let (Some(train), Some(dev)) = (data_text("gum/train.ptb"), data_text("gum/dev.ptb")) else { return };
    let dev = treebank::read(&dev).unwrap();
    let short: Vec<Tree> = dev.iter().filter(|tree| tree.words().len() <= 12).cloned().collect();
    let [plain, tuned] = [Settings::plain(), Settings::tuned()].map(|settings| {
        let parser = learn(&train, settings);
        dev.iter().for_each(|tree| assert_eq!(parser.split(&tree.words().join(" ")).unwrap(), tree.words()));
        let parse = |tree: &Tree| parser.parse(&tree.words().join(" "), &Options::default()).unwrap();
        let guesses: Vec<Tree> = short.iter().map(|tree| parse(tree).trees(1).unwrap().remove(0)).collect();
        treebank::score(&short, &guesses).unwrap().overall.f1()
    });
    assert!(tuned >= 80.0 && tuned >= plain + 4.0, "plain {plain}, tuned {tuned}");
}

/// `gum.gram` and `gum-parent.gram` were counted from the same trees by another program.
#[test]
fn the_rules_are_those_of_the_reference_grammars() {
    for (file, settings) in [("gum/gum.gram", Settings::plain()), ("gum/gum-parent.gram", Settings::parent())] {
        let (Some(train), Some(reference)) = (data_text("gum/train.ptb"), data_text(file)) else { return };
        let model = treebank::train(&treebank::read(&train).unwrap(), &settings).unwrap();
        let rules = model.lines().filter(|line| line.contains(" -> ") && !line.starts_with('#'));
        let found: BTreeSet<String> = rules.map(|line| line.replace(" -> ", " ")).collect();
        let expected: BTreeSet<String> = reference.lines().map(str::to_owned).collect();
        assert_eq!(found.symmetric_difference(&expected).take(5).collect::<Vec<_>>(), Vec::<&String>::new());
    }
}
