//! Warnings about grammars that can be read.

use crate::{assert_none, complaints, fixed};
use bitgrove::Source;

const WARNINGS: &[(&str, &[&str])] = &[
    ("S -> NP VP\nNP -> 'she'\nVP -> Vreb\nVerb -> 'runs'", &["undefined 3:7", "unreachable 4:1"]),
    ("S -> NP VP\nNP -> she\nVP -> Vreb\nVerb -> runs", &["undefined 3:7", "unreachable 4:1"]),
    ("S -> NP VP\nNP -> she", &["undefined 1:9"]),
    ("s -> np vp\nnp -> 'she'", &["undefined 1:9"]),
    ("S -> np\nNP -> 'she'", &["undefined 1:6", "unreachable 2:1"]),
    ("S -> NP runs\nNP -> Det Noun\nDet -> the", &["undefined 2:11"]),
    ("S -> NP V Np\nNP -> she\nV -> sees", &["undefined 1:11"]),
    ("s -> det nuon | noun\ndet -> the\nnoun -> dog", &["undefined 1:10"]),
    ("S -> a | B", &["undefined 1:10"]),
    ("%token NUM\n%%\ne : e '+' NMU | NUM ;", &["undefined 3:11"]),
    ("S -> Nom Verb\nNom -> Tom | TV | A\nVerb -> verb", &[]),
    ("S -> aB | b", &["undefined 1:7"]),
    ("<s> ::= <a> <b>\n<a> ::= x", &["undefined 1:13"]),
    ("S -> 'a' | L\nL -> 'b' L", &["unproductive 2:1"]),
    ("S -> A\nA -> 'a' B\nB -> A 'b'", &["unproductive 1:1", "unproductive 2:1", "unproductive 3:1"]),
    ("S -> 'a'\nA -> B\nB -> 'b'", &["unreachable 2:1", "unreachable 3:1"]),
    ("S -> S | 'a'", &["cycle 1:6"]),
    ("S -> A\nA -> B | 'a'\nB -> A", &["cycle 2:6", "cycle 3:6"]),
    ("S -> 'a' | S E\nE -> 'e' |", &["cycle 1:12"]),
    ("s ::= ('a'?)*", &["cycle 1:7"]),
    ("S -> 'a' [0.5] | 'b' [0.3]", &["sum 1:1"]),
    ("S -> A [1]\nA -> 'a' [0.7]\nA -> 'b' [0.7]", &["sum 2:1"]),
    ("S -> 'a' [0.33] | 'b' [0.33] | 'c' [0.33]", &[]),
    ("S -> 'a'\nS -> 'a'", &["duplicate 2:6"]),
    ("T -> S [1]\nS -> S S [0.6] | 'a' [0.4]", &["leak 2:1"]),
    ("S -> S S [0.5] | 'a' [0.5]", &[]),
    ("S -> S S S | 'a'", &[]),
    ("3 S S S\n1 S a", &["leak 1:3"]),
];

#[test]
fn each_fault_is_found_at_its_place_and_nothing_else_is() {
    assert_none(WARNINGS.iter().filter_map(|&(text, wanted)| {
        let found = complaints(Source::new(text));
        let said: Vec<_> = found.iter().map(|d| format!("{} {}:{}", d.code, d.line, d.column)).collect();
        (said != wanted).then(|| format!("{text:?} gives {said:?}"))
    }));
}

#[test]
fn the_leak_is_the_smaller_root_of_the_quadratic() {
    // z = 0.6 z² + 0.4 has the roots 2/3 and 1.
    let found = complaints(Source::new("S -> S S [0.6] | 'a' [0.4]"));
    assert!(found[0].message.starts_with("33.3 %"), "{}", found[0]);
}

#[test]
fn a_fix_leaves_a_sound_grammar() {
    for (text, mended) in [
        ("S -> Vreb | Vreb 'x'\nVerb -> 'runs'", "S -> Verb | Verb 'x'\nVerb -> 'runs'"),
        ("<s> ::= <vreb>\n<verb> ::= runs", "<s> ::= <verb>\n<verb> ::= runs"),
        ("S -> 'she' runs", "S -> 'she' 'runs'"),
        ("S -> 'hi' Kim", "S -> 'hi' 'Kim'"),
        ("N -> 'x'\nS -> N N", "%start S\nN -> 'x'\nS -> N N"),
        ("S -> 'a' [0.2] | 'b' [0,6]", "S -> 'a' [0.25] | 'b' [0.75]"),
        ("S -> a ; 0.2\nS -> b ; 0.6", "S -> a ; 0.25\nS -> b ; 0.75"),
        ("S -> 'a' | 'b' | 'a'", "S -> 'a' | 'b'"),
        ("S -> 'a'\nS -> 'a' | 'b'", "S -> 'a'\nS -> 'b'"),
        ("S -> 'a'\nS -> 'a'\nS -> 'b'", "S -> 'a'\nS -> 'b'"),
    ] {
        assert_eq!(fixed(text, &complaints(Source::new(text))[0]), mended);
        assert_eq!(complaints(Source::new(mended)), []);
    }
}
