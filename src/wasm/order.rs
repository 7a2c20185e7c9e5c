//! What the page asks about a word-order grammar.

use super::session::{Session, from_js, to_js};
use crate::order::{Trace, edge_page};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Session {
    /// Some edges of the chart, with those of one tree marked.
    #[wasm_bindgen(js_name = orderEdges, unchecked_return_type = "EdgePage")]
    pub fn order_edges(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
        only_passive: bool,
        skip: usize,
        most: usize,
    ) -> Result<JsValue, JsError> {
        let shown = self.shown(&from_js(which)?)?;
        to_js(&edge_page(self.parse()?, shown.as_deref(), only_passive, skip, most)?)
    }

    /// One step of the search, with the newest edges of the chart.
    #[wasm_bindgen(js_name = orderStep, unchecked_return_type = "OrderStep")]
    pub fn order_step(&self, step: usize, most_rows: usize) -> Result<JsValue, JsError> {
        let cache = self.cache::<Option<Trace>>();
        let mut cache = cache.borrow_mut();
        let trace = cache.take().map_or_else(|| Trace::new(self.parser()?, self.words(), self.options()), Ok)?;
        to_js(&cache.insert(trace).step(step, most_rows))
    }
}
