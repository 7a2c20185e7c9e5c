//! The bit test that comes before each unification.
//!
//! For each category name, the features that its rules test get a few bits each in a 128-bit word.
//! A category's signature holds a code for every such value that it fixes, so an XOR and two ANDs
//! find most clashes. A value without a code is left open: the test never refuses what would unify.

use super::rules::Rule;
use super::term::{Shape, Word, pairs, shape};
use crate::grammar::Symbol;
use rustc_hash::FxHashMap;

/// Stands for any structure among a feature's atoms.
const STRUCTURE: Word = Word::UNBOUND;

#[derive(Clone, Copy, Default)]
pub(super) struct Signature {
    codes: u128,
    fixed: u128,
}

/// The bits of one feature, and those of the features directly inside it.
struct Field {
    feature: Word,
    shift: u32,
    /// 0 if only the inner features have bits.
    width: u32,
    inner: Vec<Field>,
}

pub(super) struct Signatures {
    /// For each category name, sorted by feature.
    fields: Vec<Vec<Field>>,
    /// For each feature, the sorted values that the grammar gives it. A value's place is its code.
    values: Vec<Vec<Word>>,
    /// For each category name, the highest bit of each field.
    tops: Vec<u128>,
}

impl Signatures {
    pub fn new(rules: &[Rule], categories: usize, features: usize) -> Self {
        let mut values = vec![Vec::new(); features];
        let mut tests = FxHashMap::<(Symbol, Option<Word>, Word), usize>::default();
        for rule in rules {
            for (place, (symbol, pattern)) in rule.patterns().enumerate() {
                let mut note = |outer, [feature, value]: [Word; 2]| {
                    values[feature.index()].extend(code_word(&pattern.term, value));
                    if place > 0 {
                        *tests.entry((symbol, outer, feature)).or_default() += 1;
                    }
                };
                for &pair in &pairs(&pattern.term, pattern.root())[1..] {
                    note(None, pair);
                    pairs(&pattern.term, pair[1]).iter().for_each(|&inner| note(Some(pair[0]), inner));
                }
            }
        }
        for values in &mut values {
            values.sort_unstable();
            values.dedup();
        }
        let mut tests: Vec<_> = tests.into_iter().collect();
        tests
            .sort_unstable_by_key(|&((symbol, outer, feature), uses)| (symbol, outer.is_some(), !uses, outer, feature));
        let mut fields: Vec<Vec<Field>> = (0..categories).map(|_| Vec::new()).collect();
        let (mut taken, mut tops) = (vec![0; categories], vec![0_u128; categories]);
        for ((symbol, outer, feature), _) in tests {
            let (shift, width) = (taken[symbol.index()], values[feature.index()].len().next_power_of_two().ilog2());
            let mut siblings = Some(&mut fields[symbol.index()]);
            if let Some(outer) = outer {
                siblings = siblings
                    .and_then(|all| all.iter_mut().find(|field| field.feature == outer))
                    .map(|field| &mut field.inner);
            }
            if let Some(siblings) = siblings.filter(|_| shift + width < u128::BITS) {
                let place = siblings.partition_point(|field| field.feature < feature);
                siblings.insert(place, Field { feature, shift, width, inner: Vec::new() });
                taken[symbol.index()] += width;
                tops[symbol.index()] |= (1 << (shift + width)) >> 1;
            }
        }
        Self { fields, values, tops }
    }

    /// False only if two categories of this name differ in more than `tolerance` features.
    pub fn may_unify(&self, symbol: Symbol, left: &Signature, right: &Signature, tolerance: u8) -> bool {
        let differing = (left.codes ^ right.codes) & left.fixed & right.fixed;
        differing == 0
            || tolerance > 0 && {
                // The sum carries into a field's top bit if any lower bit of the field is set.
                let tops = self.tops[symbol.index()];
                let fields = ((differing & !tops).wrapping_add(!tops) | differing) & tops;
                fields.count_ones() <= tolerance.into()
            }
    }

    pub fn of(&self, symbol: Symbol, words: &[Word], category: Word) -> Signature {
        let mut signature = Signature::default();
        self.add(&self.fields[symbol.index()], words, category, &mut signature);
        signature
    }

    fn add(&self, mut fields: &[Field], words: &[Word], structure: Word, signature: &mut Signature) {
        for &[feature, value] in pairs(words, structure) {
            while fields.first().is_some_and(|field| field.feature < feature) {
                fields = &fields[1..];
            }
            let Some(field) = fields.first().filter(|field| field.feature == feature) else { continue };
            let Some(word) = code_word(words, value) else { continue };
            if let Ok(code) = self.values[feature.index()].binary_search(&word) {
                signature.codes |= (code as u128) << field.shift;
                signature.fixed |= ((1 << field.width) - 1) << field.shift;
            }
            if word == STRUCTURE && !field.inner.is_empty() {
                self.add(&field.inner, words, value, signature);
            }
        }
    }
}

fn code_word(words: &[Word], value: Word) -> Option<Word> {
    match shape(words, value) {
        Shape::Atom(atom) => Some(atom),
        Shape::Variable => None,
        Shape::Structure(_) => Some(STRUCTURE),
    }
}
