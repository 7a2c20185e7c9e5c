//! An independent oracle: a grammar with two values to a feature, multiplied out into a context-free one.

use crate::count;
use bitgrove::{EngineKind, Parser};
use fastrand::Rng;
use std::collections::BTreeSet;

const VALUES: [&str; 2] = ["a", "b"];
const VARIABLES: [&str; 3] = ["?x", "?y", "?z"];

/// A rule in which every category has both features, and a mother's variables are its daughters'.
/// Each phrase is then fully specified, and a tree is a tree of the rules' distinct instances.
fn rule(random: &mut Rng) -> String {
    let mut values = VALUES.to_vec();
    let mut daughters = String::new();
    for _ in 0..[0, 1, 1, 2, 2, 2, 3][random.usize(..7)] {
        let mut value = || random.choice([VALUES[0], VALUES[1], "?x", "?x", "?y", "?y", "?z"]).unwrap();
        let (f, g) = (value(), value());
        match random.choice(["S", "A", "A", "'p'", "'q'"]).unwrap() {
            word if word.len() > 1 => daughters += &format!(" {word}"),
            name => {
                daughters += &format!(" {name}[F={f},G=[H={g}]]");
                values.extend([f, g]);
            }
        }
    }
    let (f, g) = (random.choice(&values).unwrap(), random.choice(&values).unwrap());
    format!("{}[F={f},G=[H={g}]] ->{daughters}", random.choice(["S", "A"]).unwrap())
}

fn instances(rule: &str) -> impl Iterator<Item = String> {
    (0..8).map(move |choice: usize| {
        let fill = |rule: String, (bit, variable): (usize, &&str)| rule.replace(variable, VALUES[choice >> bit & 1]);
        let ground = VARIABLES.iter().enumerate().fold(rule.to_owned(), fill);
        ground.replace("[F=", "").replace(",G=[H=", "").replace("]]", "")
    })
}

#[test]
fn counts_match_the_multiplied_out_grammar() {
    let (mut random, mut ambiguous) = (Rng::with_seed(1), 0);
    for _ in 0..300 {
        let mut rules: Vec<String> = (0..random.usize(5..14)).map(|_| rule(&mut random)).collect();
        // A rule and one of its special cases must not count a tree twice.
        rules.extend([rules[0].replace("?x", "a"), rules[1].replace("?y", "b"), "Top -> S[F=?x,G=[H=?y]]".to_owned()]);
        let ground: BTreeSet<String> = rules.iter().flat_map(|rule| instances(rule)).collect();
        let text = format!("%start Top\n{}", rules.join("\n"));
        let features = Parser::new(&text).unwrap();
        let plain = Parser::new(&format!("%start Top\n{}", Vec::from_iter(ground).join("\n"))).unwrap();
        assert_eq!(plain.engine_kind(), EngineKind::ContextFree);
        for length in 0..7 {
            let words: Vec<_> = (0..length).map(|_| random.choice(["p", "q"]).unwrap().to_owned()).collect();
            let expected =
                plain.parse_words(&words, &Default::default()).unwrap().forest().count().unwrap().to_string();
            assert_eq!(count(&features, &words.join(" ")), expected, "{words:?}\n{text}");
            ambiguous += usize::from(expected.parse::<u64>().is_ok_and(|trees| trees > 1));
        }
    }
    assert!(ambiguous > 100, "only {ambiguous} sentences were ambiguous");
}
