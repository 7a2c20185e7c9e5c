//! Reads NLTK's `.fcfg` notation. A line with a fault is reported and skipped.

mod category;
mod cursor;
mod literal;

use super::heap::Heap;
use super::rules::Pattern;
use super::term::{Vocabulary, Word};
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::limits::RULE_LENGTH;
use crate::notation::{Mark, MarkKind, composed};
use cursor::Cursor;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Reading stops after this many faults.
const MOST_FAULTS: usize = 100;

/// A grammar as it is written.
pub(super) struct Written {
    pub rules: Vec<WrittenRule>,
    pub start: Option<Pattern>,
    pub vocabulary: Vocabulary,
    /// How often each feature is written, and where first.
    pub feature_uses: FxHashMap<Word, (usize, Span)>,
    /// The first lambda term, or tuple or set with a variable.
    pub unevaluated: Option<Span>,
    pub diagnostics: Vec<Diagnostic>,
    /// The comments, arrows, bars and directives, for the editor.
    pub marks: Vec<Mark>,
}

/// One alternative of one line.
pub(super) struct WrittenRule {
    pub mother: Arc<Pattern>,
    pub daughters: Vec<WrittenDaughter>,
    /// The names of the variables that the patterns number.
    pub variables: Box<[Word]>,
    pub span: Span,
}

pub(super) enum WrittenDaughter {
    Word(String, Span),
    Category(Pattern),
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    vocabulary: Vocabulary,
    feature_uses: FxHashMap<Word, (usize, Span)>,
    unevaluated: Option<Span>,
    diagnostics: Vec<Diagnostic>,
    marks: Vec<Mark>,
    /// The names of the current rule's variables.
    variables: Vec<Word>,
    // The rest is about the current category.
    heap: Heap,
    cells: Vec<(usize, Word)>,
    tags: FxHashMap<&'a str, Word>,
    size: usize,
}

/// Reads a grammar. `start`, a category, takes the place of the text's own start.
pub(super) fn read<'a>(text: &'a str, start: Option<&'a str>) -> Written {
    let mut reader = Reader {
        cursor: Cursor::new(text),
        vocabulary: Vocabulary::new(),
        feature_uses: FxHashMap::default(),
        unevaluated: None,
        diagnostics: Vec::new(),
        marks: Vec::new(),
        variables: Vec::new(),
        heap: Heap::default(),
        cells: Vec::new(),
        tags: FxHashMap::default(),
        size: 0,
    };
    let (mut rules, mut declared, mut faults) = (Vec::new(), None, 0);
    reader.skip_layout();
    while reader.cursor.peek().is_some() && faults < MOST_FAULTS {
        reader.variables.clear();
        let outcome = match reader.cursor.eat("%") {
            true => reader.directive().map(|start| declared = Some(start)),
            false => reader.rule_line(&mut rules),
        };
        if let Err(fault) = outcome {
            faults += 1;
            reader.diagnostics.push(fault);
            reader.cursor.skip_line();
        }
        reader.skip_layout();
    }
    let start = start.and_then(|start| reader.chosen_start(start)).or(declared);
    let Reader { vocabulary, feature_uses, unevaluated, mut diagnostics, marks, .. } = reader;
    if rules.is_empty() && !diagnostics.iter().any(|found| found.severity == Severity::Error) {
        let empty = Diagnostic::error("syntax", Span::default(), "the grammar has no rules");
        diagnostics.push(empty.with_hint("a rule looks like S -> NP[NUM=?n] VP[NUM=?n]"));
    }
    Written { rules, start, vocabulary, feature_uses, unevaluated, diagnostics, marks }
}

impl<'a> Reader<'a> {
    /// Skips blanks, line ends and comments.
    fn skip_layout(&mut self) {
        while let Some(span) = self.cursor.next_comment() {
            self.marks.push(Mark { span, kind: MarkKind::Comment });
        }
    }

    fn directive(&mut self) -> Result<Pattern, Diagnostic> {
        self.cursor.skip_blanks();
        let start = self.cursor.at;
        if !self.cursor.name().eq_ignore_ascii_case("start") {
            let unknown = Diagnostic::error("syntax", self.cursor.span_from(start), "unknown directive");
            return Err(unknown.with_hint("the only one is % start S; a comment begins with #"));
        }
        self.marks.push(Mark { span: self.cursor.span_from(start), kind: MarkKind::Keyword });
        self.lone_category()
    }

    fn lone_category(&mut self) -> Result<Pattern, Diagnostic> {
        self.cursor.skip_blanks();
        let category = self.category()?;
        match self.cursor.at_line_end() {
            true => Ok(category),
            false => Err(self.cursor.expected("the end of the line", "there is one start category")),
        }
    }

    /// Reads a start category from outside the text, so that nothing may point into it.
    fn chosen_start(&mut self, text: &'a str) -> Option<Pattern> {
        let kept = (std::mem::take(&mut self.feature_uses), self.unevaluated, std::mem::take(&mut self.diagnostics));
        self.cursor = Cursor::new(text);
        self.variables.clear();
        let outcome = self.lone_category();
        (self.feature_uses, self.unevaluated, self.diagnostics) = kept;
        let placeless = |fault: Diagnostic| {
            let message = format!("the start symbol {text} is not a category: {}", fault.message);
            self.diagnostics.push(Diagnostic::error("start", Span::default(), message));
        };
        outcome
            .map(|start| Pattern { span: Span::default(), name_span: Span::default(), ..start })
            .map_err(placeless)
            .ok()
    }

    fn rule_line(&mut self, rules: &mut Vec<WrittenRule>) -> Result<(), Diagnostic> {
        let mother = Arc::new(self.category()?);
        let mut opener = self.cursor.at;
        if !self.cursor.eat_arrow() {
            return Err(self.cursor.expected("->", "a rule looks like S -> NP[NUM=?n] VP[NUM=?n]"));
        }
        let mothers_variables = self.variables.len();
        loop {
            let opener_span = self.cursor.span_from(opener);
            self.marks.push(Mark { span: opener_span, kind: MarkKind::Operator });
            self.cursor.skip_blanks();
            let start = self.cursor.at;
            self.variables.truncate(mothers_variables);
            let daughters = self.daughters()?;
            let span = if daughters.is_empty() { opener_span } else { self.cursor.span_from(start) };
            rules.push(WrittenRule { mother: mother.clone(), daughters, variables: self.variables[..].into(), span });
            // A bar may also begin the next line.
            self.skip_layout();
            opener = self.cursor.at;
            if !self.cursor.eat("|") {
                return Ok(());
            }
        }
    }

    fn daughters(&mut self) -> Result<Vec<WrittenDaughter>, Diagnostic> {
        let mut daughters = Vec::new();
        while !self.cursor.at_line_end() && self.cursor.peek() != Some('|') {
            self.within(RULE_LENGTH, daughters.len() + 1)?;
            let start = self.cursor.at;
            daughters.push(match self.cursor.quoted(false)? {
                Some(word) => WrittenDaughter::Word(composed(word).into_owned(), self.cursor.span_from(start)),
                None => WrittenDaughter::Category(self.category()?),
            });
            self.cursor.skip_blanks();
        }
        Ok(daughters)
    }
}
