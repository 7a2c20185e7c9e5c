//! Each node's best analysis, for graphs that do not know it themselves.

use super::graph::{Analysis, Graph, NodeId, analyses_of};
use super::walk::{Member, Pass, places, solve_upward};
use crate::grammar::{Symbol, cheapest};
use std::ops::ControlFlow;

/// Scores and choices, found as they are asked for.
#[derive(Default)]
pub(super) struct Best {
    scores: Vec<f64>,
    /// The place of the best analysis, plus one; 0 where unsolved.
    choices: Vec<u32>,
}

impl Best {
    pub(super) fn score(&mut self, graph: &dyn Graph, id: NodeId) -> f64 {
        graph.known_best(id).unwrap_or_else(|| {
            self.find(graph, id);
            self.scores[id.index()]
        })
    }

    pub(super) fn analysis(&mut self, graph: &dyn Graph, id: NodeId) -> Analysis {
        graph.known_best_analysis(id).unwrap_or_else(|| {
            self.find(graph, id);
            analyses_of(graph, id).swap_remove(self.choices[id.index()] as usize - 1)
        })
    }

    fn find(&mut self, graph: &dyn Graph, id: NodeId) {
        if self.choices.is_empty() {
            (self.scores, self.choices) = (vec![0.0; graph.id_bound()], vec![0; graph.id_bound()]);
        }
        let _ = solve_upward(graph, id, self);
    }

    fn choose(&mut self, id: NodeId, choice: usize, score: f64) {
        (self.scores[id.index()], self.choices[id.index()]) = (score, choice as u32 + 1);
    }

    /// Knuth's method settles a node only through settled ones, so the choices hold no cycle.
    fn solve_cycle(&mut self, component: &[Member]) {
        let places = places(component);
        let (mut rules, mut choices) = (Vec::new(), Vec::new());
        for (place, member) in component.iter().enumerate() {
            for (choice, analysis) in member.analyses.iter().enumerate() {
                let inner = analysis.children.iter().filter_map(|child| places.get(child));
                let needs: Vec<Symbol> = inner.map(|&place| Symbol(place as u32)).collect();
                // An unsolved child's score is still 0.
                let cost = -analysis.score(|child| self.scores[child.index()]);
                rules.push((Symbol(place as u32), needs, cost.max(0.0)));
                choices.push(choice);
            }
        }
        for (member, found) in component.iter().zip(cheapest(component.len(), rules)) {
            let (choice, score) = found.map_or((0, f64::NEG_INFINITY), |found| (choices[found.rule], -found.cost));
            self.choose(member.id, choice, score);
        }
    }
}

impl Pass for Best {
    fn is_solved(&self, id: NodeId) -> bool {
        self.choices[id.index()] != 0
    }

    fn solve(&mut self, component: &[Member], cyclic: bool) -> ControlFlow<()> {
        if cyclic {
            self.solve_cycle(component);
        } else {
            let scores =
                component[0].analyses.iter().map(|analysis| analysis.score(|child| self.scores[child.index()]));
            let first_highest = |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best };
            let (choice, score) = scores.enumerate().fold((0, f64::NEG_INFINITY), first_highest);
            self.choose(component[0].id, choice, score);
        }
        ControlFlow::Continue(())
    }
}
