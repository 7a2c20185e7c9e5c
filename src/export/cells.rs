//! A chart as rows of cells, whichever engine filled it.

use super::Layout;
use crate::view::entries::{CellEntry, CellQuery, cell_entries};
use crate::{Parse, Tree};

/// A treebank grammar finds scores of symbols in a cell. The rest are counted, not named.
const MOST_NAMED: usize = 8;

pub(super) struct Cell {
    pub(super) begin: usize,
    pub(super) end: usize,
    pub(super) entries: Vec<CellEntry>,
    /// How many entries are left out.
    pub(super) more: usize,
}

/// Every cell, in rows from the top.
pub(super) fn rows(parse: &Parse, shown: Option<&Tree>, layout: Layout) -> Vec<Vec<Cell>> {
    let cell = |(begin, end)| {
        let query = CellQuery { begin, end, most: MOST_NAMED, ..CellQuery::default() };
        let found = cell_entries(&parse.forest, shown, &query);
        Cell { begin, end, more: found.total - found.entries.len(), entries: found.entries }
    };
    let words = parse.forest.words().len();
    let row = |row: usize| match layout {
        Layout::Matrix => (row + 1..=words).map(|end| (row, end)).map(cell).collect(),
        _ => (0..=row).map(|begin| (begin, begin + words - row)).map(cell).collect(),
    };
    (0..words).map(row).collect()
}

/// An entry's name. Its cell says which words it covers, unless it has gaps.
pub(super) fn label(CellEntry { item, .. }: &CellEntry) -> String {
    if item.words.is_some() { format!("{} {}", item.label, item.place()) } else { item.label.clone() }
}
