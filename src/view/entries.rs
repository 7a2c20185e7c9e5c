//! What a cell holds and how each of its entries was built, for the details panel.

use crate::forest::{Analysis, Forest, NodeId, Tree};
use crate::grammar::{Kind, RuleId};
use serde::Serialize;

/// A list shows a node's features if they take at most so many characters.
const LISTED_FEATURES: usize = 40;

/// How far an entry of the chart got.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Standing {
    Found,
    /// Part of some parse.
    Useful,
    /// Part of the tree that is shown.
    Best,
}

/// A node of the forest, as the shared selection names it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NodeItem {
    pub(crate) node: NodeId,
    pub(crate) symbol: String,
    /// The symbol with its features or its head word.
    pub(crate) label: String,
    pub(crate) begin: usize,
    pub(crate) end: usize,
    /// The positions covered, if others lie between them.
    pub(crate) words: Option<Vec<usize>>,
    pub(crate) word: bool,
}

impl NodeItem {
    pub(crate) fn new(forest: &Forest, id: NodeId) -> Self {
        let (node, symbol) = (forest.node(id), symbol_name(forest, id));
        let coverage = node.coverage;
        Self {
            node: id,
            label: forest.annotation(id).unwrap_or_else(|| symbol.clone()),
            symbol,
            begin: coverage.begin(),
            end: coverage.end(),
            words: (!coverage.is_contiguous()).then(|| coverage.positions().collect()),
            word: node.kind == Kind::Word,
        }
    }

    /// Its span, or its words' positions where others lie between them.
    pub(crate) fn place(&self) -> String {
        match &self.words {
            Some(positions) => format!("{{{}}}", positions.iter().map(usize::to_string).collect::<Vec<_>>().join(",")),
            None => format!("{}–{}", self.begin, self.end),
        }
    }

    /// The same, but features that take more than `most` characters are left to the node's details.
    pub(crate) fn brief(forest: &Forest, id: NodeId, most: usize) -> Self {
        let item = Self::new(forest, id);
        let features = item.label.strip_prefix(&item.symbol).filter(|rest| rest.starts_with(['[', '/']));
        if features.is_some_and(|text| text.chars().count() > most) {
            Self { label: forest.label(id), ..item }
        } else {
            item
        }
    }
}

/// The name that the grammar's text has for a node's symbol.
pub(super) fn symbol_name(forest: &Forest, id: NodeId) -> String {
    let node = forest.node(id);
    match node.symbol.filter(|_| node.kind != Kind::Word) {
        Some(symbol) => forest.grammar().symbols.name(symbol).to_owned(),
        None => forest.label(id),
    }
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CellEntry {
    pub(crate) item: NodeItem,
    pub(crate) standing: Standing,
    /// The log probability of its best tree.
    pub(crate) logprob: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CellEntries {
    /// The first few, the furthest along and the likeliest first.
    pub(crate) entries: Vec<CellEntry>,
    pub(crate) total: usize,
}

/// Which entries of which cell to list.
#[derive(Debug, Default, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CellQuery {
    pub(crate) begin: usize,
    pub(crate) end: usize,
    pub(crate) most: usize,
    /// Include the symbols that compiling invented.
    pub(crate) machine: bool,
    #[serde(default)]
    pub(crate) symbol: Option<String>,
    #[serde(default)]
    pub(crate) node: Option<NodeId>,
}

pub(crate) fn cell_entries(forest: &Forest, shown: Option<&Tree>, query: &CellQuery) -> CellEntries {
    let on_tree = shown.iter().flat_map(|tree| &tree.nodes).filter_map(|node| node.source);
    let on_tree: rustc_hash::FxHashSet<_> = on_tree.collect();
    let standing = |id| match id {
        _ if on_tree.contains(&id) => Standing::Best,
        _ if forest.is_useful(id) => Standing::Useful,
        _ => Standing::Found,
    };
    let wanted = |&id: &NodeId| {
        let kind = forest.node(id).kind;
        (kind == Kind::Category || (query.machine && kind == Kind::Hidden))
            && query.node.is_none_or(|node| node == id)
            && query.symbol.as_ref().is_none_or(|name| *name == symbol_name(forest, id))
    };
    let found = forest.spanning(query.begin, query.end).into_iter().filter(wanted);
    let mut found: Vec<_> = found.map(|id| (standing(id), forest.best_score(id), id)).collect();
    found.sort_unstable_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)).then(a.2.cmp(&b.2)));
    let entry = |&(standing, logprob, id): &_| CellEntry {
        item: NodeItem::brief(forest, id, LISTED_FEATURES),
        standing,
        logprob,
    };
    CellEntries { entries: found.iter().take(query.most).map(entry).collect(), total: found.len() }
}

/// One way to build an entry.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct EntryAnalysis {
    pub(crate) rule: Option<RuleId>,
    /// The log probability of the best tree that begins so.
    pub(crate) logprob: f64,
    pub(crate) children: Vec<NodeItem>,
}

/// The likeliest `most` analyses: in the author's rules, or for `machine` as the engine made them.
pub(crate) fn entry_analyses(forest: &Forest, id: NodeId, machine: bool, most: usize) -> Vec<EntryAnalysis> {
    let score = |analysis: &Analysis| analysis.score(|child| forest.best_score(child));
    let analyses = if machine {
        let mut scored: Vec<_> = forest.analyses(id).into_iter().map(|one| (score(&one), one)).collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        scored.into_iter().map(|(_, analysis)| analysis).take(most).collect::<Vec<_>>()
    } else {
        forest.flat_analyses(id).take(most).collect()
    };
    let describe = |analysis: Analysis| EntryAnalysis {
        rule: analysis.rule,
        logprob: score(&analysis),
        children: analysis.children.iter().map(|&child| NodeItem::brief(forest, child, LISTED_FEATURES)).collect(),
    };
    analyses.into_iter().map(describe).collect()
}
