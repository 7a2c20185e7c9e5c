//! The `.fcfg` notation: what it means, how it may be spelled, and what a fault is told.

use crate::{AGREEMENT, count};
use bitgrove::{EngineKind, Options, Parser, Severity, Source};
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub struct Case {
    name: String,
    pub grammar: String,
    counts: BTreeMap<String, u64>,
}

pub fn cases() -> Vec<Case> {
    toml::from_str::<BTreeMap<String, Vec<Case>>>(include_str!("counts.toml")).unwrap().remove("case").unwrap()
}

fn annotated(grammar: &str, sentence: &str) -> String {
    let parse = Parser::new(grammar).unwrap().parse(sentence, &Options::default()).unwrap();
    parse.trees(1).unwrap().remove(0).annotated().nodes()[0].label.clone()
}

#[test]
fn counts_are_those_of_nltk() {
    for case in cases() {
        let parser = Parser::new(&case.grammar).unwrap();
        assert_eq!(parser.engine_kind(), EngineKind::Features, "{}", case.name);
        assert!(!case.counts.is_empty());
        for (sentence, expected) in case.counts {
            assert_eq!(count(&parser, &sentence), expected.to_string(), "{}: {sentence}", case.name);
        }
    }
}

#[test]
fn the_agreement_example_agrees() {
    let parser = Parser::new(AGREEMENT).unwrap();
    let sentences = ["la artista famosa lee los libros", "leo una carta grande", "el artista es famosa"];
    assert_eq!(sentences.map(|sentence| count(&parser, sentence)), ["1", "1", "0"]);
}

#[test]
fn a_cycle_of_equal_categories_has_endless_trees() {
    let parser = Parser::new("A[F=?x] -> A[F=?x]\nA[F=1] -> 'a'").unwrap();
    assert_eq!(count(&parser, "a"), "infinite");
}

#[test]
fn spellings_that_nltk_refuses_are_read_as_meant() {
    for grammar in [
        "\u{feff}S -> A[F=?x] A[F=?x]\r\nA[F=1] -> 'é'\r\n",
        "S -> A[F=?x] A[F=?x]\rA[F=1] -> 'e\u{301}'",
        "S->A[F=?x]A[F=?x] # a comment\nA[F=1]-->‘é’",
        "S → A [F = ?x]\u{a0}A[F=?x,]\nA[F=3rd-person] -> 'x'\n  | “é”",
        "%start S\nA[F=1, \\\n  G=2] -> 'é'\nS -> A[F=?x] \\\n  A[F=?x]",
        "S -> N'[GÉNERO=?x] N'[GÉNERO=?x]\nN'[GÉNERO=común] -> 'é'",
    ] {
        assert_eq!(count(&Parser::new(grammar).unwrap(), "é é"), "1", "{grammar}");
    }
}

#[test]
fn the_start_may_be_given_with_features() {
    let source = Source::new("S -> A[F=1]\nA[F=1] -> 'a'\nA[F=2] -> 'b'");
    let parser = Parser::load(source.clone().with_start("A[F=2]")).unwrap();
    assert_eq!([count(&parser, "a"), count(&parser, "b")], ["0", "1"]);
    let error = Parser::load(source.with_start("A[")).unwrap_err();
    assert!(error.to_string().contains("the start symbol A[ is not a category"), "{error}");
}

#[test]
fn categories_print_in_the_notation() {
    assert_eq!(annotated("A[Z=?z, +B, C=[D=1], Y=?z]/NP -> 'a'", "a"), "A[+B,C=[D=1],Y=?a,Z=?a]/NP");
    assert_eq!(annotated("A[X=?x, Y=?x] -> B[F=?x]\nB[F=[G=g]] -> 'a'", "a"), "A[X=(1)[G=g],Y->(1)]");
    assert_eq!(annotated("A[X=(7)[X->(7)]] -> 'a'", "a"), "A[X=(1)[X->(1)]]");
    assert_eq!(annotated(r"A[SEM=<\x.(p(x) -> q)>] -> 'a'", "a"), r"A[SEM=<\x.(p(x) -> q)>]");
}

#[test]
fn a_fault_has_a_place_and_a_hint() {
    for (line, column, words) in [
        ("A[F=1 -> 'a'", 7, "a comma or ]"),
        ("A -> B[F=1", 7, "never closed"),
        ("A[F=1 G=2] -> 'a'", 7, "a comma or ]"),
        ("A[F] -> 'a'", 4, "= after F"),
        ("A[F=] -> 'a'", 5, "a value"),
        ("A[F=1, F=2] -> 'a'", 8, "given twice"),
        ("A[F=(1)[]] -> B[F->(1)]", 20, "no earlier structure"),
        ("A[F=(1)[], G=(1)[]] -> 'a'", 14, "is taken"),
        ("A[F=<p(x)] -> 'a'", 5, "never closed"),
        ("A[F=1] 'a'", 8, "expected ->"),
        ("A -> 'a", 6, "never closed"),
        ("A -> 'a' [0.5]", 10, "no weights"),
        ("A -> B [0.5]", 8, "no weights"),
        ("[F=1] -> 'a'", 1, "no name"),
        ("A -> B/", 8, "a category"),
        ("% begin A", 3, "unknown directive"),
    ] {
        let found = Parser::check(Source::new(format!("S -> A[F=1]\n{line}\nA[F=1] -> 'b'")));
        let errors: Vec<_> = found.iter().filter(|found| found.severity == Severity::Error).collect();
        let [error] = errors[..] else { panic!("{line}: {errors:?}") };
        assert_eq!((error.code, error.line, error.column), ("syntax", 2, column), "{line}: {error}");
        assert!(error.hint.is_some() && error.to_string().contains(words), "{line}: {error}");
    }
}
