//! Real grammars against their published counts and an independent parser's scores.

use crate::common::data_text;
use bitgrove::{Options, Parser, Source};

fn check_counts(name: &str) {
    let Some(grammar) = data_text(&format!("nltk/{name}.cfg")) else { return };
    let parser = Parser::new(&grammar).unwrap();
    let listed = data_text(&format!("nltk/{name}_sentences.txt")).unwrap();
    let rows: Vec<_> =
        listed.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(':')).collect();
    assert!(rows.len() > 50);
    for (count, sentence) in rows {
        let parse = parser.parse(sentence, &Options::default()).unwrap();
        assert_eq!(parse.forest().count().unwrap().to_string(), count.trim(), "{sentence}");
    }
}

/// Checks every `stride`th sentence.
fn check_scores(name: &str, stride: usize) {
    let file = |ending: &str| data_text(&format!("gum/{name}.{ending}"));
    let Some(grammar) = file("gram") else { return };
    let parser = Parser::load(Source::new(grammar).with_lexicon(file("lex").unwrap())).unwrap();
    let (sentences, expected) = (data_text("gum/sentences.txt").unwrap(), file("expected.tsv").unwrap());
    assert_eq!(sentences.lines().count(), expected.lines().count());
    for (sentence, scores) in sentences.lines().zip(expected.lines()).step_by(stride) {
        let parse = parser.parse(sentence, &Options::default()).unwrap();
        let got = [parse.forest().best_tree().unwrap().map(|tree| tree.logprob()), parse.forest().inside().unwrap()];
        for (got, wanted) in got.iter().zip(scores.split_whitespace().map(|score| score.parse::<f64>().unwrap())) {
            assert!(
                got.map_or(wanted.is_infinite(), |got| (got - wanted).abs() < 1e-4),
                "{sentence}: {got:?}, {wanted}"
            );
        }
    }
}

#[test]
fn atis_counts() {
    check_counts("atis");
}

#[test]
fn commandtalk_counts() {
    check_counts("commandtalk");
}

#[test]
fn gum_scores() {
    check_scores("gum", 1);
}

#[test]
fn gum_parent_scores() {
    check_scores("gum-parent", 3);
}

#[test]
fn gum_paper_scores() {
    check_scores("gum-paper", 14);
}
