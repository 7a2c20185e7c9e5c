use super::{model_of, rules, sample, words_of};
use crate::lexical::design::{Kind, LEVELS};
use crate::lexical::engine::Collins;
use crate::lexical::event::{Event, Fields};
use crate::lexical::headed::Headed;
use crate::lexical::{prepare, train};
use crate::{Options, Parser};
use rustc_hash::FxHashSet;

/// The held-out trees bring contexts that only the lower levels have seen.
#[test]
fn each_distribution_sums_to_one_in_seen_and_unseen_contexts() {
    let trees = sample();
    let model = model_of(&trees[..100]);
    let supports = Kind::ALL.map(|kind| model.distribution(kind).support());
    let (mut done, mut tried) = (FxHashSet::default(), FxHashSet::default());
    for tree in &trees[70..] {
        let mut categories = model.categories.clone();
        let headed = prepare::marked(&prepare::normalised(tree), &rules(), &mut categories).unwrap();
        if categories.len() > model.categories.len() {
            continue;
        }
        for seen in model.events(&headed, &model.tokens_in(&headed, &words_of(tree))).unwrap() {
            let distribution = model.distribution(seen.kind);
            let (outcome, floor) = (Fields::of(seen.kind.design().outcome), distribution.context(LEVELS - 1));
            let context = seen.event.only(distribution.relevant()).0 ^ seen.event.only(outcome).0;
            let levels = distribution.estimates(seen.event);
            let Some(first_seen) = levels.iter().position(|level| level.total > 0) else { continue };
            if done.insert((seen.kind, context)) {
                let others =
                    supports[seen.kind as usize].iter().filter(|other| other.only(floor) == seen.event.only(floor));
                let sum: f64 =
                    others.map(|other| distribution.probability(Event(context | other.only(outcome).0))).sum();
                assert!((sum - 1.0).abs() < 1e-9, "{:?} sums to {sum} in {tree}", seen.kind);
                assert!((levels.iter().map(|level| level.weight).sum::<f64>() - 1.0).abs() < 1e-12);
                tried.insert((seen.kind, first_seen));
            }
        }
    }
    for kind in Kind::ALL {
        assert!((0..LEVELS - 1).all(|level| tried.contains(&(kind, level))), "{kind:?} never backed off");
    }
}

#[test]
fn each_level_refines_the_next() {
    for design in Kind::ALL.map(Kind::design) {
        assert!(design.levels.windows(2).all(|pair| pair[1].iter().all(|field| pair[0].contains(field))));
    }
}

#[test]
fn a_returned_score_equals_the_direct_score_and_the_product_of_the_events_shown() {
    let trees = sample();
    let parser = Parser::new(&train(&trees[..120], None).unwrap()).unwrap();
    let collins: &Collins = parser.engine_as().unwrap();
    let mut compared = 0;
    for words in trees[110..].iter().map(words_of) {
        let parse = parser.parse_words(&words, &Options { coarse: Some(1e-4), ..Options::default() }).unwrap();
        if parse.notes().iter().any(|note| note.contains("no parse")) {
            continue;
        }
        for tree in parse.forest().best_trees(4).unwrap() {
            let headed = Headed::of_parsed(&tree, &collins.model.categories).unwrap();
            let direct = collins.model.score(&headed, &collins.model.tokens_in(&headed, &words));
            assert!((tree.logprob() - direct).abs() < 1e-9, "{} against {direct}: {tree}", tree.logprob());
            let mut shown = 0.0;
            for event in (0..tree.nodes.len()).flat_map(|place| collins.explain(&tree, place, &words)) {
                let seen = event.levels.iter().filter(|level| level.total > 0);
                let mixed: f64 = seen.map(|level| level.weight * f64::from(level.count) / f64::from(level.total)).sum();
                assert!(event.levels.is_empty() || (mixed - event.probability).abs() < 1e-12);
                shown += event.probability.ln();
            }
            assert!((shown - direct).abs() < 1e-9, "{tree}");
            compared += 1;
        }
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn a_probability_worked_by_hand() {
    let trees = "(S (NP (NN rain)) (VP (VBZ falls)))".repeat(3) + &"(S (NP (NN snow)) (VP (VBZ melts)))".repeat(2);
    let parser = Parser::new(&train(&crate::treebank::read(&trees).unwrap(), None).unwrap()).unwrap();
    let tree = parser.parse("rain falls", &Options::default()).unwrap().trees(1).unwrap().remove(0);
    let events = parser.engine_as::<Collins>().unwrap().explain(&tree, 1, &words_of(&tree));
    let word = events.iter().find(|event| event.choice == "its head word").unwrap();
    let counts: Vec<_> = word.levels.iter().map(|level| (level.count, level.total)).collect();
    assert_eq!(counts, [(3, 3), (3, 5), (3, 5), (3, 5)]);
    // Three sightings of one outcome earn the weight 3 / (3 + 5 × 1). The other levels agree on 3 / 5.
    assert!((word.probability - (3.0 / 8.0 + 5.0 / 8.0 * 0.6)).abs() < 1e-12);
}
