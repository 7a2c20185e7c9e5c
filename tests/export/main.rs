//! Exports: what they hold, and what is refused.

mod hostile;
mod programs;

use bitgrove::export::{Format, Layout, Request, Subject};
use bitgrove::{Error, Options, Parse, Parser};
use serde_json::Value;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const CATALAN: &str = "S -> S S [0.4] | 'a' [0.6]";

fn parse(grammar: &str, sentence: &str) -> Parse {
    Parser::new(grammar).unwrap().parse(sentence, &Options::default()).unwrap()
}

fn export(parse: &Parse, subject: Subject, format: Format) -> String {
    Request::new(subject, format).write(parse).unwrap()
}

/// The content of each `<text>` element.
fn svg_texts(svg: &str) -> Vec<String> {
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#45;", "-"), ("&amp;", "&")];
    let content = |element: &str| {
        let text = element.split_once('>').unwrap().1.split_once("</text>").unwrap().0;
        assert!(!text.contains('<'), "{text}");
        entities.iter().fold(text.to_owned(), |text, (entity, plain)| text.replace(entity, plain))
    };
    svg.split("<text ").skip(1).map(content).collect()
}

#[test]
fn the_json_forest_holds_all_the_trees_and_their_probability() {
    fn total(nodes: &Value, id: u64, weight: fn(f64) -> f64) -> f64 {
        let node = &nodes[id as usize];
        let through = |analysis: &Value| {
            let children = analysis["children"].as_array().unwrap().iter();
            let below: f64 = children.map(|child| total(nodes, child.as_u64().unwrap(), weight)).product();
            weight(analysis["logprob"].as_f64().unwrap()) * below
        };
        if node["word"] == true { 1.0 } else { node["analyses"].as_array().unwrap().iter().map(through).sum() }
    }
    let json: Value =
        serde_json::from_str(&export(&parse(CATALAN, "a a a a a"), Subject::Forest, Format::Json)).unwrap();
    assert_eq!((&json["version"], json["nodes"].as_array().unwrap().len()), (&1.into(), 15 + 5));
    assert_eq!(total(&json["nodes"], 0, |_| 1.0), 14.0);
    assert!((total(&json["nodes"], 0, f64::exp) - 14.0 * 0.4f64.powi(4) * 0.6f64.powi(5)).abs() < 1e-12);
}

#[test]
fn a_tree_in_latex_has_its_empty_nodes_and_its_words_on_one_tier() {
    let latex = export(&parse("S -> N 'runs' E\nN -> 'she'\nE ->", "she runs"), Subject::Tree, Format::Latex);
    let tree = "[{S}\n  [{N} [{\\textit{she}}, tier=words]] [{\\textit{runs}}, tier=words]\n  \
                [{E} [{$\\varepsilon$}, tier=words]]]\n\\end{forest}\n";
    assert!(latex.ends_with(tree), "{latex}");
}

#[test]
fn a_chart_in_latex_marks_how_far_each_entry_got() {
    let mut request = Request::new(Subject::Chart, Format::Latex);
    request.layout = Layout::Matrix;
    let grammar = "S -> A B [0.9] | A C [0.1]\nA -> 'a' [1]\nB -> 'b' [1]\nC -> 'b' [1]\nD -> 'b' [1]";
    let latex = request.write(&parse(grammar, "a b")).unwrap();
    assert!(latex.contains("\\textbf{A} & \\textbf{S} \\\\"), "{latex}");
    assert!(latex.contains("\\textbf{B} \\\\ {C} \\\\ \\textcolor{gray}{\\textsl{D}}"), "{latex}");
}

#[test]
fn what_cannot_be_exported_is_refused_with_its_reason() {
    let refusal = |parse: &Parse, subject, format| Request::new(subject, format).write(parse).unwrap_err();
    let rejected = parse(CATALAN, "a b");
    assert!(refusal(&rejected, Subject::Tree, Format::Svg).to_string().contains("no parse"));
    assert!(refusal(&rejected, Subject::Forest, Format::Dot).to_string().contains("no parse"));
    assert!(svg_texts(&export(&rejected, Subject::Chart, Format::Svg)).contains(&"S".to_owned()));
    assert!(matches!(refusal(&parse(CATALAN, &"a ".repeat(61)), Subject::Chart, Format::Latex), Error::Limit(_)));
    assert!(matches!(refusal(&parse(CATALAN, &"a ".repeat(130)), Subject::Forest, Format::Json), Error::Limit(_)));
}

#[test]
fn the_command_line_writes_the_tree_of_a_rank() {
    let grammar = Path::new(env!("CARGO_MANIFEST_DIR")).join("www/examples/attachment.pcfg");
    let export = |args: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bitgrove"));
        command.args(["export", "tree"]).arg(&grammar).args(args);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        // A wrong call ends before it reads.
        let _ = child.stdin.take().unwrap().write_all(b"she saw a dog on a hill\n");
        let output = child.wait_with_output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    let second = "(S (NP she) (VP (V saw) (NP (NP (Det a) (N dog)) (PP (P on) (NP (Det a) (N hill))))))\n";
    assert_eq!(export(&["--format", "brackets", "--rank", "2"]), (0, second.to_owned()));
    assert!(export(&["she saw a man"]).1.contains(">man</text>"));
    assert_eq!(export(&["--rank", "3"]), (1, String::new()));
    assert_eq!(export(&["--format", "dot"]), (2, String::new()));
}

#[test]
fn a_forest_with_several_start_categories_has_one_nameless_root() {
    let parse = parse("% start S\nS[F=1] -> 'a'\nS[F=2] -> 'a'", "a");
    let json: Value = serde_json::from_str(&export(&parse, Subject::Forest, Format::Json)).unwrap();
    assert_eq!((&json["nodes"][0]["label"], json["nodes"][0]["analyses"].as_array().unwrap().len()), (&"".into(), 2));
}

#[test]
fn the_empty_sentence_and_a_cycle_are_exported() {
    for parse in [parse("S -> 'a' S | ", ""), parse("S -> S [0.5] | 'a' [0.5]", "a")] {
        for format in [Format::Svg, Format::Dot, Format::Json] {
            assert!(export(&parse, Subject::Forest, format).contains('S'));
        }
        assert!(svg_texts(&export(&parse, Subject::Tree, Format::Svg)).contains(&"S".to_owned()));
        assert!(!export(&parse, Subject::Chart, Format::Svg).contains("NaN"));
    }
}
