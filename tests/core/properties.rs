//! The forest against brute force, on random grammars with empty rules and cycles.

use crate::brute_force::Toy;
use bitgrove::{BigUint, Count, Forest, Options, Parser};
use std::collections::{BTreeMap, BTreeSet};

const GRAMMARS: u64 = 150;

/// Calls `check` for short sentences of each grammar. It says whether there was anything to check.
fn for_each_sentence(at_least: usize, check: impl Fn(&Toy, &[char], &Parser, &Forest) -> bool) {
    let mut checked = 0;
    for seed in 0..GRAMMARS {
        let mut random = fastrand::Rng::with_seed(seed);
        let toy = Toy::random(&mut random);
        let parser = Parser::new(&toy.text()).unwrap();
        for length in [0, 1, 2, 3, 3, 4, 5] {
            let letters: Vec<char> = (0..length).map(|_| random.char('a'..='b')).collect();
            let words: Vec<String> = letters.iter().map(char::to_string).collect();
            println!("{words:?} in\n{}", toy.text());
            let parse = parser.parse_words(&words, &Options::default()).unwrap();
            checked += usize::from(check(&toy, &letters, &parser, parse.forest()));
        }
    }
    assert!(checked >= at_least, "only {checked} sentences had anything to check");
}

fn sum(a: f64, b: f64) -> f64 {
    a + b
}

fn assert_close(got: f64, wanted: f64, error: f64) {
    assert!((got - wanted).abs() <= error * wanted.abs().max(1.0), "got {got}, wanted {wanted}");
}

#[test]
fn counts_agree() {
    for_each_sentence(50, |toy, words, parser, forest| {
        let count = toy.count(words);
        assert_eq!(forest.count().unwrap(), count.map_or(Count::Infinite, |count| Count::Finite(count.into())));
        assert_eq!(forest.accepted(), count != Some(0));
        assert_eq!(parser.recognise(forest.words(), &Options::default()).unwrap(), count != Some(0));
        count.is_none()
    });
}

#[test]
fn inside_probabilities_agree() {
    for_each_sentence(300, |toy, words, _, forest| {
        let wanted = toy.scores(words, sum, None)[&('S', 0, words.len())];
        assert_eq!(forest.inside().unwrap().is_some(), wanted > 0.0);
        forest.inside().unwrap().inspect(|&got| assert_close(got, wanted.ln(), 1e-9)).is_some()
    });
}

/// A node's expected count is the slope of the log total as the node's own weight varies.
#[test]
fn posteriors_agree() {
    for_each_sentence(200, |toy, words, _, forest| {
        let worth_checking = forest.accepted() && words.len() <= 4;
        for (category, begin, end) in [('S', 0, 1), ('A', 1, 1), ('B', 1, 3), ('C', 0, 2), ('A', 2, 3)] {
            if worth_checking && end <= words.len() {
                let total =
                    |factor| toy.scores(words, sum, Some(((category, begin, end), factor)))[&('S', 0, words.len())];
                let slope = (total(1.0) / total(1.0 - 1e-7)).ln() / 1e-7;
                assert_close(forest.posterior(&category.to_string(), begin, end).unwrap(), slope, 1e-5);
            }
        }
        worth_checking
    });
}

#[test]
fn the_best_trees_are_the_likeliest_in_order() {
    for_each_sentence(300, |toy, words, _, forest| {
        let got = forest.best_trees(12).unwrap();
        let Some(last) = got.last() else { return false };
        let mut wanted = toy.trees(words, if got.len() < 12 { 1e-30 } else { last.logprob().exp() * 0.999 });
        wanted.sort_by(|a, b| b.1.total_cmp(&a.1));
        assert_eq!(got.len(), wanted.len().min(12));
        assert_eq!(got.iter().map(ToString::to_string).collect::<BTreeSet<_>>().len(), got.len());
        let probabilities: BTreeMap<_, _> = wanted.iter().cloned().collect();
        for (tree, (_, at_this_rank)) in got.iter().zip(&wanted) {
            assert_close(tree.logprob(), probabilities[&tree.to_string()].ln(), 1e-5);
            assert_close(tree.logprob(), at_this_rank.ln(), 1e-5);
        }
        true
    });
}

#[test]
fn the_nth_trees_are_all_the_trees() {
    for_each_sentence(50, |toy, words, _, forest| {
        let Some(count @ 2..200) = toy.count(words) else { return false };
        let nth = |index: u128| forest.nth_tree(&BigUint::from(index)).unwrap().map(|tree| tree.to_string());
        let wanted: BTreeSet<_> = toy.trees(words, 0.0).into_iter().map(|(tree, _)| Some(tree)).collect();
        assert_eq!((0..count).map(nth).collect::<BTreeSet<_>>(), wanted);
        assert_eq!(nth(count), None);
        true
    });
}

#[test]
fn random_trees_come_in_proportion() {
    let parser = Parser::new("S -> S [0.5] | A [0.125] | 'x' [0.375]\nA -> 'x' [1.0]").unwrap();
    let parse = parser.parse("x", &Options::default()).unwrap();
    let draws: Vec<String> =
        (0..4000).map(|seed| parse.forest().random_tree(seed).unwrap().unwrap().to_string()).collect();
    for (tree, probability) in [("(S x)", 0.375), ("(S (A x))", 0.125), ("(S (S x))", 0.1875)] {
        assert_close(draws.iter().filter(|drawn| *drawn == tree).count() as f64 / 4000.0, probability, 0.025);
    }
}
