//! Seeded comparisons with brute force and with the CKY engine. `BITGROVE_ROUNDS` multiplies their number.

use crate::brute_force::{Grammar, random_words};
use crate::{masks, parser, reported};
use bitgrove::explain::{Constraint, ConstraintKind, constrain, why_not};
use bitgrove::{EngineKind, Options, Tree};
use fastrand::Rng;

const MOST_LISTED: u128 = 200;

/// Random grammars, each with the source of its sentences.
fn grammars(count: u64, braces: bool, empty_rules: bool) -> impl Iterator<Item = (Grammar, Rng)> {
    let times: u64 = std::env::var("BITGROVE_ROUNDS").map_or(1, |times| times.parse().unwrap());
    (0..count * times)
        .map(Rng::with_seed)
        .map(move |mut random| (Grammar::random(&mut random, braces, empty_rules), random))
}

fn is_close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-5 * a.abs().max(b.abs())
}

fn agree_with_brute_force(empty_rules: bool) {
    let (mut accepted, mut rejected) = (0, 0);
    for (grammar, mut random) in grammars(250, true, empty_rules) {
        let text = grammar.text();
        if !reported(&text, "cycle").is_empty() {
            continue;
        }
        let parser = parser(&text);
        for words in (0..3).map(|_| random_words(&mut random, 5)) {
            let (sentence, all, mut oracle) = (words.join(" "), Vec::from_iter(0..words.len()), grammar.oracle(&words));
            let (count, inside) = oracle.totals(0, &all);
            *if count > 0 { &mut accepted } else { &mut rejected } += 1;
            for on in [true, false] {
                let (parse, case) =
                    (parser.parse(&sentence, &masks(on)).unwrap(), format!("{sentence:?}, masks {on}, in\n{text}"));
                assert_eq!(parse.forest().count().unwrap().to_string(), count.to_string(), "{case}");
                assert!(is_close(parse.forest().inside().unwrap().map_or(0.0, f64::exp), inside), "{case}");
                if count > MOST_LISTED {
                    continue;
                }
                let (ours, mut theirs) = (parse.trees(MOST_LISTED as usize).unwrap(), oracle.trees(0, &all));
                theirs.sort_by(|a, b| b.1.total_cmp(&a.1));
                assert_eq!(ours.len(), theirs.len(), "{case}");
                assert!(ours.iter().zip(&theirs).all(|(tree, (_, p))| is_close(tree.logprob().exp(), *p)), "{case}");
                let mut printed: Vec<String> = ours.iter().map(Tree::to_string).collect();
                let mut expected: Vec<String> = theirs.into_iter().map(|(tree, _)| tree).collect();
                printed.sort();
                expected.sort();
                // An empty daughter has no place among its sisters that the two would have to agree on.
                assert!(empty_rules || printed == expected, "{printed:?} for {expected:?}: {case}");
                assert!(printed.windows(2).all(|pair| pair[0] != pair[1]), "{printed:?}: {case}");
            }
        }
    }
    assert!(accepted > 100 && rejected > 100, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn trees_agree_with_brute_force_over_subsets() {
    agree_with_brute_force(false);
}

#[test]
fn so_do_those_with_empty_daughters() {
    agree_with_brute_force(true);
}

#[test]
fn context_free_grammars_agree_with_cky() {
    let (mut options, mut accepted) = (Options::default(), 0);
    (options.count, options.inside, options.best) = (true, true, 5);
    for (grammar, mut random) in grammars(300, false, true) {
        let (cky, ours) = (parser(&grammar.rules_text()), parser(&grammar.text()));
        assert_eq!([cky.engine_kind(), ours.engine_kind()], [EngineKind::ContextFree, EngineKind::WordOrder]);
        for on in [true, false, true] {
            options.masks = on;
            let sentence = random_words(&mut random, 9).join(" ");
            let [expected, found] = [&cky, &ours].map(|parser| parser.report(&sentence, &options).unwrap());
            let case = format!("{sentence:?} in\n{}", grammar.text());
            assert_eq!(found.count, expected.count, "{case}");
            let inside = |report: &bitgrove::Report| report.inside.flatten().map_or(0.0, f64::exp);
            assert!(is_close(inside(&found), inside(&expected)), "{case}");
            assert_eq!(found.trees.len(), expected.trees.len(), "{case}");
            assert!(found.trees.iter().zip(&expected.trees).all(|(a, b)| is_close(a.logprob, b.logprob)), "{case}");
            accepted += usize::from(found.accepted);
        }
    }
    assert!(accepted > 200, "{accepted}");
}

#[test]
fn the_masks_change_no_count_of_a_longer_sentence() {
    for (grammar, mut random) in grammars(60, true, true) {
        crate::count(&parser(&grammar.text()), &random_words(&mut random, 8).join(" "));
    }
}

#[test]
fn fragments_are_the_fewest() {
    for (grammar, mut random) in grammars(150, true, false) {
        let words = [&["xx"][..], &random_words(&mut random, 4)].concat();
        // A bracket around a whole rejected sentence is answered with its fragments, and with no search for a prefix.
        let answer = why_not(&parser(&grammar.text()), &format!("[{}]", words.join(" ")), &masks(true)).unwrap();
        let Some(fault) = answer.faults.first() else { continue };
        let (mut oracle, mut fewest) = (grammar.oracle(&words), vec![0]);
        for end in 1..=words.len() {
            let mut is_piece =
                |begin: usize| (0..4).any(|symbol| oracle.totals(symbol, &Vec::from_iter(begin..end)).0 > 0);
            fewest.extend(
                (0..end).filter(|&begin| begin + 1 == end || is_piece(begin)).map(|begin| fewest[begin] + 1).min(),
            );
        }
        assert_eq!(fault.pieces.len(), fewest[words.len()], "{words:?} in\n{}", grammar.text());
    }
}

/// The words under a node.
fn covered(tree: &Tree, place: usize) -> Vec<usize> {
    let node = &tree.nodes()[place];
    let mut positions: Vec<usize> =
        node.children.iter().flat_map(|&child| covered(tree, child)).chain(node.position).collect();
    positions.sort_unstable();
    positions
}

#[test]
fn the_debugger_finds_and_filters_crossing_trees() {
    let (options, mut tried) = (Options::default(), 0);
    for (grammar, mut random) in grammars(200, true, false) {
        let (parser, words) = (parser(&grammar.text()), random_words(&mut random, 5));
        let parse = || parser.parse(&words.join(" "), &options).unwrap();
        let (trees, case) = (parse().trees(300).unwrap(), format!("{words:?} in\n{}", grammar.text()));
        if !(1..300).contains(&trees.len()) {
            continue;
        }
        tried += 1;
        let asked = random.choice(&trees).unwrap();
        assert!(why_not(&parser, &asked.to_string(), &options).unwrap().standing.is_some(), "{asked}: {case}");
        let begin = random.usize(..words.len());
        let end = random.usize(begin + 1..=words.len());
        let has_it = |tree: &&Tree| {
            let is_it = |place: usize| {
                tree.nodes()[place].position.is_none() && covered(tree, place) == Vec::from_iter(begin..end)
            };
            (0..tree.nodes().len()).any(is_it)
        };
        let with = trees.iter().filter(has_it).count();
        for (kind, expected) in [(ConstraintKind::Require, with), (ConstraintKind::Forbid, trees.len() - with)] {
            let kept = constrain(parse(), &[Constraint { kind, begin, end, label: None }]).unwrap();
            assert_eq!(
                kept.forest().count().unwrap().to_string(),
                expected.to_string(),
                "{kind:?} {begin}-{end} of {case}"
            );
        }
    }
    assert!(tried > 40, "{tried}");
}
