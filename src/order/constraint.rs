//! What a rule demands of the places of its daughters.

use crate::diagnostic::Span;
use crate::grammar::{Grammar, RuleId};

#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) enum Relation {
    /// All the words of the left come before all those of the right.
    Before,
    /// The left ends just before the right begins.
    JustBefore,
    /// The phrase has no gaps.
    Isolated,
}

impl Relation {
    pub fn show(self, left: impl std::fmt::Display, right: impl std::fmt::Display) -> String {
        match self {
            Self::Before => format!("{left} < {right}"),
            Self::JustBefore => format!("{left} << {right}"),
            Self::Isolated => format!("[{left}]"),
        }
    }
}

/// Where a constraint comes from.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) enum Origin {
    Braces,
    /// An `%order` line.
    General,
    /// A rule without braces, which keeps its daughters whole and side by side.
    Ordinary,
}

/// One constraint on one rule. Daughters count from 0, and isolation names the same one twice.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Constraint {
    pub relation: Relation,
    pub left: usize,
    pub right: usize,
    pub origin: Origin,
    pub span: Span,
}

/// A rule's constraints, or `None` for an ordinary rule.
pub(super) type Layout = Option<Vec<Constraint>>;

impl Constraint {
    /// What it demands, wherever it is written.
    pub fn meaning(&self) -> (Relation, usize, usize) {
        (self.relation, self.left, self.right)
    }

    /// The daughter on finding which it can be tested.
    pub fn later(&self) -> usize {
        self.left.max(self.right)
    }

    /// Its name in a message: `2 < 1`, or `%order nom < verb`.
    pub fn show(&self, grammar: &Grammar, rule: RuleId) -> String {
        let name = |daughter: usize| grammar.symbols.show(grammar.rule(rule).rhs[daughter]);
        match self.origin {
            Origin::Braces => self.relation.show(self.left + 1, self.right + 1),
            Origin::General => format!("%order {}", self.relation.show(name(self.left), name(self.right))),
            Origin::Ordinary => "the fixed order of a rule without braces".to_owned(),
        }
    }
}

/// The first and the last word of a daughter. An empty one has neither, and meets every constraint.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub(super) struct Bounds {
    pub first: Option<u16>,
    pub last: Option<u16>,
}

impl Relation {
    /// Whether it holds. `is_whole` says whether the left has no gaps.
    pub fn holds(self, left: Bounds, right: Bounds, is_whole: impl FnOnce() -> bool) -> bool {
        match self {
            Self::Before => left.last.zip(right.first).is_none_or(|(last, first)| last < first),
            Self::JustBefore => left.last.zip(right.first).is_none_or(|(last, first)| last + 1 == first),
            Self::Isolated => is_whole(),
        }
    }
}
