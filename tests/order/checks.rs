//! Constraints that contradict each other, and other doubts.

use crate::brute_force::{Demand, dealings};
use crate::{ABC, count, parser, reported};
use bitgrove::{Parser, Severity, Source};

#[test]
fn a_contradiction_names_just_its_constraints() {
    for (rules, line, named) in [
        ("s -> a b c ; { 1 < 2, 1 < 3, 2 < 1 }", 1, "`1 < 2` and `2 < 1`"),
        ("s -> a b c ; { 1 < 2 < 3 << 1 }", 1, "`1 < 2`, `2 < 3` and `3 << 1`"),
        ("s -> a b c ; { 1 << 2, 1 << 3 }", 1, "`1 << 2` and `1 << 3`"),
        ("s -> a b c ; { 1 << 3, 1 < 2, 2 < 3 }", 1, "`1 << 3`, `1 < 2` and `2 < 3`"),
        ("s -> a b c ; { 2 < 2 }", 1, "`2 < 2` cannot be met"),
        ("%order a < b\ns -> a b c ; { 2 < 1 }", 2, "`2 < 1` and `%order a < b`"),
        ("%order a < b\ns -> b a c", 2, "contradicts `a < b`"),
        ("%order a < b\n%order b << a\ns -> a c ; { }", 2, "`a < b` and `b << a`"),
    ] {
        let found = reported(&format!("{rules}{ABC}"), "contradiction");
        assert!(
            matches!(&found[..], [(Severity::Warning, at, message)] if *at == line && message.contains(named)),
            "{found:?}"
        );
    }
}

#[test]
fn contradictions_are_just_those_that_no_placing_meets() {
    let (mut random, mut contradictory) = (fastrand::Rng::with_seed(1), 0);
    let mut placings: Vec<_> =
        (3..=6).flat_map(|words| dealings(&Vec::from_iter(0..words), 3).collect::<Vec<_>>()).collect();
    placings.retain(|shares| shares.iter().all(|share| !share.is_empty()));
    for _ in 0..500 {
        let demands: Vec<Demand> = (0..random.usize(2..5)).map(|_| Demand::random(&mut random, 3)).collect();
        let shown: Vec<String> = demands.iter().map(|demand| demand.show(|at| (at + 1).to_string())).collect();
        let text = format!("s -> p p p ; {{ {} }}\np -> 'x' | p p ; {{ }}", shown.join(", "));
        let can_be_met = placings.iter().any(|shares| demands.iter().all(|demand| demand.holds(shares)));
        assert_eq!(reported(&text, "contradiction").is_empty(), can_be_met, "{text}");
        contradictory += usize::from(!can_be_met);
    }
    assert!((100..400).contains(&contradictory), "{contradictory}");
}

#[test]
fn only_a_phrase_with_a_gap_has_room_inside() {
    let grammar = |more: &str| format!("s -> a p c b ; {{ 1 << 2 << 3, 1 < 4 < 3{more} }}\np -> a a ; {{ }}{ABC}");
    assert_eq!(reported(&grammar(""), "contradiction"), []);
    assert_eq!(count(&parser(&grammar("")), "x x y x z"), "1");
    assert_eq!(reported(&grammar(", [2]"), "contradiction").len(), 1);
}

#[test]
fn repeats_are_told_from_rules_with_other_constraints() {
    let repeats = |rules: &str| reported(&format!("{rules}{ABC}"), "duplicate").len();
    assert_eq!(repeats("s -> a b ; { 1 < 2 }\ns -> a b ; {1<2}"), 1);
    assert_eq!(repeats("s -> a b ; { 1 < 2 }\ns -> b a ; { 2 < 1 }"), 1);
    assert_eq!(repeats("s -> a b ; { 1 < 2 }\ns -> a b ; { 2 < 1 }\ns -> a b"), 0);
}

#[test]
fn the_usual_checks_apply() {
    let text = format!("s -> a d ; {{ }} | s ; {{ }}{ABC}");
    for (code, lines) in [("undefined", vec![1]), ("cycle", vec![1]), ("unreachable", vec![3, 4])] {
        assert_eq!(reported(&text, code).iter().map(|found| found.1).collect::<Vec<_>>(), lines, "{code}");
    }
    assert!(reported(&format!("s -> a b | b c ; {{ }}{ABC}"), "reading")[0].2.contains("no braces"));
}

#[test]
fn fixes_mend_the_text() {
    for (broken, mended) in
        [("s -> a b c ; { 1 >> 2 }", "{ 2 << 1 }"), ("%order A < b\ns -> a b c ; { }", "%order a < b")]
    {
        let mut text = format!("{broken}{ABC}");
        let edit = Parser::check(Source::new(&*text)).remove(0).fixes.remove(0).edits.remove(0);
        text.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.text);
        assert!(text.contains(mended) && Parser::check(Source::new(&*text)).is_empty(), "{text}");
    }
}
