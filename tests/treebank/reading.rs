use bitgrove::treebank::{self, Files, Settings};
use bitgrove::{Error, Tree};

fn printed(text: &str) -> Vec<String> {
    treebank::read(text).unwrap().iter().map(Tree::to_string).collect()
}

fn fault(text: &str) -> (usize, String) {
    let found = treebank::read(text).unwrap_err().diagnostics().remove(0);
    (found.line, found.message)
}

const GOOD: &str = "(ROOT (S (NP (PRP She)) (VP (VBZ runs))))";

#[test]
fn a_file_as_the_penn_treebank_writes_it() {
    let text = "*x*  Copyright (C) 1995 :) *x*\n\n( (S \n    (NP-SBJ-1 (NNP Ann) )\n    (VP (VBD tried) \n      \
        (S (NP-SBJ (-NONE- *-1) )\n (VP (TO to) (VP (VB go) (PRN (-LRB- -LRB-) (RB twice) (-RRB- -RRB-)) (NP (-NONE- *T*-2) )))))\n \
        (. .) ))\n((FRAG (-NONE- *)))\n";
    let expected = "(ROOT (S (NP-SBJ-1 (NNP Ann)) (VP (VBD tried) (S (VP (TO to) (VP (VB go) \
        (PRN (-LRB- -LRB-) (RB twice) (-RRB- -RRB-)))))) (. .)))";
    assert_eq!(printed(text), [expected]);
}

#[test]
fn every_way_to_write_one_tree() {
    let bare = "(S (NP (PRP She)) (VP (VBZ runs)))";
    let forms = [
        bare.to_owned(),
        format!("({bare})"),
        format!("( {GOOD} )"),
        format!("\u{feff}{}\r\n", GOOD.replace(" (", "\r\n\t(")),
        format!("# sent_id = 1 (a (b))\r{GOOD}\t-12.5\r"),
        format!("A title (draft)\n<S ID=1>\n{GOOD}\n</S>\n;; the end"),
        format!("<s id=\"1\">{GOOD}</s>"),
        format!("wsj_0001\t{GOOD}"),
        GOOD.replace(" (", "("),
    ];
    forms.iter().for_each(|form| assert_eq!(printed(form), [GOOD], "{form:?}"));
    assert_eq!(printed("(TOP (UH Oh))(UH Oh)"), ["(TOP (UH Oh))", "(ROOT (UH Oh))"]);
}

#[test]
fn a_broken_tree_is_reported_with_its_line() {
    let third = |broken: &str| fault(&format!("{GOOD}\n\n{broken}\n{GOOD}\n"));
    assert_eq!(third(&GOOD[..GOOD.len() - 1]), (3, "this bracket is never closed".into()));
    assert_eq!(third(&format!("{GOOD})")), (3, "this bracket closes nothing".into()));
    assert_eq!(third(&GOOD[1..]), (3, "this bracket closes nothing".into()));
    assert_eq!(third("(S (NP (DT the)\n dog))"), (4, "the word 'dog' has no tag of its own".into()));
    assert_eq!(third("(S ((DT the) (NN dog)))"), (3, "this bracket has no label".into()));
    // Two slips that cancel out must not merge two trees.
    assert_eq!(fault(&format!("{}\n{GOOD})", &GOOD[..GOOD.len() - 1])), (2, "a root is inside a tree".into()));
    assert_eq!(fault("S -> NP VP\n"), (1, "there are no trees here".into()));
}

#[test]
fn a_file_without_trees_is_named_and_spoils_nothing() {
    let mut files = Files::default();
    files.add("README", "These trees (two) are small.").unwrap();
    files.add("a.mrg", &GOOD.repeat(2)).unwrap();
    let (trees, skipped) = files.finish().unwrap();
    assert_eq!((trees.len(), skipped), (2, vec!["README".to_owned()]));
    assert!(Files::default().finish().is_err());
}

#[test]
fn a_tree_5000_deep_needs_little_stack() {
    let work = || {
        let trees = treebank::read(&format!("{}(NN x){}", "(NP (DT a) ".repeat(5000), ")".repeat(5000))).unwrap();
        assert_eq!(treebank::score(&trees, &trees).unwrap().overall.matched, 5000);
        assert!(treebank::train(&trees, &Settings::tuned()).unwrap().contains("5000 DT~a^NP : a"));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn input_past_a_limit_is_refused_by_name() {
    let limit = |error: Error| error.to_string().split("past the limit of ").nth(1).unwrap().to_owned();
    assert!(limit(treebank::read(&"(".repeat(4_000_000)).unwrap_err()).starts_with("3,500,000 brackets"));
    let chain = format!("{}x{}", "(A ".repeat(60_000), ")".repeat(60_000));
    assert!(limit(treebank::read(&chain).unwrap_err()).starts_with("50,000 brackets"));
    let labels: String = (0..2001).map(|number| format!("(T{number} x)")).collect();
    assert!(
        limit(treebank::train(&treebank::read(&labels).unwrap(), &Settings::plain()).unwrap_err()).starts_with("2,000")
    );
}
