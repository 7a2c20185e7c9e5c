//! Long sentences, growth, and the limits.

use crate::{ABC, SANSKRIT, count, edge_count, masks, parser, reported};

#[test]
fn coverage_has_any_length() {
    let nested = parser(&format!("s -> p m ; {{ [2] }}\np -> a c ; {{ 1 < 2 }}\nm -> b m | b{ABC}"));
    for inner in [61, 62, 63, 126, 127, 200] {
        let sentence = format!("x {}z", "y ".repeat(inner));
        assert_eq!(count(&nested, &sentence), "1");
        let tree = nested.parse(&sentence, &masks(true)).unwrap().trees(1).unwrap()[0].to_string();
        assert!(tree.starts_with(&format!("(s (p (a 0=x) (c {}=z)) (m (b 1=y)", inner + 1)), "{tree}");
    }
}

#[test]
fn a_deep_tree_overflows_no_stack() {
    let parse = parser("%order\ns -> s 'b' | 'a'").parse(&format!("a{}", " b".repeat(9_999)), &masks(true)).unwrap();
    assert_eq!(parse.trees(1).unwrap()[0].nodes().len(), 20_000);
}

#[test]
fn a_context_free_grammar_has_quadratically_many_edges() {
    for text in ["%order\ns -> s s | 'x'", "s -> s s ; { 1 << 2, [1], [2] } | 'x'"] {
        for on in [true, false] {
            let [short, long] = [20, 40].map(|words| edge_count(&parser(text), &"x ".repeat(words), on));
            assert!(long * 10 < short * 45, "{text}, masks {on}: {short} edges, then {long}");
        }
        assert_eq!(count(&parser(text), &"x ".repeat(21)), "6564120420");
    }
}

#[test]
fn isolated_clauses_cost_little() {
    let sentence = ["ruciram nalas ruciram nagaram agacchat"; 8].join(" caiva ");
    assert!(edge_count(&parser(SANSKRIT), &sentence, true) < 1_000);
}

#[test]
fn an_exponential_search_is_refused() {
    let error = parser("s -> 'x' s ; { } | 'x'").parse(&"x ".repeat(60), &masks(false)).unwrap_err().to_string();
    assert!(error.contains("limit of 1,000,000 edges") && error.contains("isolate"), "{error}");
}

#[test]
fn a_rule_with_braces_has_up_to_64_daughters() {
    let rule = |daughters: usize| format!("s -> {}; {{ 1 < {daughters} }}{ABC}", "a ".repeat(daughters));
    assert_eq!(reported(&rule(64), "limit"), []);
    assert!(reported(&rule(65), "limit")[0].2.contains("64 daughters"));
}
