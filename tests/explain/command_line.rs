use crate::ENGLISH;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

fn saved(text: &str) -> String {
    static FILES: AtomicUsize = AtomicUsize::new(0);
    let path = format!("{}/explain-{}.txt", env!("CARGO_TARGET_TMPDIR"), FILES.fetch_add(1, Ordering::Relaxed));
    std::fs::write(&path, text).unwrap();
    path
}

/// The exit status and the standard output.
fn bitgrove(args: &[&str], input: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitgrove"));
    let mut child =
        command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn parse_explains_a_rejected_sentence_and_no_other() {
    let grammar = saved(ENGLISH);
    let (status, output) = bitgrove(&["parse", &grammar, "--explain", "--json"], "she saw the saw\nshe saw she\n\n");
    let lines: Vec<Value> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((status, &lines[0]["prefix"], &lines[0]["expected"]), (0, &json!(3), &json!(["cat", "lens"])));
    assert_eq!(lines[0]["fragments"][1], json!({"symbol": "V", "begin": 1, "end": 2, "tree": "(V saw)"}));
    assert!(lines[1].get("prefix").is_none());
    assert_eq!((&lines[2]["fragments"], &lines[2]["expected"]), (&json!([]), &json!(["she", "the"])));

    let (_, text) = bitgrove(&["parse", &grammar, "--explain"], "She saw she\n");
    assert!(text.starts_with("no parse\n  unknown word: 'She'; did you mean 'she' or 'the'?\n"), "{text}");
    assert!(text.ends_with("smallest edit: replace 'She' at 0 with 'she'\n    she saw she\n"), "{text}");
}

#[test]
fn test_fails_when_a_test_does() {
    let (grammar, list) = (saved(ENGLISH), saved("she saw she\n1 : she saw she with she\n"));
    let (status, text) = bitgrove(&["test", &grammar, &list], "");
    assert_eq!(status, 1);
    assert!(text.starts_with(&format!(
        "{list}:2: FAIL 1 : she saw she with she\n  expected 1 tree, found 2 trees\n1 passed, 1 failed"
    )));

    let mended = saved(&ENGLISH.replace("VP PP", "V"));
    let (status, text) = bitgrove(&["test", &mended, &list, "--since", &grammar, "--unused"], "");
    assert!(status == 0 && text.contains("now passes") && text.contains("unused: Adj → 'big' (line 9)"), "{text}");
    assert_eq!(bitgrove(&["test", &grammar, "--json"], "* saw\n").0, 0);
    assert_eq!(bitgrove(&["test", &grammar], "# nothing\n").0, 1);
}

#[test]
fn the_other_questions_have_commands() {
    let grammar = saved(ENGLISH);
    let said = |args: &[&str], input| bitgrove(&[&args[..1], &[&grammar], &args[1..]].concat(), input);
    assert!(said(&["why-not", "she saw [she with she]"], "").1.starts_with("rank 2 of 2\n"));
    let (status, lines) = said(&["why-not", "--json"], "she [saw\n(S (NP she))\n");
    assert!(status == 1 && lines.starts_with("{\"error\"") && lines.contains("S → NP"));
    assert!(said(&["why-ambiguous"], "she saw she with she\n").1.contains("VP → VP PP (line 3)"));
    assert!(said(&["find-ambiguous"], "").1.starts_with("shortest ambiguous sentence: she saw she with she\n"));
    assert_eq!(said(&["generate", "-n", "2", "--start", "NP"], "").1, "she\nthe cat\n");
    assert_eq!(said(&["generate", "--seed", "3"], "").1.lines().count(), 10);
}
