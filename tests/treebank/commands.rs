use crate::SAMPLE;
use crate::common::program::{self, run};
use std::fs;
use std::path::PathBuf;

fn folder(name: &str) -> PathBuf {
    let lines: Vec<&str> = SAMPLE.lines().collect();
    let [a, b, gold] = [&lines[..70], &lines[70..130], &lines[130..]].map(|part| part.join("\n"));
    program::folder(name, &[("trees/a.mrg", &a), ("trees/b.mrg", &b), ("gold", &gold)])
}

#[test]
fn train_parse_and_eval() {
    let folder = folder("treebank-pipeline");
    fs::write(folder.join("words"), run(&folder, "words gold", None).1).unwrap();
    for kind in ["plain", "parent", "tuned"] {
        assert_eq!(run(&folder, &format!("train trees/a.mrg trees/b.mrg --model {kind} -o model"), None).0, 0);
        fs::write(folder.join("guess"), run(&folder, "parse model", Some("words")).1).unwrap();
        let scores: serde_json::Value = serde_json::from_str(&run(&folder, "eval gold guess --json", None).1).unwrap();
        let [precision, recall, f1, exact] =
            ["precision", "recall", "f1", "exact"].map(|key| scores[key].as_f64().unwrap());
        assert!(
            f1 > 60.0 && exact <= 100.0 && (f1 - 2.0 * precision * recall / (precision + recall)).abs() < 1e-9,
            "{kind}"
        );
        assert_eq!(scores["sentences"], 22);
    }
    assert!(run(&folder, "eval gold gold", None).1.contains("100.00"));
}

#[test]
fn a_folder_is_its_files_and_a_preset_is_its_switches() {
    let folder = folder("treebank-switches");
    run(&folder, "train trees/a.mrg trees/b.mrg --model tuned -o one", None);
    let switches = "--horizontal 2 --vp-split --np-split --tag-splits --unary-marks --smooth-rules";
    run(&folder, &format!("train --model parent {switches} trees -o other"), None);
    assert!(fs::read(folder.join("one")).unwrap() == fs::read(folder.join("other")).unwrap());
}

#[test]
fn faults_have_their_place_and_their_exit_status() {
    let folder = folder("treebank-faults");
    fs::write(folder.join("broken"), "(S (NN a))\n\n(S (NN b)\n").unwrap();
    let (status, _, message) = run(&folder, "train gold broken -o model", None);
    assert!(status == 1 && message.starts_with("broken:3:1: error") && !folder.join("model").exists(), "{message}");
    assert_eq!(run(&folder, "eval gold trees/a.mrg", None).0, 1);
    assert_eq!(run(&folder, "train absent -o model", None).0, 1);
    for wrong in ["--model plain --smooth-rules -o model", "--model best -o model", "-o ./gold"] {
        assert_eq!(run(&folder, &format!("train gold {wrong}"), None).0, 2, "{wrong}");
    }
}
