//! Inside scores in log space, for graphs that do not know them themselves.

use super::graph::{Graph, NodeId};
use super::walk::{Member, Pass, places, solve_upward};
use crate::grammar::Equations;
use bitvec::prelude::*;
use std::ops::ControlFlow;

/// The log of each node's summed probability, found as it is asked for.
#[derive(Default)]
pub(super) struct Inside {
    scores: Vec<f64>,
    solved: BitVec,
}

impl Inside {
    pub(super) fn of(&mut self, graph: &dyn Graph, id: NodeId) -> f64 {
        graph.known_inside(id).unwrap_or_else(|| {
            if self.scores.is_empty() {
                (self.scores, self.solved) = (vec![0.0; graph.id_bound()], bitvec![0; graph.id_bound()]);
            }
            let _ = solve_upward(graph, id, self);
            self.scores[id.index()]
        })
    }

    fn solve_cycle(&self, component: &[Member]) -> Vec<f64> {
        let places = places(component);
        let mut terms = Vec::new();
        for (place, member) in component.iter().enumerate() {
            for analysis in &member.analyses {
                let inner: Vec<usize> = analysis.children.iter().filter_map(|c| places.get(c).copied()).collect();
                // An unsolved child's score is still 0.
                terms.push((place, analysis.score(|child| self.scores[child.index()]), inner));
            }
        }
        // Working relative to the largest way out keeps the numbers in range.
        let exits = terms.iter().filter(|(.., inner)| inner.is_empty());
        let unit = exits.map(|&(_, score, _)| score).fold(f64::NEG_INFINITY, f64::max);
        if unit.is_infinite() {
            return vec![unit; component.len()];
        }
        let mut equations = Equations::new(component.len());
        for (place, score, inner) in terms {
            equations.add(place, (score + unit * (inner.len() as f64 - 1.0)).exp(), inner);
        }
        equations.solve().iter().map(|value| value.ln() + unit).collect()
    }
}

impl Pass for Inside {
    fn is_solved(&self, id: NodeId) -> bool {
        self.solved[id.index()]
    }

    fn solve(&mut self, component: &[Member], cyclic: bool) -> ControlFlow<()> {
        let scores = if cyclic {
            self.solve_cycle(component)
        } else {
            let analyses = component[0].analyses.iter();
            vec![log_sum(analyses.map(|analysis| analysis.score(|child| self.scores[child.index()])))]
        };
        for (member, score) in component.iter().zip(scores) {
            self.scores[member.id.index()] = score;
            self.solved.set(member.id.index(), true);
        }
        ControlFlow::Continue(())
    }
}

/// The log of the sum of the numbers whose logs are given.
pub(crate) fn log_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let highest = logs.clone().fold(f64::NEG_INFINITY, f64::max);
    if highest.is_infinite() {
        return highest;
    }
    highest + logs.filter(|log| !log.is_nan()).map(|log| (log - highest).exp()).sum::<f64>().ln()
}
