//! Required and forbidden spans, as a filter over a forest's graph.
//!
//! Nodes keep their ids, and edges are filtered as they are read. A chain of nodes over a required span
//! must contain the label asked for, so a node that still owes one is a copy with an id of its own.

use crate::forest::{Analysis, Coverage, Graph, Node, NodeId};
use crate::grammar::{Grammar, Kind};
use crate::limits::Limit;
use crate::{Error, Parse};
use bitvec::prelude::*;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const CONSTRAINTS: Limit = Limit { most: 64, unit: "required and forbidden spans", hint: "keep those that matter" };

/// A set of constraints, by their places in the list.
type Owed = u64;

/// Whether a constituent must be there, or must not.
#[derive(Clone, Copy, Debug, Eq, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum ConstraintKind {
    /// Every tree has such a constituent.
    Require,
    /// No tree has.
    Forbid,
}

/// A demand on the trees of one sentence.
#[derive(Clone, Debug, Eq, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Constraint {
    /// Whether the constituent is required or forbidden.
    pub kind: ConstraintKind,
    /// The gap before its first word.
    pub begin: usize,
    /// The gap after its last word.
    pub end: usize,
    /// Its category. `None` stands for any.
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub label: Option<String>,
}

/// Keeps only the trees that meet all the constraints. Their probabilities do not change.
///
/// ```
/// use bitgrove::explain::{Constraint, ConstraintKind, constrain};
/// # let parser = bitgrove::Parser::new("S -> S S | 'a'")?;
/// let parse = parser.parse("a a a", &Default::default())?;
/// let last_two = Constraint { kind: ConstraintKind::Require, begin: 1, end: 3, label: None };
/// let trees = constrain(parse, &[last_two])?.trees(5)?;
///
/// assert_eq!(trees.len(), 1);
/// assert_eq!(trees[0].to_string(), "(S (S a) (S (S a) (S a)))");
/// # Ok::<(), bitgrove::Error>(())
/// ```
pub fn constrain(parse: Parse, constraints: &[Constraint]) -> Result<Parse, Error> {
    if constraints.is_empty() {
        return Ok(parse);
    }
    CONSTRAINTS.allow(constraints.len())?;
    let length = parse.forest.words().len();
    if let Some(Constraint { begin, end, .. }) = constraints.iter().find(|it| it.begin >= it.end || it.end > length) {
        return Err(Error::Request(format!(
            "{begin}-{end} is not a span of this sentence, which runs from 0 to {length}"
        )));
    }
    let grammar = parse.forest.grammar().clone();
    let forest = parse.forest.transformed(|base| Constrained::new(base, grammar, constraints, length));
    Ok(Parse { forest, chosen: None, ..parse })
}

struct Constrained {
    base: Box<dyn Graph>,
    grammar: Arc<Grammar>,
    constraints: Vec<Constraint>,
    /// The nodes numbered after the base graph's: each is one of those, with what it still owes.
    copies: Vec<(NodeId, Owed)>,
    copy_ids: FxHashMap<(NodeId, Owed), NodeId>,
    /// The nodes that have no tree left.
    dead: BitVec,
}

impl Constrained {
    fn new(base: Box<dyn Graph>, grammar: Arc<Grammar>, constraints: &[Constraint], length: usize) -> Self {
        let (dead, constraints) = (bitvec![0; base.id_bound()], constraints.to_vec());
        let mut graph = Self { base, grammar, constraints, copies: Vec::new(), copy_ids: FxHashMap::default(), dead };
        for width in 1..=length {
            crate::progress::report("Applying the spans", width as f64 / length as f64);
            for (begin, end) in (0..).zip(width..=length) {
                if graph.constraints.iter().any(|it| it.begin < end && begin < it.end) {
                    graph.settle(begin, end);
                }
            }
        }
        graph
    }

    /// Finds which nodes of a cell keep a tree, once all narrower cells are settled.
    fn settle(&mut self, begin: usize, end: usize) {
        let mut open = self.base.spanning(begin, end);
        let first_copy = self.dead.len();
        let owed = self.required_at(&Coverage::span(begin, end));
        if owed != 0 {
            self.add_copies(open.iter().map(|&id| (id, owed)).collect(), &Coverage::span(begin, end));
        }
        open.extend((first_copy..self.dead.len()).map(|id| NodeId(id as u32)));
        open.iter().for_each(|id| self.dead.set(id.index(), true));
        open.retain(|&id| self.is_allowed(self.original(id).0));
        loop {
            let before = open.len();
            open.retain(|&id| {
                let lives = self.has_analysis(id);
                self.dead.set(id.index(), !lives);
                !lives
            });
            if open.len() == before {
                return;
            }
        }
    }

    fn add_copies(&mut self, mut pending: Vec<(NodeId, Owed)>, span: &Coverage) {
        while let Some((id, owed)) = pending.pop() {
            let state = (id, owed & !self.met_by(id));
            if state.1 == 0 || self.copy_ids.contains_key(&state) || self.base.node(id).coverage != *span {
                continue;
            }
            self.copy_ids.insert(state, NodeId(self.dead.len() as u32));
            self.copies.push(state);
            self.dead.push(true);
            let mut analyses = Vec::new();
            self.base.analyses(id, &mut analyses);
            pending.extend(analyses.into_iter().flat_map(|analysis| analysis.children).map(|child| (child, state.1)));
        }
    }

    fn original(&self, id: NodeId) -> (NodeId, Owed) {
        id.index().checked_sub(self.base.id_bound()).map_or((id, 0), |copy| self.copies[copy])
    }

    /// The node to use for `id` where it owes these constraints, if it has a tree there.
    fn owing(&self, id: NodeId, owed: Owed) -> Option<NodeId> {
        let left = if owed == 0 { 0 } else { owed & !self.met_by(id) };
        let id = if left == 0 { id } else { *self.copy_ids.get(&(id, left))? };
        (!self.dead[id.index()]).then_some(id)
    }

    fn select(&self, test: impl Fn(&Constraint) -> bool) -> Owed {
        self.constraints.iter().enumerate().fold(0, |set, (place, it)| set | Owed::from(test(it)) << place)
    }

    fn required_at(&self, coverage: &Coverage) -> Owed {
        self.select(|it| it.kind == ConstraintKind::Require && is_span_of(coverage, it))
    }

    /// The required spans that lie within the coverage, or are it.
    fn required_within(&self, coverage: &Coverage) -> Owed {
        self.select(|it| it.kind == ConstraintKind::Require && shared_words(coverage, it) == it.end - it.begin)
    }

    /// The constraints that speak of this very node.
    fn met_by(&self, id: NodeId) -> Owed {
        let node = self.base.node(id);
        let has_label = |label: &String| {
            let symbols = &self.grammar.symbols;
            node.symbol.is_some_and(|symbol| symbols.label(symbol) == label || symbols.name(symbol) == label)
                || [self.base.label(id), self.base.annotation(id)].iter().flatten().any(|shown| shown == label)
        };
        let is_category = node.kind == Kind::Category;
        self.select(|it| is_category && is_span_of(&node.coverage, it) && it.label.as_ref().is_none_or(has_label))
    }

    /// Whether the node is not forbidden, and crosses no required span.
    fn is_allowed(&self, id: NodeId) -> bool {
        let coverage = self.base.node(id).coverage;
        let crosses = |it: &Constraint| {
            let shared = shared_words(&coverage, it);
            shared != 0 && shared != it.end - it.begin && (coverage.begin() < it.begin || it.end < coverage.end())
        };
        self.met_by(id) & self.select(|it| it.kind == ConstraintKind::Forbid) == 0
            && self.select(|it| it.kind == ConstraintKind::Require && crosses(it)) == 0
    }

    /// What some child of this node must take over.
    fn duties(&self, id: NodeId) -> (NodeId, Owed) {
        let (original, owed) = self.original(id);
        let coverage = self.base.node(original).coverage;
        (original, owed | (self.required_within(&coverage) & !self.required_at(&coverage)))
    }

    /// Points an analysis at the right copies, and says whether it survives.
    fn admit(&self, analysis: &mut Analysis, duties: Owed) -> bool {
        if analysis.children.iter().any(|child| self.dead[child.index()]) {
            return false;
        }
        let mut left = duties;
        for child in &mut analysis.children {
            if left != 0 {
                let coverage = self.base.node(*child).coverage;
                let Some(id) = self.owing(*child, left & self.required_at(&coverage)) else { return false };
                *child = id;
                left &= !self.required_within(&coverage);
            }
        }
        left == 0
    }

    fn has_analysis(&self, id: NodeId) -> bool {
        let (original, duties) = self.duties(id);
        let mut analyses = Vec::new();
        self.base.analyses(original, &mut analyses);
        analyses.iter_mut().any(|analysis| self.admit(analysis, duties))
    }
}

fn is_span_of(coverage: &Coverage, constraint: &Constraint) -> bool {
    coverage.is_contiguous() && (coverage.begin(), coverage.end()) == (constraint.begin, constraint.end)
}

fn shared_words(coverage: &Coverage, constraint: &Constraint) -> usize {
    if coverage.is_contiguous() {
        coverage.end().min(constraint.end).saturating_sub(coverage.begin().max(constraint.begin))
    } else {
        coverage.positions().filter(|at| (constraint.begin..constraint.end).contains(at)).count()
    }
}

impl Graph for Constrained {
    fn id_bound(&self) -> usize {
        self.dead.len()
    }

    fn root(&self) -> Option<NodeId> {
        let root = self.base.root()?;
        self.owing(root, self.required_at(&self.base.node(root).coverage))
    }

    fn node(&self, id: NodeId) -> Node {
        self.base.node(self.original(id).0)
    }

    fn analyses(&self, id: NodeId, out: &mut Vec<Analysis>) {
        let (original, duties) = self.duties(id);
        let mut analyses = Vec::new();
        self.base.analyses(original, &mut analyses);
        analyses.retain_mut(|analysis| self.admit(analysis, duties));
        out.append(&mut analyses);
    }

    /// Over a required span, a node that can have the label asked for is listed in that form alone.
    fn spanning(&self, begin: usize, end: usize) -> Vec<NodeId> {
        let owed = self.required_at(&Coverage::span(begin, end));
        let listed = |id| self.owing(id, owed).or_else(|| self.owing(id, 0));
        self.base.spanning(begin, end).into_iter().filter_map(listed).collect()
    }

    fn label(&self, id: NodeId) -> Option<String> {
        self.base.label(self.original(id).0)
    }

    fn annotation(&self, id: NodeId) -> Option<String> {
        self.base.annotation(self.original(id).0)
    }
}
