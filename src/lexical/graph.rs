//! A finished search as a forest. Incomplete edges are its hidden nodes.

use super::edge::{Complete, Incomplete, Side};
use super::label::{Category, Label, Subcat};
use super::model::Model;
use super::search::{Edge, Link, Workspace};
use super::words::Token;
use crate::forest::{Analysis, Coverage, Graph, Node, NodeId};
use crate::grammar::{Grammar, Kind, Symbol};
use bitvec::prelude::*;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::sync::Arc;

/// Ids count the top, the words, the complete edges and the incomplete ones, in this order.
enum Item<'a> {
    Top,
    Word(usize),
    Complete(&'a Edge<Complete>),
    Incomplete(&'a Edge<Incomplete>),
}

const TOP: NodeId = NodeId(0);

pub(super) struct Edges {
    model: Arc<Model>,
    grammar: Arc<Grammar>,
    words: Vec<String>,
    tokens: Vec<Token>,
    complete: Vec<Edge<Complete>>,
    incomplete: Vec<Edge<Incomplete>>,
    survivors: Vec<NodeId>,
    /// In the order of the nodes that they build.
    links: Vec<(Link, f64)>,
    first_link: Vec<u32>,
    by_span: OnceCell<FxHashMap<(usize, usize), Vec<NodeId>>>,
}

impl Edges {
    pub(super) fn new(
        model: Arc<Model>,
        grammar: Arc<Grammar>,
        words: &[String],
        tokens: &[Token],
        search: &Workspace,
    ) -> Self {
        let mut edges = Self {
            model,
            grammar,
            words: words.to_vec(),
            tokens: tokens.to_vec(),
            complete: search.complete.edges.clone(),
            incomplete: search.incomplete.edges.clone(),
            survivors: Vec::new(),
            links: search.links.clone(),
            first_link: Vec::new(),
            by_span: OnceCell::new(),
        };
        let complete = search.complete.survivors.iter().map(|&place| edges.complete_id(place));
        edges.survivors =
            complete.chain(search.incomplete.survivors.iter().map(|&place| edges.incomplete_id(place))).collect();
        // A counting sort: each node's slot starts at its end and moves down as it is filled.
        let mut first_link = vec![0u32; edges.id_bound() + 1];
        search.links.iter().for_each(|&(link, _)| first_link[edges.built_by(link).index()] += 1);
        (1..first_link.len()).for_each(|id| first_link[id] += first_link[id - 1]);
        for &(link, logprob) in search.links.iter().rev() {
            let slot = &mut first_link[edges.built_by(link).index()];
            *slot -= 1;
            edges.links[*slot as usize] = (link, logprob);
        }
        Self { first_link, ..edges }
    }

    fn complete_id(&self, place: u32) -> NodeId {
        NodeId(1 + self.words.len() as u32 + place)
    }

    fn incomplete_id(&self, place: u32) -> NodeId {
        self.complete_id(self.complete.len() as u32 + place)
    }

    fn item(&self, id: NodeId) -> Item<'_> {
        let Some(place) = id.index().checked_sub(1) else { return Item::Top };
        let Some(place) = place.checked_sub(self.words.len()) else { return Item::Word(place) };
        match self.complete.get(place) {
            Some(edge) => Item::Complete(edge),
            None => Item::Incomplete(&self.incomplete[place - self.complete.len()]),
        }
    }

    fn built_by(&self, link: Link) -> NodeId {
        match link {
            Link::Top { .. } => TOP,
            Link::Word { complete } | Link::Finish { complete, .. } => self.complete_id(complete),
            Link::Project { incomplete, .. } | Link::Attach { incomplete, .. } | Link::Turn { incomplete, .. } => {
                self.incomplete_id(incomplete)
            }
        }
    }

    fn links_of(&self, id: NodeId) -> &[(Link, f64)] {
        &self.links[self.first_link[id.index()] as usize..self.first_link[id.index() + 1] as usize]
    }

    fn analysis(&self, (link, logprob): (Link, f64)) -> Analysis {
        let of = |children: &[NodeId]| Analysis::new(None, logprob, children);
        match link {
            Link::Word { complete } => of(&[NodeId(1 + u32::from(self.complete[complete as usize].begin))]),
            Link::Top { root: child } | Link::Project { child, .. } => of(&[self.complete_id(child)]),
            Link::Turn { from, .. } | Link::Finish { from, .. } => of(&[self.incomplete_id(from)]),
            Link::Attach { from, modifier, .. } => match self.incomplete[from as usize].state.side {
                Side::Right => of(&[self.incomplete_id(from), self.complete_id(modifier)]),
                Side::Left => of(&[self.complete_id(modifier), self.incomplete_id(from)]),
            },
        }
    }

    /// The base NP inside a wrapper, and the log probability of the wrapping: STOP, STOP and a unary event.
    fn unwrapped(&self, wrapper: NodeId) -> (NodeId, f64) {
        (0..3).fold((wrapper, 0.0), |(id, logprob), _| {
            let only = self.analysis(self.links_of(id)[0]);
            (only.children[0], logprob + only.logprob)
        })
    }

    fn symbol(&self, category: Category) -> Option<Symbol> {
        self.grammar.symbols.category(self.model.categories.name(category))
    }

    fn position(&self, token: u16) -> usize {
        self.tokens[usize::from(token)].position
    }

    fn show(&self, label: Label, wraps_base: bool, head: u16) -> String {
        self.model.categories.annotation(label, wraps_base, &self.words[self.position(head)])
    }

    /// The words, the edges that survived the beam, and those inside them.
    fn spans(&self) -> FxHashMap<(usize, usize), Vec<NodeId>> {
        let (mut live, mut analyses) = (bitvec![0; self.id_bound()], Vec::new());
        let mut pending: Vec<_> =
            (1..=self.words.len() as u32).map(NodeId).chain(self.survivors.iter().copied()).collect();
        while let Some(id) = pending.pop() {
            if !live.replace(id.index(), true) {
                self.analyses(id, &mut analyses);
                pending.extend(analyses.drain(..).flat_map(|analysis| analysis.children));
            }
        }
        let mut by_span = FxHashMap::<_, Vec<_>>::default();
        for id in live.iter_ones().map(|id| NodeId(id as u32)) {
            let coverage = self.node(id).coverage;
            by_span.entry((coverage.begin(), coverage.end())).or_default().push(id);
        }
        by_span
    }
}

impl Graph for Edges {
    fn id_bound(&self) -> usize {
        self.incomplete_id(self.incomplete.len() as u32).index()
    }

    fn root(&self) -> Option<NodeId> {
        Some(TOP).filter(|&top| !self.links_of(top).is_empty())
    }

    fn node(&self, id: NodeId) -> Node {
        let (symbol, kind, (begin, end), head) = match self.item(id) {
            Item::Top => (None, Kind::Hidden, (0, self.words.len()), None),
            Item::Word(at) => (self.grammar.symbols.word(&self.words[at]), Kind::Word, (at, at + 1), Some(at)),
            Item::Complete(edge) => (
                self.symbol(edge.state.label.category),
                Kind::Category,
                edge.span(),
                Some(self.position(edge.state.head)),
            ),
            Item::Incomplete(edge) => (None, Kind::Hidden, edge.span(), Some(self.position(edge.state.head))),
        };
        Node { symbol, kind, coverage: Coverage::span(begin, end), head }
    }

    fn analyses(&self, id: NodeId, out: &mut Vec<Analysis>) {
        let (id, wrapping) = match self.item(id) {
            Item::Word(_) => return out.push(Analysis::new(None, 0.0, &[])),
            Item::Complete(edge) if edge.state.wraps_base => self.unwrapped(id),
            _ => (id, 0.0),
        };
        out.extend(self.links_of(id).iter().map(|&(link, logprob)| self.analysis((link, logprob + wrapping))));
    }

    fn spanning(&self, begin: usize, end: usize) -> Vec<NodeId> {
        self.by_span.get_or_init(|| self.spans()).get(&(begin, end)).cloned().unwrap_or_default()
    }

    fn annotation(&self, id: NodeId) -> Option<String> {
        match self.item(id) {
            Item::Top => Some("TOP".into()),
            Item::Word(_) => None,
            Item::Complete(Edge { state, .. }) if state.is_word => None,
            Item::Complete(Edge { state, .. }) => Some(self.show(state.label, state.wraps_base, state.head)),
            Item::Incomplete(Edge { state, .. }) => {
                let needs = if state.needs == Subcat::EMPTY { String::new() } else { state.needs.show() };
                Some(match state.side {
                    Side::Right => format!("{}…{needs}", self.show(state.parent, false, state.head)),
                    Side::Left => format!("{needs}…{}", self.show(state.parent, false, state.head)),
                })
            }
        }
    }
}
