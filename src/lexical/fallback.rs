//! The PCFG's tree in the place of one that the search did not find.

use super::head_rules::HeadRules;
use super::label::Categories;
use super::prepare;
use crate::engine::Parse;
use crate::error::Error;
use crate::forest::{Coverage, Forest, Node, NodeId, PackedBuilder, Tree};
use crate::grammar::{Grammar, Kind};
use std::sync::Arc;

/// The tree with the heads and marks that preprocessing would give it.
pub(super) fn with_heads(mut tree: Tree, rules: &HeadRules, categories: &Categories) -> Result<Tree, Error> {
    let mut categories = categories.clone();
    let words: Vec<String> = tree.words().into_iter().map(str::to_owned).collect();
    let headed = prepare::marked(&tree, rules, &mut categories)?;
    for (node, phrase) in tree.nodes.iter_mut().zip(&headed.phrases) {
        node.head = phrase.as_ref().map(|phrase| phrase.head).or(node.position);
        let phrase = phrase.as_ref().filter(|phrase| !phrase.children.is_empty());
        node.annotation =
            phrase.map(|phrase| categories.annotation(phrase.label, phrase.wraps_base, &words[phrase.head]));
        (node.rule, node.source) = (None, None);
    }
    Ok(tree)
}

/// A parse whose forest is this one tree. Joined fragments are not `accepted`.
pub(super) fn parse_of(mut tree: Tree, accepted: bool, grammar: &Arc<Grammar>, words: &[String]) -> Parse {
    let mut builder = PackedBuilder::default();
    for (place, (begin, end)) in tree.spans().into_iter().enumerate() {
        let node = &mut tree.nodes[place];
        let (symbol, kind) = match node.position {
            Some(_) => (grammar.symbols.word(&node.label), Kind::Word),
            None => (grammar.symbols.category(&node.label), Kind::Category),
        };
        let id = builder.node(Node { symbol, kind, coverage: Coverage::span(begin, end), head: node.head });
        if kind == Kind::Category {
            let children: Vec<_> = node.children.iter().map(|&child| NodeId(child as u32)).collect();
            builder.analysis(id, None, node.logprob, &children);
        }
        node.source = Some(id);
    }
    let annotations: Vec<_> = tree.nodes.iter().map(|node| node.annotation.clone()).collect();
    let graph = builder.finish(accepted.then_some(NodeId(0)), move |id| annotations[id.index()].clone());
    let chosen = (!accepted && !tree.nodes.is_empty()).then_some(tree);
    Parse { chosen, ..Parse::new(Forest::new(graph, grammar.clone(), words.to_vec())) }
}
