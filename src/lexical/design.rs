//! The model's distributions: what each predicts, and from what at each level of backoff.

use super::event::Field::{self, *};

/// Three levels of backoff, and under them a floor that keeps a new combination of known parts possible.
pub(super) const LEVELS: usize = 4;

/// A kind of event. A dependency is three events: the modifier's label (or STOP), its tag, its word.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Kind {
    Unary,
    Subcategorisation,
    DependentLabel,
    BaseDependentLabel,
    DependentTag,
    DependentWord,
}

pub(super) struct Design {
    pub(super) outcome: &'static [Field],
    /// Each level's fields include the next one's, so that its outcomes are among the next one's.
    pub(super) levels: [&'static [Field]; LEVELS],
}

impl Kind {
    pub(super) const ALL: [Self; 6] = [
        Self::Unary,
        Self::Subcategorisation,
        Self::DependentLabel,
        Self::BaseDependentLabel,
        Self::DependentTag,
        Self::DependentWord,
    ];

    pub(super) fn design(self) -> Design {
        match self {
            Self::Unary => Design {
                outcome: &[Head],
                levels: [
                    &[Parent, ParentComplement, ParentSite, Tag, Word],
                    &[Parent, ParentComplement, ParentSite, Tag],
                    &[Parent, Tag],
                    &[Parent],
                ],
            },
            Self::Subcategorisation => Design {
                outcome: &[Subcat],
                levels: [
                    &[Parent, ParentComplement, ParentSite, Head, Tag, Word, Side],
                    &[Parent, ParentComplement, ParentSite, Head, Tag, Side],
                    &[Parent, ParentComplement, ParentSite, Head, Side],
                    &[Parent, Head, Side],
                ],
            },
            Self::DependentLabel => Design {
                outcome: &[Modifier, ModifierComplement],
                levels: [
                    &[Parent, ParentComplement, ParentSite, Head, Tag, Word, Side, Subcat, Neighbour, VerbBetween],
                    &[Parent, ParentComplement, ParentSite, Head, Tag, Side, Subcat, Neighbour, VerbBetween],
                    &[Parent, Head, Side, Subcat, Neighbour, VerbBetween],
                    &[Parent, Head, Side],
                ],
            },
            Self::BaseDependentLabel => Design {
                outcome: &[Modifier, ModifierComplement],
                levels: [
                    &[Parent, Head, Tag, Word, Side, Neighbour],
                    &[Parent, Head, Tag, Side, Neighbour],
                    &[Parent, Head, Side, Neighbour],
                    &[Parent, Side],
                ],
            },
            Self::DependentTag => Design {
                outcome: &[ModifierTag],
                levels: [
                    &[Parent, Head, Tag, Word, Side, Subcat, Neighbour, Modifier, ModifierComplement],
                    &[Parent, Head, Tag, Side, Subcat, Neighbour, Modifier, ModifierComplement],
                    &[Parent, Side, Modifier, ModifierComplement],
                    &[Modifier],
                ],
            },
            Self::DependentWord => Design {
                outcome: &[ModifierWord],
                levels: [
                    &[Parent, ParentSite, Head, Tag, Word, Side, Neighbour, Modifier, ModifierComplement, ModifierTag],
                    &[Parent, Head, Tag, Side, Modifier, ModifierComplement, ModifierTag],
                    &[Parent, Modifier, ModifierTag],
                    &[ModifierTag],
                ],
            },
        }
    }
}
