//! `bitgrove parse` as a script sees it.

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Child, Command, Output, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

const GRAMMAR: &str = "S -> S S [0.5] | 'a' [0.25] | 'é' [0.25]";

fn start(grammar: &str, flags: &[&str], input: &[u8]) -> Child {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    let file = format!("{}/parse-{}.txt", env!("CARGO_TARGET_TMPDIR"), SERIAL.fetch_add(1, Ordering::Relaxed));
    std::fs::write(&file, grammar).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitgrove"));
    command.args(["parse", &file]).args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    child
}

fn run(flags: &[&str], input: &[u8]) -> Output {
    start(GRAMMAR, flags, input).wait_with_output().unwrap()
}

fn objects(output: &Output) -> Vec<Value> {
    String::from_utf8_lossy(&output.stdout).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_line_gets_one_line() {
    let output = run(&[], b"a a\n\nz\r\na");
    assert_eq!(String::from_utf8_lossy(&output.stdout), "(S (S a) (S a))\nno parse\nno parse\n(S a)\n");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "line 3: not in the grammar: z\n");
    assert!(output.status.success());
}

#[test]
fn json_has_only_the_fields_asked_for() {
    assert_eq!(objects(&run(&["--json"], b"z z\n")), [json!({"accepted": false, "trees": [], "unknown": ["z"]})]);
    let wanted = json!({"accepted": false, "trees": [], "unknown": [], "count": "0", "inside": null});
    assert_eq!(objects(&run(&["--json", "--count", "--inside"], b"\n")), [wanted]);
}

#[test]
fn recognising_gives_the_verdict_alone() {
    assert_eq!(run(&["--recognise"], b"a a\nz\n").stdout, b"accepted\nrejected\n");
}

#[test]
fn threads_keep_the_order() {
    let input: String = (0..200).map(|line| "a ".repeat(line * 7 % 31) + "\n").collect();
    let alone = run(&["--json", "--count"], input.as_bytes());
    assert_eq!(objects(&alone).len(), 200);
    assert_eq!(run(&["--json", "--count", "--threads", "3"], input.as_bytes()).stdout, alone.stdout);
}

#[test]
fn sentences_are_read_however_they_were_saved() {
    let utf16: Vec<u8> = "\u{feff}a é\r\né\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in ["\u{feff}a é\r\né\r\n".as_bytes(), b"a \xe9\n\xe9", &utf16] {
        assert_eq!(String::from_utf8_lossy(&run(&[], input).stdout), "(S (S a) (S é))\n(S é)\n");
    }
}

#[test]
fn a_refused_line_spoils_no_other() {
    let output = run(&["--json"], format!("a\n{}\n{}\na\n", "a ".repeat(10_001), "a".repeat(3_000_000)).as_bytes());
    let answers = objects(&output);
    assert_eq!(answers.iter().map(|answer| answer["accepted"] == true).collect::<Vec<_>>(), [true, false, false, true]);
    assert!(answers[1]["error"].as_str().unwrap().contains("10,000 words"));
    assert!(answers[2]["error"].as_str().unwrap().contains("1,000,000 bytes"));
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(GRAMMAR, &["--threads", "2"], "a a a\n".repeat(100_000).as_bytes());
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_exit_status_tells_bad_input_from_a_wrong_call() {
    let broken = start("S -> NP\nNP -> 'she", &[], b"she\n").wait_with_output().unwrap();
    assert_eq!(broken.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&broken.stderr).contains(".txt:2:7: error:"));
    assert_eq!(run(&["--start", "Missing"], b"a\n").status.code(), Some(1));
    assert_eq!(run(&["--best", "many"], b"").status.code(), Some(2));
}
