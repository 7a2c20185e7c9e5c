//! A graph stored whole in flat arrays, for engines that find their edges one by one.

use super::{Analysis, Graph, Node, NodeId};
use crate::grammar::{Kind, RuleId};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

type Labeller = Box<dyn Fn(NodeId) -> Option<String> + Send>;

#[derive(Clone, Copy)]
struct Stored {
    parent: NodeId,
    rule: Option<RuleId>,
    logprob: f64,
    first_child: u32,
    child_count: u32,
}

/// Collects nodes and analyses in any order. Nodes are numbered from 0 as they are added.
#[derive(Default)]
pub(crate) struct PackedBuilder {
    nodes: Vec<Node>,
    analyses: Vec<Stored>,
    children: Vec<NodeId>,
}

impl PackedBuilder {
    /// Adds a node. A word gets its one analysis here; any other node needs at least one.
    pub(crate) fn node(&mut self, node: Node) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        if node.kind == Kind::Word {
            self.analysis(id, None, 0.0, &[]);
        }
        self.nodes.push(node);
        id
    }

    pub(crate) fn analysis(&mut self, parent: NodeId, rule: Option<RuleId>, logprob: f64, children: &[NodeId]) {
        let (first_child, child_count) = (self.children.len() as u32, children.len() as u32);
        self.analyses.push(Stored { parent, rule, logprob, first_child, child_count });
        self.children.extend_from_slice(children);
    }

    /// `annotate` gives [`Graph::annotation`], so that no label is made before it is shown.
    pub(crate) fn finish(
        mut self,
        root: Option<NodeId>,
        annotate: impl Fn(NodeId) -> Option<String> + Send + 'static,
    ) -> Packed {
        self.analyses.sort_by_key(|analysis| analysis.parent);
        let mut first_analysis = vec![0; self.nodes.len() + 1];
        self.analyses.iter().for_each(|analysis| first_analysis[analysis.parent.index() + 1] += 1);
        (0..self.nodes.len()).for_each(|node| first_analysis[node + 1] += first_analysis[node]);
        Packed {
            parts: self,
            first_analysis,
            root,
            label: None,
            annotate: Box::new(annotate),
            by_span: OnceCell::new(),
        }
    }
}

/// The finished graph.
pub(crate) struct Packed {
    parts: PackedBuilder,
    first_analysis: Vec<u32>,
    root: Option<NodeId>,
    label: Option<Labeller>,
    annotate: Labeller,
    by_span: OnceCell<FxHashMap<(usize, usize), Vec<NodeId>>>,
}

impl Packed {
    /// Gives [`Graph::label`].
    pub(crate) fn labelled(self, label: impl Fn(NodeId) -> Option<String> + Send + 'static) -> Self {
        Self { label: Some(Box::new(label)), ..self }
    }
}

impl Graph for Packed {
    fn id_bound(&self) -> usize {
        self.parts.nodes.len()
    }

    fn root(&self) -> Option<NodeId> {
        self.root
    }

    fn node(&self, id: NodeId) -> Node {
        self.parts.nodes[id.index()].clone()
    }

    fn analyses(&self, id: NodeId, out: &mut Vec<Analysis>) {
        let own = self.first_analysis[id.index()] as usize..self.first_analysis[id.index() + 1] as usize;
        out.extend(self.parts.analyses[own].iter().map(|stored| {
            let children = &self.parts.children[stored.first_child as usize..][..stored.child_count as usize];
            Analysis::new(stored.rule, stored.logprob, children)
        }));
    }

    fn spanning(&self, begin: usize, end: usize) -> Vec<NodeId> {
        let by_span = self.by_span.get_or_init(|| {
            let mut by_span = FxHashMap::<_, Vec<_>>::default();
            for (id, node) in (0..).map(NodeId).zip(&self.parts.nodes) {
                by_span.entry((node.coverage.begin(), node.coverage.end())).or_default().push(id);
            }
            by_span
        });
        by_span.get(&(begin, end)).cloned().unwrap_or_default()
    }

    fn label(&self, id: NodeId) -> Option<String> {
        self.label.as_ref()?(id)
    }

    fn annotation(&self, id: NodeId) -> Option<String> {
        (self.annotate)(id)
    }
}
