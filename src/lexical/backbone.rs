//! The plain rules of the training trees, for the views and tools that expect a grammar.

use crate::diagnostic::Span;
use crate::forest::{Tree, TreeNode};
use crate::grammar::{Grammar, Kind, Rule, Symbol, Symbols};
use crate::treebank::label::category;
use rustc_hash::FxHashMap;

/// The rules with their relative frequencies. There is at least one tree.
pub(super) fn backbone(trees: &[Tree]) -> Grammar {
    let mut symbols = Symbols::default();
    let mut symbol = |node: &TreeNode| match node.position {
        Some(_) => symbols.intern(&node.label, Kind::Word),
        None => symbols.intern(category(&node.label), Kind::Category),
    };
    let start = symbol(&trees[0].nodes[0]);
    let (mut counts, mut totals) = (FxHashMap::<_, u32>::default(), FxHashMap::<_, u32>::default());
    for tree in trees {
        let named: Vec<Symbol> = tree.nodes.iter().map(&mut symbol).collect();
        for (node, &lhs) in tree.nodes.iter().zip(&named).filter(|(node, _)| !node.is_word()) {
            *counts.entry((lhs, node.children.iter().map(|&child| named[child]).collect::<Vec<_>>())).or_default() += 1;
            *totals.entry(lhs).or_default() += 1;
        }
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    let rule = |((lhs, rhs), count): ((Symbol, _), u32)| Rule {
        lhs,
        rhs,
        logprob: (f64::from(count) / f64::from(totals[&lhs])).ln(),
        span: Span::default(),
    };
    Grammar { symbols, rules: counts.into_iter().map(rule).collect(), start, weighted: true, open_class: Vec::new() }
}
