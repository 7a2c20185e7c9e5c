//! The edges of a chart, as the command line lists them and the page draws them.

use super::chart::{Active, Chart, EdgeId};
use super::engine::{Details, not_word_order};
use crate::forest::{NodeId, Tree};
use crate::grammar::RuleId;
use crate::view::entries::Standing;
use crate::{Error, Parse};
use serde::Serialize;

/// One edge. Its bit vectors are binary numbers, in which the lowest bit is the first word.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "OrderEdge"))]
#[non_exhaustive]
pub struct Edge {
    /// The category of a passive edge, or the dotted rule of an active one: `s → verb • nom`.
    pub label: String,
    /// Whether it is a complete phrase. Such an edge has no masks.
    pub passive: bool,
    /// The words that it has found.
    pub coverage: String,
    /// The words that none of its remaining daughters may cover.
    pub negative: String,
    /// The words that it must cover once it is complete.
    pub positive: String,
}

/// The edges of a word-order grammar's parse, in the order in which they were made.
pub fn edges(parse: &Parse) -> Result<impl ExactSizeIterator<Item = Edge>, Error> {
    let chart = &parse.details::<Details>().ok_or_else(not_word_order)?.chart;
    Ok(chart.edges.iter().map(|&id| edge(chart, id)))
}

pub(super) fn edge(chart: &Chart, id: EdgeId) -> Edge {
    let (label, coverage, masks) = match id {
        EdgeId::Passive(passive) => {
            let symbol = chart.passives[passive].symbol.map(|symbol| chart.rules.grammar.symbols.show(symbol));
            (symbol.unwrap_or_default(), chart.coverage(passive), &chart.masks[0])
        }
        EdgeId::Active(active) => {
            let Active { item, goal, .. } = chart.actives[active as usize];
            (chart.dotted(item), &chart.sets[chart.items[item].coverage], &chart.masks[goal])
        }
    };
    let passive = matches!(id, EdgeId::Passive(_));
    let negative = if passive || !chart.is_masked { masks.negative.clone() } else { masks.negative.or(coverage) };
    let [coverage, negative, positive] = [coverage, &negative, &masks.positive].map(|bits| bits.binary(chart.length));
    Edge { label, passive, coverage, negative, positive }
}

/// An edge with all that links it to the other views.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct EdgeRow {
    /// Its place in the chart, from 1.
    pub(super) number: usize,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "OrderEdge"))]
    edge: Edge,
    /// An active edge's rule.
    rule: Option<RuleId>,
    /// A passive edge's node in the forest of an accepted sentence.
    node: Option<NodeId>,
    standing: Standing,
}

impl EdgeRow {
    pub(super) fn new(chart: &Chart, place: usize) -> Self {
        let rule = match chart.edges[place] {
            EdgeId::Active(active) => chart.rule(chart.actives[active as usize].item).id,
            EdgeId::Passive(_) => None,
        };
        Self { number: place + 1, edge: edge(chart, chart.edges[place]), rule, node: None, standing: Standing::Found }
    }
}

/// Some rows of a chart.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct EdgePage {
    rows: Vec<EdgeRow>,
    /// How many rows there are to page through, and how many of them come before these.
    listed: usize,
    skipped: usize,
    edges: usize,
}

/// Up to `most` edges after the first `skip`, or the last few if there are not so many.
pub(crate) fn edge_page(
    parse: &Parse,
    shown: Option<&Tree>,
    only_passive: bool,
    skip: usize,
    most: usize,
) -> Result<EdgePage, Error> {
    let chart = &parse.details::<Details>().ok_or_else(not_word_order)?.chart;
    let places = (0..chart.edges.len()).filter(|&at| !only_passive || matches!(chart.edges[at], EdgeId::Passive(_)));
    let listed = places.clone().count();
    let skipped = if skip < listed { skip } else { listed.saturating_sub(most) };
    let row = |place: usize| {
        let mut row = EdgeRow::new(chart, place);
        if let (EdgeId::Passive(passive), Some(_)) = (chart.edges[place], chart.root) {
            let node = NodeId(passive);
            row.node = Some(node);
            if shown.is_some_and(|tree| tree.nodes.iter().any(|own| own.source == Some(node))) {
                row.standing = Standing::Best;
            } else if parse.forest.is_useful(node) {
                row.standing = Standing::Useful;
            }
        }
        row
    };
    let rows = places.skip(skipped).take(most).map(row).collect();
    Ok(EdgePage { rows, listed, skipped, edges: chart.edges.len() })
}
