//! Relates the labels and words of a pasted tree to a grammar's symbols.

use crate::grammar::{Grammar, Kind, Symbol};
use crate::{Parser, Tree};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

pub(in crate::explain) struct Labels<'a> {
    pub(super) parser: &'a Parser,
    pub(super) grammar: &'a Grammar,
    /// The categories that print as each label, plain or annotated.
    categories: FxHashMap<Cow<'a, str>, Vec<Symbol>>,
    /// The words that print otherwise than they are spelt.
    escaped_words: FxHashMap<Cow<'a, str>, &'a str>,
}

impl<'a> Labels<'a> {
    pub(in crate::explain) fn new(parser: &'a Parser) -> Self {
        let grammar: &Grammar = parser.grammar();
        let mut labels =
            Self { parser, grammar, categories: FxHashMap::default(), escaped_words: FxHashMap::default() };
        for symbol in grammar.symbols.iter() {
            let (name, label) = (grammar.symbols.name(symbol), grammar.symbols.label(symbol));
            match (grammar.symbols.kind(symbol), Tree::escape(name)) {
                (Kind::Word, escaped @ Cow::Owned(_)) => drop(labels.escaped_words.insert(escaped, name)),
                (Kind::Category, escaped) => {
                    for shown in std::iter::once(escaped).chain((label != name).then(|| Tree::escape(label))) {
                        labels.categories.entry(shown).or_default().push(symbol);
                    }
                }
                _ => {}
            }
        }
        labels
    }

    /// The categories that a label may stand for. Features, a gap or a function tag may follow its name.
    pub(super) fn categories(&self, label: &str) -> &[Symbol] {
        self.name_in(label, &['[', '/', '-', '=', '^']).map_or(&[], |name| &self.categories[name])
    }

    pub(in crate::explain) fn is_category(&self, label: &str) -> bool {
        !self.categories(label).is_empty()
    }

    pub(in crate::explain) fn is_word(&self, word: &str) -> bool {
        self.grammar.symbols.word(word).is_some()
    }

    fn name_in<'b>(&self, label: &'b str, separators: &[char]) -> Option<&'b str> {
        let cuts = label.rmatch_indices(separators).map(|(at, _)| &label[..at]);
        std::iter::once(label).chain(cuts).find(|&name| self.categories.contains_key(name))
    }

    /// The tree as the grammar would have it: words unescaped, no function tags, and the start symbol on top.
    pub(in crate::explain) fn prepare(&self, mut tree: Tree) -> Tree {
        for node in &mut tree.nodes {
            let plain = match node.position {
                Some(_) if self.is_word(&node.label) => None,
                Some(_) => self.escaped_words.get(node.label.as_str()).copied(),
                None if node.label.contains(['[', '/']) => None,
                None => self.name_in(&node.label, &['-', '=']),
            };
            if let Some(plain) = plain.map(str::to_owned) {
                node.label = plain;
            }
        }
        let start = self.grammar.start;
        let is_start = |tree: &Tree, place: usize| self.categories(&tree.nodes[place].label).contains(&start);
        if is_start(&tree, 0) || self.grammar.symbols.kind(start) == Kind::Hidden {
            return tree;
        }
        let is_wrapper = |label: &str| ["", "ROOT", "TOP"].contains(&label) && !self.is_category(label);
        match tree.nodes[0].children[..] {
            [only] if is_wrapper(&tree.nodes[0].label) && is_start(&tree, only) => {
                tree.nodes.remove(0);
                tree.nodes.iter_mut().flat_map(|node| &mut node.children).for_each(|child| *child -= 1);
            }
            _ if is_wrapper(&tree.nodes[0].label) => tree.nodes[0].label = self.start_label(),
            _ => {
                let mut rooted = Tree { discontinuous: tree.discontinuous, ..Tree::default() };
                rooted.add(None, crate::TreeNode::phrase(self.start_label()));
                rooted.graft(0, tree);
                return rooted;
            }
        }
        tree
    }

    fn start_label(&self) -> String {
        Tree::escape(self.grammar.symbols.label(self.grammar.start)).into_owned()
    }
}
