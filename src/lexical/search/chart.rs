//! One chart: the edges of all cells in one array, with the beam that chooses each cell's survivors.

use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(in crate::lexical) struct Edge<T> {
    pub(in crate::lexical) state: T,
    pub(in crate::lexical) begin: u16,
    end: u16,
    /// The log probability of the best way to build it.
    pub(super) score: f64,
    /// The log of how likely its label and head are, so that unlike edges can be compared.
    pub(super) prior: f64,
    expanded: bool,
}

impl<T> Edge<T> {
    pub(in crate::lexical) fn span(&self) -> (usize, usize) {
        (self.begin.into(), self.end.into())
    }

    pub(super) fn merit(&self) -> f64 {
        self.score + self.prior
    }
}

/// What came of offering an edge to the open cell.
#[derive(Clone, Copy)]
pub(super) enum Offer {
    /// It is new, or better than its equal.
    Best(u32),
    Merged(u32),
}

pub(in crate::lexical) struct Chart<T> {
    pub(in crate::lexical) edges: Vec<Edge<T>>,
    /// The places of the edges that survived the beam, cell after cell.
    pub(in crate::lexical) survivors: Vec<u32>,
    /// The open cell's edges, by what the model can tell of them.
    equals: FxHashMap<T, u32>,
    first_open: usize,
    span: (u16, u16),
    best_merit: f64,
    /// How far below the best merit an edge may fall.
    width: f64,
}

impl<T> Default for Chart<T> {
    fn default() -> Self {
        let (edges, survivors, equals) = Default::default();
        Self { edges, survivors, equals, first_open: 0, span: (0, 0), best_merit: 0.0, width: 0.0 }
    }
}

impl<T: Copy + Eq + Hash> Chart<T> {
    pub(super) fn clear(&mut self) {
        self.edges.clear();
        self.survivors.clear();
    }

    pub(super) fn open(&mut self, begin: usize, end: usize, width: f64) {
        self.equals.clear();
        (self.first_open, self.span) = (self.edges.len(), (begin as u16, end as u16));
        (self.best_merit, self.width) = (f64::NEG_INFINITY, width);
    }

    #[inline]
    pub(super) fn edge(&self, place: u32) -> Edge<T> {
        self.edges[place as usize]
    }

    /// Whether an edge of this merit would be inside the beam so far.
    #[inline]
    pub(super) fn admits(&self, merit: f64) -> bool {
        merit > f64::NEG_INFINITY && merit >= self.best_merit - self.width
    }

    #[inline]
    pub(super) fn offer(&mut self, state: T, score: f64, prior: f64) -> Option<Offer> {
        if !self.admits(score + prior) {
            return None;
        }
        self.best_merit = self.best_merit.max(score + prior);
        Some(match self.equals.entry(state) {
            Entry::Vacant(vacant) => {
                let place = *vacant.insert(self.edges.len() as u32);
                self.edges.push(Edge { state, begin: self.span.0, end: self.span.1, score, prior, expanded: false });
                Offer::Best(place)
            }
            Entry::Occupied(equal) if score > self.edges[*equal.get() as usize].score => {
                self.edges[*equal.get() as usize].score = score;
                Offer::Best(*equal.get())
            }
            Entry::Occupied(equal) => Offer::Merged(*equal.get()),
        })
    }

    /// The edge, the first time that it is asked for, if it is inside the beam.
    pub(super) fn expand(&mut self, place: u32) -> Option<Edge<T>> {
        let was_expanded = std::mem::replace(&mut self.edges[place as usize].expanded, true);
        Some(self.edge(place)).filter(|edge| !was_expanded && self.admits(edge.merit()))
    }

    /// Keeps the open cell's best `size` edges inside the beam, and returns their range in `survivors`.
    pub(super) fn close(&mut self, size: usize) -> Range<usize> {
        let first = self.survivors.len();
        for place in self.first_open..self.edges.len() {
            if self.admits(self.edges[place].merit()) {
                self.survivors.push(place as u32);
            }
        }
        if self.survivors.len() - first > size {
            let merit = |&place: &u32| self.edges[place as usize].merit();
            self.survivors[first..].select_nth_unstable_by(size, |a, b| merit(b).total_cmp(&merit(a)).then(a.cmp(b)));
            self.survivors.truncate(first + size);
        }
        first..self.survivors.len()
    }
}
