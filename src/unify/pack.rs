//! Turns a chart into a forest. An edge keeps its number; an item becomes a hidden node.
//!
//! Two rules can come to the same once their variables have values, as `NP[NUM=?n] -> N[NUM=?n]` and
//! `NP[NUM=pl] -> N[NUM=pl]` do over a plural. They then make one tree, not two. Their items are
//! merged from the last daughter back, as in the subset construction, so that each sequence of
//! daughters is counted once without being listed.

use super::compiled::Compiled;
use super::parse::{Chart, EdgeId, ItemId, Link};
use crate::forest::{Coverage, Node, NodeId, PackedBuilder};
use crate::grammar::{Kind, RuleId, Symbol};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// Items over the same words that stand for the union of their daughter sequences.
type Items = SmallVec<[ItemId; 2]>;

/// The forest's parts, and its root.
pub(super) fn pack(grammar: &Compiled, chart: &mut Chart, words: &[String]) -> (PackedBuilder, Option<NodeId>) {
    let mut packer = Packer {
        grammar,
        builder: PackedBuilder::default(),
        first_word: chart.edges.len(),
        hidden: FxHashMap::default(),
        pending: Vec::new(),
    };
    for edge in &chart.edges {
        packer.node(Some(chart.matcher.category(edge.what).symbol), Kind::Category, edge.begin, edge.end);
    }
    for (position, word) in words.iter().enumerate() {
        packer.node(grammar.backbone.symbols.word(word), Kind::Word, position, position + 1);
    }
    (0..chart.edges.len() as u32).for_each(|edge| packer.edge(chart, EdgeId(edge)));
    while let Some((node, items)) = packer.pending.pop() {
        packer.items(chart, node, &items);
    }
    let root = match chart.roots[..] {
        [] => None,
        [(only, _)] => Some(NodeId(only.0)),
        _ => {
            let above = packer.node(None, Kind::Hidden, 0, words.len());
            chart.roots.iter().for_each(|(root, _)| packer.builder.analysis(above, None, 0.0, &[NodeId(root.0)]));
            Some(above)
        }
    };
    (packer.builder, root)
}

struct Packer<'a> {
    grammar: &'a Compiled,
    builder: PackedBuilder,
    first_word: usize,
    hidden: FxHashMap<Items, NodeId>,
    pending: Vec<(NodeId, Items)>,
}

impl Packer<'_> {
    fn node(&mut self, symbol: Option<Symbol>, kind: Kind, begin: usize, end: usize) -> NodeId {
        self.builder.node(Node { symbol, kind, coverage: Coverage::span(begin, end), head: None })
    }

    fn edge(&mut self, chart: &mut Chart, id: EdgeId) {
        let (edge, grammar) = (chart.edge(id), self.grammar);
        let mut links: SmallVec<[Link; 4]> = chart.links_of(edge).collect();
        links.reverse();
        links.sort_by_key(|link| (grammar.rule(link.rule).family, link.rule));
        let are_kin = |a: &Link, b: &Link| {
            grammar.rule(a.rule).family.is_some_and(|one| grammar.rule(b.rule).family == Some(one))
        };
        for kin in links.chunk_by(are_kin) {
            if kin.iter().all(|link| link.rule == kin[0].rule) {
                kin.iter().for_each(|link| self.analysis(chart, NodeId(id.0), &[*link], edge.end, true));
                continue;
            }
            let mut keyed = Vec::new();
            for &link in kin {
                let (origin, daughter) = chart.step_of(link);
                keyed.push(((chart.matcher.instance(origin, daughter), link.daughter), link));
            }
            keyed.sort_by(|a, b| a.0.cmp(&b.0));
            for same in keyed.chunk_by(|a, b| a.0 == b.0) {
                let same: Vec<Link> = same.iter().map(|&(_, link)| link).collect();
                self.analysis(chart, NodeId(id.0), &same, edge.end, true);
            }
        }
    }

    fn items(&mut self, chart: &Chart, node: NodeId, items: &[ItemId]) {
        let mut links: SmallVec<[Link; 4]> = items.iter().flat_map(|&item| chart.links_of(chart.item(item))).collect();
        links.sort_by_key(|link| link.daughter);
        for same in links.chunk_by(|a, b| items.len() > 1 && a.daughter == b.daughter) {
            self.analysis(chart, node, same, chart.item(items[0]).end, false);
        }
    }

    /// Adds one analysis for links that have the same last daughter.
    fn analysis(&mut self, chart: &Chart, parent: NodeId, links: &[Link], end: usize, completes: bool) {
        let mut items: Items = links.iter().filter_map(|link| link.item).collect();
        items.sort_unstable();
        items.dedup();
        let mut children: SmallVec<[NodeId; 2]> = smallvec![];
        if !items.is_empty() {
            children.push(self.hidden(chart, items));
        }
        children.extend(self.daughter(links[0], end));
        let rule: Option<RuleId> = completes.then_some(links[0].rule);
        let logprob = rule.map_or(0.0, |rule| self.grammar.backbone.rule(rule).logprob);
        self.builder.analysis(parent, rule, logprob, &children);
    }

    fn daughter(&self, link: Link, end: usize) -> Option<NodeId> {
        match link.daughter {
            Some(edge) => Some(NodeId(edge.0)),
            None if self.grammar.rule(link.rule).daughters.is_empty() => None,
            None => Some(NodeId((self.first_word + end - 1) as u32)),
        }
    }

    fn hidden(&mut self, chart: &Chart, items: Items) -> NodeId {
        if let Some(&known) = self.hidden.get(&items) {
            return known;
        }
        let item = chart.item(items[0]);
        let node = self.node(None, Kind::Hidden, item.begin, item.end);
        self.hidden.insert(items.clone(), node);
        self.pending.push((node, items));
        node
    }
}
