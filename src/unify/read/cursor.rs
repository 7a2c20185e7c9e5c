//! A place in the text, and the small pieces of a line: blanks, names and quoted text.

use crate::diagnostic::{Diagnostic, SourceFile, Span};

pub(super) struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
        self.since(start)
    }

    /// Skips spaces, and line ends that follow a backslash.
    pub fn skip_blanks(&mut self) {
        loop {
            self.take_while(is_blank);
            let Some(after) = self.rest().strip_prefix('\\') else { return };
            let after = after.trim_start_matches(is_blank);
            if !after.is_empty() && !after.starts_with(is_line_end) {
                return;
            }
            self.at = self.text.len() - after.len();
            self.take_while(char::is_whitespace);
        }
    }

    /// Skips blanks and line ends, and then a comment if there is one.
    pub fn next_comment(&mut self) -> Option<Span> {
        self.take_while(|c| is_blank(c) || is_line_end(c));
        let start = self.at;
        self.eat("#").then(|| self.take_while(|c| !is_line_end(c)))?;
        Some(self.span_from(start))
    }

    /// Gives up on this line and those that continue it.
    pub fn skip_line(&mut self) {
        while self.take_while(|c| !is_line_end(c)).trim_end().ends_with('\\') {
            self.take_while(char::is_whitespace);
        }
    }

    pub fn at_line_end(&self) -> bool {
        self.peek().is_none_or(|c| is_line_end(c) || c == '#')
    }

    pub fn eat_arrow(&mut self) -> bool {
        ["->", "-->", "→"].iter().any(|arrow| self.eat(arrow))
    }

    /// A name of letters, digits, underscores, primes and hyphens, which stops short of an arrow.
    pub fn name(&mut self) -> &'a str {
        let start = self.at;
        loop {
            self.take_while(is_letter);
            let rest = self.rest();
            let is_arrow = rest.starts_with("->") || rest.starts_with("-->");
            let is_prime =
                self.at > start && rest.strip_prefix('\'').is_some_and(|after| !after.starts_with(is_letter));
            if is_arrow || !(is_prime && self.eat("'") || self.eat("-")) {
                return self.since(start);
            }
        }
    }

    /// The text between quotes, if a quote comes next. With `escapes`, a backslash protects a quote.
    pub fn quoted(&mut self, escapes: bool) -> Result<Option<&'a str>, Diagnostic> {
        let (start, mut characters) = (self.at, self.rest().char_indices());
        let Some((_, opening)) = characters.next() else { return Ok(None) };
        let closing = match opening {
            '\'' | '"' => opening,
            '‘' | '’' => '’',
            '“' | '”' => '”',
            _ => return Ok(None),
        };
        while let Some((offset, character)) = characters.next().filter(|&(_, c)| !is_line_end(c)) {
            if character == closing {
                self.at += offset + closing.len_utf8();
                return Ok(Some(&self.text[start + opening.len_utf8()..start + offset]));
            }
            if escapes && character == '\\' {
                characters.next();
            }
        }
        Err(self.error("this quote is never closed", format!("add {closing} before the end of the line")))
    }

    pub fn span_from(&self, start: usize) -> Span {
        Span::new(SourceFile::Grammar, start..start + self.since(start).trim_end().len())
    }

    /// A syntax error at the next character.
    pub fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        let width = self.peek().filter(|&c| !is_line_end(c)).map_or(0, char::len_utf8);
        Diagnostic::error("syntax", Span::new(SourceFile::Grammar, self.at..self.at + width), message).with_hint(hint)
    }

    pub fn expected(&self, what: &str, hint: impl Into<String>) -> Diagnostic {
        match self.peek().filter(|&c| !is_line_end(c)) {
            Some(found) => self.error(format!("expected {what}, found {found:?}"), hint),
            None => self.error(format!("expected {what}, but the line ends"), hint),
        }
    }
}

pub(super) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

pub(super) fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || unicode_normalization::char::is_combining_mark(character)
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() && !is_line_end(character) || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}
