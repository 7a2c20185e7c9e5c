//! Where the backbone accepts more than the grammar, every answer is confirmed by the real parser.

use crate::{ask, joined, reject};
use bitgrove::explain::{self, Sampling, TestList};
use bitgrove::{Options, Parser};

const AGREEMENT: &str = "\
S -> N[NUM=?n] V[NUM=?n]
N[NUM=sg] -> 'dog' | 'sheep'
N[NUM=pl] -> 'dogs' | 'sheep'
V[NUM=sg] -> 'barks'
V[NUM=pl] -> 'bark'
";

const VERB_LAST: &str = "\
s -> verb nom acc ; { 2 < 1, 3 < 1 }
nom -> 'puer'
acc -> 'canem'
verb -> 'videt'
";

fn sorted(sentences: &[Vec<String>]) -> Vec<String> {
    let mut sentences = joined(sentences);
    sentences.sort();
    sentences
}

#[test]
fn a_feature_clash_is_the_reason_and_only_agreeing_words_are_expected() {
    let why = reject(&Parser::new(AGREEMENT).unwrap(), "dogs barks");
    assert!(why.reasons[0].message.contains("NUM"), "{why}");
    assert_eq!((why.prefix, why.expected), (1, vec!["bark".to_owned()]));
    let repair = why.repair.unwrap();
    assert!(["dogs bark", "dog barks"].contains(&repair.words.join(" ").as_str()) && repair.smallest);
}

#[test]
fn a_tree_whose_features_clash_is_blocked_and_lacks_no_rule() {
    let answer = ask(&Parser::new(AGREEMENT).unwrap(), "(S (N dogs) (V barks))");
    assert_eq!((answer.missing.len(), answer.blocked[0].symbol.as_str()), (0, "S"));
    assert!(answer.reasons[0].message.contains("NUM"), "{answer}");
}

#[test]
fn generation_gives_just_the_language() {
    for (text, language) in [
        (AGREEMENT, &["dog barks", "dogs bark", "sheep bark", "sheep barks"][..]),
        (VERB_LAST, &["canem puer videt", "puer canem videt"]),
    ] {
        let parser = Parser::new(text).unwrap();
        assert_eq!(sorted(&explain::shortest_sentences(&parser, None, 20).unwrap().sentences), language);
        assert_eq!(sorted(&explain::random_sentences(&parser, &Sampling::default()).unwrap().sentences), language);
    }
}

#[test]
fn a_broken_order_constraint_is_the_reason() {
    let parser = Parser::new(VERB_LAST).unwrap();
    let why = reject(&parser, "puer videt canem");
    assert_eq!(why.reasons[0].rule.as_ref().map(|rule| rule.line), Some(1), "{why}");
    assert_eq!((why.prefix, why.expected), (1, vec!["canem".to_owned()]));
    assert!(parser.recognise(&why.repair.unwrap().words, &Options::default()).unwrap());
}

#[test]
fn test_lists_run_on_every_engine() {
    for (text, list) in [(AGREEMENT, "1 : sheep bark\n* dog bark"), (VERB_LAST, "canem puer videt\n* videt puer canem")]
    {
        let run = TestList::read(list).run(&Parser::new(text).unwrap(), &Options::default());
        assert_eq!((run.passed, run.failed), (2, 0));
    }
}
