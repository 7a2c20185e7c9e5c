//! The forest in the author's own rules, with hidden nodes spliced out.

use super::{Analysis, Forest, NodeId};
use crate::grammar::Kind;
use rustc_hash::FxHashMap;
use std::{cmp::Ordering, collections::BinaryHeap};

/// A cycle of hidden nodes can be unrolled for ever without finishing an analysis.
const UNROLLING_WORK: usize = 200_000;

/// An analysis whose children from `done` on may still be hidden.
struct Partial {
    bound: f64,
    serial: usize,
    done: usize,
    analysis: Analysis,
}

impl Ord for Partial {
    /// Ties go to the newest, so that equal scores are explored depth first.
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound).then(self.serial.cmp(&other.serial))
    }
}

impl PartialOrd for Partial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Partial {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Partial {}

/// Schmid's six arrays. Nodes and analyses are numbered from 0, rules and words from 1.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ForestArrays {
    pub(crate) catname: Vec<String>,
    /// For each node, its place in `catname`.
    pub(crate) catnum: Vec<usize>,
    pub(crate) first_analysis: Vec<usize>,
    /// For each analysis; 0 where no rule of the author's made it.
    pub(crate) rule_number: Vec<usize>,
    pub(crate) first_child: Vec<usize>,
    /// A node's number, or a word's number negated.
    pub(crate) child: Vec<i32>,
    /// For each node, its id in the forest.
    pub(crate) ids: Vec<NodeId>,
}

impl Forest {
    /// A node's analyses with no hidden child, best first, each made when it is asked for.
    ///
    /// A long rule can have very many. Each holds the log probability of all the steps that it joins.
    pub(crate) fn flat_analyses(&self, id: NodeId) -> impl Iterator<Item = Analysis> {
        let (mut queue, mut serial) = (BinaryHeap::new(), 0);
        let mut enqueue = move |queue: &mut BinaryHeap<Partial>, analysis: Analysis, done| {
            serial += 1;
            // Rounding hides the noise that would otherwise break ties, and with them the depth-first order.
            let bound = (analysis.score(|child| self.best_score(child)) * 1e4).round();
            queue.push(Partial { bound, serial, done, analysis });
        };
        self.analyses(id).into_iter().rev().for_each(|analysis| enqueue(&mut queue, analysis, 0));
        std::iter::from_fn(move || {
            for _ in 0..UNROLLING_WORK {
                let Partial { analysis, done, .. } = queue.pop()?;
                let is_hidden = |&at: &usize| self.node(analysis.children[at]).kind == Kind::Hidden;
                let Some(at) = (done..analysis.children.len()).find(is_hidden) else { return Some(analysis) };
                for inner in self.analyses(analysis.children[at]).into_iter().rev() {
                    let mut spliced = analysis.clone();
                    spliced.children.remove(at);
                    spliced.children.insert_from_slice(at, &inner.children);
                    spliced.logprob += inner.logprob;
                    enqueue(&mut queue, spliced, at);
                }
            }
            None
        })
    }

    /// The nodes that are part of some parse, in Schmid's arrays, or `None` past `most_analyses`.
    pub(crate) fn arrays(&self, most_analyses: usize) -> Option<ForestArrays> {
        let (mut arrays, mut children) = (ForestArrays::default(), Vec::new());
        let (mut numbers, mut names) = (FxHashMap::default(), FxHashMap::default());
        let mut pending = Vec::from_iter(self.root());
        while let Some(id) = pending.pop() {
            let node = self.node(id);
            if node.kind == Kind::Word {
                numbers.insert(id, -1 - node.coverage.begin() as i32);
            }
            let std::collections::hash_map::Entry::Vacant(number) = numbers.entry(id) else { continue };
            number.insert(arrays.ids.len() as i32);
            arrays.ids.push(id);
            arrays.catnum.push(*names.entry(self.label(id)).or_insert_with_key(|name| {
                arrays.catname.push(name.clone());
                arrays.catname.len() - 1
            }));
            let room = most_analyses - arrays.rule_number.len();
            let mut analyses: Vec<_> = self.flat_analyses(id).take(room.saturating_add(1)).collect();
            if analyses.len() > room {
                return None;
            }
            analyses.sort_by_key(|analysis| analysis.rule);
            arrays.first_analysis.push(arrays.rule_number.len());
            let first_new = children.len();
            for analysis in analyses {
                arrays.rule_number.push(analysis.rule.map_or(0, |rule| rule.index() + 1));
                arrays.first_child.push(children.len());
                children.extend(analysis.children);
            }
            pending.extend(children[first_new..].iter().rev());
        }
        arrays.child = children.iter().map(|child| numbers[child]).collect();
        Some(arrays)
    }
}
