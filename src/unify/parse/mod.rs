//! Bottom-up parsing with limited left context, after Moore and Dowding.
//!
//! Positions are finished from left to right, so all that is predicted at a position is known before
//! any phrase that begins there has words. Only empty phrases can both need a prediction and cause
//! one at the same position; those wait, and are tried again until the predictions stop growing.

mod budget;
mod chart;
mod context;
mod matcher;

pub(super) use chart::{Chart, EdgeId, Entry, ItemId, Link};
pub(super) use matcher::{Category, CategoryId};

use super::compiled::Compiled;
use super::dial::Dependent;
use crate::grammar::Symbol;
use crate::{Error, progress};
use budget::Budget;
use context::Context;
use matcher::{Matcher, Origin, Outcome};
use rustc_hash::FxHashMap;

/// The search for clashes gets this fraction of the limits, since it is only there to explain.
const LENIENT_PARTS: usize = 2;

/// Fills a chart. With a `tolerance`, a phrase may hold so many clashes, and nothing may be dependent.
pub(super) fn parse<'a>(
    grammar: &'a Compiled,
    words: &[String],
    dependent: &'a Dependent,
    tolerance: u8,
) -> Result<Chart<'a>, Error> {
    let mut run = Run {
        grammar,
        tolerance,
        chart: Chart::new(Matcher::new(grammar, tolerance), Context::new(grammar, dependent, tolerance > 0)),
        budget: Budget::new(grammar, if tolerance > 0 { LENIENT_PARTS } else { 1 }),
        position: 0,
        waiting: Vec::new(),
        here: Here::default(),
    };
    let start = (grammar.backbone.start, grammar.gaps.of_pattern(grammar.backbone.start, &grammar.start));
    let words: Vec<_> = words.iter().map(|word| grammar.backbone.symbols.word(word)).collect();
    for position in 0..=words.len() {
        progress::report("parsing", position as f64 / (words.len() + 1) as f64);
        run.enter(position, words.get(position).copied().flatten());
        match position.checked_sub(1) {
            Some(previous) => run.read(words[previous])?,
            None => _ = run.chart.context.predict(start),
        }
        run.finish_position()?;
    }
    Ok(run.into_chart())
}

/// A step that unified, and may enter the chart if the left context allows.
#[derive(Clone, Copy)]
struct Candidate {
    outcome: Outcome,
    begin: usize,
    clashes: u8,
    link: Link,
}

enum Task {
    Edge(EdgeId),
    Item(ItemId),
}

/// What matters only until the current position is finished.
#[derive(Default)]
struct Here {
    entries: FxHashMap<(usize, Outcome, u8), u32>,
    agenda: Vec<Task>,
    empty_edges: FxHashMap<Symbol, Vec<EdgeId>>,
    empty_items: Vec<ItemId>,
    /// Empty candidates that nothing has licensed yet.
    postponed: Vec<Candidate>,
    has_new_predictions: bool,
}

struct Run<'a> {
    grammar: &'a Compiled,
    tolerance: u8,
    chart: Chart<'a>,
    budget: Budget<'a>,
    position: usize,
    /// For each position, the items that end there, by the symbol that they want.
    waiting: Vec<FxHashMap<Symbol, Vec<ItemId>>>,
    here: Here,
}

impl<'a> Run<'a> {
    fn enter(&mut self, position: usize, next_word: Option<Symbol>) {
        self.position = position;
        self.chart.context.enter_position(next_word);
        self.waiting.push(FxHashMap::default());
        self.here = Here::default();
        self.budget.next_position();
    }

    /// Moves rules over the word that ends here. An unknown word moves none, and parsing goes on after it.
    fn read(&mut self, word: Option<Symbol>) -> Result<(), Error> {
        let (Some(word), begin) = (word, self.position - 1) else { return Ok(()) };
        for opening in &self.grammar.openings[word.index()] {
            self.step(Origin::Start(opening.rule), None, None, begin)?;
        }
        for item in self.waiting[begin].remove(&word).unwrap_or_default() {
            self.extend(item, None)?;
        }
        Ok(())
    }

    fn finish_position(&mut self) -> Result<(), Error> {
        for &rule in &self.grammar.empty_rules {
            self.step(Origin::Start(rule), None, None, self.position)?;
        }
        loop {
            self.here.has_new_predictions = false;
            for candidate in std::mem::take(&mut self.here.postponed) {
                self.consider(candidate)?;
            }
            for index in 0..self.here.empty_items.len() {
                self.predict_from(self.here.empty_items[index]);
            }
            while let Some(task) = self.here.agenda.pop() {
                match task {
                    Task::Edge(edge) => self.use_edge(edge)?,
                    Task::Item(item) => self.use_item(item)?,
                }
                self.budget.allow_chart(&self.chart)?;
            }
            if !self.here.has_new_predictions {
                return Ok(());
            }
        }
    }

    fn use_edge(&mut self, id: EdgeId) -> Result<(), Error> {
        let (grammar, edge) = (self.grammar, self.chart.edge(id));
        let &Category { symbol, gaps, signature, .. } = self.chart.matcher.category(edge.what);
        let (spare, is_empty) = (self.tolerance - edge.clashes, edge.begin == edge.end);
        self.budget.tests += grammar.openings[symbol.index()].len();
        for opening in &grammar.openings[symbol.index()] {
            if grammar.signatures.may_unify(symbol, &opening.first, &signature, spare)
                && (spare > 0 || opening.first_gaps & gaps != 0)
                && opening.second.is_none_or(|second| self.chart.context.is_viable(second))
                && (is_empty || self.chart.context.is_licensed(opening.mother, edge.begin))
            {
                self.step(Origin::Start(opening.rule), None, Some(id), edge.begin)?;
            }
        }
        // Items join this list only from the agenda, so it can be lent out.
        if let Some(items) = self.waiting[edge.begin].get_mut(&symbol).map(std::mem::take) {
            items.iter().try_for_each(|&item| self.combine(item, id))?;
            self.waiting[edge.begin].insert(symbol, items);
        }
        if is_empty {
            self.here.empty_edges.entry(symbol).or_default().push(id);
        }
        Ok(())
    }

    fn use_item(&mut self, id: ItemId) -> Result<(), Error> {
        let item = self.chart.item(id);
        let (wanted, _) = self.chart.matcher.state(item.what).wanted;
        self.waiting[self.position].entry(wanted).or_default().push(id);
        if item.begin == item.end {
            self.here.empty_items.push(id);
        }
        self.predict_from(id);
        let empty_edges = self.here.empty_edges.get(&wanted).cloned().unwrap_or_default();
        empty_edges.into_iter().try_for_each(|edge| self.combine(id, edge))
    }

    fn predict_from(&mut self, id: ItemId) {
        let item = self.chart.item(id);
        let wanted = self.chart.context.wanted(self.chart.matcher.state(item.what), item.begin);
        self.here.has_new_predictions |= self.chart.context.predict(wanted);
    }

    fn combine(&mut self, item: ItemId, edge: EdgeId) -> Result<(), Error> {
        let (left, right) = (self.chart.item(item), self.chart.edge(edge));
        let (state, category) = (self.chart.matcher.state(left.what), self.chart.matcher.category(right.what));
        self.budget.tests += 1;
        let may_unify = self.tolerance.checked_sub(left.clashes + right.clashes).is_some_and(|spare| {
            self.grammar.signatures.may_unify(category.symbol, &state.signature, &category.signature, spare)
                && (spare > 0 || state.wanted.1 & category.gaps != 0)
        });
        if may_unify { self.extend(item, Some(edge)) } else { Ok(()) }
    }

    fn extend(&mut self, id: ItemId, daughter: Option<EdgeId>) -> Result<(), Error> {
        let item = self.chart.item(id);
        self.step(Origin::State(item.what), Some(id), daughter, item.begin)
    }

    fn step(
        &mut self,
        origin: Origin,
        item: Option<ItemId>,
        daughter: Option<EdgeId>,
        begin: usize,
    ) -> Result<(), Error> {
        let edge = daughter.map(|daughter| self.chart.edge(daughter));
        let Some((outcome, new)) = self.chart.matcher.step(origin, edge.map(|edge| edge.what)) else { return Ok(()) };
        let clashes = new + edge.map_or(0, |edge| edge.clashes) + item.map_or(0, |item| self.chart.item(item).clashes);
        let link = Link { rule: self.chart.matcher.place(origin).0, item, daughter, forced: new > 0, earlier: None };
        if clashes <= self.tolerance { self.consider(Candidate { outcome, begin, clashes, link }) } else { Ok(()) }
    }

    fn consider(&mut self, candidate: Candidate) -> Result<(), Error> {
        let Chart { context, matcher, .. } = &self.chart;
        let is_licensed = match candidate.outcome {
            Outcome::State(state) => context.is_viable(context.wanted(matcher.state(state), candidate.begin)),
            Outcome::Category(category) => {
                let category = matcher.category(category);
                context.is_licensed((category.symbol, category.gaps), candidate.begin)
            }
        };
        if is_licensed {
            return self.add(candidate);
        }
        if candidate.begin == self.position {
            self.here.postponed.push(candidate);
        }
        Ok(())
    }

    fn add(&mut self, Candidate { outcome, begin, clashes, link }: Candidate) -> Result<(), Error> {
        let (chart, end) = (&mut self.chart, self.position);
        let fresh = match outcome {
            Outcome::State(_) => chart.items.len() as u32,
            Outcome::Category(_) => chart.edges.len() as u32,
        };
        let index = *self.here.entries.entry((begin, outcome, clashes)).or_insert(fresh);
        let last_link = match outcome {
            Outcome::State(what) => {
                if index == fresh {
                    chart.items.push(Entry { what, begin, end, clashes, last_link: None });
                    self.here.agenda.push(Task::Item(ItemId(index)));
                }
                &mut chart.items[index as usize].last_link
            }
            Outcome::Category(what) => {
                if index == fresh {
                    self.budget.allow_category(link.rule, begin, chart.matcher.category(what).term.len())?;
                    chart.edges.push(Entry { what, begin, end, clashes, last_link: None });
                    self.here.agenda.push(Task::Edge(EdgeId(index)));
                }
                &mut chart.edges[index as usize].last_link
            }
        };
        let earlier = last_link.replace(chart.links.len() as u32);
        chart.links.push(Link { earlier, ..link });
        Ok(())
    }

    fn into_chart(mut self) -> Chart<'a> {
        let chart = &mut self.chart;
        for (id, edge) in (0..).map(EdgeId).zip(&chart.edges) {
            let is_whole = (edge.begin, edge.end) == (0, self.position);
            if is_whole && chart.matcher.category(edge.what).symbol == self.grammar.backbone.start {
                chart.roots.extend(chart.matcher.clashes_with_start(edge.what).map(|more| (id, edge.clashes + more)));
            }
        }
        self.chart
    }
}
