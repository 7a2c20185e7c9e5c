//! The page's steps, normal form and practice.

use super::session::{Session, from_js, to_js};
use crate::Error;
use crate::grammar::Binarisation;
use crate::notation::{self, Target};
use crate::teach::{CellAnswer, Conversion, Exercise, NormalQuery, Rules, StepSettings, Stretch, Trace};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Session {
    /// One step of a trace. A step past the end gives the last.
    #[wasm_bindgen(js_name = stepFrame, unchecked_return_type = "StepFrame")]
    pub fn step_frame(
        &self,
        #[wasm_bindgen(unchecked_param_type = "StepSettings")] settings: JsValue,
        step: usize,
    ) -> Result<JsValue, JsError> {
        to_js(&self.with_trace(from_js(settings)?, |trace| trace.frame(step))?)
    }

    /// The first step that works on a cell, if any does.
    #[wasm_bindgen(js_name = stepOfCell)]
    pub fn step_of_cell(
        &self,
        #[wasm_bindgen(unchecked_param_type = "StepSettings")] settings: JsValue,
        begin: usize,
        end: usize,
    ) -> Result<Option<usize>, JsError> {
        Ok(self.with_trace(from_js(settings)?, |trace| trace.step_of(Stretch { begin, end }))?)
    }

    /// One page of one stage of the conversion to Chomsky normal form.
    #[wasm_bindgen(js_name = normalFormTable, unchecked_return_type = "NormalTable")]
    pub fn normal_form_table(
        &self,
        #[wasm_bindgen(unchecked_param_type = "NormalQuery")] query: JsValue,
    ) -> Result<JsValue, JsError> {
        let query: NormalQuery = from_js(query)?;
        to_js(&self.conversion(query.method)?.table(&query))
    }

    /// The normal form as a grammar's text.
    #[wasm_bindgen(js_name = normalFormText)]
    pub fn normal_form_text(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Binarisation")] method: JsValue,
    ) -> Result<String, JsError> {
        Ok(notation::print(&self.conversion(from_js(method)?)?.result()?, Target::Nltk).to_string())
    }

    /// The sentence's log probability under the grammar as written and under one stage.
    #[wasm_bindgen(js_name = normalFormCheck, unchecked_return_type = "[number | undefined, number | undefined]")]
    pub fn normal_form_check(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Binarisation")] method: JsValue,
        stage: usize,
    ) -> Result<JsValue, JsError> {
        let conversion = self.conversion(from_js(method)?)?;
        to_js(&[conversion.logprob(0, self.words())?, conversion.logprob(stage, self.words())?])
    }

    /// The size of the grammar under each method of binarisation.
    #[wasm_bindgen(js_name = binarisedSizes, unchecked_return_type = "BinarisedSize[]")]
    pub fn binarised_sizes(&self) -> Result<JsValue, JsError> {
        to_js(&crate::teach::binarised_sizes(self.parser()?.grammar()))
    }

    /// The exercise for the sentence, with its key.
    #[wasm_bindgen(unchecked_return_type = "Worksheet")]
    pub fn worksheet(&self) -> Result<JsValue, JsError> {
        to_js(&Exercise::new(self.stepped_rules()?, self.words())?.worksheet())
    }

    /// A random sentence of the grammar that makes an exercise.
    #[wasm_bindgen(js_name = anotherExercise)]
    pub fn another_exercise(&self, seed: u32) -> Result<String, JsError> {
        Ok(crate::teach::another_sentence(self.parser()?, &self.stepped_rules()?, self.words(), seed)?)
    }

    /// For each answer, its faults.
    #[wasm_bindgen(js_name = checkCells, unchecked_return_type = "Finding[][]")]
    pub fn check_cells(
        &self,
        #[wasm_bindgen(unchecked_param_type = "CellAnswer[]")] answers: JsValue,
    ) -> Result<JsValue, JsError> {
        let (exercise, answers) =
            (Exercise::new(self.stepped_rules()?, self.words())?, from_js::<Vec<CellAnswer>>(answers)?);
        to_js(&answers.iter().map(|answer| exercise.check(answer)).collect::<Result<Vec<_>, _>>()?)
    }
}

impl Session {
    fn stepped_rules(&self) -> Result<Rc<Rules>, Error> {
        let cache = self.grammar_cache::<Option<Rc<Rules>>>();
        let known = cache.take().map_or_else(|| Rules::new(self.parser()?.grammar()).map(Rc::new), Ok)?;
        Ok(cache.borrow_mut().insert(known).clone())
    }

    fn conversion(&self, method: Binarisation) -> Result<Rc<Conversion>, Error> {
        let cache = self.grammar_cache::<Option<Rc<Conversion>>>();
        let known = cache.take().filter(|known| known.method == method);
        let known = known.map_or_else(|| Conversion::new(self.parser()?.grammar(), method).map(Rc::new), Ok)?;
        Ok(cache.borrow_mut().insert(known).clone())
    }

    fn with_trace<T>(
        &self,
        settings: StepSettings,
        ask: impl FnOnce(&mut Trace) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let cache = self.cache::<Option<Trace>>();
        let fresh = || Trace::new(self.stepped_rules()?, self.words(), settings, || Ok(self.parse()?.forest()));
        let trace = cache.take().filter(|known| known.settings == settings).map_or_else(fresh, Ok)?;
        ask(cache.borrow_mut().insert(trace))
    }
}
