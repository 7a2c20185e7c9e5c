//! A chart for the student to fill in, with a hint for each wrong or missing entry.

mod answer;
mod draw;
mod hints;

pub(crate) use draw::another_sentence;

use super::chart::{Chart, Entry, Stretch};
use super::rules::{Category, Children, Rules, ShownRule};
use super::steps::{StepMode, Task, finished_chart};
use crate::Error;
use crate::grammar::RuleId;
use crate::limits::Limit;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A larger chart does not fit a printed page.
const EXERCISE_WORDS: Limit = Limit { most: 12, unit: "words in an exercise", hint: "try a shorter sentence" };
const EXERCISE_ENTRIES: Limit =
    Limit { most: 400, unit: "entries in an exercise's chart", hint: "try a shorter sentence or a smaller grammar" };
/// Of a larger grammar, the sheet lists only the rules that apply somewhere in the chart.
const LISTED_RULES: usize = 40;

/// What the student has put in one cell.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CellAnswer {
    pub(crate) at: Stretch,
    /// Symbols, each followed by its probability if those are asked for: `NP 0.12, VP 1/8`.
    pub(crate) text: String,
    pub(crate) probabilities: bool,
}

/// The question and its key.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Worksheet {
    pub(crate) words: Vec<String>,
    pub(crate) start: String,
    pub(crate) accepted: bool,
    /// The rules of categories, then those for the sentence's words.
    pub(crate) rules: Vec<ShownRule>,
    /// Whether rules that apply nowhere are left out.
    pub(crate) abridged: bool,
    /// Whether the rules are not quite the author's.
    pub(crate) converted: bool,
    /// The left sides of `rules`.
    pub(crate) symbols: Vec<String>,
    /// By width, then from the left.
    pub(crate) cells: Vec<KeyCell>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct KeyCell {
    pub(crate) at: Stretch,
    pub(crate) entries: Vec<KeyEntry>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct KeyEntry {
    pub(crate) symbol: String,
    pub(crate) logprob: f64,
    /// The rule and split of its best analysis, in words.
    pub(crate) reason: String,
}

pub(crate) struct Exercise {
    task: Task,
    chart: Chart,
}

impl Exercise {
    pub(crate) fn new(rules: Rc<Rules>, words: &[String]) -> Result<Self, Error> {
        if words.is_empty() {
            return Err(Error::Request("a sentence without words has no chart".into()));
        }
        EXERCISE_WORDS.allow(words.len())?;
        let task = Task { rules, words: words.into() };
        let chart = finished_chart(&task, StepMode::Viterbi, None)?;
        EXERCISE_ENTRIES.allow(chart.entry_count)?;
        Ok(Self { task, chart })
    }

    pub(crate) fn worksheet(&self) -> Worksheet {
        let Task { rules, words } = &self.task;
        let phrase_rules = rules.productions.iter().filter(|rule| rule.children != Children::Word);
        let mut listed: Vec<RuleId> = phrase_rules.map(|rule| rule.id).collect();
        let abridged = listed.len() > LISTED_RULES;
        if abridged {
            listed.retain(|&rule| self.chart.stretches().any(|at| self.uses(at, rule).any(|used| self.fits(at, used))));
        }
        let mut word_rules: Vec<_> = words.iter().flat_map(|word| rules.for_word(word)).collect();
        word_rules.sort_unstable();
        word_rules.dedup();
        listed.extend(word_rules);
        let mut symbols: Vec<Category> = listed.iter().map(|&rule| rules.get(rule).lhs).collect();
        symbols.sort_unstable();
        symbols.dedup();
        let key_cell = |at| {
            let key_entry = |entry: &Entry| KeyEntry {
                symbol: rules.name(entry.category).to_owned(),
                logprob: entry.score,
                reason: self.place(at, entry.back),
            };
            KeyCell { at, entries: self.chart.cell(at).entries.iter().map(key_entry).collect() }
        };
        Worksheet {
            words: words.to_vec(),
            start: rules.name(rules.start).to_owned(),
            accepted: self.chart.cell(Stretch::whole(words)).has(rules.start),
            rules: listed.into_iter().map(|rule| rules.shown(rule)).collect(),
            abridged,
            converted: rules.is_converted(),
            symbols: symbols.into_iter().map(|category| rules.name(category).to_owned()).collect(),
            cells: self.chart.stretches().map(key_cell).collect(),
        }
    }
}
