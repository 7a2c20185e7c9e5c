use super::{ATTACHMENT, TELESCOPE, fuzz::fuzz, random_grammar, rules, words};
use crate::Parser;
use crate::teach::{CellAnswer, Exercise, Stretch, another_sentence};

fn exercise(grammar: &str, sentence: &str) -> Exercise {
    Exercise::new(rules(&Parser::new(grammar).unwrap()), &words(sentence)).unwrap()
}

fn hints(exercise: &Exercise, (begin, end): (usize, usize), text: &str, probabilities: bool) -> Vec<String> {
    let findings = exercise.check(&CellAnswer { at: Stretch { begin, end }, text: text.into(), probabilities });
    findings.unwrap().into_iter().map(|finding| finding.hint).collect()
}

#[test]
fn a_hint_names_the_split_and_the_rule() {
    let exercise = exercise(ATTACHMENT, TELESCOPE);
    assert_eq!(
        hints(&exercise, (2, 5), "PP", false),
        [
            "PP does not belong here: the nearest try, the rule PP → P NP at split 3, \
             between “saw” and “the dog”, lacks P over “saw”.",
            "Something is missing: try the rule VP → V NP at split 3, between “saw” and “the dog”."
        ]
    );
    assert_eq!(hints(&exercise, (0, 1), "Det N", false), ["N does not belong here: no rule gives it the word “the”."]);
    assert_eq!(hints(&exercise, (1, 3), "Noun", false), ["The grammar has no category Noun."]);
}

#[test]
fn the_usual_mistakes_with_probabilities_are_told_apart() {
    let exercise = exercise(ATTACHMENT, TELESCOPE);
    let hint = |text| hints(&exercise, (2, 8), text, true).concat();
    assert!(hint("VP").starts_with("VP is right, and needs its probability"));
    assert!(hint("VP 0.005376").starts_with("That is one analysis of VP, but not the most probable"));
    assert!(hint("VP 0.01344").starts_with("That adds up the analyses"));
    assert!(hint("VP 0.5").ends_with("VP → VP PP at split 5, between “saw the dog” and “with the telescope”."));
}

#[test]
fn an_answer_can_be_written_in_many_ways() {
    let exercise = exercise(ATTACHMENT, TELESCOPE);
    let right = "VP 0.008064|vp: .0081|VP=8.06e-3|{VP (0,00806)}|VP 8.06 × 10⁻³|VP 8.06*10^-3|VP 126/15625|VP 0.81%|\
                 \u{feff}VP\u{a0}0.00806,\r\n";
    for text in right.split('|') {
        assert_eq!(hints(&exercise, (2, 8), text, true), [""; 0], "{text}");
    }
    for text in ["", " ", "-", "∅", "{}", "none"] {
        assert_eq!(hints(&exercise, (1, 3), text, true), [""; 0], "{text}");
    }
    assert_eq!(hints(&exercise, (2, 8), "VP 0.0084", true).len(), 1);
}

#[test]
fn the_key_is_right_and_nothing_can_be_left_out_of_it() {
    for seed in 0..60 {
        let exercise = exercise(&random_grammar(seed), "a b b a");
        for cell in exercise.worksheet().cells {
            let entries = cell.entries.iter().map(|entry| format!("{} {:.2e}", entry.symbol, entry.logprob.exp()));
            let entries: Vec<_> = entries.collect();
            let faults = |entries: &[String]| hints(&exercise, (cell.at.begin, cell.at.end), &entries.join(", "), true);
            assert_eq!(faults(&entries), [""; 0], "seed {seed}");
            assert!(entries.is_empty() || faults(&entries[1..]).len() == 1, "seed {seed}");
        }
    }
}

#[test]
fn another_sentence_is_new_short_and_accepted() {
    let draw = |grammar: &str, current: &str, seed| {
        let parser = Parser::new(grammar).unwrap();
        another_sentence(&parser, &rules(&parser), &words(current), seed).map_err(|error| error.to_string())
    };
    for seed in 0..20 {
        let sentence = draw(ATTACHMENT, "the man saw the dog", seed).unwrap();
        let sheet = exercise(ATTACHMENT, &sentence).worksheet();
        assert!(sheet.accepted && sheet.words.len() <= 8 && sentence != "the man saw the dog", "{sentence}");
    }
    assert_eq!(draw("S -> 'a' | 'b'", "a", 1).unwrap(), "b");
    assert!(draw("S -> 'a'", "a", 1).unwrap_err().contains("no other sentence"));
}

#[test]
fn an_exercise_past_a_page_is_refused() {
    let parser = Parser::new("S -> S S | 'a'").unwrap();
    let refusal = |length| Exercise::new(rules(&parser), &words(&"a ".repeat(length))).err().map(|it| it.to_string());
    assert_eq!(refusal(12), None);
    assert!(refusal(13).unwrap().contains("12 words in an exercise"));
}

#[test]
fn no_answer_breaks_the_marking() {
    let samples = ["VP 0.008064, NP 1/8", "{vp: 8.06 × 10⁻³; S=12%}", "Det N none"];
    thread_local!(static EXERCISE: Exercise = exercise(ATTACHMENT, TELESCOPE));
    fuzz(&samples, 2_000, |text| {
        let answer = CellAnswer { at: Stretch { begin: 2, end: 8 }, text: text.into(), probabilities: true };
        EXERCISE.with(|exercise| drop(exercise.check(&answer)));
    });
}
