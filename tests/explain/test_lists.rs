use crate::brute::{spaced, toys};
use crate::{ENGLISH, common};
use bitgrove::explain::{TestList, TestRun};
use bitgrove::{Options, Parser};
use std::collections::BTreeSet;

const LOW: &str = "(S (NP she) (VP (V saw) (NP (NP she) (PP (P with) (NP she)))))";

fn run(grammar: &str, list: &str) -> TestRun {
    TestList::read(list).run(&Parser::new(grammar).unwrap(), &Options::default())
}

#[test]
fn each_kind_of_test_passes_and_fails() {
    let high = "(S (NP she) (VP (VP (V saw) (NP she)) (PP (P with) (NP she))))";
    let pairs = [
        ("she saw she".into(), "she saw".into()),
        ("* she saw".into(), "*she saw she".into()),
        ("2 : she saw she with she".into(), "1: she saw she with she".into()),
        ("0 : saw".into(), "infinite : she saw she".into()),
        ("True: she saw she".into(), "False : she saw she".into()),
        ("* ε".into(), "1 :".into()),
        (LOW.into(), "(S (NP she) (VP (V saw)))".into()),
        ("* (S (NP she) (VP (V saw)))".into(), format!("* {LOW}")),
        (format!("best : {high}"), format!("best : {LOW}")),
        (format!("2 : {LOW}"), format!("1 : {LOW}")),
    ];
    for (passing, failing) in pairs {
        let (passing, failing): (String, String) = (passing, failing);
        let outcomes = run(ENGLISH, &format!("{passing}\n{failing}")).outcomes;
        assert_eq!(outcomes.iter().map(|it| it.passed).collect::<Vec<_>>(), [true, false], "{outcomes:#?}");
    }
}

#[test]
fn a_list_may_be_saved_any_usual_way() {
    let tree = LOW.replace(" (VP", "\r\n   (VP");
    let list = format!("\u{feff}# a comment\r\n\r\n% another\r\n2\u{a0}:\tshe saw she with she  \r\n{tree}\r\n* saw\r");
    let run = run(ENGLISH, &list);
    assert_eq!(
        run.outcomes.iter().map(|it| (it.line, it.passed)).collect::<Vec<_>>(),
        [(4, true), (5, true), (7, true)]
    );
}

#[test]
fn a_sentence_may_look_like_a_mark() {
    let grammar = "S -> '(' S ')' | 'n' | '10:30' | '*' 'n' | '#' 'n'";
    assert_eq!(run(grammar, "( n )\n( ( n ) )\n10:30\ntrue : * n\n1 : # n\n* ( n\n(S -LRB- (S n) -RRB-)").passed, 7);
    assert_eq!(run("S -> S S | 'a'", &format!("4,862 : {}", "a ".repeat(10))).passed, 1);
}

#[test]
fn a_bad_line_spoils_no_other() {
    let run = run(ENGLISH, &format!("(S (NP she)\nshe saw she\n{}\nbest : she saw she", "she ".repeat(10_001)));
    assert_eq!(run.outcomes.iter().map(|it| it.passed).collect::<Vec<_>>(), [false, true, false, false]);
    assert!(run.outcomes[0].message.contains("never closed") && run.outcomes[2].message.contains("10,000 words"));
}

#[test]
fn the_unused_rules_are_those_in_no_brute_force_tree() {
    for toy in toys(100) {
        let (languages, mut used, mut list) = (toy.languages(3), BTreeSet::new(), String::new());
        for sentence in &languages[&'S'] {
            let Some(trees) = toy.trees(&languages, sentence) else { continue };
            list += &format!("{} : {}\n", trees.len(), spaced(sentence));
            used.extend(trees.into_iter().flat_map(|tree| tree.rules));
        }
        let run = run(&toy.text, &list);
        let unused = (0..toy.rules.len()).filter(|rule| !used.contains(rule));
        assert_eq!(run.failed, 0);
        assert_eq!(BTreeSet::from_iter(run.unused.iter().map(|rule| rule.line - 1)), unused.collect(), "{}", toy.text);
    }
}

#[test]
fn an_edit_shows_what_it_changed() {
    let list = "she saw she\nshe saw she with she\n2 : she saw the cat with she\n* she saw";
    let before = run(ENGLISH, list).outcomes;
    let changes = |old: &str, new: &str| {
        let changes = run(&ENGLISH.replace(old, new), list).changes_since(&before);
        changes.into_iter().map(|it| format!("{} {}", it.line, it.message)).collect::<Vec<_>>()
    };
    let wanted =
        ["2 had 2 trees, has 1 tree", "3 now fails: had 2 trees, has 1 tree", "4 now fails: had no tree, has 1 tree"];
    assert_eq!(changes("VP PP [0.3]", "V [0.3]"), wanted);
    assert_eq!(
        changes("[0.7] | VP PP [0.3]", "[0.9] | VP PP [0.1]"),
        ["2 has another best tree", "3 has another best tree"]
    );
    assert!(changes("big", "small").is_empty());
}

#[test]
fn nltk_files_pass_as_they_are() {
    let (Some(grammar), Some(list)) =
        (common::data_text("nltk/atis.cfg"), common::data_text("nltk/atis_sentences.txt"))
    else {
        return;
    };
    let run = run(&grammar, &list);
    assert_eq!((run.passed, run.failed), (66, 0));
}
