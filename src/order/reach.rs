//! Which words of a sentence each symbol could have beneath it, in any tree.
//!
//! Positive masks are tested against this, which keeps an isolated clause from reaching into its neighbours.

use super::bits::Bits;
use super::rules::Rules;
use crate::grammar::Symbol;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Past so many bits in all, every symbol is taken to reach every word, which only prunes less.
const MOST_BITS: usize = 400_000_000;

pub(super) struct Reach {
    /// By the numbers of [`Rules::group_of`].
    of_groups: FxHashMap<usize, Bits>,
    of_the_rest: Bits,
}

impl Reach {
    pub fn new(rules: &Rules, words: &[String]) -> Self {
        let (length, mut of_groups) = (words.len(), FxHashMap::default());
        if rules.groups_above.len().saturating_mul(length) > MOST_BITS {
            return Self { of_groups, of_the_rest: Bits::of(length, 0..length) };
        }
        let mut pending = BTreeMap::new();
        for (position, word) in words.iter().enumerate() {
            let known = rules.grammar.symbols.word(word);
            let guessed = rules.grammar.open_class.iter().filter(|_| known.is_none()).map(|&(tag, _)| tag);
            for group in known.into_iter().chain(guessed).map(|symbol| rules.group_of[symbol.index()]) {
                pending.entry(group).or_insert_with(|| Bits::none(length)).fill(position..position + 1);
            }
        }
        while let Some((group, bits)) = pending.pop_first() {
            for &above in &rules.groups_above[group] {
                pending.entry(above).and_modify(|own| *own = own.or(&bits)).or_insert_with(|| bits.clone());
            }
            of_groups.insert(group, bits);
        }
        Self { of_groups, of_the_rest: Bits::none(length) }
    }

    pub fn of(&self, rules: &Rules, symbol: Symbol) -> &Bits {
        self.of_groups.get(&rules.group_of[symbol.index()]).unwrap_or(&self.of_the_rest)
    }
}
