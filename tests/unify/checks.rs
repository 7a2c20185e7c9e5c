//! What `check` says about features.

use crate::{AGREEMENT, QUESTIONS};
use bitgrove::{Parser, Severity, Source};

fn codes(grammar: &str) -> Vec<String> {
    Parser::check(Source::new(grammar)).iter().map(|found| format!("{} {}", found.code, found.line)).collect()
}

#[test]
fn the_examples_are_clean() {
    assert_eq!([codes(AGREEMENT), codes(QUESTIONS)].concat(), [""; 0]);
}

#[test]
fn a_feature_used_once_is_caught_and_mended() {
    let grammar = "S -> A[NUM=?n] A[NUM=?n]\nA[NMU=sg] -> 'a' | 'b'";
    let found = Parser::check(Source::new(grammar));
    let [warning] = &found[..] else { panic!("{found:?}") };
    assert_eq!(
        (warning.code, warning.severity, warning.line, warning.column),
        ("single-feature", Severity::Warning, 2, 3)
    );
    let (edit, mut mended) = (&warning.fixes[0].edits[0], grammar.to_owned());
    mended.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.text);
    assert_eq!(mended, grammar.replace("NMU", "NUM"));
    assert_eq!(codes("S -> A[AGR=[NUM=sg]]\nA[AGR=[NUM=sg,\\\n +odd]] -> 'a'"), ["single-feature 3"]);
}

#[test]
fn a_daughter_that_nothing_fits_is_caught() {
    assert_eq!(codes("S -> 'x'\nS -> A[NUM=sing]\nA[NUM=sg] -> 'a'"), ["unmatched 2"]);
    assert_eq!(codes("S -> A[F=1] | A/A\nA[F=1] -> 'a'"), ["unmatched 1"]);
}

#[test]
fn only_rules_with_the_same_features_are_repeats() {
    assert_eq!(codes("S -> A[F=1]\nA[F=1] -> 'a'\nA[F=2] -> 'a'\nA[F=1] -> 'b' | 'a'"), ["duplicate 4"]);
}

#[test]
fn lambda_terms_get_one_note() {
    let found = Parser::check(Source::new("S[SEM=<?a(b)>] -> A[SEM=?a]\nA[SEM=<\\x.p(x)>] -> 'a'"));
    let [note] = &found[..] else { panic!("{found:?}") };
    assert!(note.severity == Severity::Note && note.message.contains("not evaluated"), "{note}");
}
