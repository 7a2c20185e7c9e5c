//! Which nodes are opened when only the top of a long sentence's forest has room.

use super::super::entries::NodeItem;
use serde::Deserialize;

/// Shorter sentences are drawn down to their words.
const FEWEST_WORDS: usize = 13;
/// The levels, and the phrases side by side, that a small window can show legibly.
const MOST_LEVELS: usize = 4;
const MOST_COLUMNS: usize = 7;

/// The top of a forest, and the way down to one span.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Crown {
    #[serde(default)]
    reach: Option<(usize, usize)>,
    #[serde(skip)]
    columns: usize,
}

impl Crown {
    pub(super) fn suits(words: &[String]) -> bool {
        words.len() >= FEWEST_WORDS
    }

    /// Whether to open a node of the tree. Nodes must be offered level by level.
    pub(super) fn opens(&mut self, item: &NodeItem, depth: usize, children: usize) -> bool {
        let columns = self.columns + children.saturating_sub(1);
        // The first branching is shown however wide it is.
        let fits = self.columns == 0 || (depth < MOST_LEVELS && columns < MOST_COLUMNS);
        if fits {
            self.columns = columns;
        }
        fits || self.reach.is_some_and(|(begin, end)| item.begin <= begin && end <= item.end)
    }
}

/// The words of a phrase that stays closed, or the first two.
pub(super) fn gloss(item: &NodeItem, words: &[String]) -> String {
    match &words[item.begin..item.end] {
        [first, second, _, ..] => format!("{first} {second} …"),
        [] => "ε".into(),
        few => few.join(" "),
    }
}
