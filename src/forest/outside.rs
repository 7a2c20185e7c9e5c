//! Passes from the root down, for graphs that do not know the answers themselves.

use super::graph::{Graph, NodeId, analyses_of};
use super::walk::{Member, Pass, places, solve_upward};
use crate::grammar::Equations;
use bitvec::prelude::*;
use std::ops::ControlFlow;

/// The nodes that are part of some parse.
pub(super) fn useful(graph: &dyn Graph) -> BitVec {
    let mut reached = bitvec![0; graph.id_bound()];
    let mut pending = Vec::from_iter(graph.root());
    pending.iter().for_each(|root| reached.set(root.index(), true));
    while let Some(id) = pending.pop() {
        let children = analyses_of(graph, id).into_iter().flat_map(|analysis| analysis.children);
        pending.extend(children.filter(|child| !reached.replace(child.index(), true)));
    }
    reached
}

/// How often each node is expected in a parse drawn by probability.
pub(super) fn posteriors(graph: &dyn Graph, mut inside: impl FnMut(NodeId) -> f64) -> Vec<f64> {
    let mut visits = vec![0.0; graph.id_bound()];
    let Some(root) = graph.root().filter(|&root| inside(root).is_finite()) else { return visits };
    let mut order = Order { seen: bitvec![0; graph.id_bound()], nodes: Vec::new(), components: Vec::new() };
    let _ = solve_upward(graph, root, &mut order);
    visits[root.index()] = 1.0;
    for (first, cyclic) in order.components.into_iter().rev() {
        let members = order.nodes.drain(first..).map(|id| Member { id, analyses: analyses_of(graph, id) });
        let component: Vec<Member> = members.collect();
        // Each step from a member to a child, with the chance that the member takes it.
        let mut steps = Vec::new();
        for (place, member) in component.iter().enumerate() {
            let total = inside(member.id);
            for analysis in member.analyses.iter().filter(|_| total.is_finite()) {
                let chance = (analysis.score(&mut inside) - total).exp();
                steps.extend(analysis.children.iter().map(|&child| (place, child, chance)));
            }
        }
        if cyclic {
            let places = places(&component);
            let mut equations = Equations::new(component.len());
            for (place, member) in component.iter().enumerate() {
                equations.add(place, visits[member.id.index()], []);
            }
            steps.retain(|&(from, child, chance)| {
                places.get(&child).map(|&to| equations.add(to, chance, [from])).is_none()
            });
            component.iter().zip(equations.solve()).for_each(|(member, total)| visits[member.id.index()] = total);
        }
        for (from, child, chance) in steps {
            visits[child.index()] += visits[component[from].id.index()] * chance;
        }
    }
    visits
}

/// Records the components from the leaves up.
struct Order {
    seen: BitVec,
    nodes: Vec<NodeId>,
    /// Where each begins in `nodes`, and whether it is cyclic.
    components: Vec<(usize, bool)>,
}

impl Pass for Order {
    fn is_solved(&self, id: NodeId) -> bool {
        self.seen[id.index()]
    }

    fn solve(&mut self, component: &[Member], cyclic: bool) -> ControlFlow<()> {
        self.components.push((self.nodes.len(), cyclic));
        for member in component {
            self.seen.set(member.id.index(), true);
            self.nodes.push(member.id);
        }
        ControlFlow::Continue(())
    }
}
