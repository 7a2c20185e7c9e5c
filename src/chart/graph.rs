//! The chart as the forest sees it.

use super::filled::{Filled, Item};
use super::layout::Layout;
use crate::Error;
use crate::forest::{Analysis, Coverage, Graph, Node, NodeId};
use crate::grammar::{Kind, Symbol};
use std::ops::ControlFlow;

impl Filled {
    fn kind(&self, symbol: Symbol) -> Kind {
        match self.compiled().binarised.parts(symbol) {
            Some(_) => Kind::Hidden,
            None => self.compiled().grammar.symbols.kind(symbol),
        }
    }

    /// The symbol of each slot that is live at a width, apart from the words and the chart's own slots.
    fn phrases_of_width(&self, width: usize) -> impl Iterator<Item = Symbol> {
        let (compiled, slots) = (self.compiled(), self.costs.layout.by_width[width].iter());
        slots
            .filter_map(|&slot| compiled.symbols.get(slot as usize).copied())
            .filter(|&symbol| !compiled.is_word(symbol))
    }

    /// The lane that a node has in another table of this sentence. Words and empty nodes have none.
    fn lane_in(&self, layout: &Layout, id: NodeId) -> Option<usize> {
        let Item::Phrase { symbol, begin, width } = self.item(id) else { return None };
        layout.lane(self.compiled().slot(symbol)?, begin, width)
    }

    fn is_word(&self, id: NodeId) -> bool {
        (self.word_id(0)..self.word_id(self.words.len())).contains(&id)
    }
}

impl Graph for Filled {
    fn id_bound(&self) -> usize {
        self.empty_id(self.compiled().nullable.len(), 0).index()
    }

    fn root(&self) -> Option<NodeId> {
        self.find(self.start, 0, self.words.len())
    }

    fn node(&self, id: NodeId) -> Node {
        let (symbol, kind, coverage) = match self.item(id) {
            Item::Word { position } => {
                (self.words[position].symbol, Kind::Word, Coverage::span(position, position + 1))
            }
            Item::Phrase { symbol, begin, width } => {
                let authors = self.compiled().binarised.parts(symbol).is_none();
                (authors.then_some(symbol), self.kind(symbol), Coverage::span(begin, begin + width))
            }
        };
        Node { symbol, kind, coverage, head: None }
    }

    fn analyses(&self, id: NodeId, out: &mut Vec<Analysis>) {
        let _ = self.for_each_analysis(id, |rule, logprob, children| {
            out.push(Analysis::new(rule, logprob, children));
            ControlFlow::Continue(())
        });
    }

    fn spanning(&self, begin: usize, end: usize) -> Vec<NodeId> {
        if begin == end {
            return (0..self.compiled().nullable.len()).map(|number| self.empty_id(number, begin)).collect();
        }
        let phrases = self.phrases_of_width(end - begin).filter_map(|symbol| self.find(symbol, begin, end - begin));
        (end == begin + 1).then(|| self.word_id(begin)).into_iter().chain(phrases).collect()
    }

    fn spanning_written(&self, begin: usize, end: usize) -> Vec<NodeId> {
        let written = |&symbol: &Symbol| self.compiled().binarised.parts(symbol).is_none();
        let symbols = self.phrases_of_width(end - begin).filter(written);
        symbols.filter_map(|symbol| self.find(symbol, begin, end - begin)).collect()
    }

    fn annotation(&self, id: NodeId) -> Option<String> {
        let (compiled, Item::Phrase { symbol, .. }) = (self.compiled(), self.item(id)) else { return None };
        compiled.binarised.parts(symbol).map(|_| compiled.binarised.name(&compiled.grammar, symbol))
    }

    fn known_best(&self, id: NodeId) -> Option<f64> {
        self.costs_decide.then(|| match self.item(id) {
            Item::Word { .. } => 0.0,
            Item::Phrase { begin, width, .. } => self.base(begin, width) - self.cost_of(id),
        })
    }

    fn known_best_analysis(&self, id: NodeId) -> Option<Analysis> {
        self.costs_decide.then(|| self.best_analysis(id))?
    }

    fn prepare_inside(&self) -> Result<(), Error> {
        self.sums().map(|_| ())
    }

    fn known_inside(&self, id: NodeId) -> Option<f64> {
        let Item::Phrase { symbol, begin, width } = self.item(id) else { return Some(0.0) };
        if width == 0 {
            let probability = self.compiled().empty(symbol)?.weight.probability;
            return probability.is_normal().then(|| probability.ln());
        }
        let sums = self.sums().ok()??;
        let lane = sums.table.layout.lane(self.compiled().slot(symbol)?, begin, width)?;
        Some(sums.table.cells[lane].ln() + self.base(begin, width) - sums.boost * width as f64)
    }

    fn known_posterior(&self, id: NodeId) -> Option<f64> {
        if self.root().is_none() || self.is_word(id) {
            return Some(if self.root().is_some() { 1.0 } else { 0.0 });
        }
        let (sums, posteriors) = self.posteriors()?;
        Some(posteriors[self.lane_in(&sums.table.layout, id)?])
    }

    fn known_likely(&self, least: f64) -> Option<Vec<(NodeId, f64)>> {
        if self.root().is_none() {
            return Some(Vec::new());
        }
        let (sums, posteriors) = self.posteriors().filter(|_| self.compiled().nullable.is_empty())?;
        let mut likely = Vec::new();
        for width in 1..=self.words.len() {
            for symbol in self.phrases_of_width(width).filter(|&symbol| self.kind(symbol) == Kind::Category) {
                let slot = self.compiled().slot(symbol)?;
                let (first, first_id) =
                    (sums.table.layout.lane(slot, 0, width)?, self.costs.layout.lane(slot, 0, width)?);
                let row = (first_id..)
                    .map(|lane| self.id_of(lane))
                    .zip(posteriors[first..=first + self.words.len() - width].iter().copied());
                likely.extend(row.filter(|&(_, posterior)| posterior > 0.0 && posterior >= least));
            }
        }
        Some(likely)
    }

    fn known_useful(&self, id: NodeId) -> Option<bool> {
        if self.root().is_none() || self.is_word(id) {
            return Some(self.root().is_some());
        }
        let useful = self.useful()?;
        let lane = self.lane_in(&useful.found.layout, id)?;
        Some(useful.wanted[lane / 64] >> (lane % 64) & 1 == 1)
    }
}
