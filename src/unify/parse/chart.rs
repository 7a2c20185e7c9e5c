//! The packed chart: complete edges, incomplete ones (items), and every way to build each.

use super::context::Context;
use super::matcher::{CategoryId, Matcher, Origin, StateId};
use crate::grammar::RuleId;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::unify) struct EdgeId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::unify) struct ItemId(pub u32);

/// A category or a partly matched rule over some words.
#[derive(Clone, Copy)]
pub(in crate::unify) struct Entry<T> {
    pub what: T,
    pub begin: usize,
    pub end: usize,
    /// How many clashes were overlooked in it.
    pub clashes: u8,
    pub last_link: Option<u32>,
}

/// One way to build an entry: an item and one more daughter.
#[derive(Clone, Copy)]
pub(in crate::unify) struct Link {
    pub rule: RuleId,
    /// `None` before the first daughter.
    pub item: Option<ItemId>,
    /// `None` for a word, and in an empty rule.
    pub daughter: Option<EdgeId>,
    /// Whether this very step overlooked a clash.
    pub forced: bool,
    pub earlier: Option<u32>,
}

pub(in crate::unify) struct Chart<'a> {
    pub matcher: Matcher<'a>,
    pub context: Context<'a>,
    pub edges: Vec<Entry<CategoryId>>,
    pub items: Vec<Entry<StateId>>,
    pub links: Vec<Link>,
    /// The edges over the whole sentence that fit the start category, each with its clashes.
    pub roots: Vec<(EdgeId, u8)>,
}

impl<'a> Chart<'a> {
    pub(super) fn new(matcher: Matcher<'a>, context: Context<'a>) -> Self {
        Self { matcher, context, edges: Vec::new(), items: Vec::new(), links: Vec::new(), roots: Vec::new() }
    }

    pub fn edge(&self, id: EdgeId) -> Entry<CategoryId> {
        self.edges[id.0 as usize]
    }

    pub fn item(&self, id: ItemId) -> Entry<StateId> {
        self.items[id.0 as usize]
    }

    /// An entry's links, latest first.
    pub fn links_of<T>(&self, entry: Entry<T>) -> impl Iterator<Item = Link> {
        let link = |index: Option<u32>| index.map(|index| self.links[index as usize]);
        std::iter::successors(link(entry.last_link), move |later| link(later.earlier))
    }

    /// What a link puts to the matcher.
    pub fn step_of(&self, link: Link) -> (Origin, Option<CategoryId>) {
        let origin = link.item.map_or(Origin::Start(link.rule), |item| Origin::State(self.item(item).what));
        (origin, link.daughter.map(|daughter| self.edge(daughter).what))
    }

    /// Visits each link below some edges once, and tells which edges were reached.
    pub fn descend(&self, tops: impl Iterator<Item = EdgeId>, mut visit: impl FnMut(Link)) -> Vec<bool> {
        let (mut edges, mut items) = (vec![false; self.edges.len()], vec![false; self.items.len()]);
        let mut pending: Vec<_> = tops.map(|top| (Some(top), None::<ItemId>)).collect();
        while let Some((edge, item)) = pending.pop() {
            let edge =
                edge.filter(|edge| !std::mem::replace(&mut edges[edge.0 as usize], true)).map(|id| self.edge(id));
            let item =
                item.filter(|item| !std::mem::replace(&mut items[item.0 as usize], true)).map(|id| self.item(id));
            let of_edge = edge.into_iter().flat_map(|edge| self.links_of(edge));
            let of_item = item.into_iter().flat_map(|item| self.links_of(item));
            for link in of_edge.chain(of_item) {
                visit(link);
                pending.push((link.daughter, link.item));
            }
        }
        edges
    }
}
