//! Penn brackets as they come: headers, trees over several lines, traces, an unlabelled outer bracket.

use super::label::{category, is_tag};
use crate::diagnostic::{Diagnostic, SourceFile, Span, locate};
use crate::limits::{self, Limit};
use crate::{Error, Tree, TreeNode};

pub(crate) const TREEBANK_BYTES: Limit =
    Limit { most: 32_000_000, unit: "bytes in a treebank file", hint: "use a part of the treebank" };
pub(crate) const TREEBANK_NODES: Limit =
    Limit { most: 3_500_000, unit: "brackets and words in a treebank", hint: "use a part of the treebank" };
const TREE_NODES: Limit =
    Limit { most: 50_000, unit: "brackets and words in one tree", hint: "look for a missing ')'" };

pub(super) const WHAT_IS_EXPECTED: &str = "a treebank holds trees such as (S (NP (PRP She)) (VP (VBZ runs)))";
const ROOTS: [&str; 4] = ["ROOT", "TOP", "S1", "VROOT"];
const COMMENTS: [&str; 6] = ["#", "*x*", ";", "%", "//", "<"];
/// What `bitgrove parse` prints for a rejected sentence.
const NO_PARSE: &str = "no parse";

/// Reads every tree of a file in Penn brackets.
///
/// Lines between trees are skipped. Traces go, with the phrases that they leave empty. Function
/// tags and indices stay. A tree without a root of its own (`ROOT`, `TOP`) gets `ROOT`. The first
/// broken tree is an error with its line, and so is a text without trees.
pub fn read(text: &str) -> Result<Vec<Tree>, Error> {
    let mut trees = read_guesses(text)?;
    trees.retain(|tree| tree.nodes.len() > 1);
    if trees.is_empty() { Err(located(*no_trees(), text)) } else { Ok(trees) }
}

/// As [`read`], for a parser's output: a failure, `(())` or `no parse`, keeps its place as a tree without words.
pub fn read_guesses(text: &str) -> Result<Vec<Tree>, Error> {
    let trees = read_all_within(text, TREEBANK_NODES.most)?;
    if trees.is_empty() { Err(located(*no_trees(), text)) } else { Ok(trees) }
}

/// Any number of trees, empty ones included, with at most `room` nodes in all.
pub(super) fn read_all_within(text: &str, room: usize) -> Result<Vec<Tree>, Error> {
    TREEBANK_BYTES.allow(text.len())?;
    // Counted beforehand, so that the refusal comes before the memory is spent.
    let words = text.split(')').filter(|before| !before.trim().is_empty()).count();
    if text.matches('(').count() + words > room {
        return Err(TREEBANK_NODES.refusal());
    }
    trees(text).map_err(|diagnostic| located(*diagnostic, text))
}

fn trees(text: &str) -> Result<Vec<Tree>, Box<Diagnostic>> {
    let (mut trees, mut at) = (Vec::new(), 0);
    loop {
        let rest = text[at..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        at = text.len() - rest.len();
        if rest.is_empty() {
            return Ok(trees);
        } else if rest.starts_with('(') {
            let (tree, end) = Tree::read_at(text, at)?;
            check(&tree, text, at)?;
            trees.push(clean(tree));
            at = end;
        } else {
            if rest.starts_with(NO_PARSE) {
                trees.push(clean(Tree::default()));
            }
            at += skip(rest, at)?;
        }
    }
}

/// How much to skip of text that is outside any tree: up to a tree on the same line, or else the line.
fn skip(rest: &str, at: usize) -> Result<usize, Box<Diagnostic>> {
    let is_comment = COMMENTS.iter().any(|mark| rest.starts_with(mark));
    let mut open = Vec::new();
    for (offset, character) in rest.char_indices() {
        match character {
            '\n' | '\r' => return Ok(offset),
            _ if is_comment && !rest.starts_with('<') => {}
            '(' if !open.is_empty() => return Ok(open[0]),
            '(' => open.push(offset),
            ')' if open.pop().is_none() && !is_comment => {
                let hint = "this tree has one ')' too many, or has lost a '('";
                return Err(fault(at + offset, 1, "this bracket closes nothing".into(), hint));
            }
            _ => {}
        }
    }
    Ok(rest.len())
}

/// Finds the faults that balanced brackets can hide.
fn check(tree: &Tree, text: &str, start: usize) -> Result<(), Box<Diagnostic>> {
    let words = tree.nodes.iter().filter(|node| node.is_word()).count();
    if let Err(refusal) = TREE_NODES.allow(tree.nodes.len()).and(limits::SENTENCE_WORDS.allow(words)) {
        return Err(Box::new(Diagnostic::error("limit", span(start, 1), refusal.to_string())));
    }
    let top = innermost_root(tree);
    let mut untagged = vec![false; tree.nodes.len()];
    let mut cursor = start;
    for (place, node) in tree.nodes.iter().enumerate() {
        let sought = if node.is_word() { node.label.as_str() } else { "(" };
        let at = cursor + text[cursor..].find(sought).unwrap_or(0);
        cursor = at + text[at..].find(&node.label).unwrap_or(0) + node.label.len().max(1);
        node.children.iter().for_each(|&child| untagged[child] = node.children.len() > 1);
        if node.is_word() && untagged[place] {
            let message =
                format!("the word '{}' has no tag of its own", node.label.chars().take(40).collect::<String>());
            return Err(fault(
                at,
                sought.len(),
                message,
                "write each word as (TAG word), and check the brackets near it",
            ));
        } else if place > top
            && !node.is_word()
            && !node.children.is_empty()
            && is_root(&node.label)
            && node.label != "S1"
        {
            let hint = "if a new tree begins here, the one before it lacks a ')'";
            let message = if node.label.is_empty() { "this bracket has no label" } else { "a root is inside a tree" };
            return Err(fault(at, 1, message.into(), hint));
        }
    }
    Ok(())
}

pub(super) fn is_root(label: &str) -> bool {
    label.is_empty() || ROOTS.contains(&label)
}

/// The last of the outer brackets, as in `( (TOP ...))`, or else the top node.
fn innermost_root(tree: &Tree) -> usize {
    let wraps = |place: usize| {
        let (node, next) = (&tree.nodes[place], &tree.nodes[place + 1]);
        is_root(&node.label) && node.children.len() == 1 && is_root(&next.label) && !next.is_word()
    };
    (0..tree.nodes.len().saturating_sub(1)).take_while(|&place| wraps(place)).count()
}

/// The tree under one root, without traces and empty phrases.
fn clean(mut tree: Tree) -> Tree {
    let mut has_word = vec![false; tree.nodes.len()];
    for (place, node) in tree.nodes.iter().enumerate().rev() {
        let below = node.children.iter().any(|&child| has_word[child]);
        has_word[place] = node.is_word() || (below && category(&node.label) != "-NONE-");
    }
    let top = innermost_root(&tree);
    let own_root = tree.nodes.get(top).filter(|node| is_root(&node.label) && !is_tag(&tree, top));
    let name = own_root.map(|node| node.label.as_str()).filter(|label| !label.is_empty()).unwrap_or("ROOT");
    let tops = own_root.map_or_else(|| (top..tree.nodes.len()).take(1).collect(), |node| node.children.clone());
    let mut cleaned = Tree { nodes: Vec::with_capacity(tree.nodes.len() + 1), ..Tree::default() };
    cleaned.add(None, TreeNode::phrase(name));
    let mut pending: Vec<(usize, usize)> = tops.into_iter().rev().map(|place| (place, 0)).collect();
    let mut words = 0..;
    while let Some((place, parent)) = pending.pop() {
        if has_word[place] {
            let mut node = std::mem::take(&mut tree.nodes[place]);
            node.position = node.position.and_then(|_| words.next());
            let added = cleaned.nodes.len();
            pending.extend(node.children.drain(..).rev().map(|child| (child, added)));
            cleaned.add(Some(parent), node);
        }
    }
    cleaned
}

fn no_trees() -> Box<Diagnostic> {
    fault(0, 0, "there are no trees here".into(), WHAT_IS_EXPECTED)
}

fn span(at: usize, length: usize) -> Span {
    Span::new(SourceFile::Grammar, at..at + length)
}

fn fault(at: usize, length: usize, message: String, hint: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("syntax", span(at, length), message).with_hint(hint))
}

fn located(diagnostic: Diagnostic, text: &str) -> Error {
    let mut diagnostics = vec![diagnostic];
    locate(&mut diagnostics, |_| text);
    Error::Invalid(diagnostics)
}
