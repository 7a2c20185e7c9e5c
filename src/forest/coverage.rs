//! The set of words under a node.

use bitvec::prelude::*;

/// A set of word positions: a span, unless the constituent is discontinuous.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Coverage {
    begin: u32,
    end: u32,
    /// Which positions from `begin` on are covered, if not all are.
    scattered: Option<BitBox>,
}

impl Coverage {
    /// The words from `begin` up to `end`; none if the two are equal.
    pub(crate) fn span(begin: usize, end: usize) -> Self {
        Self { begin: begin as u32, end: end as u32, scattered: None }
    }

    /// The words at these positions, given in rising order.
    pub(crate) fn of(positions: impl IntoIterator<Item = usize>) -> Self {
        let positions: Vec<usize> = positions.into_iter().collect();
        let (Some(&begin), Some(&last)) = (positions.first(), positions.last()) else { return Self::span(0, 0) };
        let mut coverage = Self::span(begin, last + 1);
        if positions.len() <= last - begin {
            let mut bits = bitbox![0; last + 1 - begin];
            positions.iter().for_each(|position| bits.set(position - begin, true));
            coverage.scattered = Some(bits);
        }
        coverage
    }

    pub(crate) fn begin(&self) -> usize {
        self.begin as usize
    }

    pub(crate) fn end(&self) -> usize {
        self.end as usize
    }

    pub(crate) fn is_contiguous(&self) -> bool {
        self.scattered.is_none()
    }

    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> {
        (self.begin()..self.end()).filter(|at| self.scattered.as_ref().is_none_or(|bits| bits[at - self.begin()]))
    }
}
