//! A broken text is refused at its place, with a hint.

use crate::{assert_none, complaints, fixed};
use bitgrove::{Parser, Severity, Source};

/// A text, the line and column of its first error, and a part of the message.
const MISTAKES: &[(&str, usize, usize, &str)] = &[
    ("", 1, 1, "no rules"),
    ("# only a comment", 1, 1, "no rules"),
    ("S -> NP\nNP 'she'", 2, 1, "Expected an arrow after `NP`"),
    ("S -> NP |\nNP - > 'she'", 2, 4, "Expected an arrow"),
    ("S -> NP\nNP = 'she'", 2, 4, "Expected an arrow"),
    ("S -> A\nA", 2, 1, "Expected an arrow"),
    ("S -> 'a", 1, 6, "never closed"),
    ("S -> é 'a\nB -> 'b'", 1, 8, "never closed"),
    ("S -> 'she | 'he'", 1, 6, "never closed"),
    ("S -> 'a' 'b 'c'", 1, 10, "never closed"),
    ("S -> A\nA -> dog'\nB -> 'b'", 2, 6, "never opened"),
    ("S -> A\n-> 'a'", 2, 1, "no left side"),
    ("S -> A B\n  A 'a'\n  B -> 'b'", 2, 3, "Expected an arrow after `A`"),
    ("S -> a ; 0.2\nS -> b ; zero", 2, 8, "not a probability"),
    ("S -> a (0.2)\nS -> b (0.8", 2, 8, "not a probability"),
    ("S -> a [0.5] | b [x]", 1, 18, "not a probability"),
    ("s ::= 'a'{2}", 1, 10, "counted repeats"),
    ("s ::= [^a] 'b'", 1, 7, "negated classes"),
    ("s = l - \"b\" ;\nl = \"a\" ;", 1, 7, "exceptions"),
    ("-> 'a'", 1, 1, "no left side"),
    ("| 'a'", 1, 1, "no rule before"),
    ("S -> A\nA B -> 'a'", 2, 1, "not one symbol"),
    ("S -> A\n'a' -> A", 2, 1, "is a word"),
    ("S -> A A -> 'a'", 1, 10, "second arrow"),
    ("S -> -> 'a'", 1, 6, "second arrow"),
    ("S -> 'a' [0.5", 1, 10, "not a probability"),
    ("S -> 'a' [0.5.1]", 1, 10, "not a probability"),
    ("S -> 'a' [0.5] | 'b' [half]", 1, 22, "not a probability"),
    ("S -> 'a' [abc]", 1, 10, "not a probability"),
    ("S -> 'a' []", 1, 10, "not a probability"),
    ("S -> 'a' [NaN]", 1, 10, "not a probability"),
    ("S -> 'a' [1e999]", 1, 10, "not a probability"),
    ("S -> 'a' 0.5]", 1, 13, "closes no bracket"),
    ("S -> 'a' [-0.5]", 1, 6, "negative"),
    ("S -> 'a' [1.5]", 1, 6, "above 1"),
    ("S -> 'a' [0.5] 'b' [0.5]", 1, 16, "Nothing may follow"),
    ("s ::= ('a' | 'b'", 1, 7, "never closed"),
    ("s ::= '(' 'a' )", 1, 15, "closes no bracket"),
    ("<s> ::= <a\n<a> ::= \"x\"", 1, 9, "never closed"),
    ("%start Sentnce\nSentence -> 'a'", 1, 8, "start symbol `Sentnce` has no rules"),
    ("1 S A\nx A a\n1 A b", 2, 1, "Expected a weight"),
    ("1 S a\n2", 2, 1, "no rule after"),
    ("dog\tN 3\nruns\tV 1", 1, 1, "a lexicon, not a grammar"),
];

#[test]
fn each_mistake_is_named_at_its_place() {
    assert_none(MISTAKES.iter().filter_map(|&(text, line, column, part)| {
        let first = Parser::check(Source::new(text)).into_iter().find(|found| found.severity == Severity::Error);
        let right = first.as_ref().is_some_and(|error| {
            (error.line, error.column) == (line, column) && error.message.contains(part) && error.hint.is_some()
        });
        (!right).then(|| format!("{text:?} gives {:?}", first.map(|error| error.to_string())))
    }));
}

#[test]
fn every_broken_line_is_reported_and_no_other() {
    let found = complaints(Source::new("S -> A B\nA 'a'\n  | 'x'\nB -> 'b\nC -> 'c'"));
    assert_eq!(found.iter().map(|error| error.line).collect::<Vec<_>>(), [2, 4]);
}

#[test]
fn slips_come_with_their_fixes() {
    for (text, mended) in [
        ("S -> 'a", "S -> 'a'"),
        ("S -> A\nA - > 'a'", "S -> A\nA -> 'a'"),
        ("%start s\nS -> 'a'", "%start S\nS -> 'a'"),
    ] {
        assert_eq!(fixed(text, &complaints(Source::new(text))[0]), mended);
    }
}

#[test]
fn a_reading_that_could_go_either_way_gets_a_note() {
    for (text, part) in [
        ("NP -> (Det) N\nDet -> the\nN -> dog", "optional"),
        ("Exp -> T {+ T}\nT -> x", "as words"),
        ("N -> dog, cat", "separating alternatives"),
        ("S -> aSb | e", "`e` is read as a word"),
        ("S -> A + A\nA -> 'a'", "`+` is read as a word"),
        ("S à a", "read as an arrow"),
        ("S -> a | eps", "empty string"),
        ("S -> hello .", "end of the rule"),
        ("S -> 'New York'", "several words"),
        ("S -> a # b", "`#` is read as a word"),
    ] {
        let notes = Parser::check(Source::new(text));
        assert!(notes.iter().any(|note| note.code == "reading" && note.message.contains(part)), "{text}: {notes:?}");
    }
}
