//! `bitgrove convert --cnf` as a script sees it. The other teaching tests are in `src/teach/tests`.

mod common;

use bitgrove::{Options, Parser, Source};
use std::ffi::OsStr;
use std::process::{Command, Output};

fn convert(arguments: &[&OsStr]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_bitgrove")).args(["convert", "--cnf"]).args(arguments).output().unwrap()
}

fn convert_text(name: &str, grammar: &str) -> Output {
    let file = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&file, grammar).unwrap();
    convert(&[file.as_ref()])
}

#[test]
fn the_normal_form_is_printed() {
    let output = convert_text("cnf-chain.txt", "S -> A 'c' [1.0]\nA -> B [0.5] | 'a' [0.5]\nB -> 'b' [1.0]");
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed, "S -> A T_c [1]\nA -> 'a' [0.5]\nA -> 'b' [0.5]\nT_c -> 'c' [1]\n");
    assert!(output.status.success());
}

#[test]
fn a_grammar_without_one_is_refused() {
    let output = convert_text("cnf-endless.txt", "S -> S [1.0] | 'a' [0.5]");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
    assert!(String::from_utf8_lossy(&output.stderr).contains("no finite probability"));
}

#[test]
fn a_published_grammar_keeps_its_probabilities() {
    let Some(file) = common::data_file("nltk/atis.cfg") else { return };
    let written = Parser::load(Source::new(common::data_text("nltk/atis.cfg").unwrap())).unwrap();
    let normal = Parser::new(&String::from_utf8(convert(&[file.as_ref()]).stdout).unwrap()).unwrap();
    let (sentences, mut accepted) = (common::data_text("nltk/atis_sentences.txt").unwrap(), 0);
    for (_, sentence) in sentences.lines().filter_map(|line| line.split_once(" : ")).take(30) {
        let inside = |parser: &Parser| parser.parse(sentence, &Options::default()).unwrap().forest().inside().unwrap();
        let (expected, found) = (inside(&written), inside(&normal));
        assert!(expected.zip(found).map_or(expected == found, |(a, b)| (a - b).abs() < 1e-4), "{sentence}");
        accepted += usize::from(found.is_some());
    }
    assert!(accepted > 10, "only {accepted} sentences were accepted");
}
