//! Long, deep and degenerate input, with answers known in closed form.

use bitgrove::{BigUint, Count, Error, Options, Parse, Parser, Tree};

fn parse(grammar: &str, sentence: &str) -> Parse {
    Parser::new(grammar).unwrap().parse(sentence, &Options::default()).unwrap()
}

fn assert_limit<T: std::fmt::Debug>(result: Result<T, Error>, name: &str) {
    assert!(matches!(&result, Err(Error::Limit(message)) if message.contains(name)), "{result:?}");
}

#[test]
fn catalan_numbers_hold_across_word_and_tile_boundaries() {
    let mut catalan = BigUint::from(1u8);
    for length in 1..=145u32 {
        if [1, 15, 16, 17, 63, 64, 65, 79, 80, 81, 128, 129, 145].contains(&length) {
            let parse = parse("S -> S S [0.25] | 'a' [0.75]", &"a ".repeat(length as usize));
            let each = f64::from(length - 1) * 0.25f64.ln() + f64::from(length) * 0.75f64.ln();
            let all = each + catalan.to_string().parse::<f64>().unwrap().ln();
            assert_eq!(parse.forest().count().unwrap(), Count::Finite(catalan.clone()));
            assert!((parse.forest().best_tree().unwrap().unwrap().logprob() - each).abs() < 1e-9);
            assert!((parse.forest().inside().unwrap().unwrap() - all).abs() < 1e-9, "{length} words");
        }
        catalan = catalan * (4 * length - 2) / (length + 1);
    }
}

#[test]
fn a_tree_5000_deep_needs_no_deep_stack() {
    let deep = || {
        let parse = parse("S -> 'a' S | 'b'", &("a ".repeat(4999) + "b"));
        let trees = parse.forest().best_trees(2).unwrap();
        assert_eq!((trees.len(), parse.forest().count().unwrap().to_string()), (1, "1".to_owned()));
        assert!((parse.forest().inside().unwrap().unwrap() - 5000.0 * 0.5f64.ln()).abs() < 1e-6);
        assert_eq!(Tree::read(&trees[0].to_string()).unwrap().words().len(), 5000);
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(deep).unwrap().join().unwrap();
}

#[test]
fn a_chain_of_5000_rules_is_one_tree() {
    let grammar: String = (0..5000).map(|level| format!("N{level} -> N{}\n", level + 1)).collect();
    let tree = parse(&(grammar + "N5000 -> 'x'"), "x").forest().best_tree().unwrap().unwrap();
    assert_eq!(tree.nodes().len(), 5002);
}

#[test]
fn a_sparse_sentence_of_2001_tokens_has_its_one_tree() {
    let grammar = "E -> E '+' T | T\nT -> T '*' F | F\nF -> '[' E ']' | 'n'";
    let parse = parse(grammar, &("[ n + n ] * n + ".repeat(250) + "n"));
    assert_eq!(parse.forest().count().unwrap().to_string(), "1");
    assert!((parse.forest().posterior("F", 1600, 1605).unwrap() - 1.0).abs() < 1e-9);
    assert_eq!(parse.forest().posterior("E", 1600, 1605).unwrap(), 0.0);
}

#[test]
fn scores_too_uneven_to_scale_are_summed_as_logs() {
    let parse =
        parse("S -> A B [1]\nA -> A 'a' [1e-200] | 'a' [1]\nB -> 'b' B [0.5] | 'b' [0.5]", "a a a a a b b b b b b");
    let only = 4.0 * 1e-200f64.ln() + 6.0 * 0.5f64.ln();
    assert!((parse.forest().inside().unwrap().unwrap() - only).abs() < 1e-9);
    assert!((parse.forest().posterior("B", 7, 11).unwrap() - 1.0).abs() < 1e-9);
}

#[test]
fn a_cycle_that_costs_nothing_still_gives_trees() {
    let parse = parse("S -> A [1.0]\nA -> S [1.0] | 'x' [1.0]", "x");
    let trees: Vec<_> = parse.forest().best_trees(2).unwrap().iter().map(Tree::to_string).collect();
    assert_eq!(trees, ["(S (A x))", "(S (A (S (A x))))"]);
    assert_eq!(parse.forest().inside().unwrap(), Some(f64::INFINITY));
}

#[test]
fn a_rule_of_probability_zero_counts_and_comes_last() {
    let parse = parse("S -> A [0.0] | B [1.0]\nA -> 'x' [1.0]\nB -> 'x' [1.0]", "x");
    let scores: Vec<_> = parse.forest().best_trees(3).unwrap().iter().map(Tree::logprob).collect();
    assert_eq!(scores, [0.0, f64::NEG_INFINITY]);
    assert_eq!(parse.forest().inside().unwrap(), Some(0.0));
}

#[test]
fn trees_and_counts_that_double_at_each_level_are_refused() {
    let levels: String = (0..60).map(|level| format!("N{level} -> N{0} N{0}\n", level + 1)).collect();
    let parse = parse(&(levels + "N60 -> A | B\nA ->\nB -> | 'b'"), "");
    assert_limit(parse.forest().best_tree(), "nodes");
    assert_limit(parse.forest().count(), "digits");
}

#[test]
fn input_past_a_limit_is_refused_by_name() {
    let parser = Parser::new("S -> S S | 'a'").unwrap();
    assert_limit(parser.parse(&"a ".repeat(10_001), &Options::default()), "10,000 words");
    assert_limit(parser.parse("a", &Options::default()).unwrap().trees(100_001), "100,000 best trees");
    assert_limit(Parser::new(&" ".repeat(32_000_001)), "32,000,000 bytes");
}
