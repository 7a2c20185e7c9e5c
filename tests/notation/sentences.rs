//! How sentences are split, and how a user overrules the reading.

use crate::best;
use bitgrove::notation::{Notation, Split};
use bitgrove::{Parser, Source};

const ENGLISH: &str = "S -> 'it' | 'works' | '.' | 'do' | \"n't\" | 'U.S.' | '-' | 'a' | 'well'";

fn split(source: Source, sentence: &str) -> String {
    Parser::load(source).unwrap().split(sentence).unwrap().join(" ")
}

#[test]
fn a_run_is_cut_only_where_that_helps() {
    for (grammar, sentence, words) in [
        (ENGLISH, "it\u{a0}works.", "it works ."),
        (ENGLISH, "don’t U.S..", "do n't U.S. ."),
        (ENGLISH, "it wrks.", "it wrks ."),
        (ENGLISH, "works!", "works !"),
        (ENGLISH, "ait well-known U.K.", "ait well-known U.K."),
        ("S -> aSb | ε", "aacb", "a a c b"),
        ("S -> 'a' 'b'", "ab cab", "a b cab"),
        ("S -> '1' | '2' | 'plus'", "12 plus 13", "1 2 plus 13"),
        ("S -> '小' | '小猫' | '跑'", "小猫不会跑", "小猫 不会 跑"),
    ] {
        assert_eq!(split(Source::new(grammar), sentence), words);
    }
}

#[test]
fn the_user_chooses_where_to_split() {
    for (method, words) in
        [(Split::Spaces, "itworks."), (Split::Anywhere, "it works ."), (Split::Characters, "i t w o r k s .")]
    {
        let mut source = Source::new(ENGLISH);
        source.overrides.split = Some(method);
        assert_eq!(split(source, "itworks."), words);
    }
}

#[test]
fn the_user_chooses_the_notation() {
    for (text, notation, sentence, tree) in [
        ("S -> ab | ba", Notation::Letters, "a b", "(S a b)"),
        ("S -> aSb", Notation::Unquoted, "aSb", "(S aSb)"),
        ("S -> hello .", Notation::Unquoted, "hello .", "(S hello .)"),
        ("E -> x ( + | x )", Notation::Unquoted, "x ( +", "(E x -LRB- +)"),
        ("E -> x {and x}", Notation::Ebnf, "x and x", "(E x and x)"),
        ("<a> ::= x [ y ]", Notation::Bnf, "x [ y ]", "(a x [ y ])"),
    ] {
        let mut source = Source::new(text);
        source.overrides.notation = Some(notation);
        assert_eq!(best(source, sentence).unwrap().0, tree);
    }
}

#[test]
fn the_user_chooses_the_words_and_the_start() {
    let mut source = Source::new("T -> x\nS -> I runs | VP\nI -> will").with_start("S");
    source.overrides.words = vec!["I".into()];
    source.overrides.categories = vec!["VP".into()];
    assert_eq!(best(source.clone(), "I runs").unwrap().0, "(S I runs)");
    assert!(best(source, "VP").is_err());
    assert!(best(Source::new("S -> 'a'").with_start("s"), "a").unwrap_err().contains("Did you mean `S`?"));
}

#[test]
fn the_reading_names_the_notation() {
    for (text, name) in [
        ("S -> 'a'", "NLTK"),
        ("S -> a", "arrows with unquoted words"),
        ("S -> aS | a", "textbook letters"),
        ("S -> a .", "Grammophone"),
        ("s : 'a' ;", "yacc"),
        ("<s> ::= a", "BNF"),
        ("s ::= 'a'*", "EBNF"),
        ("s --> [a].", "Prolog DCG"),
        ("S -> a ; 1.0", "rule ; p"),
        ("S -> a (1.0)", "rule (p)"),
        ("1 S a", "weight first"),
        ("1 S A\n%lexicon\na\tA 1", "BitPar"),
        ("ROOT_0 -> A_0 1.0", "Berkeley"),
    ] {
        assert!(Parser::new(text).unwrap().reading().starts_with(&format!("notation: {name}\n")), "{text}");
    }
}
