//! The chart as a course draws it: cells of entries with scores and backpointers, and Schmid's bit vectors.

use super::rules::{Category, Children, Pair, Rules};
use crate::grammar::RuleId;
use bitvec::vec::BitVec;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

pub(super) const WORD_BITS: usize = u64::BITS as usize;

/// The words of one cell, between two gaps.
#[derive(Clone, Copy, Debug, Deserialize, Eq, Hash, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Stretch {
    pub(crate) begin: usize,
    pub(crate) end: usize,
}

impl Stretch {
    pub(super) fn whole(words: &[String]) -> Self {
        Self { begin: 0, end: words.len() }
    }

    pub(super) fn width(self) -> usize {
        self.end - self.begin
    }

    pub(super) fn splits(self) -> std::ops::Range<usize> {
        self.begin + 1..self.end
    }

    pub(super) fn parts(self, split: usize) -> [Self; 2] {
        [Self { end: split, ..self }, Self { begin: split, ..self }]
    }

    /// The machine words of a bit vector that hold this cell's splits.
    pub(super) fn machine_words(self) -> std::ops::RangeInclusive<usize> {
        (self.begin + 1) / WORD_BITS..=(self.end - 1) / WORD_BITS
    }
}

impl std::fmt::Display for Stretch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}–{}", self.begin, self.end)
    }
}

/// A rule, with its split if it has two children.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Use {
    pub(super) rule: RuleId,
    pub(super) split: usize,
}

impl Use {
    pub(super) fn unsplit(rule: RuleId) -> Self {
        Self { rule, split: 0 }
    }

    /// The entries that it builds on.
    pub(super) fn children(self, rules: &Rules, cell: Stretch) -> SmallVec<[(Stretch, Category); 2]> {
        match rules.get(self.rule).children {
            Children::Word => SmallVec::new(),
            Children::Chain(child) => smallvec::smallvec![(cell, child)],
            Children::Pair(left, right) => cell.parts(self.split).into_iter().zip([left, right]).collect(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Entry {
    pub(super) category: Category,
    /// The best log probability so far; 0 where only recognising.
    pub(super) score: f64,
    pub(super) back: Use,
}

/// Entries in the order of their finding.
#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub(super) entries: Vec<Entry>,
    bits: BitVec,
    places: FxHashMap<u32, u32>,
}

impl Cell {
    pub(super) fn has(&self, category: Category) -> bool {
        self.bits.get(category).is_some_and(|bit| *bit)
    }

    pub(super) fn place(&self, category: Category) -> Option<usize> {
        self.places.get(&(category as u32)).map(|&place| place as usize)
    }

    pub(super) fn get(&self, category: Category) -> Option<&Entry> {
        self.place(category).map(|place| &self.entries[place])
    }

    /// Adds the entry, or replaces that of its category.
    pub(super) fn put(&mut self, entry: Entry) {
        if let Some(place) = self.place(entry.category) {
            return self.entries[place] = entry;
        }
        if self.bits.len() <= entry.category {
            self.bits.resize(entry.category + 1, false);
        }
        self.bits.set(entry.category, true);
        self.places.insert(entry.category as u32, self.entries.len() as u32);
        self.entries.push(entry);
    }
}

/// For one gap, each category's bit vector over the other gaps.
#[derive(Clone, Default)]
struct Vectors {
    /// By machine word, then by category.
    words: Vec<Vec<u64>>,
}

impl Vectors {
    fn word(&self, category: Category, index: usize) -> u64 {
        self.words.get(index).and_then(|words| words.get(category)).copied().unwrap_or(0)
    }

    fn set(&mut self, category: Category, gap: usize) {
        let index = gap / WORD_BITS;
        self.words.resize(self.words.len().max(index + 1), Vec::new());
        let words = &mut self.words[index];
        words.resize(words.len().max(category + 1), 0);
        words[category] |= 1 << (gap % WORD_BITS);
    }
}

pub(super) struct Chart {
    length: usize,
    cells: Vec<Cell>,
    /// Where the phrases that begin at a gap end, and where those that end at it begin.
    ends: Vec<Vectors>,
    begins: Vec<Vectors>,
    pub(super) entry_count: usize,
}

impl Chart {
    pub(super) fn new(length: usize) -> Self {
        let vectors = vec![Vectors::default(); length + 1];
        let cells = vec![Cell::default(); length * (length + 1) / 2];
        Self { length, cells, ends: vectors.clone(), begins: vectors, entry_count: 0 }
    }

    /// A cell's number: by width, then from the left.
    pub(super) fn index(&self, cell: Stretch) -> usize {
        let narrower = cell.width() - 1;
        narrower * (2 * self.length + 1 - narrower) / 2 + cell.begin
    }

    /// All cells in the order of their numbers.
    pub(super) fn stretches(&self) -> impl DoubleEndedIterator<Item = Stretch> + use<> {
        let length = self.length;
        (1..=length).flat_map(move |width| (0..=length - width).map(move |begin| Stretch { begin, end: begin + width }))
    }

    pub(super) fn cell(&self, cell: Stretch) -> &Cell {
        &self.cells[self.index(cell)]
    }

    pub(super) fn store(&mut self, at: Stretch, cell: Cell) {
        for entry in &cell.entries {
            self.ends[at.begin].set(entry.category, at.end);
            self.begins[at.end].set(entry.category, at.begin);
        }
        self.entry_count += cell.entries.len();
        let index = self.index(at);
        self.cells[index] = cell;
    }

    /// One machine word of the two vectors that a rule ANDs, as they stand while the cell is filled.
    pub(super) fn operands(&self, pair: &Pair, cell: Stretch, index: usize) -> [u64; 2] {
        let below = |gap: usize| match gap.saturating_sub(index * WORD_BITS) {
            WORD_BITS.. => u64::MAX,
            bits => (1 << bits) - 1,
        };
        let inside = below(cell.end) & !below(cell.begin + 1);
        [self.ends[cell.begin].word(pair.left, index) & inside, self.begins[cell.end].word(pair.right, index) & inside]
    }

    /// The splits at which a rule's two children meet.
    pub(super) fn meetings(&self, pair: &Pair, cell: Stretch) -> impl Iterator<Item = usize> {
        cell.machine_words().flat_map(move |index| {
            let [left, right] = self.operands(pair, cell, index);
            let remaining = std::iter::successors(Some(left & right), |bits| Some(bits & bits.wrapping_sub(1)));
            remaining.take_while(|&bits| bits != 0).map(move |bits| index * WORD_BITS + bits.trailing_zeros() as usize)
        })
    }
}
