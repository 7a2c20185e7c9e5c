//! The fewest constituents that cover a sentence which has no parse.

use super::{Forest, NodeId};
use crate::grammar::Kind;
use rustc_hash::FxHashSet;

/// Which of several constituents over the same words stands for them.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Prefer {
    /// One that no chain rule builds upon.
    Topmost,
    Likeliest,
}

/// A piece of the cover.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Piece {
    pub(crate) begin: usize,
    pub(crate) end: usize,
    /// `None` for a word that is no constituent by itself.
    pub(crate) node: Option<NodeId>,
}

impl Forest {
    /// The fewest pieces that cover the words, from left to right, using only nodes that `allow` admits.
    ///
    /// Among equally few, fewer bare words win, and then longer pieces on the left.
    pub(crate) fn fragments(&self, prefer: Prefer, allow: impl Fn(NodeId) -> bool) -> Vec<Piece> {
        let length = self.words().len();
        let constituents = |begin, end| {
            let mut found = self.spanning(begin, end);
            found.retain(|&id| {
                let node = self.node(id);
                node.kind == Kind::Category && node.coverage.is_contiguous() && allow(id)
            });
            found
        };
        // For each position: the pieces and the bare words from there on, and where the first piece ends.
        let mut plans = vec![((0, 0), length); length + 1];
        for begin in (0..length).rev() {
            let (pieces, bare) = plans[begin + 1].0;
            plans[begin] = ((pieces + 1, bare + 1), begin + 1);
            for end in (begin + 1..=length).rev() {
                let (pieces, bare) = plans[end].0;
                if (pieces + 1, bare) < plans[begin].0 && !constituents(begin, end).is_empty() {
                    plans[begin] = ((pieces + 1, bare), end);
                }
            }
        }
        let (mut pieces, mut begin) = (Vec::new(), 0);
        while begin < length {
            let end = plans[begin].1;
            pieces.push(Piece { begin, end, node: self.choose(constituents(begin, end), prefer) });
            begin = end;
        }
        pieces
    }

    fn choose(&self, rivals: Vec<NodeId>, prefer: Prefer) -> Option<NodeId> {
        let mut built_upon = FxHashSet::default();
        for &rival in rivals.iter().filter(|_| prefer == Prefer::Topmost) {
            let (coverage, mut pending) = (self.node(rival).coverage, vec![rival]);
            while let Some(id) = pending.pop() {
                for child in self.analyses(id).into_iter().flat_map(|analysis| analysis.children) {
                    let node = self.node(child);
                    if child != rival
                        && node.coverage == coverage
                        && built_upon.insert(child)
                        && node.kind == Kind::Hidden
                    {
                        pending.push(child);
                    }
                }
            }
        }
        let merit = |id: NodeId| (!built_upon.contains(&id), self.best_score(id));
        rivals.into_iter().reduce(|best, next| if merit(next) > merit(best) { next } else { best })
    }
}
