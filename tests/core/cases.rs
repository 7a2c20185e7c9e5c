//! Runs `tests/cases/*.toml`: small grammars with their right answers, for every engine.

use bitgrove::{Options, Parser, Severity, Source, notation};
use serde_json::{Value, json};

#[derive(serde::Deserialize)]
struct Cases {
    case: Vec<Case>,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    grammar: String,
    lexicon: Option<String>,
    /// How the grammar is saved.
    encoding: Option<String>,
    sentence: Option<String>,
    /// The sentence, so many times.
    repeat: Option<usize>,
    count: Option<String>,
    best: Option<String>,
    /// Of the best trees.
    probabilities: Option<Vec<f64>>,
    logprob: Option<f64>,
    /// A plain probability.
    inside: Option<f64>,
    unknown: Option<Vec<String>>,
    /// Each as `symbol begin end`.
    fragments: Option<Vec<String>>,
    prefix: Option<usize>,
    expected: Option<Vec<String>>,
    /// Each as `code line`. An empty list means no warning or error.
    diagnostics: Option<Vec<String>>,
    error_line: Option<usize>,
}

impl Case {
    fn source(&self) -> Source {
        let bytes: Vec<u8> = match self.encoding.as_deref() {
            None => self.grammar.clone().into_bytes(),
            Some("latin-1") => self.grammar.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
            Some("utf-16") => format!("\u{feff}{}", self.grammar).encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Some(other) => panic!("no encoding {other}"),
        };
        let mut source = Source::new(notation::decode(&bytes).0);
        source.lexicon = self.lexicon.clone();
        source
    }

    /// Each expectation of the case, as its name, the value wanted and the value got.
    fn comparisons(&self) -> Vec<(&'static str, Value, Value)> {
        let found = Parser::check(self.source());
        let error_line = found.iter().find(|found| found.severity == Severity::Error).map(|error| error.line);
        let serious = found.iter().filter(|found| found.severity != Severity::Note);
        let mut said: Vec<String> = serious.map(|found| format!("{} {}", found.code, found.line)).collect();
        if let Some(wanted) = self.diagnostics.as_ref().filter(|wanted| !wanted.is_empty()) {
            said = wanted.iter().filter(|wanted| said.contains(wanted)).cloned().collect();
        }
        let report = self.report();
        let list = |field: &str| report[field].as_array().cloned().unwrap_or_default();
        let logprobs: Vec<_> = list("trees").iter().map(|tree| tree["logprob"].clone()).collect();
        let fragment =
            |piece: &Value| format!("{} {} {}", piece["symbol"].as_str().unwrap(), piece["begin"], piece["end"]);
        let mut expected = list("expected");
        expected.sort_by_key(Value::to_string);
        let logs = self.probabilities.as_ref().map(|all| all.iter().map(|p| p.ln()).collect::<Vec<_>>());
        let mut comparisons = vec![
            ("error_line", json!(self.error_line), json!(error_line)),
            ("diagnostics", json!(self.diagnostics), json!(said)),
            ("count", json!(self.count), report["count"].clone()),
            ("best", json!(self.best), report["trees"][0]["tree"].clone()),
            ("log probabilities", json!(logs), json!(logprobs)),
            ("logprob", json!(self.logprob), report["trees"][0]["logprob"].clone()),
            ("log inside", json!(self.inside.map(f64::ln)), report["inside"].clone()),
            ("unknown", json!(self.unknown), report["unknown"].clone()),
            ("fragments", json!(self.fragments), list("fragments").iter().map(fragment).collect()),
            ("prefix", json!(self.prefix), report["prefix"].clone()),
            ("expected", json!(self.expected), json!(expected)),
        ];
        comparisons.retain(|(_, wanted, _)| !wanted.is_null());
        comparisons
    }

    fn report(&self) -> Value {
        let Some(sentence) = &self.sentence else { return Value::Null };
        let mut options = Options::default();
        options.best = self.probabilities.as_ref().map_or(1, Vec::len);
        (options.count, options.inside, options.explain) = (true, true, true);
        let sentence = vec![sentence.as_str(); self.repeat.unwrap_or(1)].join(" ");
        let report = Parser::load(self.source()).and_then(|parser| parser.report(&sentence, &options));
        json!(report.unwrap_or_else(|error| panic!("{}: {error}", self.name)))
    }
}

fn agree(wanted: &Value, got: &Value) -> bool {
    match (wanted, got) {
        (Value::Array(wanted), Value::Array(got)) => {
            wanted.len() == got.len() && wanted.iter().zip(got).all(|(a, b)| agree(a, b))
        }
        (Value::Number(wanted), Value::Number(got)) => (wanted.as_f64().unwrap() - got.as_f64().unwrap()).abs() < 1e-5,
        _ => wanted == got,
    }
}

fn run(file: &str) {
    let text = std::fs::read_to_string(format!("{}/tests/cases/{file}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut faults = Vec::new();
    for case in toml::from_str::<Cases>(&text).unwrap().case {
        let comparisons = case.comparisons();
        assert!(!comparisons.is_empty(), "{} asserts nothing", case.name);
        let wrong = comparisons.iter().filter(|(_, wanted, got)| !agree(wanted, got));
        faults.extend(wrong.map(|(field, wanted, got)| format!("{}: {field}: want {wanted}, got {got}", case.name)));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn core() {
    run("core");
}

#[test]
fn notations() {
    run("notations");
}

#[test]
fn debugging() {
    run("debugging");
}

#[test]
fn features() {
    run("features");
}

#[test]
fn word_order() {
    run("word-order");
}
