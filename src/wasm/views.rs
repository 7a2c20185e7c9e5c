//! The verdict, the best tree, the forest and the details panel.

use super::session::{Session, from_js, to_js};
use crate::engine::Phase;
use crate::forest::{NodeId, Prefer};
use crate::view::entries::{self, CellQuery};
use crate::view::forest::ForestWindow;
use crate::view::shown::{self, Choice};
use crate::view::{self, SketchNode, TreeDrawing};
use crate::{Error, Tree, clock::Stopwatch};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// Finding the fewest fragments reads every cell, which is not worth a wait for longer sentences.
const MOST_WORDS_IN_FRAGMENTS: usize = 400;

/// Which tree the views mark: the one that `picks` makes, or without any, the one of this rank.
#[derive(Clone, Default, PartialEq, Deserialize, Tsify)]
pub(super) struct WhichTree {
    rank: usize,
    picks: Vec<Choice>,
}

#[derive(Default)]
struct LastShown(Option<(WhichTree, Option<Rc<Tree>>)>);

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Verdict<'a> {
    accepted: bool,
    words: &'a [String],
    right_to_left: bool,
    unknown: &'a [String],
    notes: &'a [String],
    phases: &'a [Phase],
}

#[derive(Serialize, Tsify)]
struct ShownTree {
    drawing: TreeDrawing,
    /// Absent for the fragments of a rejected sentence.
    logprob: Option<f64>,
    /// The nodes that the tree before it lacks. A picked tree is compared with the best.
    gained: Vec<usize>,
    /// The phrases that only that other tree has: label, begin and end.
    lost: Vec<(String, usize, usize)>,
    milliseconds: f64,
}

#[derive(Serialize, Tsify)]
struct Totals {
    /// Decimal digits, or `infinite`.
    count: String,
    milliseconds: f64,
}

#[wasm_bindgen]
impl Session {
    /// Parses the sentence.
    #[wasm_bindgen(unchecked_return_type = "Verdict")]
    pub fn verdict(&self) -> Result<JsValue, JsError> {
        let (parse, words) = (self.parse()?, self.words());
        let right_to_left = view::right_to_left(words.iter().map(String::as_str));
        let (accepted, unknown, notes) = (parse.forest.accepted(), parse.unknown(), parse.notes());
        to_js(&Verdict { accepted, words, right_to_left, unknown, notes, phases: &parse.phases })
    }

    /// A tree laid out, or the fragments of a rejected sentence. There is none past the last rank.
    #[wasm_bindgen(js_name = shownTree, unchecked_return_type = "ShownTree | undefined")]
    pub fn shown_tree(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
        probabilities: bool,
    ) -> Result<JsValue, JsError> {
        let (which, forest): (WhichTree, _) = (from_js(which)?, &self.parse()?.forest);
        let mut stopwatch = Stopwatch::start();
        let (mut gained, mut lost) = (Vec::new(), Vec::new());
        let (sketch, logprob) = match self.shown(&which)? {
            Some(tree) => {
                let before = if which.picks.is_empty() { which.rank.checked_sub(1) } else { Some(0) };
                if let Some(other) = before.map(|rank| self.tree(rank)).transpose()?.flatten() {
                    let spans = other.spans();
                    let bracket = |place: usize| (other.nodes[place].label.clone(), spans[place].0, spans[place].1);
                    lost = shown::differences(&other, &tree).into_iter().map(bracket).collect();
                    gained = shown::differences(&tree, &other);
                }
                (self.sketch(&tree, probabilities)?, forest.accepted().then_some(tree.logprob))
            }
            None if forest.accepted() || self.words().len() > MOST_WORDS_IN_FRAGMENTS => return Ok(JsValue::UNDEFINED),
            None => (self.fragments_sketch(probabilities)?, None),
        };
        let drawing = TreeDrawing::new(sketch);
        to_js(&ShownTree { drawing, logprob, gained, lost, milliseconds: stopwatch.lap() })
    }

    /// The forest, folded along a tree. `unfolded` pairs nodes with how many alternatives to show.
    #[wasm_bindgen(js_name = forestWindow, unchecked_return_type = "ForestWindow")]
    pub fn forest_window(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
        #[wasm_bindgen(unchecked_param_type = "[NodeId, number][]")] unfolded: JsValue,
        aspect: f32,
        #[wasm_bindgen(unchecked_param_type = "Crown | null")] crown: JsValue,
    ) -> Result<JsValue, JsError> {
        let (forest, unfolded): (_, Vec<_>) = (&self.parse()?.forest, from_js(unfolded)?);
        let shown = self.shown(&from_js(which)?)?;
        // A tree that an engine put together by itself is no path through the forest.
        let shown = match shown.filter(|tree| tree.nodes.iter().all(|node| node.source.is_some())) {
            Some(tree) => tree,
            None => Rc::new(forest.best_tree()?.unwrap_or_default()),
        };
        to_js(&ForestWindow::within(forest, &shown, &unfolded, from_js(crown)?).stretched(forest, aspect))
    }

    /// The number of trees.
    #[wasm_bindgen(unchecked_return_type = "Totals")]
    pub fn totals(&self) -> Result<JsValue, JsError> {
        let (forest, mut stopwatch) = (&self.parse()?.forest, Stopwatch::start());
        to_js(&Totals { count: forest.count()?.to_string(), milliseconds: stopwatch.lap() })
    }

    /// The log of the sentence's probability, if it is accepted.
    pub fn inside(&self) -> Result<Option<f64>, JsError> {
        Ok(self.parse()?.forest.inside()?)
    }

    /// The probability, given the sentence, that a node is part of its tree.
    pub fn posterior(&self, node: u32) -> Result<f64, JsError> {
        Ok(self.parse()?.forest.posterior_of(NodeId(node)))
    }

    /// The symbols of a cell, with their scores.
    #[wasm_bindgen(js_name = cellEntries, unchecked_return_type = "CellEntries")]
    pub fn cell_entries(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
        #[wasm_bindgen(unchecked_param_type = "CellQuery")] query: JsValue,
    ) -> Result<JsValue, JsError> {
        let (shown, query): (_, CellQuery) = (self.shown(&from_js(which)?)?, from_js(query)?);
        to_js(&entries::cell_entries(&self.parse()?.forest, shown.as_deref(), &query))
    }

    /// The filled cells of one length, or of all, each with its first `most` symbols.
    #[wasm_bindgen(js_name = chartTable, unchecked_return_type = "CellEntries[]")]
    pub fn chart_table(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
        machine: bool,
        length: Option<usize>,
        most: usize,
    ) -> Result<JsValue, JsError> {
        let (shown, forest, words) = (self.shown(&from_js(which)?)?, &self.parse()?.forest, self.words().len());
        let lengths = length.map_or(1..=words, |length| length..=length);
        let spans = lengths.flat_map(|length| (length..=words).map(move |end| (end - length, end)));
        let query = |(begin, end)| CellQuery { begin, end, most, machine, ..CellQuery::default() };
        let cells = spans.map(|span| entries::cell_entries(forest, shown.as_deref(), &query(span)));
        to_js(&cells.filter(|cell| cell.total > 0).collect::<Vec<_>>())
    }

    /// The likeliest ways to build a node.
    #[wasm_bindgen(js_name = entryAnalyses, unchecked_return_type = "EntryAnalysis[]")]
    pub fn entry_analyses(&self, node: u32, machine: bool, most: usize) -> Result<JsValue, JsError> {
        to_js(&entries::entry_analyses(&self.parse()?.forest, NodeId(node), machine, most))
    }
}

impl Session {
    /// The tree that the views mark. It is kept, as each of them asks for it.
    pub(super) fn shown(&self, which: &WhichTree) -> Result<Option<Rc<Tree>>, Error> {
        let last = self.cache::<LastShown>();
        if let Some((_, tree)) = last.borrow().0.as_ref().filter(|(known, _)| known == which) {
            return Ok(tree.clone());
        }
        let tree = match &which.picks[..] {
            [] => self.tree(which.rank)?,
            picks => shown::picked_tree(&self.parse()?.forest, picks)?,
        };
        let tree = tree.map(Rc::new);
        last.replace(LastShown(Some((which.clone(), tree.clone()))));
        Ok(tree)
    }

    fn sketch(&self, tree: &Tree, probabilities: bool) -> Result<Vec<SketchNode>, Error> {
        let annotated = self.options().annotated.then(|| tree.clone().annotated());
        Ok(shown::linked_sketch(&self.parse()?.forest, annotated.as_ref().unwrap_or(tree), probabilities))
    }

    fn fragments_sketch(&self, probabilities: bool) -> Result<Vec<SketchNode>, Error> {
        let forest = &self.parse()?.forest;
        let sketches = forest.fragments(Prefer::Topmost, |_| true).into_iter().map(|piece| match piece.node {
            Some(node) => self.sketch(&forest.best_tree_of(node)?, probabilities),
            None => {
                let (label, position) = (self.words()[piece.begin].clone(), Some(piece.begin as u32));
                Ok(vec![SketchNode { label, position, ..SketchNode::default() }])
            }
        });
        Ok(view::side_by_side(sketches.collect::<Result<Vec<_>, Error>>()?))
    }
}
