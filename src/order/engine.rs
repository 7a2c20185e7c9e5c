//! The engine of word-order grammars, as the rest of the library sees it.

use super::chart::Chart;
use super::constraint::Layout;
use super::graph::{ChartGraph, Fragments};
use super::read::{Written, read};
use super::rules::Rules;
use super::scan::Scan;
use super::search::{Plan, search};
use super::{check, faults, obstacles};
use crate::engine::{Engine, EngineKind, Loaded, Obstacle, Parse};
use crate::forest::{Forest, Tree};
use crate::{Error, Options, Source};
use std::sync::Arc;

/// What a try at an edge costs, in the steps by which the debugger rations its parses.
const STEPS_PER_TRY: usize = 8;

pub(super) struct WordOrder {
    pub rules: Arc<Rules>,
    pub layouts: Vec<Layout>,
}

/// What a parse keeps beside its forest.
pub(super) struct Details {
    pub chart: Arc<Chart>,
    pub fragments: Arc<Fragments>,
}

pub(super) fn load(source: &Source, scan: &Scan) -> Result<Loaded, Error> {
    let Written { mut read, layouts, generals } = read(source, scan)?;
    let rules = Arc::new(Rules::new(read.grammar.clone(), &layouts));
    read.diagnostics.extend(check::check(&rules, &layouts, &generals, &source.text));
    Ok(Loaded { read, engine: Box::new(WordOrder { rules, layouts }) })
}

pub(super) fn not_word_order() -> Error {
    Error::Request("this is not a word-order grammar: no rule ends in braces, as in s -> verb nom ; { 2 < 1 }".into())
}

impl WordOrder {
    pub fn parse_by(&self, words: &[String], plan: Plan) -> Result<Parse, Error> {
        let (chart, verdict) = search(&self.rules, words, plan, &mut ());
        verdict?;
        let (chart, fragments) = (Arc::new(chart), Arc::new(Fragments::new(self.rules.clone(), words)));
        let graph = ChartGraph::new(chart.clone(), fragments.clone());
        let mut forest = Forest::new(graph, self.rules.grammar.clone(), words.to_vec());
        forest.discontinuous = true;
        Ok(Parse { details: Some(Box::new(Details { chart, fragments })), ..Parse::new(forest) })
    }
}

impl Engine for WordOrder {
    fn kind(&self) -> EngineKind {
        EngineKind::WordOrder
    }

    fn parse(&self, words: &[String], options: &Options) -> Result<Parse, Error> {
        self.parse_by(words, Plan { masks: options.masks, fragments: false, thrift: 1 })
    }

    fn recognise_at_cost(&self, words: &[String], options: &Options) -> Result<(bool, usize), Error> {
        let (chart, verdict) =
            search(&self.rules, words, Plan { masks: options.masks, fragments: false, thrift: 4 }, &mut ());
        verdict.map(|()| (chart.root.is_some(), chart.tries * STEPS_PER_TRY))
    }

    fn obstacles(&self, parse: &Parse) -> Vec<Obstacle> {
        obstacles::obstacles(self, parse)
    }

    fn objections(&self, tree: &Tree) -> Option<Vec<(usize, Obstacle)>> {
        Some(faults::of_tree(self, tree))
    }
}
