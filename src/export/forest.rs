//! The packed forest for other programs: the nodes that are part of some parse, in the author's rules.

use super::{escape, rejected};
use crate::forest::NodeId;
use crate::limits::Limit;
use crate::view::entries::NodeItem;
use crate::{Error, Parse};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

const LINKS: Limit = Limit {
    most: 1_000_000,
    unit: "links in an exported forest",
    hint: "export it as a picture, which is folded, or parse a shorter sentence",
};

#[derive(Serialize)]
struct Document<'a> {
    format: &'static str,
    version: u32,
    words: &'a [String],
    /// The root is the first.
    nodes: Vec<Node>,
}

#[derive(Serialize)]
struct Node {
    label: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    word: bool,
    begin: usize,
    end: usize,
    /// The words covered, if others lie between them.
    #[serde(skip_serializing_if = "Option::is_none")]
    positions: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    head: Option<usize>,
    /// Whether the best tree has this node.
    best: bool,
    /// The best first.
    analyses: Vec<Analysis>,
}

#[derive(Serialize)]
struct Analysis {
    logprob: f64,
    children: Vec<usize>,
}

pub(super) fn json(parse: &Parse) -> Result<String, Error> {
    let document =
        Document { format: "bitgrove forest", version: 1, words: parse.forest.words(), nodes: nodes(parse)? };
    serde_json::to_string(&document).map(|text| text + "\n").map_err(|error| Error::Request(error.to_string()))
}

/// An ambiguous node has a double border and a dot for each analysis. The best tree is bold.
pub(super) fn dot(parse: &Parse) -> Result<String, Error> {
    let nodes = nodes(parse)?;
    let mut text = String::from(
        "digraph forest {\n  graph [ordering=out, nodesep=0.2, ranksep=0.3]\n  \
         node [shape=box, style=rounded, height=0.3, width=0.4, fontname=\"Helvetica\"]\n  edge [dir=none]\n",
    );
    let weight = |best: bool| if best { "penwidth=2" } else { "color=gray50" };
    for (id, node) in nodes.iter().enumerate() {
        let label = escape::dot(&node.label);
        if node.word {
            text += &format!("  n{id} [label=\"{label}\", shape=plain, fontname=\"Times-Italic\"]\n");
            continue;
        }
        let span = match &node.positions {
            Some(positions) => format!("{positions:?}"),
            None => format!("{}–{}", node.begin, node.end),
        };
        let is_ambiguous = node.analyses.len() > 1;
        let borders = if is_ambiguous { ", peripheries=2" } else { "" };
        text += &format!("  n{id} [label=\"{label} {span}\", {}{borders}]\n", weight(node.best));
        for (place, analysis) in node.analyses.iter().enumerate() {
            let (mut from, weight) = (format!("n{id}"), weight(node.best && place == 0));
            if is_ambiguous {
                from += &format!("a{place}");
                text += &format!("  {from} [shape=point, style=filled, height=0.08, width=0.08]\n");
                text += &format!("  n{id} -> {from} [{weight}]\n");
            }
            for child in &analysis.children {
                text += &format!("  {from} -> n{child} [{weight}]\n");
            }
        }
    }
    let mut words: Vec<_> = (0..nodes.len()).filter(|&id| nodes[id].word).collect();
    words.sort_by_key(|&id| nodes[id].begin);
    let words: Vec<_> = words.iter().map(|id| format!("n{id}")).collect();
    if words.len() > 1 {
        text += &format!("  {{ rank=same; {} [style=invis] }}\n", words.join(" -> "));
    }
    Ok(text + "}\n")
}

fn nodes(parse: &Parse) -> Result<Vec<Node>, Error> {
    let forest = &parse.forest;
    let best = forest.best_tree()?.unwrap_or_default();
    let best: FxHashSet<_> = best.nodes.iter().filter_map(|node| node.source).collect();
    let mut ids = vec![forest.root().ok_or_else(rejected)?];
    let mut places = FxHashMap::from_iter([(ids[0], 0)]);
    let (mut nodes, mut links) = (Vec::new(), 0);
    while let Some(&id) = ids.get(nodes.len()) {
        let NodeItem { label, word, begin, end, words: positions, .. } = NodeItem::new(forest, id);
        let mut analyses = Vec::new();
        for analysis in forest.flat_analyses(id).filter(|_| !word) {
            links += 1 + analysis.children.len();
            LINKS.allow(links)?;
            let place = |&child: &NodeId| {
                *places.entry(child).or_insert_with(|| {
                    ids.push(child);
                    ids.len() - 1
                })
            };
            analyses
                .push(Analysis { logprob: analysis.logprob, children: analysis.children.iter().map(place).collect() });
        }
        nodes.push(Node {
            label,
            word,
            begin,
            end,
            positions,
            head: forest.node(id).head,
            best: best.contains(&id),
            analyses,
        });
    }
    Ok(nodes)
}
