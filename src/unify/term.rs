//! Feature structures at rest: flat, canonical arrays of tagged words.
//!
//! A term begins with its roots and goes on with its nodes in breadth-first order, so two terms are
//! equal exactly when their structures are, whatever their variables were called. A node is an
//! unbound variable (one word), or a structure: a header, then feature and value in turn, by feature.

use std::ops::Range;

use rustc_hash::FxHashMap;

/// The words of a term.
pub(super) type Term = Box<[Word]>;

/// An atom, a pointer to a node, or a marker (a node's header, a feature), by its low two bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Word(u32);

const POINTER: u32 = 1;
const MARKER: u32 = 2;

impl Word {
    /// The header of a variable that has no value yet.
    pub const UNBOUND: Self = Self::marker((u32::MAX >> 2) as usize);
    /// The value of `-F`, which is also the number 0.
    pub const FALSE: Self = Self::atom(0);
    /// The value of `+F`, which is also the number 1.
    pub const TRUE: Self = Self::atom(1);
    /// The feature that holds the name before the brackets.
    pub const NAME: Self = Self::marker(0);
    /// The feature that holds what follows a slash.
    pub const SLASH: Self = Self::marker(1);
    /// The feature that holds the length of a list, whose members are its other features.
    pub const LIST: Self = Self::marker(2);

    pub const fn atom(index: usize) -> Self {
        Self((index as u32) << 2)
    }

    pub const fn pointer(index: usize) -> Self {
        Self((index as u32) << 2 | POINTER)
    }

    pub const fn marker(index: usize) -> Self {
        Self((index as u32) << 2 | MARKER)
    }

    pub const fn index(self) -> usize {
        (self.0 >> 2) as usize
    }

    pub const fn is_pointer(self) -> bool {
        self.0 & POINTER != 0
    }

    pub const fn is_marker(self) -> bool {
        self.0 & MARKER != 0
    }

    /// This word once its term has been copied to `base`. It does not branch, so a copy vectorises.
    pub const fn moved(self, base: usize) -> Self {
        Self(self.0 + (self.0 & POINTER) * ((base as u32) << 2))
    }

    /// Whether a structure without this feature has it as false, rather than leaving it open.
    pub fn defaults_to_false(self) -> bool {
        self == Self::SLASH || self == Self::LIST
    }
}

/// What a value turns out to be.
#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    Atom(Word),
    Variable,
    /// Pairs of feature and value, sorted by feature.
    Structure(&'a [[Word; 2]]),
}

/// Follows bindings to the atom or the node that `value` stands for. A bound node's header is its value.
pub(super) fn resolve(words: &[Word], mut value: Word) -> Word {
    while value.is_pointer() && !words[value.index()].is_marker() {
        value = words[value.index()];
    }
    value
}

pub(super) fn shape(words: &[Word], value: Word) -> Shape<'_> {
    let value = resolve(words, value);
    if !value.is_pointer() {
        Shape::Atom(value)
    } else if words[value.index()] == Word::UNBOUND {
        Shape::Variable
    } else {
        Shape::Structure(words[pair_range(words, value)].as_chunks().0)
    }
}

/// Where the features and values of a resolved structure lie.
pub(super) fn pair_range(words: &[Word], structure: Word) -> Range<usize> {
    let first = structure.index() + 1;
    first..first + 2 * words[structure.index()].index()
}

/// The features and values of `value`; none unless it is a structure.
pub(super) fn pairs(words: &[Word], value: Word) -> &[[Word; 2]] {
    match shape(words, value) {
        Shape::Structure(pairs) => pairs,
        _ => &[],
    }
}

/// The resolved value that a structure has for `feature`.
pub(super) fn lookup(words: &[Word], structure: Word, feature: Word) -> Option<Word> {
    let pairs = pairs(words, structure);
    let at = pairs.binary_search_by_key(&feature, |pair| pair[0]).ok()?;
    Some(resolve(words, pairs[at][1]))
}

/// Atoms of different sorts differ even when they are spelled alike, as `3` and `'3'` do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Text,
    /// Numbers, `None`, and the values that are not looked into: lambda terms, tuples and sets.
    Literal,
}

/// The spelling of a grammar's features and atoms.
pub(super) struct Vocabulary {
    features: Vec<Box<str>>,
    /// For each feature, whether it is ever written `+F` or `-F`.
    signed: Vec<bool>,
    feature_ids: FxHashMap<Box<str>, Word>,
    atoms: Vec<Box<str>>,
    atom_ids: [FxHashMap<Box<str>, Word>; 2],
}

impl Vocabulary {
    pub fn new() -> Self {
        let mut vocabulary = Self {
            features: Vec::new(),
            signed: Vec::new(),
            feature_ids: FxHashMap::default(),
            atoms: Vec::new(),
            atom_ids: Default::default(),
        };
        for special in ["*type*", "*slash*", "*list*"] {
            vocabulary.feature(special);
        }
        for truth in ["0", "1"] {
            vocabulary.atom(Sort::Literal, truth);
        }
        vocabulary
    }

    pub fn feature(&mut self, name: &str) -> Word {
        if let Some(&known) = self.feature_ids.get(name) {
            return known;
        }
        let feature = Word::marker(self.features.len());
        self.features.push(name.into());
        self.signed.push(false);
        self.feature_ids.insert(name.into(), feature);
        feature
    }

    pub fn atom(&mut self, sort: Sort, text: &str) -> Word {
        let ids = &mut self.atom_ids[sort as usize];
        if let Some(&known) = ids.get(text) {
            return known;
        }
        let atom = Word::atom(self.atoms.len());
        self.atoms.push(text.into());
        ids.insert(text.into(), atom);
        atom
    }

    pub fn feature_count(&self) -> usize {
        self.features.len()
    }

    pub fn mark_signed(&mut self, feature: Word) {
        self.signed[feature.index()] = true;
    }

    pub fn feature_name(&self, feature: Word) -> &str {
        &self.features[feature.index()]
    }

    pub fn atom_text(&self, atom: Word) -> &str {
        &self.atoms[atom.index()]
    }

    /// An atom as the author writes it under `feature`.
    pub fn value_text(&self, feature: Word, atom: Word) -> &str {
        match atom {
            Word::TRUE if self.signed[feature.index()] => "+",
            Word::FALSE if self.signed[feature.index()] => "-",
            _ => self.atom_text(atom),
        }
    }
}
