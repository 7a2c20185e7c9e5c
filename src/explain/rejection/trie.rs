//! The right sides of a backbone as a trie, so that the search for an edit scores a shared beginning once.

use crate::explain::backbone::{Backbone, NEVER};
use rustc_hash::{FxHashMap, FxHashSet};

/// A beginning of two or more children.
pub(super) struct Prefix {
    /// What comes before the last child: a slot if that is one child, else a prefix, numbered after the slots.
    pub(super) before: usize,
    /// The last child's slot.
    pub(super) child: usize,
}

/// A production of several children, or of none.
pub(super) struct Ending {
    /// The slot of its left side.
    pub(super) parent: usize,
    /// Its whole right side, numbered as [`Prefix::before`] is.
    pub(super) prefix: Option<usize>,
    /// Its finished item.
    pub(super) item: u32,
}

/// Each prefix comes after those that begin it. Symbols that share a slot count as one.
pub(super) fn prefixes(backbone: &Backbone, slots: &[usize], slot_count: usize) -> (Vec<Prefix>, Vec<Ending>) {
    let (mut prefixes, mut endings) = (Vec::new(), Vec::new());
    let (mut numbers, mut ended) = (FxHashMap::default(), FxHashSet::default());
    for production in backbone.productions.iter().filter(|it| it.rhs.len() != 1 && backbone.length(it) != NEVER) {
        let prefix = production.rhs.iter().map(|child| slots[child.index()]).reduce(|before, child| {
            *numbers.entry((before, child)).or_insert_with(|| {
                prefixes.push(Prefix { before, child });
                slot_count + prefixes.len() - 1
            })
        });
        let (parent, item) = (slots[production.lhs.index()], (production.first_item + production.rhs.len()) as u32);
        if ended.insert((parent, prefix)) {
            endings.push(Ending { parent, prefix, item });
        }
    }
    (prefixes, endings)
}
