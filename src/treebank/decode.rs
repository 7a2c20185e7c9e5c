//! Decoding for the most expected correct brackets (after Goodman, 1996).
//!
//! Each plain label over each span has a posterior. The tree is the set of brackets, none crossing
//! another, that gains most when a bracket earns its posterior and costs a fixed price.

use crate::grammar::{Grammar, Kind, Symbol};
use crate::{Forest, Tree, TreeNode};
use std::collections::BTreeMap;

/// Without a price, every span would get every label. About half the expected F1 is best for F1.
const PRICE: f64 = 0.4;
/// An annotated symbol less likely than this adds nothing to its plain label.
const NEGLIGIBLE: f64 = 1e-4;

type Posteriors<'a> = BTreeMap<&'a str, f64>;

/// The label at the top of a tree that the grammar did not derive itself.
pub(super) fn root_label(grammar: &Grammar) -> &str {
    let below = grammar.rules.iter().find(|rule| rule.lhs == grammar.start).map(|rule| rule.rhs[0]);
    let hidden = grammar.symbols.kind(grammar.start) == Kind::Hidden;
    grammar.symbols.label(below.filter(|_| hidden).unwrap_or(grammar.start))
}

/// `chain_weight` says how usual it is for the first label to have the second as its only child.
pub(super) fn most_expected_brackets(
    forest: &Forest,
    is_tag: impl Fn(Symbol) -> bool,
    chain_weight: impl Fn(&str, &str) -> f64,
) -> Tree {
    let (words, grammar) = (forest.words(), forest.grammar());
    let mut tags = vec![Posteriors::new(); words.len()];
    let mut phrases: BTreeMap<(usize, usize), Posteriors> = BTreeMap::new();
    for (id, posterior) in forest.likely(NEGLIGIBLE) {
        let node = forest.node(id);
        let (Some(symbol), begin, end) = (node.symbol, node.coverage.begin(), node.coverage.end()) else { continue };
        let labels = if end == begin + 1 && is_tag(symbol) {
            &mut tags[begin]
        } else {
            phrases.entry((begin, end)).or_default()
        };
        *labels.entry(grammar.symbols.label(symbol)).or_default() += posterior;
    }
    let root = root_label(grammar);
    phrases.entry((0, words.len())).or_default().entry(root).and_modify(|posterior| *posterior -= 1.0);
    phrases.retain(|_, labels| {
        labels.retain(|_, posterior| *posterior > PRICE);
        !labels.is_empty()
    });

    let gain = |labels: &Posteriors| labels.values().map(|posterior| posterior - PRICE).sum();
    let chosen = compatible(phrases.iter().map(|(&span, labels)| (span, gain(labels))).collect());
    let mut chosen = chosen.into_iter().peekable();
    let mut tree = Tree::default();
    let mut open = vec![(tree.add(None, TreeNode::phrase(root)), words.len())];
    for (position, (word, tags)) in words.iter().zip(&tags).enumerate() {
        while open.pop_if(|&mut (_, end)| end <= position).is_some() {}
        while let Some(span) = chosen.next_if(|&(begin, _)| begin == position) {
            for label in from_the_top(&phrases[&span], &chain_weight) {
                open.push((tree.add(open.last().map(|&(place, _)| place), TreeNode::phrase(label)), span.1));
            }
        }
        let tag = tags.iter().max_by(|a, b| a.1.total_cmp(b.1)).map_or("X", |(&tag, _)| tag);
        let tag = tree.add(open.last().map(|&(place, _)| place), TreeNode::phrase(tag));
        tree.add(Some(tag), TreeNode::word(word, position));
    }
    tree
}

/// The labels of one span, in the order in which chain rules stack them.
fn from_the_top<'a>(labels: &Posteriors<'a>, chain_weight: impl Fn(&str, &str) -> f64) -> Vec<&'a str> {
    let height = |label| labels.keys().map(|other| chain_weight(label, other) - chain_weight(other, label)).sum();
    let mut ranked: Vec<(f64, &str)> = labels.keys().map(|&label| (height(label), label)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.into_iter().map(|(_, label)| label).collect()
}

/// The spans, none crossing another, with the greatest total gain, in preorder.
fn compatible(mut spans: Vec<((usize, usize), f64)>) -> Vec<(usize, usize)> {
    // By end and then from short to long, each span comes after all that it holds.
    spans.sort_by_key(|&((begin, end), _)| (end, end - begin));
    // For each span: its gain with the best that it can hold, and the outermost of those.
    let mut best: Vec<(f64, Vec<usize>)> = Vec::with_capacity(spans.len());
    let within = |from: usize, best: &[(f64, Vec<usize>)]| {
        // Weighted interval scheduling: each entry is an end, the gain up to it, a span, and the entry before.
        let mut plans = vec![(from, 0.0, 0, 0)];
        for (index, (&((begin, end), _), (gain, _))) in
            spans.iter().zip(best).enumerate().filter(|(_, (span, _))| span.0.0 >= from)
        {
            let before = plans.partition_point(|plan| plan.0 <= begin) - 1;
            if plans[before].1 + gain > plans[plans.len() - 1].1 {
                plans.push((end, plans[before].1 + gain, index, before));
            }
        }
        let steps = std::iter::successors(Some(plans.len() - 1), |&at| Some(plans[at].3)).take_while(|&at| at > 0);
        (plans[plans.len() - 1].1, steps.map(|at| plans[at].2).collect::<Vec<_>>())
    };
    for &((begin, _), gain) in &spans {
        let (held, outermost) = within(begin, &best);
        best.push((gain + held, outermost));
    }
    let (mut chosen, mut pending) = (Vec::new(), within(0, &best).1);
    while let Some(index) = pending.pop() {
        chosen.push(spans[index].0);
        pending.extend(&best[index].1);
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::compatible;

    #[test]
    fn the_choice_of_spans_equals_brute_force() {
        let mut random = fastrand::Rng::with_seed(6);
        let cross = |a: (usize, usize), b: (usize, usize)| a.0 < b.0 && b.0 < a.1 && a.1 < b.1;
        for _ in 0..300 {
            let all = (0..6).flat_map(|begin| (begin + 1..=6).map(move |end| (begin, end)));
            let spans: Vec<_> = random.choose_multiple(all, 8).into_iter().map(|span| (span, random.f64())).collect();
            let gain = |chosen: &[(usize, usize)]| {
                let fits = chosen.iter().all(|&a| chosen.iter().all(|&b| !cross(a, b)));
                spans.iter().filter(|(span, _)| fits && chosen.contains(span)).map(|(_, gain)| gain).sum::<f64>()
            };
            let subset =
                |mask: u32| (0..8).filter(|bit| mask >> bit & 1 == 1).map(|bit| spans[bit].0).collect::<Vec<_>>();
            let most = (0..256).map(|mask| gain(&subset(mask))).fold(0.0, f64::max);
            let chosen = compatible(spans.clone());
            assert!((gain(&chosen) - most).abs() < 1e-12);
            assert!(chosen.is_sorted_by_key(|&(begin, end)| (begin, std::cmp::Reverse(end))));
        }
    }
}
