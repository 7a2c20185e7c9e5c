//! Visits a graph from the leaves up, one strongly connected component at a time.
//!
//! Only the analyses of the nodes on the current path are held, so a forest far larger than memory
//! can be walked.

use super::graph::{Analysis, Graph, NodeId, analyses_of};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

/// A node with its analyses.
pub(super) struct Member {
    pub(super) id: NodeId,
    pub(super) analyses: Vec<Analysis>,
}

/// A computation that gives each node a value from those of its children.
pub(super) trait Pass {
    fn is_solved(&self, id: NodeId) -> bool;

    /// Solves a component, all of whose children outside it are solved.
    fn solve(&mut self, component: &[Member], cyclic: bool) -> ControlFlow<()>;
}

struct Frame {
    /// The node's place among the open ones.
    place: usize,
    /// The lowest such place that it reaches.
    lowest: usize,
    analysis: usize,
    child: usize,
    on_cycle: bool,
}

/// Solves `top` and all below it, unless the pass breaks off.
pub(super) fn solve_upward(graph: &dyn Graph, top: NodeId, pass: &mut impl Pass) -> ControlFlow<()> {
    let (mut open, mut path) = (Vec::<Member>::new(), Vec::<Frame>::new());
    let mut places = FxHashMap::default();
    let mut entering = (!pass.is_solved(top)).then_some(top);
    loop {
        if let Some(id) = entering.take() {
            let place = open.len();
            places.insert(id, place);
            open.push(Member { id, analyses: analyses_of(graph, id) });
            path.push(Frame { place, lowest: place, analysis: 0, child: 0, on_cycle: false });
        }
        let Some(frame) = path.last_mut() else { return ControlFlow::Continue(()) };
        if let Some(analysis) = open[frame.place].analyses.get(frame.analysis) {
            let Some(&child) = analysis.children.get(frame.child) else {
                (frame.analysis, frame.child) = (frame.analysis + 1, 0);
                continue;
            };
            frame.child += 1;
            if !pass.is_solved(child) {
                match places.get(&child) {
                    Some(&place) => (frame.lowest, frame.on_cycle) = (frame.lowest.min(place), true),
                    None => entering = Some(child),
                }
            }
            continue;
        }
        let Frame { place, lowest, on_cycle, .. } = *frame;
        path.pop();
        if lowest == place {
            pass.solve(&open[place..], on_cycle)?;
            for member in open.drain(place..) {
                places.remove(&member.id);
            }
        } else if let Some(parent) = path.last_mut() {
            (parent.lowest, parent.on_cycle) = (parent.lowest.min(lowest), true);
        }
    }
}

/// Each member's place in its component.
pub(super) fn places(component: &[Member]) -> FxHashMap<NodeId, usize> {
    component.iter().enumerate().map(|(place, member)| (member.id, place)).collect()
}
