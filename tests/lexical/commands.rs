use crate::SAMPLE;
use crate::common::program::{folder, run};
use std::fs;

#[test]
fn train_parse_and_print_dependencies() {
    let folder = folder("lexical-pipeline", &[("trees", SAMPLE), ("text", "Nora didn't see the ferry.\n\nWe left.\n")]);
    assert_eq!(run(&folder, "train trees --model collins -o model", None).0, 0);
    let (status, json, _) = run(&folder, "parse model --json --beam 500 --beam-size 40 --coarse 0.01", Some("text"));
    let reports: Vec<serde_json::Value> = json.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((status, reports.len()), (0, 3));
    assert_eq!(reports[0]["pruning"], "beam 500, beam size 40, coarse 0.01");
    assert!(reports[0]["trees"][0]["tree"].as_str().unwrap().starts_with("(ROOT (S (NP (NNP Nora)) (VP (VBD did)"));

    let conllu = run(&folder, "dependencies model", Some("text")).1;
    assert!(conllu.starts_with("# sent_id = 1\n") && conllu.contains("\n\n# sent_id = 3\n"), "{conllu}");
    assert!(conllu.contains("2\tdid\t_\tVERB\tVBD\t_\t0\troot"), "{conllu}");

    let table = run(&folder, "head-rules", None).1;
    fs::write(folder.join("table"), format!("VP left VP\n{table}")).unwrap();
    assert_eq!(run(&folder, "train trees --model collins --head-rules table -o model", None).0, 0);
    assert!(run(&folder, "dependencies model", Some("text")).1.contains("4\tsee\t_\tVERB\tVB\t_\t0\troot"));
}

#[test]
fn faults_have_their_place_and_their_exit_status() {
    let folder = folder("lexical-faults", &[("trees", SAMPLE), ("table", "S left VP\nVP up VB\n")]);
    let (status, _, message) = run(&folder, "train trees --model collins --head-rules table -o model", None);
    assert!(status == 1 && message.starts_with("table:2:4: error"), "{message}");
    assert_eq!(run(&folder, "train trees --model collins --vp-split -o model", None).0, 2);
    assert_eq!(run(&folder, "train trees --head-rules table -o model", None).0, 2);
    assert_eq!(run(&folder, "train trees --model plain -o model", None).0, 0);
    assert_eq!(run(&folder, "dependencies model", None).0, 1);
}
