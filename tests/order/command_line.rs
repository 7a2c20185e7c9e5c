//! `bitgrove edges`.

use crate::SENTENCE;
use std::io::Write;
use std::process::{Command, Output, Stdio};

fn edges(grammar: &str, flags: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitgrove"));
    command.args(["edges", grammar]).args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A refusal may come before the sentence is read.
    let _ = writeln!(child.stdin.take().unwrap(), "{SENTENCE}");
    child.wait_with_output().unwrap()
}

#[test]
fn edges_are_listed_with_their_vectors() {
    let printed = |flags: &[&str]| String::from_utf8(edges("www/tools/order/sanskrit.idlp", flags).stdout).unwrap();
    assert!(printed(&[]).lines().any(|line| line.split_whitespace().eq(["0000101", "acc"])));
    let json = |flags: &[&str]| serde_json::from_str::<serde_json::Value>(&printed(flags)).unwrap();
    let (with, without) = (json(&["--json"]), json(&["--json", "--summary", "--no-masks"]));
    assert_eq!(with["total"], with["edges"].as_array().unwrap().len());
    assert!(with["accepted"] == true && without["accepted"] == true && without.get("edges").is_none());
    assert_ne!(with["total"], without["total"]);
}

#[test]
fn another_kind_of_grammar_is_refused() {
    let output = edges("www/examples/catalan.cfg", &[]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("not a word-order grammar"));
}
