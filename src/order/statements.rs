//! Reads the inside of one block: `2 < 1 << 3, [2]`.

use super::constraint::Relation;
use crate::diagnostic::{Diagnostic, Edit, SourceFile, Span};
use crate::notation::{is_space, shown};
use std::ops::Range;

const FORMS: &str = "Write constraints as `1 < 2`, `1 << 2` or `[1]`, with commas between them.";
const SIGNS: &str = "<>≪≺[],;{}";

/// A constraint as written. Its operands are numbers, names or quoted words.
pub(super) struct Statement {
    pub relation: Relation,
    pub left: Range<usize>,
    pub right: Range<usize>,
    pub span: Span,
}

pub(super) fn span(range: Range<usize>) -> Span {
    Span::new(SourceFile::Grammar, range)
}

/// The statements of a block of the outline. `text` is only quoted in messages.
pub(super) fn statements(text: &str, outline: &str, inside: Range<usize>) -> Result<Vec<Statement>, Box<Diagnostic>> {
    let mut reader = Reader { text, outline, rest: inside };
    let mut found = Vec::new();
    while let Some(token) = reader.peek() {
        if reader.take(&[",", ";"]).is_some() {
            continue;
        }
        if reader.take(&["["]).is_some() {
            let left = reader.operand(&token)?;
            let close = reader.take(&["]"]).ok_or_else(|| reader.expected("`]`", &left))?;
            let (right, span) = (left.clone(), span(token.start..close.end));
            found.push(Statement { relation: Relation::Isolated, left, right, span });
            continue;
        }
        let mut left = reader.operand(&token)?;
        let mut sign = Some(reader.sign().ok_or_else(|| reader.missing_sign(&left))?);
        while let Some((relation, place)) = sign {
            let right = reader.operand(&place)?;
            let span = span(left.start..right.end);
            found.push(Statement { relation, left: std::mem::replace(&mut left, right.clone()), right, span });
            sign = reader.sign();
        }
    }
    Ok(found)
}

struct Reader<'a> {
    text: &'a str,
    outline: &'a str,
    rest: Range<usize>,
}

impl Reader<'_> {
    fn peek(&self) -> Option<Range<usize>> {
        let rest = self.outline[self.rest.clone()].trim_start_matches(is_space);
        let start = self.rest.end - rest.len();
        let length = match rest.chars().next()? {
            _ if rest.starts_with("<<") || rest.starts_with(">>") => 2,
            sign if SIGNS.contains(sign) => sign.len_utf8(),
            _ => rest.find(|c| is_space(c) || SIGNS.contains(c)).unwrap_or(rest.len()),
        };
        Some(start..start + length)
    }

    fn take(&mut self, spellings: &[&str]) -> Option<Range<usize>> {
        let token = self.peek().filter(|token| spellings.contains(&&self.outline[token.clone()]))?;
        self.rest.start = token.end;
        Some(token)
    }

    fn sign(&mut self) -> Option<(Relation, Range<usize>)> {
        let before = self.take(&["<", "≺"]).map(|place| (Relation::Before, place));
        before.or_else(|| self.take(&["<<", "≪"]).map(|place| (Relation::JustBefore, place)))
    }

    fn operand(&mut self, previous: &Range<usize>) -> Result<Range<usize>, Box<Diagnostic>> {
        let token = self.peek().filter(|token| !self.outline[token.clone()].starts_with(|c| SIGNS.contains(c)));
        let token = token.ok_or_else(|| self.expected("a daughter", previous))?;
        self.rest.start = token.end;
        Ok(token)
    }

    fn expected(&self, what: &str, previous: &Range<usize>) -> Box<Diagnostic> {
        let (place, message) = match self.peek() {
            Some(token) => (token.clone(), format!("Expected {what}, not {}.", shown(&self.text[token]))),
            None => (previous.clone(), format!("Expected {what} after {}.", shown(&self.text[previous.clone()]))),
        };
        Box::new(Diagnostic::error("syntax", span(place), message).with_hint(FORMS))
    }

    /// `1 > 2` is a slip that can be mended.
    fn missing_sign(&mut self, left: &Range<usize>) -> Box<Diagnostic> {
        let error = self.expected("`<` or `<<`", left);
        let Some(sign) = self.take(&[">", ">>"]) else { return error };
        let Ok(right) = self.operand(&sign) else { return error };
        let text = format!("{} {} {}", &self.text[right.clone()], "<".repeat(sign.len()), &self.text[left.clone()]);
        let title = format!("Write {}", shown(&text));
        Box::new(error.with_fix(title, vec![Edit { span: span(left.start..right.end), text }]))
    }
}
