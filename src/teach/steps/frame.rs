//! All that the page shows for one step.

use super::arrays::ArraysView;
use super::bits::BitsView;
use super::code::{self, Line};
use super::fill::Operations;
use super::{StepMode, StepSettings, Task};
use crate::teach::chart::{Cell, Chart, Entry, Stretch, Use};
use crate::teach::rules::{Category, Children, ShownRule};
use crate::view::TreeDrawing;
use rustc_hash::FxHashMap;
use serde::Serialize;

/// A longer sentence is drawn as a map of cell sizes, and only the cells in play list their entries.
const LISTED_WORDS: usize = 14;
const ENTRIES_IN_PLAY: usize = 24;
const ENTRIES_ELSEWHERE: usize = 5;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct StepFrame {
    pub(crate) mode: StepMode,
    pub(crate) step: usize,
    pub(crate) count: usize,
    /// Whether `count` is a guess, because the later cells have not been filled.
    pub(crate) estimated: bool,
    /// The steps that lie a cell back and a cell on.
    pub(crate) leaps: [usize; 2],
    pub(crate) code: Vec<&'static str>,
    pub(crate) line: usize,
    /// What happened. Words of the input are in curly quotation marks.
    pub(crate) sentence: String,
    pub(crate) rule: Option<ShownRule>,
    /// Whether the rules are not quite the author's.
    pub(crate) converted: bool,
    pub(crate) words: Vec<String>,
    /// The cell being worked on, and the two parts of its split.
    pub(crate) current: Option<Stretch>,
    pub(crate) split: Option<usize>,
    /// For each cell, by width and then from the left: its number of entries, or -1 before its turn.
    pub(crate) sizes: Vec<i32>,
    /// Whether `cells` has every cell with entries, or only those in play.
    pub(crate) listed: bool,
    pub(crate) cells: Vec<CellView>,
    pub(crate) product: Option<Product>,
    pub(crate) bits: Option<BitsView>,
    pub(crate) operations: Option<Operations>,
    pub(crate) tree: Option<GrowingTree>,
    pub(crate) arrays: Option<ArraysView>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CellView {
    pub(crate) at: Stretch,
    pub(crate) entries: Vec<EntryView>,
    /// How many are left out.
    pub(crate) more: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct EntryView {
    pub(crate) symbol: String,
    pub(crate) helper: bool,
    /// What a helper stands for.
    pub(crate) meaning: Option<String>,
    pub(crate) logprob: Option<f64>,
    /// The backpointer: a rule, with its split if it has one.
    pub(crate) rule: Option<String>,
    pub(crate) split: Option<usize>,
    pub(crate) mark: Option<EntryMark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum EntryMark {
    /// What the step is about.
    Subject,
    Left,
    Right,
    Useful,
    Useless,
    Best,
    /// Kept by the filter, and still without a score.
    Unscored,
}

/// A rule's probability times its children's, against the best so far.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Product {
    pub(crate) symbol: String,
    /// The rule, then each child.
    pub(crate) factors: Vec<Factor>,
    pub(crate) logprob: f64,
    pub(crate) before: Option<f64>,
    pub(crate) wins: bool,
    /// The backpointer that the entry has after the step.
    pub(crate) backpointer: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Factor {
    pub(crate) label: String,
    pub(crate) logprob: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct GrowingTree {
    pub(crate) drawing: TreeDrawing,
    /// The places in the drawing of the nodes that the step added.
    pub(crate) added: Vec<usize>,
}

impl StepFrame {
    pub(super) fn blank(mode: StepMode, words: &[String]) -> Self {
        Self {
            mode,
            step: 0,
            count: 1,
            estimated: false,
            leaps: [0, 0],
            code: Vec::new(),
            line: 0,
            sentence: String::new(),
            rule: None,
            converted: false,
            words: words.to_vec(),
            current: None,
            split: None,
            sizes: Vec::new(),
            listed: words.len() <= LISTED_WORDS,
            cells: Vec::new(),
            product: None,
            bits: None,
            operations: None,
            tree: None,
            arrays: None,
        }
    }

    /// Places the frame in a trace of known length. Leaps go to where `unit` changes.
    pub(super) fn numbered<U: PartialEq>(self, step: usize, last: usize, unit: impl Fn(usize) -> U) -> Self {
        let starts_unit = |&other: &usize| unit(other) != unit(other - 1);
        let leaps = [(1..step).rfind(starts_unit).unwrap_or(0), (step + 1..last).find(starts_unit).unwrap_or(last)];
        Self { step, count: last + 1, leaps, ..self }
    }
}

/// A frame being put together.
pub(super) struct Picture<'a> {
    pub(super) task: &'a Task,
    pub(super) frame: StepFrame,
    settings: StepSettings,
    marks: FxHashMap<(Stretch, Category), EntryMark>,
}

impl<'a> Picture<'a> {
    pub(super) fn new(task: &'a Task, settings: StepSettings) -> Self {
        let frame = StepFrame { converted: task.rules.is_converted(), ..StepFrame::blank(settings.mode, &task.words) };
        Self { task, frame, settings, marks: FxHashMap::default() }
    }

    pub(super) fn say(&mut self, line: Line, sentence: String) {
        (self.frame.code, self.frame.line) = code::listing(self.settings, line);
        self.frame.sentence = sentence;
    }

    pub(super) fn mark(&mut self, cell: Stretch, category: Category, mark: EntryMark) {
        self.marks.insert((cell, category), mark);
    }

    /// Shows a rule with its cell, its split and its children.
    pub(super) fn apply(&mut self, at: Stretch, used: Use) {
        let rules = &self.task.rules;
        let children = used.children(rules, at);
        self.frame.rule = Some(rules.shown(used.rule));
        self.frame.current = Some(at);
        self.frame.split = (children.len() == 2).then_some(used.split);
        for ((cell, child), mark) in children.into_iter().zip([EntryMark::Left, EntryMark::Right]) {
            self.mark(cell, child, mark);
        }
    }

    /// Adds the chart. `reached` gives each cell whose turn has come; `ahead` holds entries still to be scored.
    pub(super) fn draw<'c>(
        self,
        layout: &Chart,
        reached: impl Fn(Stretch) -> Option<&'c Cell>,
        ahead: Option<&Chart>,
    ) -> StepFrame {
        self.draw_marked(
            layout,
            |cell| {
                let found = reached(cell);
                let is_unscored = |entry: &&Entry| !found.is_some_and(|found| found.has(entry.category));
                let unscored = ahead.iter().flat_map(|ahead| &ahead.cell(cell).entries).filter(is_unscored);
                let scored = found.iter().flat_map(|found| &found.entries).map(|&entry| (entry, None));
                scored.chain(unscored.map(|&entry| (entry, Some(EntryMark::Unscored)))).collect()
            },
            |cell| reached(cell).map(|found| found.entries.len()),
        )
    }

    /// Adds a chart whose entries have marks of their own, which those of the step override.
    pub(super) fn draw_marked(
        mut self,
        layout: &Chart,
        entries: impl Fn(Stretch) -> Vec<(Entry, Option<EntryMark>)>,
        size: impl Fn(Stretch) -> Option<usize>,
    ) -> StepFrame {
        let parts = self.frame.current.zip(self.frame.split).map(|(cell, split)| cell.parts(split));
        let subject = self.frame.current.unwrap_or(Stretch::whole(&self.task.words));
        for at in layout.stretches() {
            self.frame.sizes.push(size(at).map_or(-1, |size| size as i32));
            let in_play = at == subject || parts.is_some_and(|parts| parts.contains(&at));
            if in_play || self.frame.listed {
                let most = if self.frame.listed { ENTRIES_ELSEWHERE } else { ENTRIES_IN_PLAY };
                let view = self.cell_view(at, entries(at), most);
                self.frame.cells.extend(Some(view).filter(|view| !view.entries.is_empty()));
            }
        }
        self.frame
    }

    fn cell_view(&self, at: Stretch, entries: Vec<(Entry, Option<EntryMark>)>, most: usize) -> CellView {
        let rules = &self.task.rules;
        let rank = |&place: &usize| {
            let (Entry { category, .. }, mark) = entries[place];
            (!self.marks.contains_key(&(at, category)), mark == Some(EntryMark::Useless), rules.is_helper(category))
        };
        let mut shown: Vec<_> = (0..entries.len()).collect();
        if shown.len() > most {
            shown.sort_by_cached_key(rank);
            shown.truncate(most - 1);
            shown.sort_unstable();
        }
        let view = |&place: &usize| self.entry_view(at, entries[place]);
        CellView { at, entries: shown.iter().map(view).collect(), more: entries.len() - shown.len() }
    }

    fn entry_view(&self, at: Stretch, (entry, mark): (Entry, Option<EntryMark>)) -> EntryView {
        let rules = &self.task.rules;
        let has_scores = matches!(self.settings.mode, StepMode::Viterbi | StepMode::Scoring | StepMode::Backtrace);
        let is_scored = has_scores && mark != Some(EntryMark::Unscored);
        let is_split = matches!(rules.get(entry.back.rule).children, Children::Pair(..));
        EntryView {
            symbol: rules.name(entry.category).to_owned(),
            helper: rules.is_helper(entry.category),
            meaning: rules.meaning(entry.category).map(str::to_owned),
            logprob: is_scored.then_some(entry.score),
            rule: is_scored.then(|| rules.text(entry.back.rule)),
            split: (is_scored && is_split).then_some(entry.back.split),
            mark: self.marks.get(&(at, entry.category)).copied().or(mark),
        }
    }
}
