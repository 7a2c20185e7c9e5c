//! The page's exports.

use super::session::{Session, from_js};
use crate::export::Request;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Session {
    /// The text of a file that shows the current sentence's tree, forest or chart.
    #[wasm_bindgen(js_name = exportFile)]
    pub fn export_file(
        &self,
        #[wasm_bindgen(unchecked_param_type = "ExportRequest")] request: JsValue,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
    ) -> Result<String, JsError> {
        let shown = self.shown(&from_js(which)?)?;
        Ok(from_js::<Request>(request)?.write_showing(self.parse()?, shown.as_deref())?)
    }
}
