//! Reads what the author asks about: a whole tree, or a sentence with some brackets in it.

use super::Labels;
use crate::diagnostic::{Diagnostic, SourceFile, Span, locate};
use crate::explain::cite::Phrase;
use crate::{Error, Parser, Tree, TreeNode, limits};

pub(super) enum Request {
    Tree(Tree),
    Brackets(Vec<String>, Vec<Phrase>),
}

/// A text is a tree if one bracket holds it all and every bracket has a label.
///
/// Square brackets serve as well as round ones, which are then ordinary words.
pub(super) fn read(parser: &Parser, labels: &Labels, text: &str) -> Result<Request, Error> {
    limits::SENTENCE_BYTES.allow(text.len())?;
    let round = Tree::read(text).ok();
    if round.as_ref().is_some_and(|tree| tree.nodes[1..].iter().any(|node| node.label.is_empty()))
        && labels.is_word("(")
        && !text.contains('[')
    {
        return Err(fault(
            text,
            0,
            "round brackets are words of this grammar",
            "write those as -LRB- and -RRB-, or use [ ] for the phrases",
        ));
    }
    if let Some(tree) = round.or_else(|| square_tree(text)).filter(|tree| is_labelled(labels, tree)) {
        return Ok(Request::Tree(tree));
    }
    let marks = if text.contains(['[', ']']) { ['[', ']'] } else { ['(', ')'] };
    let (mut words, mut open, mut closed) = (Vec::new(), Vec::<(usize, usize, &str)>::new(), Vec::new());
    let mut from = 0;
    for (at, mark) in text.match_indices(marks).chain([(text.len(), "")]) {
        let mut stretch = text[from..at].trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if let Some((_, _, label)) = open.last_mut().filter(|(opened, ..)| opened + 1 == from) {
            let (first, rest) = stretch.split_once(char::is_whitespace).unwrap_or((stretch, ""));
            if labels.is_category(first) && !labels.is_word(first) {
                (*label, stretch) = (first, rest);
            }
        }
        words.extend(if stretch.is_empty() { Vec::new() } else { parser.split(stretch)? });
        if mark.starts_with(marks[0]) {
            open.push((at, words.len(), ""));
        } else if mark.starts_with(marks[1]) {
            let stray = || fault(text, at, "this bracket closes nothing", "remove it, or open one before it");
            let (_, begin, label) = open.pop().ok_or_else(stray)?;
            closed.extend((begin < words.len()).then_some((label, begin, words.len())));
        }
        from = at + 1;
    }
    if let Some(&(at, ..)) = open.first() {
        return Err(fault(
            text,
            at,
            "this bracket is never closed",
            &format!("add {} more '{}'", open.len(), marks[1]),
        ));
    }
    if closed.is_empty() {
        let hint = "paste a tree, as (S (NP she) (VP runs)), or put [ ] around words that belong together";
        return Err(fault(text, 0, "there is no bracket around any word", hint));
    }
    closed.sort_by_key(|&(_, begin, end)| (begin, std::cmp::Reverse(end)));
    let brackets = closed.into_iter().map(|(label, begin, end)| Phrase::new(label, &words, begin, end)).collect();
    Ok(Request::Brackets(words, brackets))
}

/// `[S [NP she] runs]`, also with the dots that LaTeX's qtree puts before labels.
fn square_tree(text: &str) -> Option<Tree> {
    let round =
        text.replace('(', " -LRB- ").replace(')', " -RRB- ").replace("[.", "[").replace('[', "(").replace(']', ")");
    Tree::read(&round).ok()
}

/// Whether the first thing in each bracket is a label, and not one of the words that it groups.
fn is_labelled(labels: &Labels, tree: &Tree) -> bool {
    let has_label =
        |node: &TreeNode| !node.label.is_empty() && (labels.is_category(&node.label) || !labels.is_word(&node.label));
    let is_wrapped = tree.nodes[0].label.is_empty() && tree.nodes[0].children.len() == 1;
    let mut phrases = tree.nodes.iter().skip(usize::from(is_wrapped)).filter(|node| !node.is_word());
    phrases.clone().any(|node| labels.is_category(&node.label) || !node.children.is_empty()) && phrases.all(has_label)
}

fn fault(text: &str, at: usize, message: &str, hint: &str) -> Error {
    let span = Span::new(SourceFile::Grammar, at..at);
    let mut diagnostics = vec![Diagnostic::error("syntax", span, message).with_hint(hint)];
    locate(&mut diagnostics, |_| text);
    Error::Invalid(diagnostics)
}
