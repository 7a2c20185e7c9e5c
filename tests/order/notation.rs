//! How braces, weights and `%order` lines are read.

use crate::{ABC, count, masks, parser};
use bitgrove::{EngineKind, Parser, Severity, Source};

/// The orders of `x y z` that some rules accept.
fn orders(rules: &str) -> String {
    let parser = parser(&format!("{rules}{ABC}"));
    let spaced = |order: &str| order.chars().map(String::from).collect::<Vec<_>>().join(" ");
    let all = ["xyz", "xzy", "yxz", "yzx", "zxy", "zyx"].into_iter();
    all.filter(|order| count(&parser, &spaced(order)) != "0").collect::<Vec<_>>().join(" ")
}

#[test]
fn each_constraint_means_what_it_says() {
    for (rules, expected) in [
        ("s -> a b c ; { }", "xyz xzy yxz yzx zxy zyx"),
        ("s -> a b c ; { 2 < 1 }", "yxz yzx zyx"),
        ("s -> a b c ; { 2 << 1 }", "yxz zyx"),
        ("s -> a b c ; { 3 < 1 << 2 }", "zxy"),
        ("s -> p c ; { [1] }\np -> a b ; { }", "xyz yxz zxy zyx"),
        ("s -> p c ; { }\np -> a b ; { 1 < 2 }", "xyz xzy zxy"),
        ("s -> p c ; { }\np -> a b", "xyz zxy"),
        ("s -> p c\np -> a b ; { }", "xyz yxz"),
        ("s -> q c ; { }\nq -> p\np -> a b ; { }", "xyz yxz zxy zyx"),
        ("s -> a 'y' c ; { 3 < 2, 2 < 1 }", "zyx"),
        ("%order b < a\ns -> a b c ; { }", "yxz yzx zyx"),
        ("s -> a b c ; { 3 < 2 }\n%order { b << a }", "zyx"),
        ("%order [p]\ns -> p c ; { }\np -> a b ; { }", "xyz yxz zxy zyx"),
        ("%order 'y' < a\ns -> a 'y' c ; { }", "yxz yzx zyx"),
        ("%order c < a\ns -> p c ; { 1 < 2 }\np -> a b ; { }", "xyz yxz"),
        ("s -> a b c ; { 1 << 2 << 3 } | a b c ; { 3 << 2 << 1 }", "xyz zyx"),
    ] {
        assert_eq!(orders(rules), expected, "{rules}");
    }
}

#[test]
fn spellings_of_one_rule_agree() {
    for rules in [
        "s->a b c;{2<1,3<1}",
        "s → a b c ; {2 ≺ 1; 3 ≺ 1,}",
        "s -> a b c { 2 < 1, 3 < 1 }",
        "s -> a b c ; { b < a, c < a }",
        "s -> a b c ; { 2 < 1, 3 < 1 } # or ; { 1 < 2 }",
        "# s -> a ; { 1 < 9 }\n/* ; { */ s -> a b c ; { 2 < 1, 3 < 1 }",
        "s -> a b c\n  ; { 2 < 1,  # the verb is last\n      3 < 1 }",
        "\u{feff}s\t->\ta b c ;\u{a0}{ 2 < 1, 3 < 1 }\r",
        "s -> a b c [1.0] ; { 2 < 1, 3 < 1 }",
        "s -> a b c ; { 2 < 1, 3 < 1 } [1.0]",
        "s -> a b c ; { 2 < 1, 3 < 1 } | '; {' '}'",
        "%start s\nt -> s\ns -> a b c ; { 2 < 1, 3 < 1 }",
    ] {
        assert_eq!(orders(rules), "yzx zyx", "{rules}");
    }
}

#[test]
fn weights_work_as_elsewhere() {
    for rules in [
        "s -> a b [0.75] ; { }\ns -> c [0.25]",
        "s -> a b ; { } [0.75] | c [0.25]",
        "3 s -> a b ; { }\n1 s -> c",
        "s -> a b ; { } [0.5]\ns -> b a ; { } [0.25]\ns -> c [0.25]",
        "s -> a b ; { } [0.5]\ns -> b a [0.25]\ns -> a b ; { 1 < 2 } [0.25]",
    ] {
        let trees = parser(&format!("{rules}{ABC}")).parse("y x", &masks(true)).unwrap().trees(5).unwrap();
        assert_eq!(trees.len(), 1, "{rules}");
        assert!((trees[0].logprob().exp() - 0.75).abs() < 1e-12, "{rules}");
    }
}

#[test]
fn a_tree_is_counted_once() {
    for (rules, sentence, expected) in [
        ("s -> a a a ; { }", "x x x", "1"),
        ("s -> a a b ; { 1 < 3 }", "x x y", "1"),
        ("s -> a b ; { }\ns -> b a ; { }\ns -> a b", "x y", "1"),
        ("s -> s s ; { } | a", "x x x x x", "105"),
        ("s -> e e ; { }\ne -> a |", "x", "1"),
        ("s -> s ; { } | a", "x", "infinite"),
    ] {
        assert_eq!(count(&parser(&format!("{rules}{ABC}")), sentence), expected, "{rules}");
    }
}

#[test]
fn unquoted_words_lexicons_and_ordinary_ebnf_are_read() {
    assert_eq!(count(&parser("S -> NP VP ; { }\nNP -> she\nVP -> runs"), "runs she"), "1");
    assert_eq!(count(&parser(&format!("s -> p c ; {{ }}\np -> a b*{ABC}")), "z x y y"), "1");
    let source = Source::new("S -> N V ; { }").with_lexicon("dogs\tN 1\nbark\tV 1\n%open-class\nN 1\n");
    let parser = Parser::load(source).unwrap();
    assert_eq!(
        [count(&parser, "bark dogs"), count(&parser, "bark wugs"), count(&parser, "wugs dogs")],
        ["1", "1", "0"]
    );
}

#[test]
fn other_notations_keep_their_braces() {
    for text in [
        "S -> 'a' ';' '{' '}'",
        "S -> 'a' # ; { }",
        "S -> A {0.5} | B {0.5}\nA -> 'a'\nB -> 'b'",
        "s = a , { a } ;\na = 'x' ;",
        "Block -> { } | { Stmts }\nStmts -> x ; { Stmts } | y",
        "<s> ::= <a> ; { <a> }\n<a> ::= x",
        "%%\ns : 'a' { if (x) { y; { } } $$ = 1; } ;\n",
    ] {
        assert_eq!(parser(text).engine_kind(), EngineKind::ContextFree, "{text}");
    }
}

#[test]
fn mistakes_have_a_place_and_a_hint() {
    for (rule, column, message) in [
        ("s -> a b ; { 1 < 3 }", 18, "no daughter `3`"),
        ("s -> a b ; { 0 < 1 }", 14, "no daughter `0`"),
        ("s -> a b ; { [99999999999999999999999] }", 15, "no daughter"),
        ("s -> a b ; { c < a }", 14, "no daughter `c`"),
        ("s -> a b ; { 1 < }", 16, "Expected a daughter after `<`"),
        ("s -> a b ; { 1 2 }", 16, "Expected `<` or `<<`"),
        ("s -> a b ; { 1 > 2 }", 16, "Expected `<` or `<<`"),
        ("s -> a b ; { [1 }", 15, "Expected `]`"),
        ("s -> a b ; { 1 < 2", 12, "never closed"),
        ("s -> a b ; {", 12, "never closed"),
        ("s -> a ; { [1] } b", 18, "follows the braces"),
        ("s -> a b ; { } ; { }", 16, "belong to no rule"),
        ("s -> a b* ; { }", 6, "optional, repeated"),
        ("s -> a 'New York' ; { }", 8, "one category or one word"),
        ("%order 1 < 2", 8, "A number"),
        ("%order a b", 10, "Expected `<` or `<<`"),
    ] {
        let found = Parser::check(Source::new(format!("t -> s\n{rule}{ABC}")));
        let errors: Vec<_> = found.iter().filter(|found| found.severity == Severity::Error).collect();
        let [error] = errors[..] else { panic!("{rule}: {errors:?}") };
        assert_eq!((error.line, error.column), (2, column), "{rule}: {error}");
        assert!(error.message.contains(message) && error.hint.is_some(), "{rule}: {error}");
    }
}
