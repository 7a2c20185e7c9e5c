//! Reads the engine's forest out of Schmid's six arrays, node by node and analysis by analysis.

use super::code::{self, Line};
use super::frame::StepFrame;
use super::{StepMode, StepSettings, Steps};
use crate::forest::ForestArrays;
use crate::grammar::RuleId;
use crate::limits::Limit;
use crate::teach::chart::Stretch;
use crate::teach::wording::{counted, listed, quoted};
use crate::{Error, Forest};
use serde::Serialize;
use std::ops::Range;

const ANALYSES: Limit = Limit { most: 1_000, unit: "analyses in the table of arrays", hint: "try a shorter sentence" };

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ArraysView {
    pub(crate) table: ForestArrays,
    /// For each node, its words.
    pub(crate) stretches: Vec<Stretch>,
    /// For each analysis, its rule.
    pub(crate) rules: Vec<String>,
    /// The step that reads each node, and each analysis.
    pub(crate) node_steps: Vec<usize>,
    pub(crate) analysis_steps: Vec<usize>,
    /// What the step reads.
    pub(crate) node: Option<usize>,
    pub(crate) analysis: Option<usize>,
}

pub(super) struct Reading {
    view: ArraysView,
    words: Vec<String>,
    /// The steps between the first and the last: a node, then each of its analyses.
    visits: Vec<(usize, Option<usize>)>,
}

impl Reading {
    pub(super) fn new(forest: &Forest) -> Result<Self, Error> {
        let table = forest.arrays(ANALYSES.most).ok_or_else(|| ANALYSES.refusal())?;
        let coverages = table.ids.iter().map(|&id| forest.node(id).coverage);
        let stretches = coverages.map(|coverage| Stretch { begin: coverage.begin(), end: coverage.end() }).collect();
        let rule = |number: &usize| number.checked_sub(1).map(|index| forest.grammar().show_rule(RuleId(index as u32)));
        let rules = table.rule_number.iter().map(|number| rule(number).unwrap_or("an unknown word".into())).collect();
        let analyses = |node| run(&table.first_analysis, node, table.rule_number.len());
        let with_analyses =
            |node| [None].into_iter().chain(analyses(node).map(Some)).map(move |analysis| (node, analysis));
        let visits: Vec<_> = (0..table.ids.len()).flat_map(with_analyses).collect();
        let (node_steps, analysis_steps) = (1..=visits.len()).partition(|step| visits[step - 1].1.is_none());
        let view = ArraysView { table, stretches, rules, node_steps, analysis_steps, node: None, analysis: None };
        Ok(Self { view, words: forest.words().to_vec(), visits })
    }

    fn tell(&self, step: usize) -> (Line, String) {
        let table = &self.view.table;
        let (nodes, analyses) = (table.ids.len(), table.rule_number.len());
        match step.checked_sub(1).map(|index| self.visits.get(index)) {
            _ if nodes == 0 => {
                (Line::Start, "The sentence is rejected, so its forest and the arrays are empty.".into())
            }
            None => {
                let (nodes, analyses) = (counted(nodes, "node", "nodes"), counted(analyses, "analysis", "analyses"));
                (Line::Start, format!("The forest has {nodes} and {analyses}, held in six flat arrays."))
            }
            Some(Some(&(node, None))) => {
                let own = run(&table.first_analysis, node, analyses);
                let own = match own.len() {
                    1 => format!("its one analysis is number {}", own.start),
                    _ => format!("its analyses are numbers {} to {}", own.start, own.end - 1),
                };
                let words = quoted(&self.words, self.view.stretches[node]);
                (Line::Cell, format!("Node {node} is {} over {words}, and {own}.", self.label(node)))
            }
            Some(Some(&(_, Some(analysis)))) => (Line::Pair, self.tell_analysis(analysis)),
            Some(None) => {
                let numbers = 2 * nodes + 2 * analyses + table.child.len();
                (
                    Line::Done,
                    format!("{} and the names hold every tree of the sentence.", counted(numbers, "number", "numbers")),
                )
            }
        }
    }

    fn tell_analysis(&self, analysis: usize) -> String {
        let table = &self.view.table;
        let describe = |&child: &i32| match usize::try_from(child) {
            Ok(node) => format!("node {node} ({})", self.label(node)),
            Err(_) => {
                let end = child.unsigned_abs() as usize;
                format!("word {end}, {}, stored as −{end}", quoted(&self.words, Stretch { begin: end - 1, end }))
            }
        };
        let children: Vec<_> =
            table.child[run(&table.first_child, analysis, table.child.len())].iter().map(describe).collect();
        let (number, rule) = (table.rule_number[analysis], &self.view.rules[analysis]);
        format!("Analysis {analysis} uses rule {number}, {rule}, on {}.", listed(children.iter().map(String::as_str)))
    }

    fn label(&self, node: usize) -> &str {
        &self.view.table.catname[self.view.table.catnum[node]]
    }
}

/// The places that belong to item `index`, in an array of `length` where each item's first place is known.
fn run(firsts: &[usize], index: usize, length: usize) -> Range<usize> {
    firsts[index]..firsts.get(index + 1).copied().unwrap_or(length)
}

impl Steps for Reading {
    fn frame(&mut self, step: usize) -> Result<StepFrame, Error> {
        let last = if self.visits.is_empty() { 0 } else { self.visits.len() + 1 };
        let step = step.min(last);
        let visit = |step: usize| self.visits.get(step.wrapping_sub(1)).copied().unzip();
        let ((node, analysis), (line, sentence)) = (visit(step), self.tell(step));
        let (code, line) = code::listing(StepSettings::plain(StepMode::Arrays), line);
        let arrays = Some(ArraysView { node, analysis: analysis.flatten(), ..self.view.clone() });
        let frame = StepFrame { code, line, sentence, arrays, ..StepFrame::blank(StepMode::Arrays, &self.words) };
        Ok(frame.numbered(step, last, |step| visit(step).0))
    }

    fn step_of(&mut self, cell: Stretch) -> Result<Option<usize>, Error> {
        Ok(self.visits.iter().position(|&(node, _)| self.view.stretches[node] == cell).map(|index| index + 1))
    }
}
