//! Gaps: where they are built, and what fills them.

use crate::{QUESTIONS, at};
use bitgrove::{Dial, Options, Parser, Tree, unify};

fn words_under(tree: &Tree, place: usize) -> String {
    let node = &tree.nodes()[place];
    let parts = node.children.iter().map(|&child| words_under(tree, child)).filter(|words| !words.is_empty());
    if node.position.is_some() { node.label.clone() } else { parts.collect::<Vec<_>>().join(" ") }
}

fn fillers(grammar: &str, sentence: &str) -> Vec<String> {
    let parse = Parser::new(grammar).unwrap().parse(sentence, &Options::default()).unwrap();
    let tree = parse.trees(1).unwrap().remove(0);
    unify::filled_gaps(&parse, &tree).iter().map(|link| words_under(&tree, link.filler)).collect()
}

#[test]
fn a_tree_shows_its_slashes() {
    let parse = Parser::new(QUESTIONS).unwrap().parse("who do we trust", &at(Dial::Gaps)).unwrap();
    let tree = parse.trees(1).unwrap().remove(0);
    assert_eq!(tree.to_string(), "(Top (NP who) (S/NP (Aux do) (NP we) (VP/NP (V trust) (NP/NP))))");
}

#[test]
fn each_gap_finds_its_own_filler() {
    assert_eq!(fillers(QUESTIONS, "which map do you think Ada draws"), ["which map"]);
    assert_eq!(fillers(QUESTIONS, "on which map does Omar rely"), ["on which map"]);
    assert_eq!(fillers(QUESTIONS, "who does the sailor that we trust talk to"), ["the sailor", "who"]);
    assert_eq!(fillers(QUESTIONS, "we trust Ada"), [""; 0]);
}

#[test]
fn a_filler_may_stand_outside_the_clause() {
    let grammar = "NP -> NP Rel | 'maps'\nRel -> 'that' S/NP\nS/?g -> 'we' 'draw' NP/?g\nNP/NP ->";
    assert_eq!(fillers(grammar, "maps that we draw"), ["maps"]);
}

#[test]
fn a_gap_feature_is_recognised_without_slashes() {
    let grammar = "S -> Wh C[IN=np, OUT=none] | C[IN=none, OUT=none]
        C[IN=?a, OUT=?c] -> NP[IN=?a, OUT=?b] 'saw' NP[IN=?b, OUT=?c]
        NP[IN=?a, OUT=?a] -> 'Kim'
        NP[IN=np, OUT=none] ->
        Wh -> 'who'";
    assert_eq!(fillers(grammar, "who Kim saw"), ["who"]);
    let survey = unify::survey(&Parser::new(grammar).unwrap(), &["Kim saw Kim"], &Dial::Gaps).unwrap();
    assert!(survey.settings[1].edges < survey.settings[0].edges, "{survey:?}");
}

#[test]
fn without_a_filler_no_gap_is_built() {
    let survey =
        unify::survey(&Parser::new(QUESTIONS).unwrap(), &["you think Ada draws the map"], &Dial::Gaps).unwrap();
    let gapped: usize = survey.categories.iter().filter(|used| used.name.contains('/')).map(|used| used.built).sum();
    let [none, gaps, all, ..] = &survey.settings[..] else { panic!() };
    // An empty NP and an empty PP at seven positions, an S for each clause, and three VPs,
    // since “think” is finite or not.
    assert_eq!(gapped, 2 * 7 + 2 + 3);
    assert_eq!((none.edges - gaps.edges, gaps.predictions), (gapped, 0));
    assert!(all.edges < gaps.edges);
    assert_eq!(survey.suggestion, ["NP/NP", "PP/PP", "S/NP", "VP/NP"]);
}

#[test]
fn fragments_survive_a_failed_parse() {
    let mut options = Options::default();
    options.explain = true;
    let report = Parser::new(QUESTIONS).unwrap().report("the think Ada draws the map", &options).unwrap();
    let fragments = &serde_json::to_value(report).unwrap()["fragments"];
    assert_eq!(fragments[1]["tree"], "(VP (V think) (S (NP Ada) (VP (V draws) (NP (Det the) (N map)))))");
}
