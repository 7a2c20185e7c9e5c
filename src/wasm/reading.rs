//! How a file and a grammar were read.

use super::session::{Session, to_js};
use crate::grammar::Kind;
use crate::notation::{self, Encoding, FileKind, Reading};
use crate::{Diagnostic, EngineKind};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct FileText {
    text: String,
    kind: FileKind,
    encoding: Encoding,
}

#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct GrammarSummary<'a> {
    /// This and the reading are absent if the text could not be read at all.
    engine: Option<EngineKind>,
    reading: Option<&'a Reading>,
    /// The reading for people, as lines of `subject: decision`.
    explanation: String,
    notation_name: Option<&'static str>,
    rules: usize,
    categories: usize,
    words: usize,
    /// The first fault that keeps the grammar from being used.
    error: Option<Diagnostic>,
    milliseconds: f64,
}

/// The text of a file in any ordinary encoding, and whether it is a grammar or a lexicon.
#[wasm_bindgen(js_name = readFile, unchecked_return_type = "FileText")]
pub fn read_file(bytes: &[u8]) -> Result<JsValue, JsError> {
    let (text, encoding) = notation::decode(bytes);
    to_js(&FileText { kind: notation::file_kind(&text), text, encoding })
}

#[wasm_bindgen]
impl Session {
    /// What the reader made of the grammar.
    #[wasm_bindgen(js_name = grammarSummary, unchecked_return_type = "GrammarSummary")]
    pub fn grammar_summary(&self) -> Result<JsValue, JsError> {
        let faults = self.parser().err().map(|error| error.diagnostics()).unwrap_or_default();
        let error = faults.into_iter().min_by_key(|diagnostic| diagnostic.severity);
        let unread = GrammarSummary { error, milliseconds: self.load_ms(), ..GrammarSummary::default() };
        let Ok(parser) = self.opened() else { return to_js(&unread) };
        let (grammar, reading) = (parser.grammar(), &parser.read.reading);
        let of_kind = |kind| grammar.symbols.iter().filter(|&symbol| grammar.symbols.kind(symbol) == kind).count();
        to_js(&GrammarSummary {
            engine: Some(parser.engine_kind()),
            reading: Some(reading),
            explanation: reading.to_string(),
            notation_name: reading.notation.map(|notation| notation.name()),
            rules: grammar.rules.iter().filter(|rule| grammar.symbols.kind(rule.lhs) == Kind::Category).count(),
            categories: of_kind(Kind::Category),
            words: of_kind(Kind::Word),
            ..unread
        })
    }
}
