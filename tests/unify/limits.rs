//! Grammars that would never finish are refused, and large ones below the limits work.

use crate::{at, count};
use bitgrove::{Dial, Error, Options, Parser};

fn refusal(grammar: &str, sentence: &str) -> String {
    match Parser::new(grammar).unwrap().parse(sentence, &Options::default()) {
        Err(Error::Limit(message)) => message,
        other => panic!("{other:?}"),
    }
}

#[test]
fn endless_growth_names_the_rule() {
    let message = refusal("S -> A\nA[N=0] -> 'a'\nA[N=[S=?n]] -> A[N=?n]", "a");
    assert!(message.contains("A[N=[S=?n]] → A[N=?n] (line 3)") && message.contains("limit of 200"), "{message}");
}

#[test]
fn growth_that_branches_or_doubles_is_stopped_too() {
    let branching = "S -> A\nA[N=0] -> 'a'\nA[N=[L=?n]] -> A[N=?n]\nA[N=[R=?n]] -> A[N=?n]";
    assert!(refusal(branching, "a").contains("makes categories grow"));
    let doubling = "S -> A\nA[N=0] ->\nA[N=[L=?l, R=?r]] -> A[N=?l] A[N=?r]";
    assert!(refusal(doubling, "").contains("(line 3) makes categories grow"));
}

#[test]
fn predictions_end_where_top_down_parsing_would_not() {
    let parser = Parser::new("S -> A[N=0]\nA[N=?n] -> A[N=[S=?n]] 'b'\nA[N=[S=[S=0]]] -> 'a'").unwrap();
    assert_eq!([count(&parser, "a b b"), count(&parser, "a b")], ["1", "0"]);
}

#[test]
fn a_chart_that_cannot_be_packed_is_refused() {
    let message = refusal("S[T=[L=?l, R=?r]] -> S[T=?l] S[T=?r]\nS[T=a] -> 'a'", &"a ".repeat(30));
    assert!(message.contains("200 MB") && message.contains("(line 1)"), "{message}");
}

#[test]
fn deep_brackets_are_refused() {
    for opener in ["[F=", "(", "A[*slash*="] {
        let error = Parser::new(&format!("S -> A[F={}", opener.repeat(100_000))).unwrap_err();
        assert!(error.to_string().contains("100 levels"), "{error}");
    }
}

#[test]
fn deep_trees_and_deep_categories_need_no_deep_stack() {
    let work = || {
        let nested = Parser::new("S[N=?n] -> S[N=?n] 'b'\nS[N=1] -> 'a'").unwrap();
        let tree =
            nested.parse(&format!("a{}", " b".repeat(5_000)), &at(Dial::All)).unwrap().trees(1).unwrap().remove(0);
        assert_eq!(tree.nodes().len(), 10_002);
        let counter = Parser::new("S[N=[S=?n]] -> S[N=?n] 'b'\nS[N=0] -> 'a'").unwrap();
        assert_eq!(count(&counter, &format!("a{}", " b".repeat(2_000))), "1");
    };
    std::thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}

#[test]
fn explaining_ends_although_only_the_backbone_has_sentences() {
    let mut options = Options::default();
    options.explain = true;
    for (grammar, sentence) in [
        ("S -> NP V[F=1] NP\nV[F=2] -> 'put'\nNP -> 'it' | NP 'on' NP", "it put it"),
        ("S -> V[F=1] | 'who' S\nV[F=2] -> 'ran'", "who ran"),
    ] {
        let rejection = Parser::new(grammar).unwrap().report(sentence, &options).unwrap().rejection.unwrap();
        assert_eq!((rejection.prefix, rejection.reasons.len()), (0, 1), "{grammar}");
    }
}
