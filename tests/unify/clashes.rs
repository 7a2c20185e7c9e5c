//! "Why no parse?" names the rule, the phrases and the feature.

use crate::{AGREEMENT, QUESTIONS};
use bitgrove::{Options, Parser};

fn clashes(grammar: &str, sentence: &str) -> Vec<String> {
    let mut options = Options::default();
    options.explain = true;
    let report = serde_json::to_value(Parser::new(grammar).unwrap().report(sentence, &options).unwrap()).unwrap();
    let obstacles = report["reasons"].as_array().into_iter().flatten();
    obstacles.map(|obstacle| obstacle["message"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_ends(clashes: &[String], endings: &[&str]) {
    let all_end_so = clashes.iter().zip(endings).all(|(clash, ending)| clash.ends_with(ending));
    assert!(clashes.len() == endings.len() && all_end_so, "{clashes:#?}");
}

#[test]
fn two_phrases_disagree() {
    assert_eq!(
        clashes(QUESTIONS, "the sailors trusts Ada"),
        ["In the rule S[-INV] → NP[-WH, NUM=?n] VP[FORM=finite, NUM=?n] (line 10), \
          NUM is pl in the NP “the sailors” and sg in the VP “trusts Ada”."]
    );
}

#[test]
fn a_nested_feature_is_named_by_its_path() {
    let found = clashes(AGREEMENT, "el artista es famosa");
    assert_ends(&found, &["AGR.GEN is masc in the NP “el artista” and fem in the VP “es famosa”."]);
}

#[test]
fn one_wrong_word_is_one_clash() {
    let found = clashes(QUESTIONS, "a sailors trust Ada");
    assert_ends(&found, &["NUM is sg in the Det “a” and pl in the N “sailors”."]);
}

#[test]
fn two_wrong_words_are_two_clashes() {
    let found = clashes(QUESTIONS, "a sailors trust a maps");
    assert_ends(&found, &["pl in the N “sailors”.", "pl in the N “maps”."]);
}

#[test]
fn the_two_features_may_have_different_names() {
    let found = clashes("VP -> V[OBJ=?c] 'x' NP[CASE=?c]\nV[OBJ=dat] -> 'folge'\nNP[CASE=acc] -> 'ihn'", "folge x ihn");
    assert_ends(&found, &["OBJ is dat in the V “folge” and CASE is acc in the NP “ihn”."]);
}

#[test]
fn a_phrase_may_clash_with_the_rule_or_the_start() {
    let found = clashes("S -> NP[CASE=nom] 'ran'\nNP[CASE=acc] -> 'him'", "him ran");
    assert_ends(&found, &["the NP must have CASE = nom, but CASE is acc in the NP “him”."]);
    let found = clashes("% start S[+FIN]\nS[-FIN] -> 'go'", "go");
    assert_ends(&found, &["The start category S must have FIN = +, but FIN is - in the S “go”."]);
}

#[test]
fn a_gap_without_a_filler_is_a_clash() {
    let found = clashes(QUESTIONS, "Ada draws");
    assert!(
        found.iter().any(|clash| clash.contains("must have no gap, but the") && clash.contains("has a gap for NP")),
        "{found:#?}"
    );
}

#[test]
fn a_clash_is_found_beside_another_fault() {
    let found = clashes(QUESTIONS, "zorp a sailors");
    assert_ends(&found, &["NUM is sg in the Det “a” and pl in the N “sailors”."]);
}
