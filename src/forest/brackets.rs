//! Trees as bracketed text, both ways.

use super::{Tree, TreeNode};
use crate::diagnostic::{Diagnostic, SourceFile, Span, locate};
use crate::{error::Error, limits};
use std::{borrow::Cow, fmt};

impl Tree {
    /// Reads one bracketed tree. An outer bracket may lack a label, as in the Penn Treebank.
    ///
    /// If every word has the form `0=word`, the numbers are positions and branches may cross.
    pub fn read(text: &str) -> Result<Self, Error> {
        limits::TEXT_BYTES.allow(text.len())?;
        let read = Self::read_at(text, 0).and_then(|(tree, end)| match tokens(text, end).next() {
            Some((at, token)) => Err(fault(at, token, "text follows the end of the tree", "look for one ')' too many")),
            None => Ok(tree.with_stated_positions()),
        });
        read.map_err(|diagnostic| {
            let mut diagnostics = vec![*diagnostic];
            locate(&mut diagnostics, |_| text);
            Error::Invalid(diagnostics)
        })
    }

    /// Reads the tree that begins at or after byte `from`, and says where it ends.
    pub(crate) fn read_at(text: &str, from: usize) -> Result<(Self, usize), Box<Diagnostic>> {
        let (mut tree, mut words) = (Self::default(), 0);
        let mut open: Vec<(usize, usize)> = Vec::new();
        let mut tokens = tokens(text, from).peekable();
        while let Some((at, token)) = tokens.next() {
            let parent = open.last().map(|&(place, _)| place);
            if tree.nodes.len() >= limits::TREE_NODES.most {
                return Err(fault(at, token, &limits::TREE_NODES.refusal().to_string(), "look for a missing ')'"));
            } else if token == "(" {
                let label = tokens.next_if(|&(_, next)| next != "(" && next != ")").map_or("", |(_, label)| label);
                open.push((tree.add(parent, TreeNode::phrase(label)), at));
            } else if parent.is_none() {
                return Err(fault(at, token, "a tree must begin with '('", "write it as (S (NP she) (VP runs))"));
            } else if token == ")" {
                open.pop();
                if open.is_empty() {
                    return Ok((tree, at + 1));
                }
            } else {
                tree.add(parent, TreeNode::word(token, words));
                words += 1;
            }
        }
        Err(match open.first() {
            Some(&(_, at)) => fault(at, "(", "this bracket is never closed", &format!("add {} more ')'", open.len())),
            None => fault(from, "", "there is no tree here", "write one as (S (NP she) (VP runs))"),
        })
    }

    /// A label as it is printed: brackets become `-LRB-` and `-RRB-`, and spaces `_`.
    pub(crate) fn escape(label: &str) -> Cow<'_, str> {
        if !label.contains(is_delimiter) {
            return label.into();
        }
        label.replace('(', "-LRB-").replace(')', "-RRB-").replace(char::is_whitespace, "_").into()
    }

    fn with_stated_positions(mut self) -> Self {
        let stated = |node: &TreeNode| {
            let (position, word) = node.label.split_once('=').filter(|(_, word)| !word.is_empty())?;
            Some((position.parse::<usize>().ok()?, word.to_owned()))
        };
        let stated: Option<Vec<_>> = self.nodes.iter().filter(|node| node.is_word()).map(stated).collect();
        let Some(stated) = stated.filter(|stated| !stated.is_empty()) else { return self };
        let mut positions: Vec<usize> = stated.iter().map(|&(position, _)| position).collect();
        positions.sort_unstable();
        if positions.into_iter().eq(0..stated.len()) {
            for (node, (position, word)) in self.nodes.iter_mut().filter(|node| node.is_word()).zip(stated) {
                (node.position, node.label) = (Some(position), word);
            }
            self.discontinuous = true;
        }
        self
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut children_left: Vec<usize> = Vec::new();
        for node in &self.nodes {
            if let Some(left) = children_left.last_mut() {
                *left -= 1;
                f.write_str(" ")?;
            }
            match node.position {
                Some(position) if self.discontinuous => write!(f, "{position}=")?,
                Some(_) => {}
                None => {
                    children_left.push(node.children.len());
                    f.write_str("(")?;
                }
            }
            f.write_str(&Self::escape(&node.label))?;
            while children_left.pop_if(|left| *left == 0).is_some() {
                f.write_str(")")?;
            }
        }
        Ok(())
    }
}

fn is_delimiter(character: char) -> bool {
    character == '(' || character == ')' || character.is_whitespace()
}

/// Brackets, and the runs of other characters between them, each with its first byte.
fn tokens(text: &str, mut at: usize) -> impl Iterator<Item = (usize, &str)> {
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let start = text.len() - rest.len();
        at = start + rest.find(is_delimiter).map_or(rest.len(), |length| length.max(1));
        (!rest.is_empty()).then(|| (start, &text[start..at]))
    })
}

fn fault(at: usize, token: &str, message: &str, hint: &str) -> Box<Diagnostic> {
    let span = Span::new(SourceFile::Grammar, at..at + token.len());
    Box::new(Diagnostic::error("syntax", span, message).with_hint(hint))
}
