//! What the npm package calls. `pkg/src` gives it its public shape and types.

use super::session::from_js;
use super::warm_up::warm_up_for;
use crate::export::Request;
use crate::{Diagnostic, Error, Parser, Source, notation};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// A loaded grammar or model.
#[wasm_bindgen]
pub struct PackageGrammar(Parser);

#[wasm_bindgen]
impl PackageGrammar {
    /// Loads a grammar, or throws `{message, diagnostics}`.
    #[wasm_bindgen(constructor)]
    pub fn load(text: String, lexicon: Option<String>, overrides: JsValue) -> Result<Self, JsValue> {
        let source = source(text, lexicon, overrides)?;
        warm_up_for(&source);
        Ok(Self(Parser::load(source).map_err(refusal)?))
    }

    /// What `check --json` lists.
    pub fn check(text: String, lexicon: Option<String>, overrides: JsValue) -> Result<JsValue, JsValue> {
        as_json(&Parser::check(source(text, lexicon, overrides)?))
    }

    /// The text of a file, however it was saved.
    pub fn decode(bytes: &[u8]) -> String {
        notation::decode(bytes).0
    }

    /// The kind of engine.
    #[wasm_bindgen(unchecked_return_type = "EngineKind")]
    pub fn engine(&self) -> Result<JsValue, JsValue> {
        as_json(&self.0.engine_kind())
    }

    /// What `parse --json` prints.
    pub fn parse(&self, sentence: &str, options: JsValue) -> Result<JsValue, JsValue> {
        as_json(&self.0.report(sentence, &from_js(options)?).map_err(refusal)?)
    }

    /// What `export` prints.
    pub fn export(&self, sentence: &str, options: JsValue, request: JsValue) -> Result<String, JsValue> {
        let parse = self.0.parse(sentence, &from_js(options)?).map_err(refusal)?;
        from_js::<Request>(request)?.write(&parse).map_err(refusal)
    }
}

fn source(text: String, lexicon: Option<String>, overrides: JsValue) -> Result<Source, JsError> {
    Ok(Source { text, lexicon, overrides: from_js(overrides)? })
}

/// `None` becomes `null`, as on the command line.
fn as_json(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn refusal(error: Error) -> JsValue {
    #[derive(Serialize)]
    struct Refusal {
        message: String,
        diagnostics: Vec<Diagnostic>,
    }
    let message = error.to_string();
    let diagnostics = if let Error::Invalid(diagnostics) = error { diagnostics } else { Vec::new() };
    as_json(&Refusal { message, diagnostics }).unwrap_or_else(|failure| failure)
}
