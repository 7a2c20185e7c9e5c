//! Exports, checked by the programs that read them where those are installed.

use bitgrove::export::{Format, Layout, Request, Subject};
use bitgrove::{Error, Options, Parse, Parser};
use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const CATALAN: &str = "S -> S S [0.4] | 'a' [0.6]";
const AWKWARD: [&str; 14] =
    ["PRP$", "#", "<b>", "_", "\\input", "=1+1", "a,b", "[x]", "{", "100%", "&amp;", "\"q", "\\N", "~^|--"];

fn parse(grammar: &str, sentence: &str) -> Parse {
    Parser::new(grammar).unwrap().parse(sentence, &Options::default()).unwrap()
}

/// Each awkward name is a tag and a word, in an ambiguous sentence.
fn awkward() -> Parse {
    let rules: String = AWKWARD.iter().map(|tag| format!("1 X {tag}\n")).collect();
    let lexicon: String = AWKWARD.iter().map(|name| format!("{name}\t{name} 1\n")).collect();
    let source = bitgrove::Source::new(format!("1 X X X\n{rules}")).with_lexicon(lexicon);
    Parser::load(source).unwrap().parse_words(&AWKWARD.map(String::from), &Options::default()).unwrap()
}

fn export(parse: &Parse, subject: Subject, format: Format) -> String {
    Request::new(subject, format).write(parse).unwrap()
}

/// What `program` prints for a file that holds `text`, or `None` if it is not installed.
fn through(program: &str, args: &[&str], file: &str, text: &str) -> Option<String> {
    std::fs::write(scratch().join(file), text).unwrap();
    run(program, &[args, &[file]].concat())
}

fn run(program: &str, args: &[&str]) -> Option<String> {
    let Ok(output) = Command::new(program).args(args).current_dir(scratch()).output() else {
        writeln!(std::io::stderr(), "skipped: {program} is not installed").unwrap();
        return None;
    };
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
    Some(printed)
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).to_owned()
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
fn latex_compiles_and_prints_every_symbol() {
    let parse = awkward();
    let files = [(Subject::Tree, Layout::Rows), (Subject::Chart, Layout::Rows), (Subject::Chart, Layout::Matrix)];
    for (subject, layout) in files {
        let mut request = Request::new(subject, Format::Latex);
        (request.standalone, request.probabilities, request.layout) = (true, true, layout);
        let flags = ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape"];
        let Some(_) = through("pdflatex", &flags, "export.tex", &request.write(&parse).unwrap()) else { return };
        let Some(printed) = run("pdftotext", &["-raw", "export.pdf", "-"]) else { continue };
        for name in ["PRP$", "#", "<b>", "\\input", "=1+1", "a,b", "[x]", "100%", "&amp;", "--"] {
            assert!(printed.contains(name), "{name} is missing from {printed}");
        }
    }
}

#[test]
fn dot_compiles_and_draws_every_symbol() {
    let dot = export(&awkward(), Subject::Forest, Format::Dot);
    let Some(svg) = through("dot", &["-Tsvg", "-Gnslimit=1", "-Gmclimit=0.1", "-Gsplines=line"], "forest.dot", &dot)
    else {
        return;
    };
    let texts = svg_texts(&svg);
    for (at, name) in AWKWARD.iter().enumerate() {
        assert!(texts.contains(&name.to_string()), "{name} is missing");
        assert!(texts.contains(&format!("{name} {at}–{}", at + 1)), "the tag {name} is missing");
    }
}

#[test]
fn pictures_keep_symbols_as_text() {
    for subject in [Subject::Tree, Subject::Forest, Subject::Chart] {
        let texts = svg_texts(&export(&awkward(), subject, Format::Svg));
        for name in AWKWARD {
            assert_eq!(texts.iter().filter(|text| *text == name).count(), 2, "{name} in {subject:?}");
        }
    }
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
