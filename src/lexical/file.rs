//! The model file: head rules and training trees.
//!
//! The events are counted when the file is opened. The trees are smaller than their events, and
//! with them at hand an edit to the head rules takes effect at once.

use super::head_rules::{HEAD_RULES, HeadRules};
use super::{KIND, prepare};
use crate::diagnostic::{Diagnostic, SourceFile, Span, locate};
use crate::error::Error;
use crate::forest::Tree;
use crate::limits::{self, Limit};
use crate::treebank::{self, header};
use std::fmt::Write;
use std::ops::Range;

const VERSION: u32 = 1;
const RULES_LINE: &str = "%head-rules";
const TREES_LINE: &str = "%trees";
const TRAINING_WORDS: Limit =
    Limit { most: 1_200_000, unit: "words in a lexicalised model's trees", hint: "use a part of the treebank" };

/// Makes the text of a Collins model from a treebank's trees. [`Parser::new`](crate::Parser::new) opens it.
///
/// `head_rules` is a table in the notation of [`HEAD_RULES`], which is the default. The text holds the
/// trees, so the treebank's licence applies to it.
pub fn train(trees: &[Tree], head_rules: Option<&str>) -> Result<String, Error> {
    let table = checked(head_rules.unwrap_or(HEAD_RULES))?;
    let mut text = format!("{}{RULES_LINE}\n{table}\n{TREES_LINE}\n", header::line(KIND, VERSION));
    for tree in trees {
        let _ = writeln!(text, "{tree}");
    }
    limits::TEXT_BYTES.allow(text.len())?;
    // What cannot be opened is refused now, and not when it is first used.
    let (Contents { rules, trees }, mut categories) = (Contents::read(&text)?, Default::default());
    trees.iter().try_for_each(|tree| prepare::marked(tree, &rules, &mut categories).map(drop))?;
    Ok(text)
}

/// The table in a model's text.
pub(crate) fn head_rules_of(text: &str) -> Result<&str, Error> {
    Ok(text[sections(text)?.0].trim())
}

/// A model's text with another table.
pub(crate) fn with_head_rules(text: &str, table: &str) -> Result<String, Error> {
    let old = sections(text)?.0;
    Ok(format!("{}{}\n{}", &text[..old.start], checked(table)?, &text[old.end..]))
}

/// A table that can be read, without the space around it.
fn checked(table: &str) -> Result<&str, Error> {
    HeadRules::read(table, 0).map_err(|mut faults| {
        locate(&mut faults, |_| table);
        Error::Invalid(faults)
    })?;
    Ok(table.trim_start_matches('\u{feff}').trim())
}

pub(super) struct Contents {
    pub(super) rules: HeadRules,
    /// Normalised.
    pub(super) trees: Vec<Tree>,
}

impl Contents {
    pub(super) fn read(text: &str) -> Result<Self, Error> {
        let (table, first_tree) = sections(text)?;
        let rules = HeadRules::read(&text[table.clone()], table.start).map_err(Error::Invalid)?;
        let trees = treebank::read(&text[first_tree..]).map_err(|error| moved(error, first_tree))?;
        TRAINING_WORDS.allow(trees.iter().flat_map(|tree| &tree.nodes).filter(|node| node.is_word()).count())?;
        Ok(Self { rules, trees: trees.into_iter().map(|tree| prepare::normalised(&tree)).collect() })
    }
}

/// Where the head rules are, and where the trees begin.
fn sections(text: &str) -> Result<(Range<usize>, usize), Error> {
    let header_end = header::expect(text, KIND, VERSION).map_err(|fault| *fault)?;
    let rules = find_line(text, header_end, RULES_LINE)?;
    let trees = find_line(text, rules.end, TREES_LINE)?;
    Ok((rules.end..trees.start, trees.end))
}

/// The first line after `from` that says `wanted`, with its line end.
fn find_line(text: &str, from: usize, wanted: &str) -> Result<Range<usize>, Error> {
    let mut start = from;
    for line in text[from..].split_inclusive(['\n', '\r']) {
        if line.trim() == wanted {
            return Ok(start..start + line.len());
        }
        start += line.len();
    }
    let fault = Diagnostic::error(
        "syntax",
        Span::new(SourceFile::Grammar, from..from),
        format!("the line '{wanted}' is missing"),
    );
    Err(fault.with_hint(format!("a model has '{RULES_LINE}' and its table, then '{TREES_LINE}' and its trees")).into())
}

fn moved(mut error: Error, by: usize) -> Error {
    if let Error::Invalid(faults) = &mut error {
        for Diagnostic { span, .. } in faults {
            (span.start, span.end) = (span.start + by as u32, span.end + by as u32);
        }
    }
    error
}
