//! A chart as the forest sees it. Passive edges are its first nodes, and items its hidden ones.

use super::bits::Bits;
use super::chart::{Chart, NOTHING, Way, ways_to};
use super::rules::Rules;
use super::search::{Plan, search};
use crate::forest::{Analysis, Coverage, Graph, Node, NodeId};
use crate::grammar::Kind;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::OnceCell;
use std::sync::{Arc, OnceLock};

/// Fragments are an extra, so they get a part of the limits.
const FRAGMENTS: Plan = Plan { masks: true, fragments: true, thrift: 4 };

/// The unbroken phrases of a rejected sentence, whether or not a sentence could use them.
///
/// The parser's own chart lacks those that it never predicted. These are sought when first asked for.
pub(super) struct Fragments {
    rules: Arc<Rules>,
    words: Vec<String>,
    found: OnceLock<(Chart, bool)>,
}

impl Fragments {
    pub fn new(rules: Arc<Rules>, words: &[String]) -> Self {
        Self { rules, words: words.to_vec(), found: OnceLock::new() }
    }

    /// Whether their search ended before its limit.
    pub fn are_complete(&self) -> bool {
        self.found().1
    }

    fn found(&self) -> &(Chart, bool) {
        self.found.get_or_init(|| {
            let (chart, verdict) = search(&self.rules, &self.words, FRAGMENTS, &mut ());
            (chart, verdict.is_ok())
        })
    }
}

pub(super) struct ChartGraph {
    parsed: Arc<Chart>,
    /// Stands in for the parser's chart where that has no root.
    fragments: Arc<Fragments>,
    by_span: OnceCell<FxHashMap<(usize, usize), Vec<NodeId>>>,
}

impl ChartGraph {
    pub fn new(parsed: Arc<Chart>, fragments: Arc<Fragments>) -> Self {
        Self { parsed, fragments, by_span: OnceCell::new() }
    }

    fn chart(&self) -> &Chart {
        if self.parsed.root.is_some() { &self.parsed } else { &self.fragments.found().0 }
    }

    /// The item that a node is, if it is no passive edge.
    fn item(&self, id: NodeId) -> Option<u32> {
        id.0.checked_sub(self.chart().passives.len() as u32)
    }

    fn coverage(&self, id: NodeId) -> &Bits {
        let chart = self.chart();
        self.item(id).map_or_else(|| chart.coverage(id.0), |item| &chart.sets[chart.items[item].coverage])
    }

    fn children(&self, way: &Way) -> SmallVec<[NodeId; 4]> {
        let chart = self.chart();
        let before = (chart.items[way.before].dot > 0).then(|| way.before + chart.passives.len() as u32);
        before.into_iter().chain((way.daughter != NOTHING).then_some(way.daughter)).map(NodeId).collect()
    }

    /// One analysis for each list of daughters. The probabilities of different rules that allow it are added.
    fn distinct(&self, ways: impl Iterator<Item = Way>) -> Vec<Analysis> {
        let chart = self.chart();
        let listed = |way: Way| {
            let mut daughters = chart.daughters(way.before, way.daughter);
            if !chart.rule(way.before).is_ordinary {
                let place = |&daughter: &u32| chart.coverage(daughter).first().unwrap_or(usize::MAX);
                daughters.sort_by_key(|daughter| (place(daughter), chart.passives[*daughter].symbol));
            }
            (daughters, chart.items[way.before].rule)
        };
        let mut lists: Vec<(Vec<u32>, u32)> = ways.map(listed).collect();
        lists.sort_unstable();
        lists.dedup();
        let merged = |same: &[(Vec<u32>, u32)]| {
            let rules = same.iter().map(|&(_, rule)| &chart.rules.all[rule as usize]);
            let likeliest = rules.clone().reduce(|best, next| if next.logprob > best.logprob { next } else { best });
            let logprob = rules.map(|rule| rule.logprob.exp()).sum::<f64>().ln().min(0.0);
            let children = same[0].0.iter().copied().map(NodeId).collect();
            Analysis { rule: likeliest.and_then(|rule| rule.id), logprob, children }
        };
        lists.chunk_by(|a, b| a.0 == b.0).map(merged).collect()
    }
}

impl Graph for ChartGraph {
    fn id_bound(&self) -> usize {
        self.chart().passives.len() + self.chart().items.len()
    }

    fn root(&self) -> Option<NodeId> {
        self.parsed.root.map(NodeId)
    }

    fn node(&self, id: NodeId) -> Node {
        let (chart, bits) = (self.chart(), self.coverage(id));
        let symbol = self.item(id).is_none().then(|| chart.passives[id.0].symbol).flatten();
        let kind = match symbol {
            _ if id.index() < chart.length => Kind::Word,
            Some(symbol) => chart.rules.grammar.symbols.kind(symbol),
            None => Kind::Hidden,
        };
        let hull = bits.hull().unwrap_or_default();
        let coverage =
            if bits.is_whole() { Coverage::span(hull.start, hull.end) } else { Coverage::of(bits.positions()) };
        Node { symbol, kind, coverage, head: None }
    }

    fn analyses(&self, id: NodeId, out: &mut Vec<Analysis>) {
        let chart = self.chart();
        if let Some(item) = self.item(id) {
            let step = |way| Analysis { rule: None, logprob: 0.0, children: self.children(way) };
            return out.extend(ways_to(&chart.item_ways, item).iter().map(step));
        }
        if id.index() < chart.length {
            return out.push(Analysis::new(None, 0.0, &[]));
        }
        let (ways, may_repeat) = (ways_to(&chart.passive_ways, id.0), |way: &Way| chart.rule(way.before).may_repeat);
        out.extend(ways.iter().filter(|way| !may_repeat(way)).map(|way| {
            let rule = chart.rule(way.before);
            Analysis { rule: rule.id, logprob: rule.logprob, children: self.children(way) }
        }));
        out.extend(self.distinct(ways.iter().copied().filter(may_repeat)));
    }

    fn spanning(&self, begin: usize, end: usize) -> Vec<NodeId> {
        let by_span = self.by_span.get_or_init(|| {
            let mut by_span = FxHashMap::<_, Vec<_>>::default();
            let is_node = |&id: &NodeId| self.item(id).is_none_or(|item| self.chart().items[item].dot > 0);
            for id in (0..self.id_bound() as u32).map(NodeId).filter(is_node) {
                let hull = self.coverage(id).hull().unwrap_or_default();
                by_span.entry((hull.start, hull.end)).or_default().push(id);
            }
            by_span
        });
        by_span.get(&(begin, end)).cloned().unwrap_or_default()
    }

    fn annotation(&self, id: NodeId) -> Option<String> {
        self.item(id).map(|item| self.chart().dotted(item))
    }
}
