//! Grammars in every notation: how they are read, refused, checked and printed.

#[path = "../common/mod.rs"]
mod common;

mod checks;
mod files;
mod mistakes;
mod printing;
mod robustness;
mod sentences;
mod spellings;

use bitgrove::{Diagnostic, Options, Parser, Severity, Source};

/// The best tree with its probability, or why there is none.
fn best(source: Source, sentence: &str) -> Result<(String, f64), String> {
    let parser = Parser::load(source).map_err(|error| error.to_string())?;
    let trees = parser.parse(sentence, &Options::default()).and_then(|parse| parse.trees(1)).unwrap();
    let tree = trees.first().ok_or_else(|| format!("no parse of {:?}", parser.split(sentence).unwrap()))?;
    Ok((tree.to_string(), tree.logprob().exp()))
}

/// Errors and warnings, without the notes.
fn complaints(source: Source) -> Vec<Diagnostic> {
    Parser::check(source).into_iter().filter(|found| found.severity != Severity::Note).collect()
}

/// The text after a diagnostic's first fix.
fn fixed(text: &str, diagnostic: &Diagnostic) -> String {
    let mut text = text.to_owned();
    for edit in diagnostic.fixes[0].edits.iter().rev() {
        text.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.text);
    }
    text
}

/// Fails with every fault at once, so that one run shows a whole kind.
fn assert_none(faults: impl Iterator<Item = String>) {
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
