//! What the editor shows: colours, problems, completions and a symbol's places, in its own offsets.

use super::session::{Session, to_js};
use crate::grammar::{Kind, RuleId};
use crate::notation::{Mark, MarkKind};
use crate::view::offsets::Offsets;
use crate::{Fix, Severity, SourceFile, Span};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// Lists for people end here, and say how long they would have been.
const MOST_LISTED: usize = 300;

#[derive(Serialize, Tsify)]
struct TextRange {
    file: SourceFile,
    from: u32,
    to: u32,
}

#[derive(Serialize, Tsify)]
struct Token<'a> {
    from: u32,
    to: u32,
    #[tsify(type = r#""head" | "use" | "word" | "weight" | "operator" | "keyword" | "comment""#)]
    kind: &'static str,
    symbol: Option<&'a str>,
}

#[derive(Serialize, Tsify)]
struct RuleRange<'a> {
    from: u32,
    to: u32,
    rule: RuleId,
    /// The left side.
    symbol: &'a str,
}

#[derive(Default, Serialize, Tsify)]
struct Passage<'a> {
    tokens: Vec<Token<'a>>,
    rules: Vec<RuleRange<'a>>,
}

#[derive(Serialize, Tsify)]
pub(super) struct TextFix {
    title: String,
    /// Each range with its new text.
    edits: Vec<(TextRange, String)>,
}

#[derive(Serialize, Tsify)]
struct Problem {
    severity: Severity,
    line: usize,
    message: String,
    hint: Option<String>,
    range: TextRange,
    repairs: Vec<TextFix>,
}

#[derive(Serialize, Tsify)]
struct Problems {
    /// The gravest first.
    listed: Vec<Problem>,
    errors: usize,
    warnings: usize,
    notes: usize,
}

#[derive(Serialize, Tsify)]
struct Occurrences {
    listed: Vec<TextRange>,
    total: usize,
}

#[derive(Default, Serialize, Tsify)]
struct Vocabulary<'a> {
    /// Those that have rules.
    categories: Vec<&'a str>,
    words: Vec<&'a str>,
}

#[wasm_bindgen]
impl Session {
    /// The tokens and the rules that lie between two offsets of one text.
    #[wasm_bindgen(unchecked_return_type = "Passage")]
    pub fn passage(&self, in_lexicon: bool, from: u32, to: u32) -> Result<JsValue, JsError> {
        let Ok(parser) = self.opened() else { return to_js(&Passage::default()) };
        let file = if in_lexicon { SourceFile::Lexicon } else { SourceFile::Grammar };
        let (start, end) = self.with_offsets(file, |offsets| (offsets.byte_of(from), offsets.byte_of(to)));
        let shows = |span: Span| span.file == file && span.start < end && start < span.end;
        let (grammar, symbols) = (parser.grammar(), &parser.grammar().symbols);

        let tokens = parser.read.marks.iter().filter(|mark| shows(mark.span)).map(|mark| {
            let TextRange { from, to, .. } = self.range(mark.span);
            Token { from, to, kind: token_kind(mark), symbol: mark.symbol().map(|symbol| symbols.name(symbol)) }
        });
        let written = grammar.rules_with_ids().filter(|(_, rule)| symbols.kind(rule.lhs) == Kind::Category);
        let rules = written.filter(|(_, rule)| shows(rule.span)).map(|(id, rule)| {
            let TextRange { from, to, .. } = self.range(rule.span);
            RuleRange { from, to, rule: id, symbol: symbols.name(rule.lhs) }
        });
        to_js(&Passage { tokens: tokens.collect(), rules: rules.collect() })
    }

    /// All that the reader and the checks object to.
    #[wasm_bindgen(unchecked_return_type = "Problems")]
    pub fn problems(&self) -> Result<JsValue, JsError> {
        let mut found = self.opened().map_or_else(|error| error.diagnostics(), |parser| parser.diagnostics());
        found.sort_by_key(|diagnostic| diagnostic.severity);
        let [errors, warnings, notes] = [Severity::Error, Severity::Warning, Severity::Note]
            .map(|severity| found.iter().filter(|diagnostic| diagnostic.severity == severity).count());
        let listed = found.into_iter().take(MOST_LISTED).map(|diagnostic| Problem {
            severity: diagnostic.severity,
            line: diagnostic.line,
            message: diagnostic.message,
            hint: diagnostic.hint,
            range: self.range(diagnostic.span),
            repairs: diagnostic.fixes.into_iter().map(|fix| self.text_fix(fix)).collect(),
        });
        to_js(&Problems { listed: listed.collect(), errors, warnings, notes })
    }

    /// Where a rule is written, if it is.
    #[wasm_bindgen(js_name = ruleRange, unchecked_return_type = "TextRange | undefined")]
    pub fn rule_range(&self, rule: usize) -> Result<JsValue, JsError> {
        let written = self.opened()?.grammar().rules.get(rule).filter(|rule| rule.span != Span::default());
        to_js(&written.map(|rule| self.range(rule.span)))
    }

    /// Where a symbol is defined (`head`), used (`use`), or written as a word (`word`).
    #[wasm_bindgen(unchecked_return_type = "Occurrences")]
    pub fn occurrences(
        &self,
        name: &str,
        #[wasm_bindgen(unchecked_param_type = r#"Token["kind"]"#)] kind: &str,
    ) -> Result<JsValue, JsError> {
        let parser = self.opened()?;
        let symbols = &parser.grammar().symbols;
        let symbol = if kind == "word" { symbols.word(name) } else { symbols.category(name) };
        let marks = parser.read.marks.iter();
        let marks = marks.filter(|mark| symbol.is_some() && mark.symbol() == symbol && token_kind(mark) == kind);
        let listed = marks.clone().take(MOST_LISTED).map(|mark| self.range(mark.span)).collect();
        to_js(&Occurrences { listed, total: marks.count() })
    }

    /// The names that the editor can complete.
    #[wasm_bindgen(unchecked_return_type = "Vocabulary")]
    pub fn vocabulary(&self) -> Result<JsValue, JsError> {
        let grammar = self.opened()?.grammar();
        let (mut vocabulary, rules) = (Vocabulary::default(), grammar.rules_by_lhs());
        for symbol in grammar.symbols.iter() {
            let name = grammar.symbols.name(symbol);
            match grammar.symbols.kind(symbol) {
                Kind::Word => vocabulary.words.push(name),
                Kind::Category if !rules[symbol.index()].is_empty() => vocabulary.categories.push(name),
                _ => {}
            }
        }
        to_js(&vocabulary)
    }
}

impl Session {
    pub(super) fn text_fix(&self, Fix { title, edits }: Fix) -> TextFix {
        TextFix { title, edits: edits.into_iter().map(|edit| (self.range(edit.span), edit.text)).collect() }
    }

    fn range(&self, Span { file, start, end }: Span) -> TextRange {
        self.with_offsets(file, |offsets| TextRange { file, from: offsets.unit_of(start), to: offsets.unit_of(end) })
    }

    fn with_offsets<T>(&self, file: SourceFile, convert: impl FnOnce(&Offsets) -> T) -> T {
        let cache = self.grammar_cache::<[Option<Offsets>; 2]>();
        let slot = &mut cache.borrow_mut()[usize::from(file == SourceFile::Lexicon)];
        convert(slot.get_or_insert_with(|| Offsets::new(self.source().text_of(file))))
    }
}

fn token_kind(mark: &Mark) -> &'static str {
    match mark.kind {
        MarkKind::Head(_) => "head",
        MarkKind::Use(_) => "use",
        MarkKind::Word(_) | MarkKind::BareWord(_) => "word",
        MarkKind::Weight => "weight",
        MarkKind::Operator => "operator",
        MarkKind::Keyword => "keyword",
        MarkKind::Comment => "comment",
    }
}
