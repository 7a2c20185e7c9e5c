//! Bracketed trees, printed and read.

use crate::common::fuzz::fuzz;
use bitgrove::{Options, Parser, Tree};

#[test]
fn brackets_as_words_print_so_that_the_tree_reads_back() {
    let parse = Parser::new("S -> '(' S ')' |").unwrap().parse("( )", &Options::default()).unwrap();
    let printed = parse.forest().best_tree().unwrap().unwrap().to_string();
    assert_eq!(printed, "(S -LRB- (S) -RRB-)");
    assert_eq!(Tree::read(&printed).unwrap().to_string(), printed);
}

#[test]
fn numbered_words_may_cross() {
    assert_eq!(Tree::read("(s (a 0=x 2=z)\n  (b 1=y))").unwrap().words(), ["x", "y", "z"]);
}

#[test]
fn a_broken_tree_names_its_place() {
    for (text, place) in [("\n (S (NP she)", (2, 2)), ("(S x))", (1, 6)), ("S", (1, 1)), ("", (1, 1))] {
        let fault = &Tree::read(text).unwrap_err().diagnostics()[0];
        assert_eq!((fault.line, fault.column), place, "{text}");
        assert!(fault.hint.is_some());
    }
}

#[test]
fn reading_survives_fuzzing() {
    fuzz(&["(S (NP she) runs (E))", "( (s (a 0=x 2=z) (b 1=y)))"], 2000, |text| {
        if let Ok(tree) = Tree::read(text) {
            assert_eq!(Tree::read(&tree.to_string()).unwrap().words().len(), tree.words().len());
        }
    });
}
