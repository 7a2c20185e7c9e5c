//! An event's fields, packed into one exact key.
//!
//! A level of backoff is a mask over the key, so two contexts never share a count.

use super::edge::Side;
use super::label::{CATEGORY_BITS, Label, Site, Subcat};
use std::hash::{Hash, Hasher};

pub(super) const WORD_BITS: u32 = 22;

/// A term of an event. A label's code spans its field and the complement mark after it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Field {
    Parent,
    ParentComplement,
    ParentSite,
    /// The head child; in a base NP, the child that was generated last.
    Head,
    Tag,
    Word,
    Side,
    Subcat,
    /// Half of the distance measure: whether the modifier is next to the head, or follows a
    /// conjunction or punctuation.
    Neighbour,
    /// The other half: whether a verb lies between the head and the modifier.
    VerbBetween,
    Modifier,
    ModifierComplement,
    ModifierTag,
    ModifierWord,
}

impl Field {
    const WIDTHS: [u32; 14] = {
        let (tag, kind) = (CATEGORY_BITS, CATEGORY_BITS + 1);
        [kind, 1, 3, kind, tag, WORD_BITS, 1, 10, 3, 1, kind, 1, tag, WORD_BITS]
    };

    const SHIFTS: [u32; 15] = {
        let (mut shifts, mut field) = ([0; 15], 0);
        while field < Self::WIDTHS.len() {
            shifts[field + 1] = shifts[field] + Self::WIDTHS[field];
            field += 1;
        }
        shifts
    };

    const fn shift(self) -> u32 {
        Self::SHIFTS[self as usize]
    }

    const fn mask(self) -> u128 {
        ((1 << Self::WIDTHS[self as usize]) - 1) << self.shift()
    }
}

/// The bits of a key that fields use. Those above are free.
pub(super) const EVENT_BITS: u32 = Field::SHIFTS[Field::WIDTHS.len()];

/// A value for each field; 0 for those that the event does not have.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
#[repr(C, packed(8))]
pub(super) struct Event(pub(super) u128);

impl Hash for Event {
    /// A plain multiplicative hash would all but ignore the fields at the top of each half.
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let mixed = (self.0 as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32) ^ (self.0 >> 64) as u64;
        hasher.write_u64(mixed ^ mixed >> 32);
    }
}

impl Event {
    /// Fills a field that is still empty.
    #[inline]
    pub(super) fn with(self, field: Field, value: impl Into<u32>) -> Self {
        Self(self.0 | u128::from(value.into()) << field.shift())
    }

    #[inline]
    pub(super) fn get(self, field: Field) -> u32 {
        ((self.0 & field.mask()) >> field.shift()) as u32
    }

    #[inline]
    pub(super) fn only(self, fields: Fields) -> Self {
        Self(self.0 & fields.0)
    }

    pub(super) fn parent(self) -> Label {
        let (complement, site) = (self.get(Field::ParentComplement) == 1, self.get(Field::ParentSite) as usize);
        Label { complement, site: Site::ALL[site], ..Label::from_code(self.get(Field::Parent)) }
    }

    pub(super) fn head_child(self) -> Label {
        Label::from_code(self.get(Field::Head))
    }

    pub(super) fn modifier(self) -> Label {
        Label { complement: self.get(Field::ModifierComplement) == 1, ..Label::from_code(self.get(Field::Modifier)) }
    }

    pub(super) fn side(self) -> Side {
        if self.get(Field::Side) == Side::Left as u32 { Side::Left } else { Side::Right }
    }

    pub(super) fn subcat(self) -> Subcat {
        Subcat(self.get(Field::Subcat) as u16)
    }
}

/// A set of fields.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fields(u128);

impl Fields {
    pub(super) fn of(fields: &[Field]) -> Self {
        Self(fields.iter().fold(0, |mask, field| mask | field.mask()))
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn has(self, field: Field) -> bool {
        self.0 & field.mask() != 0
    }
}
