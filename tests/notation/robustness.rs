//! No text makes a reader panic, hang or overflow the stack.

use crate::common::fuzz::fuzz;
use crate::{complaints, spellings};
use bitgrove::notation::{Notation, Target, file_kind};
use bitgrove::{Parser, Source};

fn exercise(source: Source) {
    let texts = [source.text.clone(), source.lexicon.clone().unwrap_or_default()];
    for found in Parser::check(source.clone()) {
        for span in found.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span).chain([found.span]) {
            assert!(texts[span.file as usize].get(span.start as usize..span.end as usize).is_some(), "{found}");
        }
    }
    if let Ok(parser) = Parser::load(source) {
        parser.split(&texts[0]).unwrap();
        for printed in [Target::Nltk, Target::Bitpar, Target::Bnf].into_iter().flat_map(|target| parser.convert(target))
        {
            Parser::new(&printed.to_string()).unwrap_or_else(|error| panic!("{error} in\n{printed}"));
        }
    }
}

#[test]
fn fuzz_grammars() {
    let cases = spellings::cases();
    let samples: Vec<_> = cases.iter().map(|(_, row)| row[0].as_str().unwrap()).collect();
    fuzz(&samples, 4_000, |text| {
        file_kind(text);
        exercise(Source::new(text));
        let chosen =
            [Notation::Nltk, Notation::Letters, Notation::Ebnf, Notation::Prolog, Notation::Bitpar, Notation::Yacc];
        let mut source = Source::new(text);
        source.overrides.notation = Some(chosen[text.len() % chosen.len()]);
        exercise(source);
    });
}

#[test]
fn what_the_fuzzer_found() {
    for text in [
        "g = CFG.fr::=om0.0",
        "S -> a (0.2::=) # ay\" \"hi\"",
        "S -> N\u{ad}P'",
        "\u{ad}-> A\nA -> 'a'",
        "S ← A\nA ←\nA ←",
    ] {
        exercise(Source::new(text));
    }
}

#[test]
fn fuzz_lexicons() {
    let samples =
        ["dogs\tN 3\nbark\tV 2\tN 1\n%open-class\nN 4\n", "N dog [1.0, 0.25]\nV b [1.0]", "N -> 'a'\nV -> b", "a N V"];
    fuzz(&samples, 2_000, |text| exercise(Source::new("3 S N V\n1 S V").with_lexicon(text)));
}

#[test]
fn deep_and_long_texts_are_read_on_a_small_stack() {
    let n = 20_000;
    let chain: String = (0..n).map(|at| format!("A{at} -> A{}\n", at + 1)).collect();
    let texts = [
        format!("s ::= {}'a'{}", "(".repeat(n), ")?".repeat(n)),
        format!("S -> {}", (0..n).map(|at| format!("w{at}")).collect::<Vec<_>>().join("|")),
        format!("{chain}A{n} -> 'a'"),
    ];
    let read = move || texts.map(|text| Parser::new(&text).is_ok());
    assert_eq!(std::thread::Builder::new().stack_size(512 << 10).spawn(read).unwrap().join().unwrap(), [true; 3]);
}

#[test]
fn a_rule_past_the_limit_names_the_limit() {
    let found = complaints(Source::new(format!("S -> {}", "'a' ".repeat(1_001))));
    assert!(found[0].message.contains("1,000 symbols"), "{}", found[0]);
}
