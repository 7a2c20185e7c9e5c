//! The debugger's answers, with their trees laid out, and the grammar in other notations.

use super::session::{Session, from_js, to_js};
use crate::explain::{self, Sampling, SymbolRow, TestChange, TestList, TestOutcome, TestRun, WhyNot};
use crate::forest::NodeId;
use crate::view::{TreeDrawing, shown::linked_sketch};
use crate::{EngineKind, Error, notation};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// Of the rules that no test uses, the page lists this many.
const MOST_UNUSED: usize = 200;

#[derive(Serialize, Tsify)]
struct DrawnWhyNot {
    answer: WhyNot,
    /// The tree that was asked about, or the best with the brackets that were.
    asked: Option<TreeDrawing>,
    /// The best tree, if it is another.
    best: Option<TreeDrawing>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct TestReport {
    /// Its list of unused rules is cut short.
    run: TestRun,
    unused_count: usize,
    changes: Vec<TestChange>,
}

#[derive(Serialize, Tsify)]
struct SymbolRows<'a> {
    listed: Vec<&'a SymbolRow>,
    total: usize,
}

#[wasm_bindgen]
impl Session {
    /// Why the sentence is rejected, or nothing if it is not.
    #[wasm_bindgen(js_name = whyNoParse, unchecked_return_type = "Rejection | undefined")]
    pub fn why_no_parse(&self) -> Result<JsValue, JsError> {
        let (parser, parse) = (self.parser()?, self.parse()?);
        let cache = self.cache::<Option<explain::Rejection>>();
        if cache.borrow().is_none() && !parse.forest.accepted() {
            cache.replace(Some(explain::why_no_parse(parser, parse, self.options())?));
        }
        to_js(&*cache.borrow())
    }

    /// Why a tree, or a sentence with some brackets, is not the parse.
    #[wasm_bindgen(js_name = whyNot, unchecked_return_type = "DrawnWhyNot")]
    pub fn why_not(&self, text: &str) -> Result<JsValue, JsError> {
        let answer = explain::why_not(self.parser()?, text, self.options()).map_err(with_place)?;
        let standing = answer.standing.as_ref();
        let asked = standing.map_or(&answer.asked, |it| &it.tree).as_ref().map(TreeDrawing::of);
        let best = standing.and_then(|it| it.best.as_ref()).map(TreeDrawing::of);
        to_js(&DrawnWhyNot { answer, asked, best })
    }

    /// The sentence's best tree in brackets, if it has one.
    #[wasm_bindgen(js_name = bestBrackets)]
    pub fn best_brackets(&self) -> Result<Option<String>, JsError> {
        Ok(self.parse()?.forest.best_tree()?.map(|tree| tree.to_string()))
    }

    /// The edit that adds a rule to the text, if there is a safe one. Words are given in quotes.
    #[wasm_bindgen(js_name = ruleAddition, unchecked_return_type = "TextFix | undefined")]
    pub fn rule_addition(&self, lhs: &str, rhs: Vec<String>) -> Result<JsValue, JsError> {
        let parser = self.parser()?;
        let is_plain = parser.engine_kind() == EngineKind::ContextFree;
        let fix = is_plain.then(|| notation::addition(&parser.read, &parser.source, lhs, &rhs)).flatten();
        to_js(&fix.map(|fix| self.text_fix(fix)))
    }

    /// The nodes where the sentence's trees part.
    #[wasm_bindgen(js_name = whyAmbiguous, unchecked_return_type = "Ambiguity")]
    pub fn why_ambiguous(&self) -> Result<JsValue, JsError> {
        to_js(&explain::why_ambiguous(self.parser()?, self.parse()?)?)
    }

    /// The best tree for each of the first readings of a fork.
    #[wasm_bindgen(js_name = forkTrees, unchecked_return_type = "TreeDrawing[]")]
    pub fn fork_trees(&self, node: u32, readings: usize) -> Result<JsValue, JsError> {
        let forest = &self.parse()?.forest;
        let draw = |analysis| {
            // The reading is taken once, so that one which closes a cycle goes round once.
            let mut top = Some(analysis);
            let tree = forest.tree_by(NodeId(node), |id| top.take().unwrap_or_else(|| forest.best_analysis(id)))?;
            Ok(TreeDrawing::new(linked_sketch(forest, &tree, false)))
        };
        to_js(&forest.flat_analyses(NodeId(node)).take(readings).map(draw).collect::<Result<Vec<_>, Error>>()?)
    }

    /// Looks for the grammar's shortest ambiguous sentence.
    #[wasm_bindgen(js_name = shortestAmbiguous, unchecked_return_type = "AmbiguitySearch")]
    pub fn shortest_ambiguous(&self, effort: usize) -> Result<JsValue, JsError> {
        to_js(&explain::shortest_ambiguous(self.parser()?, effort, self.options())?)
    }

    /// The shortest sentences of a category, or of the start symbol.
    #[wasm_bindgen(js_name = shortestSentences, unchecked_return_type = "Generated")]
    pub fn shortest_sentences(&self, symbol: &str, count: usize) -> Result<JsValue, JsError> {
        to_js(&explain::shortest_sentences(self.parser()?, Some(symbol).filter(|name| !name.is_empty()), count)?)
    }

    /// Sentences drawn by the grammar's probabilities.
    #[wasm_bindgen(js_name = randomSentences, unchecked_return_type = "Generated")]
    pub fn random_sentences(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Partial<Sampling>")] sampling: JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&explain::random_sentences(self.parser()?, &from_js::<Sampling>(sampling)?)?)
    }

    /// Runs a test list, and compares its outcomes with earlier ones.
    #[wasm_bindgen(js_name = runTests, unchecked_return_type = "TestReport")]
    pub fn run_tests(
        &self,
        list: &str,
        #[wasm_bindgen(unchecked_param_type = "TestOutcome[]")] before: JsValue,
    ) -> Result<JsValue, JsError> {
        let mut run = TestList::read(list).run(self.parser()?, self.options());
        let (changes, unused_count) = (run.changes_since(&from_js::<Vec<TestOutcome>>(before)?), run.unused.len());
        run.unused.truncate(MOST_UNUSED);
        to_js(&TestReport { run, unused_count, changes })
    }

    /// The first rows of the table of symbols whose names contain `part`, in any letter case.
    #[wasm_bindgen(js_name = symbolRows, unchecked_return_type = "SymbolRows")]
    pub fn symbol_rows(&self, part: &str, most: usize) -> Result<JsValue, JsError> {
        let (parser, part) = (self.parser()?, part.to_lowercase());
        let cache = self.grammar_cache::<Option<Vec<SymbolRow>>>();
        let mut table = cache.borrow_mut();
        let rows = table.get_or_insert_with(|| explain::symbol_table(parser)).iter();
        let rows = rows.filter(|row| row.name.to_lowercase().contains(&part));
        to_js(&SymbolRows { listed: rows.clone().take(most).collect(), total: rows.count() })
    }

    /// The grammar in another notation.
    #[wasm_bindgen(js_name = printGrammar, unchecked_return_type = "Printed")]
    pub fn print_grammar(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Target")] target: JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&self.parser()?.convert(from_js(target)?)?)
    }
}

/// A fault in a pasted tree, as one sentence.
fn with_place(error: Error) -> Error {
    let Error::Invalid(faults) = &error else { return error };
    let Some(fault) = faults.first() else { return error };
    let hint = fault.hint.as_ref().map_or(String::new(), |hint| format!("; {hint}"));
    Error::Request(format!("Line {}, column {}: {}{hint}.", fault.line, fault.column, fault.message))
}
