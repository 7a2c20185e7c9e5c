use crate::brute::{BruteTree, CATEGORIES, spaced, toys};
use crate::{ENGLISH, ask};
use bitgrove::explain::{Constraint, ConstraintKind, constrain, why_not};
use bitgrove::{Options, Parser};
use std::collections::BTreeSet;

const LOW: &str = "(S (NP she) (VP (V saw) (NP (NP (Det the) (N cat)) (PP (P with) (NP (Det the) (N lens))))))";

#[test]
fn rank_and_ties_agree_with_brute_force() {
    let mut beaten = 0;
    for toy in toys(200) {
        let languages = toy.languages(4);
        for sentence in &languages[&'S'] {
            let Some(trees) = toy.trees(&languages, sentence).filter(|trees| trees.len() < 300) else { continue };
            for tree in trees.iter().step_by(1 + trees.len() / 6) {
                let standing =
                    ask(&toy.parser, &tree.text).standing.unwrap_or_else(|| panic!("{}\n{}", tree.text, toy.text));
                let better = trees.iter().filter(|other| other.logprob > tree.logprob + 1e-7).count();
                let tied = trees.iter().filter(|other| (other.logprob - tree.logprob).abs() < 1e-7).count();
                assert_eq!((standing.rank, standing.ties + 1), (Some(better + 1), tied), "{}\n{}", tree.text, toy.text);
                assert_eq!(standing.tree.unwrap().to_string(), tree.text);
                let sum = |steps: &[bitgrove::explain::RuleUse]| {
                    steps.iter().filter(|it| !it.cancels).map(|it| it.logprob).sum::<f64>()
                };
                assert!(
                    (tree.logprob - standing.best_logprob - sum(&standing.own) + sum(&standing.rival)).abs() < 1e-6
                );
                beaten += usize::from(better > 0);
            }
        }
    }
    assert!(beaten > 200, "only {beaten} trees were not the best");
}

#[test]
fn the_missing_rules_are_those_taken_out_of_the_grammar() {
    let mut checked = 0;
    for toy in toys(120) {
        let languages = toy.languages(4);
        let Some(sentence) = languages[&'S'].last() else { continue };
        let Some(tree) = toy.trees(&languages, sentence).and_then(|mut trees| trees.pop()) else { continue };
        for &removed in &tree.rules {
            let (lhs, rhs, _) = &toy.rules[removed];
            let kept = toy
                .text
                .lines()
                .enumerate()
                .map(|(place, line)| if place == removed { format!("{lhs} -> 'z' [0.1]") } else { line.into() });
            let answer = ask(&Parser::new(&kept.collect::<Vec<_>>().join("\n")).unwrap(), &tree.text);
            let missing: Vec<String> = answer.missing.iter().map(|it| it.text.replace(['\'', ' ', 'ε'], "")).collect();
            assert_eq!((answer.standing, missing), (None, vec![format!("{lhs}→{rhs}")]), "{}\n{}", tree.text, toy.text);
            checked += 1;
        }
    }
    assert!(checked > 100);
}

#[test]
fn required_and_forbidden_spans_keep_the_trees_that_brute_force_keeps() {
    let (mut random, mut narrowed) = (fastrand::Rng::with_seed(1), 0);
    for toy in toys(200) {
        let languages = toy.languages(5);
        for sentence in languages[&'S'].iter().filter(|sentence| !sentence.is_empty()) {
            let Some(trees) = toy.trees(&languages, sentence).filter(|trees| trees.len() < 200) else { continue };
            for _ in 0..4 {
                let mut draw = |_| {
                    let begin = random.usize(..sentence.len());
                    let kind = if random.bool() { ConstraintKind::Require } else { ConstraintKind::Forbid };
                    let label = random.choice(CATEGORIES).filter(|_| random.bool()).map(String::from);
                    Constraint { kind, begin, end: random.usize(begin + 1..=sentence.len()), label }
                };
                let constraints: Vec<Constraint> = (0..1 + trees.len() % 3).map(&mut draw).collect();
                let meets = |tree: &&BruteTree| {
                    constraints.iter().all(|it| {
                        let is_it = |&(label, begin, end): &(char, usize, usize)| {
                            (begin, end) == (it.begin, it.end)
                                && it.label.as_ref().is_none_or(|wanted| wanted.starts_with(label))
                        };
                        tree.phrases.iter().any(is_it) == (it.kind == ConstraintKind::Require)
                    })
                };
                let wanted: BTreeSet<String> = trees.iter().filter(meets).map(|tree| tree.text.clone()).collect();
                let parse =
                    constrain(toy.parser.parse(&spaced(sentence), &Options::default()).unwrap(), &constraints).unwrap();
                let kept: BTreeSet<String> = parse.trees(200).unwrap().iter().map(ToString::to_string).collect();
                assert_eq!(kept, wanted, "{constraints:?}\n{}", toy.text);
                assert_eq!(parse.forest().count().unwrap().to_string(), wanted.len().to_string());
                narrowed += usize::from(!wanted.is_empty() && wanted.len() < trees.len());
            }
        }
    }
    assert!(narrowed > 100, "only {narrowed} forests were narrowed");
}

#[test]
fn spans_work_through_cycles() {
    let parser = Parser::new("S -> A | B | 'x'\nA -> S\nB -> S").unwrap();
    let span = |kind, label: &str| Constraint { kind, begin: 0, end: 1, label: Some(label.into()) };
    let kept = |constraints: &[Constraint]| {
        let parse = constrain(parser.parse("x", &Options::default()).unwrap(), constraints).unwrap();
        (parse.forest().count().unwrap().to_string(), parse.trees(1).unwrap().pop().map(|tree| tree.nodes().len()))
    };
    let (require, forbid) = (ConstraintKind::Require, ConstraintKind::Forbid);
    assert_eq!(kept(&[span(require, "A"), span(require, "B")]), ("infinite".into(), Some(6)));
    assert_eq!(kept(&[span(forbid, "A"), span(forbid, "B")]), ("1".into(), Some(2)));
    assert_eq!(kept(&[span(require, "A"), span(forbid, "A")]), ("0".into(), None));
    let outside = Constraint { kind: require, begin: 1, end: 2, label: None };
    assert!(constrain(parser.parse("x", &Options::default()).unwrap(), &[outside]).is_err());
}

#[test]
fn a_tree_that_lost_names_the_rules_on_which_it_did() {
    let standing = ask(&Parser::new(ENGLISH).unwrap(), LOW).standing.unwrap();
    let decisive = |steps: &[bitgrove::explain::RuleUse]| {
        steps
            .iter()
            .filter(|it| !it.cancels)
            .map(|it| (it.text.clone(), it.rule.as_ref().unwrap().line))
            .collect::<Vec<_>>()
    };
    assert_eq!(standing.rank, Some(2));
    assert_eq!(decisive(&standing.own), [("NP → NP PP".into(), 2)]);
    assert_eq!(decisive(&standing.rival), [("VP → VP PP".into(), 3)]);
}

#[test]
fn a_tree_may_be_written_in_any_usual_way() {
    let parser = Parser::new(ENGLISH).unwrap();
    let spellings = [
        format!("( {LOW} )"),
        format!("(ROOT {LOW})"),
        format!("\u{feff}{}\r\n", LOW.replace(" (", "\r\n\t(")),
        LOW.replace('(', "[").replace(')', "]"),
        LOW.replace('(', "[.").replace(')', " ]"),
        LOW.replace("(NP she", "(NP-SBJ-1 she"),
        "she saw [the cat with the lens]".into(),
        "she saw (NP the cat with the lens)".into(),
        "[she [saw [the cat with the lens]]]".into(),
        "(she saw ((the cat) (with the lens)))".into(),
    ];
    for text in spellings {
        assert_eq!(ask(&parser, &text).standing.map(|it| it.tree.unwrap().to_string()).as_deref(), Some(LOW), "{text}");
    }
}

#[test]
fn words_may_be_brackets() {
    let parser = Parser::new("E -> E '+' E | '(' E ')' | 'n'").unwrap();
    for text in ["(E -LRB- (E n) -RRB-)", "[E ( [E n] )]", "( [n] )"] {
        assert_eq!(ask(&parser, text).standing.unwrap().rank, Some(1), "{text}");
    }
    assert!(why_not(&parser, "(E ( (E n) ))", &Options::default()).unwrap_err().to_string().contains("-LRB-"));
}

#[test]
fn every_missing_rule_is_named_with_those_like_it() {
    let answer = ask(&Parser::new(ENGLISH).unwrap(), "(S (NP (Det the) (Adj big) (N saw)) (VP (V saw)))");
    let missing: Vec<_> =
        answer.missing.iter().map(|it| (&*it.text, it.similar.first().map(|rule| &*rule.text))).collect();
    assert_eq!(
        missing,
        [("NP → Det Adj N", Some("NP → Det N")), ("N → 'saw'", Some("V → 'saw'")), ("VP → V", Some("VP → V NP"))]
    );
    assert_eq!(ask(&Parser::new(ENGLISH).unwrap(), "(NP she)").missing[0].text, "S → NP");
}

#[test]
fn a_bracket_that_no_parse_has_says_why() {
    let parser = Parser::new(ENGLISH).unwrap();
    let fault = |text| ask(&parser, text).faults.remove(0).to_string();
    assert_eq!(
        fault("she saw [NP the big cat]"),
        "missing rule: NP → Det Adj N, to make [NP the big cat] of [Det the] [Adj big] [N cat]"
    );
    assert_eq!(
        fault("[she saw the cat] with she"),
        "[she saw the cat] is built as S, but no rules join [S she saw the cat] [PP with she]"
    );
    let apart = Parser::new("S -> A 'y' | 'x' B\nA -> 'x'\nB -> 'y'").unwrap();
    assert!(ask(&apart, "[x] [y]").notes[0].contains("no parse has them all"));
}

#[test]
fn bad_brackets_get_their_place() {
    let parser = Parser::new(ENGLISH).unwrap();
    let error = |text| why_not(&parser, text, &Options::default()).unwrap_err().to_string();
    assert!(error("she\n[saw [the cat]").starts_with("2:1: error: this bracket is never closed"));
    assert!(error("(S (NP she)))").starts_with("1:13: error: this bracket closes nothing"));
    assert!(error("she saw").contains("no bracket"));
}

#[test]
fn a_deep_tree_overflows_no_stack() {
    let chain: String = (0..5000).map(|level| format!("X{level} -> X{} | 'b'\n", level + 1)).collect();
    let parser = Parser::new(&format!("{chain}X5000 -> 'a'")).unwrap();
    let open: String = (0..=5000).map(|level| format!("(X{level} ")).collect();
    let small_stack = std::thread::Builder::new().stack_size(256 * 1024);
    let rank = small_stack.spawn(move || ask(&parser, &format!("{open}a{}", ")".repeat(5001))).standing.unwrap().rank);
    assert_eq!(rank.unwrap().join().unwrap(), Some(1));
}
