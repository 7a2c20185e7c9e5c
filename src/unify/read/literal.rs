//! Reads the values that are atoms although they have parts: quoted text, lambda terms, tuples and sets.

use super::Reader;
use super::category::FEATURE_HINT;
use super::cursor::is_line_end;
use crate::diagnostic::Diagnostic;
use crate::unify::limits::NESTING;
use crate::unify::term::{Sort, Word};

impl Reader<'_> {
    pub(super) fn literal(&mut self, depth: usize) -> Result<Word, Diagnostic> {
        if let Some(text) = self.cursor.quoted(true)? {
            return Ok(self.text_atom(&text.replace("\\'", "'").replace("\\\"", "\"")));
        }
        let start = self.cursor.at;
        let text = match self.cursor.peek() {
            Some('<') => self.lambda_term()?,
            Some('(') => self.collection(["(", ")"], depth)?,
            Some('{') => self.collection(["{", "}"], depth)?,
            _ => return Err(self.cursor.expected("a value", FEATURE_HINT)),
        };
        if text.starts_with('<') || text.contains('?') {
            self.unevaluated.get_or_insert(self.cursor.span_from(start));
        }
        Ok(self.vocabulary.atom(Sort::Literal, &text))
    }

    fn lambda_term(&mut self) -> Result<String, Diagnostic> {
        let start = self.cursor.at;
        loop {
            let piece = self.cursor.take_while(|c| c != '>' && !is_line_end(c));
            if piece.trim_end().ends_with('\\') && self.cursor.peek().is_some_and(is_line_end) {
                self.cursor.take_while(char::is_whitespace);
            } else if !self.cursor.eat(">") {
                self.cursor.at = start;
                return Err(self.cursor.error("this < is never closed", "end the term with >"));
            } else if !piece.ends_with('-') {
                let pieces = self.cursor.since(start).split_whitespace().filter(|&piece| piece != "\\");
                return Ok(pieces.collect::<Vec<_>>().join(" "));
            }
        }
    }

    /// A tuple or a set, spelled so that equal ones are spelled alike.
    fn collection(&mut self, [open, close]: [&str; 2], depth: usize) -> Result<String, Diagnostic> {
        self.within(NESTING, depth)?;
        self.cursor.eat(open);
        self.cursor.skip_blanks();
        self.cursor.eat("/");
        let (mut members, mut separator) = (Vec::new(), ", ");
        loop {
            self.cursor.skip_blanks();
            if self.cursor.eat(close) {
                break;
            }
            let start = self.cursor.at;
            let value = self.value(depth + 1)?;
            let text =
                if value.is_pointer() { self.cursor.since(start).trim() } else { self.vocabulary.atom_text(value) };
            members.push(text.to_owned());
            self.cursor.skip_blanks();
            if self.cursor.eat("+") {
                separator = " + ";
            } else if !self.cursor.eat(",") && !self.cursor.rest().starts_with(close) {
                return Err(self
                    .cursor
                    .expected(&format!("a comma, + or {close}"), "a tuple looks like (a, b), a set like {a, b}"));
            }
        }
        if open == "{" {
            members.sort();
            members.dedup();
        }
        let has_variable = members.iter().any(|member| member.contains('?'));
        Ok(format!("{open}{}{close}", members.join(if has_variable { separator } else { ", " })))
    }
}
