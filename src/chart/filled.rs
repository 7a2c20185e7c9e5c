//! One sentence's chart of Viterbi scores, and the nodes in it.
//!
//! A node's id is the place of its lane. The words come after the lanes, and then the empty nodes.

use super::compiled::Compiled;
use super::lanes::cost;
use super::passes::Job;
use super::plan::Plan;
use super::pool::Lent;
use super::reach::within;
use super::seeds::{Word, look_up};
use super::sums::ScaledSums;
use super::{Input, Shared, passes};
use crate::Error;
use crate::forest::NodeId;
use crate::grammar::Symbol;
use std::cell::OnceCell;
use std::sync::Arc;

/// A cycle cheaper than this share of a tree's cost could pass for free in `f32`.
const ROUNDING: f32 = 1e-5;

/// What an id stands for.
#[derive(Clone, Copy)]
pub(super) enum Item {
    Phrase { symbol: Symbol, begin: usize, width: usize },
    Word { position: usize },
}

/// Which lanes of a recognition chart are part of a parse.
pub(super) struct Useful {
    pub(super) found: Lent<u64>,
    pub(super) wanted: Vec<u64>,
}

pub(super) struct Filled {
    pub(super) shared: Arc<Shared>,
    pub(super) words: Vec<Word>,
    plan: Plan,
    pub(super) start: Symbol,
    pub(super) costs: Lent<f32>,
    /// For each position, the sum of the bases of the words before it.
    bases: Vec<f64>,
    /// Whether following the best costs down is sure to end. If not, the forest finds the best tree itself.
    pub(super) costs_decide: bool,
    sums: OnceCell<Result<Option<ScaledSums>, Error>>,
    posteriors: OnceCell<Option<Vec<f64>>>,
    useful: OnceCell<Option<Useful>>,
}

impl Filled {
    pub(super) fn new(shared: Arc<Shared>, input: Input) -> Result<Self, Error> {
        let (compiled, mut costs) = (&shared.compiled, shared.costs.lend());
        let (program, words) = (&compiled.program, look_up(compiled, input));
        let plan = Plan::new(program, &words);
        passes::fill_costs(shared.level, Job { program, plan: &plan, words: &words }, &mut costs)?;
        crate::limits::CHART_ENTRIES.allow(costs.top + compiled.nullable.len().saturating_mul(words.len() + 1))?;
        let bases = std::iter::once(0.0).chain(words.iter().map(|word| word.base));
        let running = |sum: &mut f64, base| Some(*sum + base).inspect(|total| *sum = *total);
        let dearest_seed =
            |word: &Word| word.seeds.iter().fold(0.0, |most, seed| cost(seed.logprob - word.base).max(most));
        let dearest_tree: f32 = words.iter().map(|word| dearest_seed(word) + 2.0 * program.dearest).sum();
        Ok(Self {
            start: input.start.unwrap_or(compiled.grammar.start),
            bases: bases.scan(0.0, running).collect(),
            costs_decide: dearest_tree * ROUNDING < program.cheapest_cycle.min(1e6),
            sums: OnceCell::new(),
            posteriors: OnceCell::new(),
            useful: OnceCell::new(),
            words,
            plan,
            costs,
            shared,
        })
    }

    pub(super) fn compiled(&self) -> &Compiled {
        &self.shared.compiled
    }

    pub(super) fn job(&self) -> Job<'_> {
        Job { program: &self.compiled().program, plan: &self.plan, words: &self.words }
    }

    pub(super) fn word_id(&self, position: usize) -> NodeId {
        self.id_of(self.costs.top + position)
    }

    /// Ids leave out the buffer's alignment, so that the page's workers agree on them.
    #[inline]
    pub(super) fn id_of(&self, lane: usize) -> NodeId {
        NodeId((lane - self.costs.skipped) as u32)
    }

    #[inline]
    fn lane_of(&self, id: NodeId) -> usize {
        id.index() + self.costs.skipped
    }

    /// The id of the nullable symbol of this number, at a position.
    pub(super) fn empty_id(&self, number: usize, position: usize) -> NodeId {
        self.word_id((number + 1) * (self.words.len() + 1) + position)
    }

    /// The node of a symbol over some words, if it is found.
    #[inline]
    pub(super) fn find(&self, symbol: Symbol, begin: usize, width: usize) -> Option<NodeId> {
        let compiled = self.compiled();
        if width == 0 {
            return compiled.empty(symbol).map(|empty| self.empty_id(empty.number, begin));
        }
        if compiled.is_word(symbol) {
            return (width == 1 && self.words[begin].symbol == Some(symbol)).then(|| self.word_id(begin));
        }
        let slot = compiled.slot(symbol).filter(|&slot| within(self.plan.wanted(slot), begin, width) & 1 == 1)?;
        let lane = self.costs.layout.lane(slot, begin, width)?;
        self.costs.cells[lane].is_finite().then(|| self.id_of(lane))
    }

    pub(super) fn item(&self, id: NodeId) -> Item {
        let Some(past) = self.lane_of(id).checked_sub(self.costs.top) else {
            let (slot, begin, width) = self.costs.layout.locate(self.lane_of(id));
            return Item::Phrase { symbol: self.compiled().symbols[slot as usize], begin, width };
        };
        let position = past % (self.words.len() + 1);
        match (past / (self.words.len() + 1)).checked_sub(1) {
            Some(number) => Item::Phrase { symbol: self.compiled().nullable[number], begin: position, width: 0 },
            None => Item::Word { position },
        }
    }

    /// What turns a score of the chart over these words into a log probability.
    pub(super) fn base(&self, begin: usize, width: usize) -> f64 {
        self.bases[begin + width] - self.bases[begin]
    }

    /// The cost of a node's best tree, relative to the bases of its words.
    #[inline]
    pub(super) fn cost_of(&self, id: NodeId) -> f64 {
        if self.lane_of(id) < self.costs.top {
            return self.costs.cells[self.lane_of(id)].into();
        }
        match self.item(id) {
            Item::Word { position } => self.words[position].base,
            Item::Phrase { symbol, .. } => self.compiled().empty(symbol).map_or(0.0, |empty| -empty.weight.logprob),
        }
    }

    pub(super) fn sums(&self) -> Result<Option<&ScaledSums>, Error> {
        let sums = self.sums.get_or_init(|| ScaledSums::new(&self.shared, self.job(), &self.costs));
        sums.as_ref().map(Option::as_ref).map_err(Error::clone)
    }

    /// The posterior of each lane of the sums. The sentence must be accepted.
    pub(super) fn posteriors(&self) -> Option<(&ScaledSums, &[f64])> {
        let sums = self.sums().ok()??;
        let root = sums.table.layout.lane(self.compiled().slot(self.start)?, 0, self.words.len())?;
        Some((sums, self.posteriors.get_or_init(|| sums.posteriors(self.shared.level, self.job(), root)).as_ref()?))
    }

    /// The bit chart with its top-down pass. The sentence must be accepted.
    pub(super) fn useful(&self) -> Option<&Useful> {
        let filter = || {
            let mut found = self.shared.bits.lend();
            passes::fill_bits(self.job(), &mut found).ok()?;
            let root = found.layout.lane(self.compiled().slot(self.start)?, 0, self.words.len())?;
            Some(Useful { wanted: passes::descend_bits(self.job(), &found, root).ok()?, found })
        };
        self.useful.get_or_init(filter).as_ref()
    }
}
