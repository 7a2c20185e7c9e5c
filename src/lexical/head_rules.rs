//! The table that chooses each phrase's head child.

use crate::diagnostic::{Diagnostic, SourceFile, Span};
use rustc_hash::FxHashMap;

/// The head rules for Penn Treebank labels that a model gets unless it is given others.
///
/// They follow the table in Michael Collins's thesis. Its comments explain the notation.
pub const HEAD_RULES: &str = include_str!("head_rules.txt");

const ANY_PHRASE: &str = "*";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Search {
    Left,
    Right,
    LeftAny,
    RightAny,
    Last,
}

#[derive(Debug)]
struct Line {
    search: Search,
    labels: Vec<String>,
}

#[derive(Debug)]
pub(super) struct HeadRules(FxHashMap<String, Vec<Line>>);

impl HeadRules {
    /// Reads a table that begins `offset` bytes into its file.
    pub(super) fn read(text: &str, offset: usize) -> Result<Self, Vec<Diagnostic>> {
        let (mut table, mut faults) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
        let span = |field: &str| {
            let start = offset + field.as_ptr().addr() - text.as_ptr().addr();
            Span::new(SourceFile::Grammar, start..start + field.len())
        };
        for line in text.trim_start_matches('\u{feff}').split(['\n', '\r']) {
            // `#` is also a Penn tag, so only a whole line can be a comment.
            let mut fields = line.split_whitespace();
            let Some(phrase) = fields.next().filter(|first| !first.starts_with('#')) else { continue };
            let direction = fields.next();
            match direction.and_then(Search::named) {
                Some(search) => {
                    let labels = fields.map(str::to_owned).collect();
                    table.entry(phrase.to_owned()).or_default().push(Line { search, labels });
                }
                None => faults.push(
                    Diagnostic::error("syntax", span(direction.unwrap_or(phrase)), "this head rule has no direction")
                        .with_hint("after the phrase, write left, right, left-any, right-any or last: VP left VBD VB"),
                ),
            }
        }
        if faults.is_empty() { Ok(Self(table)) } else { Err(faults) }
    }

    /// The place of the head among `children`, which are not empty.
    ///
    /// A child for which `passed_over` holds is the head only if a rule names it or there is no other.
    pub(super) fn head(&self, phrase: &str, children: &[&str], passed_over: impl Fn(&str) -> bool) -> usize {
        let lines = self.0.get(phrase).or_else(|| self.0.get(ANY_PHRASE)).map_or(&[][..], Vec::as_slice);
        let from = lines.last().map_or(Search::Left, |line| line.search);
        let named = lines.iter().find_map(|line| line.find(children));
        named.or_else(|| from.nearest(children, |child| !passed_over(child))).unwrap_or(0)
    }
}

impl Line {
    fn find(&self, children: &[&str]) -> Option<usize> {
        let is_listed = |child: &str| self.labels.iter().any(|label| label == child);
        match self.search {
            Search::Left | Search::Right => {
                self.labels.iter().find_map(|label| self.search.nearest(children, |child| child == label))
            }
            Search::LeftAny | Search::RightAny => self.search.nearest(children, is_listed),
            Search::Last => children.len().checked_sub(1).filter(|&last| is_listed(children[last])),
        }
    }
}

impl Search {
    fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "left" => Self::Left,
            "right" => Self::Right,
            "left-any" => Self::LeftAny,
            "right-any" => Self::RightAny,
            "last" => Self::Last,
            _ => return None,
        })
    }

    fn nearest(self, children: &[&str], wanted: impl Fn(&str) -> bool) -> Option<usize> {
        match self {
            Self::Left | Self::LeftAny => children.iter().position(|child| wanted(child)),
            Self::Right | Self::RightAny | Self::Last => children.iter().rposition(|child| wanted(child)),
        }
    }
}
