//! How an answer points at rules and words.

use crate::diagnostic::{SourceFile, Span};
use crate::engine::Obstacle;
use crate::forest::{Forest, NodeId, Tree};
use crate::grammar::{Kind, RuleId};
use crate::{Parse, Parser};
use serde::{Serialize, Serializer};
use std::{cell::OnceCell, fmt};

/// A rule, with its place in the text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CitedRule {
    /// The rule, as in `VP → 'saw' NP`.
    pub text: String,
    /// The text that holds it.
    pub file: SourceFile,
    /// Its line there, from 1.
    pub line: usize,
    pub(crate) id: RuleId,
}

/// A symbol over some words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Phrase {
    /// The category, or a word in quotes.
    pub symbol: String,
    /// The gap before its first word.
    pub begin: usize,
    /// The gap after its last word.
    pub end: usize,
    /// Its words, with `…` where others come between them.
    pub text: String,
}

/// What an engine reports beyond the context-free rules: a feature clash, or a constraint that failed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reason {
    /// One plain sentence.
    pub message: String,
    /// The rule that nearly applied.
    pub rule: Option<CitedRule>,
    /// The phrases involved, as the positions of their words.
    pub phrases: Vec<Vec<usize>>,
}

/// Finds the lines of rules, with one pass over each text.
pub(super) struct Citer<'a> {
    parser: &'a Parser,
    line_ends: [OnceCell<Vec<u32>>; 2],
}

impl<'a> Citer<'a> {
    pub(super) fn new(parser: &'a Parser) -> Self {
        Self { parser, line_ends: Default::default() }
    }

    pub(super) fn rule(&self, id: RuleId) -> CitedRule {
        let grammar = self.parser.grammar();
        let span = grammar.rule(id).span;
        CitedRule { text: grammar.show_rule(id), file: span.file, line: self.line(span), id }
    }

    pub(super) fn reasons(&self, parse: &Parse) -> Vec<Reason> {
        self.parser.engine.obstacles(parse).into_iter().map(|found| self.reason(found)).collect()
    }

    pub(super) fn reason(&self, Obstacle { message, rule, phrases, .. }: Obstacle) -> Reason {
        Reason { message, rule: rule.map(|id| self.rule(id)), phrases }
    }

    fn line(&self, span: Span) -> usize {
        let ends = self.line_ends[span.file as usize].get_or_init(|| {
            let text = self.parser.source.text_of(span.file).as_bytes();
            let ends_line = |&at: &usize| text[at] == b'\n' || (text[at] == b'\r' && text.get(at + 1) != Some(&b'\n'));
            (0..text.len()).filter(ends_line).map(|at| at as u32).collect()
        });
        1 + ends.partition_point(|&end| end < span.start)
    }
}

impl Phrase {
    pub(super) fn new(symbol: impl Into<String>, words: &[String], begin: usize, end: usize) -> Self {
        Self { symbol: symbol.into(), begin, end, text: excerpt(words, begin..end) }
    }

    /// A node of a tree, whose words may have others between them.
    pub(super) fn in_tree(tree: &Tree, place: usize, words: &[String]) -> Self {
        let (mut pending, mut positions) = (vec![place], Vec::new());
        while let Some(node) = pending.pop().map(|place| &tree.nodes[place]) {
            positions.extend(node.position);
            pending.extend(&node.children);
        }
        positions.sort_unstable();
        let (begin, end) = positions.first().zip(positions.last()).map_or((0, 0), |(&first, last)| (first, last + 1));
        Self { symbol: tree.nodes[place].label.clone(), begin, end, text: excerpt(words, positions) }
    }

    pub(super) fn of(forest: &Forest, id: NodeId) -> Self {
        let (node, label) = (forest.node(id), forest.label(id));
        Self {
            symbol: if node.kind == Kind::Word { quoted(&label) } else { label },
            begin: node.coverage.begin(),
            end: node.coverage.end(),
            text: excerpt(forest.words(), node.coverage.positions()),
        }
    }
}

/// The words at these rising positions. The middle of a long stretch is left out.
pub(super) fn excerpt(words: &[String], positions: impl IntoIterator<Item = usize>) -> String {
    const AT_EACH_END: usize = 12;
    let mut positions: Vec<usize> = positions.into_iter().collect();
    if positions.len() > 2 * AT_EACH_END + 1 {
        positions.drain(AT_EACH_END..positions.len() - AT_EACH_END);
    }
    let run = |run: &[usize]| words[run[0]..=run[run.len() - 1]].join(" ");
    positions.chunk_by(|a, b| a + 1 == *b).map(run).collect::<Vec<_>>().join(" … ")
}

/// A word as a rule has it.
pub(super) fn quoted(word: &str) -> String {
    if word.contains('\'') { format!("\"{word}\"") } else { format!("'{word}'") }
}

/// A rule that the grammar need not have.
pub(super) fn rule_text(lhs: &str, rhs: impl IntoIterator<Item = String>) -> String {
    let rhs: Vec<String> = rhs.into_iter().collect();
    format!("{lhs} → {}", if rhs.is_empty() { "ε".to_owned() } else { rhs.join(" ") })
}

/// `1 word`, `2 words`.
pub(super) fn counted(number: impl fmt::Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

pub(super) fn bracketed<S: Serializer>(tree: &Option<Tree>, serializer: S) -> Result<S::Ok, S::Error> {
    tree.as_ref().map(Tree::to_string).serialize(serializer)
}

impl fmt::Display for CitedRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = if self.file == SourceFile::Lexicon { "lexicon " } else { "" };
        write!(f, "{} ({file}line {})", self.text, self.line)
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.symbol.as_str(), self.text.as_str()) {
            (symbol, text) if symbol == quoted(text) => f.write_str(symbol),
            (only, "") | ("", only) => write!(f, "[{only}]"),
            (symbol, text) => write!(f, "[{symbol} {text}]"),
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rule.iter().try_for_each(|rule| write!(f, "line {}: ", rule.line))?;
        f.write_str(&self.message)
    }
}

/// Things that print, with a space between each two.
pub(super) fn spaced<T: fmt::Display>(things: &[T]) -> String {
    things.iter().map(T::to_string).collect::<Vec<_>>().join(" ")
}
