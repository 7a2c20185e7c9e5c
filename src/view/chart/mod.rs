//! The chart as a grid of bits: a cell for each span, and in each cell a bit for each symbol.

mod names;
mod picture;
mod raster;

pub(crate) use picture::{BitGrid, ChartCamera, ChartName, Picture};

use super::entries::symbol_name;
use crate::forest::{Forest, NodeId, Tree};
use crate::grammar::{Kind, RuleId, Symbol};
use bitvec::vec::BitVec;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Cells of longer sentences are read again for each picture, as there are too many to keep.
const MOST_WORDS_KEPT: usize = 160;

/// One cell's bits. Each vector ends at its last set bit.
#[derive(Debug, Default)]
pub(crate) struct CellBits {
    pub(crate) found: BitVec,
    pub(crate) useful: BitVec,
}

/// The symbols that have a bit, and the cells that have been read from the engine so far.
#[derive(Debug, Default)]
pub(crate) struct ChartBits {
    machine: bool,
    names: Vec<String>,
    /// By symbol.
    bits: Vec<Option<u32>>,
    /// The symbols that compiling invented, which the grammar does not have.
    invented: FxHashMap<String, usize>,
    cells: FxHashMap<(usize, usize), Rc<CellBits>>,
}

impl ChartBits {
    /// With `machine`, hidden symbols have bits too: all of the grammar's, and the engine's that occur.
    pub(crate) fn new(forest: &Forest, machine: bool) -> Self {
        let symbols = &forest.grammar().symbols;
        let mut chart = Self { machine, bits: vec![None; symbols.len()], ..Self::default() };
        let has_bit = |&symbol: &Symbol| match symbols.kind(symbol) {
            Kind::Category => true,
            Kind::Hidden => machine,
            Kind::Word => false,
        };
        for symbol in symbols.iter().filter(has_bit) {
            chart.bits[symbol.index()] = Some(chart.names.len() as u32);
            chart.names.push(symbols.name(symbol).to_owned());
        }
        if machine {
            let words = forest.words().len();
            for (begin, end) in (0..words).flat_map(|begin| (begin + 1..=words).map(move |end| (begin, end))) {
                chart.cell(forest, begin, end);
            }
        }
        chart
    }

    pub(crate) fn is_machine(&self) -> bool {
        self.machine
    }

    /// The symbols in the order of their bits.
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn cell(&mut self, forest: &Forest, begin: usize, end: usize) -> Rc<CellBits> {
        if let Some(known) = self.cells.get(&(begin, end)) {
            return known.clone();
        }
        let mut cell = CellBits::default();
        let set = |bits: &mut BitVec, bit: usize| {
            bits.resize(bits.len().max(bit + 1), false);
            bits.set(bit, true);
        };
        for id in if self.machine { forest.spanning(begin, end) } else { forest.spanning_written(begin, end) } {
            let Some(bit) = self.bit_of(forest, id) else { continue };
            set(&mut cell.found, bit);
            if forest.is_useful(id) {
                set(&mut cell.useful, bit);
            }
        }
        let cell = Rc::new(cell);
        if forest.words().len() <= MOST_WORDS_KEPT {
            self.cells.insert((begin, end), cell.clone());
        }
        cell
    }

    /// The bits of a tree's nodes, by cell, the topmost first.
    fn of_tree(&mut self, forest: &Forest, tree: &Tree) -> FxHashMap<(usize, usize), Vec<usize>> {
        let mut cells = FxHashMap::<_, Vec<_>>::default();
        for id in tree.nodes.iter().filter_map(|node| node.source) {
            let coverage = forest.node(id).coverage;
            if let Some(bit) = self.bit_of(forest, id).filter(|_| coverage.begin() < coverage.end()) {
                let bits = cells.entry((coverage.begin(), coverage.end())).or_default();
                if !bits.contains(&bit) {
                    bits.push(bit);
                }
            }
        }
        cells
    }

    fn bit_of(&mut self, forest: &Forest, id: NodeId) -> Option<usize> {
        let node = forest.node(id);
        match (node.symbol, node.kind) {
            (Some(symbol), _) => self.bits[symbol.index()].map(|bit| bit as usize),
            (None, Kind::Hidden) if self.machine => {
                Some(*self.invented.entry(symbol_name(forest, id)).or_insert_with_key(|name| {
                    self.names.push(name.clone());
                    self.names.len() - 1
                }))
            }
            (None, _) => None,
        }
    }
}

/// Whether the rule built an entry of this cell.
fn applies(forest: &Forest, rule: RuleId, begin: usize, end: usize) -> bool {
    let lhs = forest.grammar().rules.get(rule.index()).map(|rule| rule.lhs);
    let mut entries = forest.spanning(begin, end).into_iter().filter(|&id| forest.node(id).symbol == lhs);
    entries.any(|id| forest.analyses(id).iter().any(|analysis| analysis.rule == Some(rule)))
}
