//! The exact number of trees.

use super::graph::{Analysis, Graph, NodeId};
use super::walk::{Member, Pass, solve_upward};
use crate::{error::Error, limits};
use num_bigint::BigUint;
use num_traits::{One, Zero};
use std::{fmt, ops::ControlFlow};

/// A number of trees. It prints in decimal, or as `infinite`.
#[derive(Clone, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Count {
    /// Exactly so many.
    Finite(BigUint),
    /// A cycle of chain rules or empty rules can be repeated without end.
    Infinite,
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(number) => number.fmt(f),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}

impl serde::Serialize for Count {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Counts, found as they are asked for.
#[derive(Default)]
pub(super) struct Counts {
    /// Where in `digits` a node's count is stored; 0 where unsolved.
    places: Vec<u32>,
    /// Each count is its length, then its 32-bit digits. Millions of separate numbers cost far more.
    digits: Vec<u32>,
    too_large: bool,
}

const INFINITE: u32 = u32::MAX;

impl Counts {
    pub(super) fn of(&mut self, graph: &dyn Graph, id: NodeId) -> Result<Count, Error> {
        if self.places.is_empty() {
            (self.places, self.digits) = (vec![0; graph.id_bound()], vec![0]);
        }
        if solve_upward(graph, id, self).is_break() {
            if std::mem::take(&mut self.too_large) {
                return Err(limits::COUNT_DIGITS.refusal());
            }
            // Every node has a finite tree, so one cycle anywhere below is enough.
            self.places[id.index()] = INFINITE;
        }
        Ok(match self.places[id.index()] {
            INFINITE => Count::Infinite,
            _ => Count::Finite(self.finite(id)),
        })
    }

    /// The count of a node below one whose count was found to be finite.
    pub(super) fn finite(&self, id: NodeId) -> BigUint {
        BigUint::from_slice(self.digits_of(id))
    }

    /// The number of trees that begin with an analysis of such a node.
    pub(super) fn through(&self, analysis: &Analysis) -> BigUint {
        analysis.children.iter().fold(BigUint::one(), |product, &child| product * self.finite(child))
    }

    fn digits_of(&self, id: NodeId) -> &[u32] {
        let place = self.places[id.index()] as usize;
        &self.digits[place + 1..][..self.digits[place] as usize]
    }

    fn sum(&self, analyses: &[Analysis]) -> BigUint {
        // Binary steps are nearly all the work, and are summed by columns without allocating.
        let (mut columns, mut others) = (Vec::<u128>::new(), BigUint::zero());
        for analysis in analyses {
            let [left, right] = analysis.children[..] else {
                others += self.through(analysis);
                continue;
            };
            let (left, right) = (self.digits_of(left), self.digits_of(right));
            columns.resize(columns.len().max(left.len() + right.len()), 0);
            for (shift, &factor) in left.iter().enumerate() {
                for (column, &digit) in columns[shift..].iter_mut().zip(right) {
                    *column += u128::from(u64::from(factor) * u64::from(digit));
                }
            }
        }
        let mut carry = 0;
        let carried = columns.into_iter().chain([0; 3]).map(|column| {
            let total = column + carry;
            carry = total >> 32;
            total as u32
        });
        BigUint::new(carried.collect()) + others
    }
}

impl Pass for Counts {
    fn is_solved(&self, id: NodeId) -> bool {
        self.places[id.index()] != 0
    }

    fn solve(&mut self, component: &[Member], cyclic: bool) -> ControlFlow<()> {
        let Member { id, analyses } = &component[0];
        let mut children = analyses.iter().flat_map(|analysis| &analysis.children);
        if cyclic || children.any(|child| self.places[child.index()] == INFINITE) {
            component.iter().for_each(|member| self.places[member.id.index()] = INFINITE);
            return ControlFlow::Break(());
        }
        let count = self.sum(analyses);
        if count.bits() as f64 * std::f64::consts::LOG10_2 > limits::COUNT_DIGITS.most as f64 {
            self.too_large = true;
            return ControlFlow::Break(());
        }
        self.places[id.index()] = self.digits.len() as u32;
        self.digits.push(count.iter_u32_digits().len() as u32);
        self.digits.extend(count.iter_u32_digits());
        ControlFlow::Continue(())
    }
}
