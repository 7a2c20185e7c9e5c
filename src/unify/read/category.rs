//! Reads one category: a name, features in brackets, and what follows a slash.
//!
//! It recurses on nested brackets, to a depth that [`NESTING`] bounds.

use super::Reader;
use super::cursor::{Cursor, is_letter, is_line_end};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::Limit;
use crate::notation::composed;
use crate::unify::limits::{CATEGORY_SIZE, NESTING, VARIABLES};
use crate::unify::rules::Pattern;
use crate::unify::term::{Sort, Word};

type Pairs = Vec<[Word; 2]>;

pub(super) const FEATURE_HINT: &str = "a feature looks like NUM=sg, NUM=?n, +AUX or -AUX";

impl<'a> Reader<'a> {
    /// A category of a rule, with its name.
    pub(super) fn category(&mut self) -> Result<Pattern, Diagnostic> {
        let start = self.cursor.at;
        self.heap.clear();
        self.tags.clear();
        self.cells.clear();
        self.size = 0;
        let (root, name) = self.structure(0)?;
        let span = self.cursor.span_from(start);
        if name.is_empty() {
            let nameless = Diagnostic::error("syntax", span, "this category has no name");
            return Err(nameless.with_hint("put a name before the bracket, as in NP[NUM=sg]"));
        }
        if name.starts_with('?') {
            let message = format!("a variable cannot name a whole category: {name} matches only other rules' {name}");
            let warning = Diagnostic::warning("variable-category", span, message);
            self.diagnostics.push(warning.with_hint("write the rule once for each category"));
        }
        let mut term = vec![root];
        term.extend(self.cells.iter().map(|&(_, cell)| cell));
        self.heap.freeze(&mut term);
        let variables = self.cells.iter().map(|&(variable, _)| variable).collect();
        let before_name = self.cursor.since(start).find(name).unwrap_or(0);
        let name_span = Span::new(span.file, start + before_name..start + before_name + name.len());
        Ok(Pattern { name: self.text_atom(name), name_span, term: term.into(), variables, span })
    }

    fn structure(&mut self, depth: usize) -> Result<(Word, &'a str), Diagnostic> {
        self.within(NESTING, depth)?;
        self.cursor.skip_blanks();
        let tagged = self.tag_definition()?;
        let start = self.cursor.at;
        let is_variable = self.cursor.eat("?");
        self.cursor.name();
        let name = self.cursor.since(start);
        let mut pairs = Pairs::new();
        if name == "?" || name.is_empty() && self.cursor.peek() != Some('[') {
            return Err(self
                .cursor
                .expected("a category", "a category looks like NP, NP[NUM=sg] or VP/NP; words go in quotes"));
        } else if !name.is_empty() {
            pairs.push([Word::NAME, if is_variable { self.variable(name)? } else { self.text_atom(name) }]);
        }
        self.cursor.skip_blanks();
        let bracket = self.cursor.at;
        if self.cursor.eat("[") {
            if depth == 0 && is_weight(self.cursor.rest()) {
                self.cursor.at = bracket;
                return Err(self.cursor.error("a feature grammar takes no weights", "remove the weight"));
            }
            let is_list = name.is_empty() && !opens_features(self.cursor.rest());
            self.members(bracket, is_list, &mut pairs, depth)?;
            self.cursor.skip_blanks();
        }
        if self.cursor.eat("/") {
            pairs.retain(|pair| pair[0] != Word::SLASH);
            pairs.push([Word::SLASH, self.structure(depth + 1)?.0]);
        }
        pairs.sort_unstable();
        let structure = self.heap.structure(&pairs);
        tagged.into_iter().for_each(|cell| self.heap.bind(cell, structure));
        Ok((structure, name))
    }

    /// What lies between brackets: features, or the values of a list.
    fn members(&mut self, bracket: usize, is_list: bool, pairs: &mut Pairs, depth: usize) -> Result<(), Diagnostic> {
        loop {
            self.cursor.skip_blanks();
            if self.cursor.eat("]") {
                break;
            }
            if self.cursor.peek().is_none_or(is_line_end) || !is_list && self.cursor.rest().starts_with("->") {
                self.cursor.at = bracket;
                return Err(self.cursor.error("this [ is never closed", "add ], or end the line with \\ to go on"));
            }
            self.size += 1;
            self.within(CATEGORY_SIZE, self.size)?;
            let pair = if is_list { self.list_member(pairs.len(), depth)? } else { self.feature(pairs, depth)? };
            pairs.push(pair);
            self.cursor.skip_blanks();
            if !self.cursor.eat(",") && self.cursor.peek().is_some_and(|c| c != ']' && !is_line_end(c)) {
                return Err(self.cursor.expected("a comma or ]", "put commas between features, and ] after the last"));
            }
        }
        if is_list {
            pairs.push([Word::LIST, self.vocabulary.atom(Sort::Literal, &format!("list of {}", pairs.len()))]);
        }
        Ok(())
    }

    fn list_member(&mut self, place: usize, depth: usize) -> Result<[Word; 2], Diagnostic> {
        let feature = self.vocabulary.feature(&(place + 1).to_string());
        Ok([feature, if self.cursor.eat("->") { self.tag_use()? } else { self.value(depth + 1)? }])
    }

    fn feature(&mut self, so_far: &Pairs, depth: usize) -> Result<[Word; 2], Diagnostic> {
        let sign = [("+", Word::TRUE), ("-", Word::FALSE)].into_iter().find(|(sign, _)| self.cursor.eat(sign));
        let start = self.cursor.at;
        let name = feature_name(&mut self.cursor);
        if name.is_empty() {
            return Err(self.cursor.expected("a feature", FEATURE_HINT));
        }
        let (feature, span) = (self.vocabulary.feature(&composed(name)), self.cursor.span_from(start));
        if so_far.iter().any(|pair| pair[0] == feature) {
            return Err(Diagnostic::error("syntax", span, format!("{name} is given twice")).with_hint("remove one"));
        }
        self.feature_uses.entry(feature).or_insert((0, span)).0 += 1;
        self.cursor.skip_blanks();
        let value = if let Some((_, truth)) = sign {
            self.vocabulary.mark_signed(feature);
            truth
        } else if self.cursor.eat("->") {
            self.tag_use()?
        } else if !self.cursor.eat("=") {
            return Err(self.cursor.expected(&format!("= after {name}"), FEATURE_HINT));
        } else if feature == Word::SLASH {
            self.structure(depth + 1)?.0
        } else {
            self.value(depth + 1)?
        };
        Ok([feature, value])
    }

    pub(super) fn value(&mut self, depth: usize) -> Result<Word, Diagnostic> {
        self.cursor.skip_blanks();
        let start = self.cursor.at;
        let is_tagged = tag(&mut self.cursor).is_some();
        let name_start = self.cursor.at;
        self.cursor.eat("?");
        self.cursor.name();
        let name = self.cursor.since(name_start);
        if self.cursor.peek() == Some('[') {
            self.cursor.at = start;
            return Ok(self.structure(depth)?.0);
        }
        if is_tagged && !name.is_empty() {
            self.cursor.at = start;
            return Err(self.cursor.error("only a structure in brackets takes a tag", "share an atom with a variable"));
        }
        match name {
            "" | "?" | "-" => {
                self.cursor.at = start;
                self.literal(depth)
            }
            "True" => Ok(Word::TRUE),
            "False" => Ok(Word::FALSE),
            "None" => Ok(self.vocabulary.atom(Sort::Literal, name)),
            _ if name.starts_with('?') => self.variable(name),
            _ => Ok(match name.parse::<i128>() {
                Ok(number) => self.vocabulary.atom(Sort::Literal, &number.to_string()),
                Err(_) => self.text_atom(name),
            }),
        }
    }

    fn variable(&mut self, name: &str) -> Result<Word, Diagnostic> {
        let name = self.vocabulary.atom(Sort::Literal, &composed(name));
        let number = self.variables.iter().position(|&known| known == name).unwrap_or(self.variables.len());
        if number == self.variables.len() {
            self.within(VARIABLES, number + 1)?;
            self.variables.push(name);
        }
        if let Some(&(_, cell)) = self.cells.iter().find(|&&(known, _)| known == number) {
            return Ok(cell);
        }
        let cell = self.heap.variable();
        self.cells.push((number, cell));
        Ok(cell)
    }

    /// A tag such as `(1)`. It stands for a variable until its structure is read, which may use it.
    fn tag_definition(&mut self) -> Result<Option<Word>, Diagnostic> {
        let start = self.cursor.at;
        let Some(number) = tag(&mut self.cursor) else { return Ok(None) };
        let cell = self.heap.variable();
        if self.tags.insert(number, cell).is_some() {
            self.cursor.at = start;
            return Err(self
                .cursor
                .error(format!("the tag ({number}) is taken"), format!("refer to it as ->({number})")));
        }
        Ok(Some(cell))
    }

    fn tag_use(&mut self) -> Result<Word, Diagnostic> {
        self.cursor.skip_blanks();
        let start = self.cursor.at;
        let number = tag(&mut self.cursor);
        let number =
            number.ok_or_else(|| self.cursor.expected("a tag such as (1)", "is a ] missing before the arrow?"))?;
        self.tags.get(number).copied().ok_or_else(|| {
            let message = format!("no earlier structure of this category has the tag ({number})");
            Diagnostic::error("syntax", self.cursor.span_from(start), message)
                .with_hint("tags reach only within one category; share across a rule with a variable such as ?a")
        })
    }

    pub(super) fn text_atom(&mut self, text: &str) -> Word {
        self.vocabulary.atom(Sort::Text, &composed(text))
    }

    pub(super) fn within(&self, limit: Limit, amount: usize) -> Result<(), Diagnostic> {
        let place = self.cursor.span_from(self.cursor.at);
        limit.allow(amount).map_err(|refusal| Diagnostic::error("limit", place, refusal.to_string()))
    }
}

fn tag<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let start = cursor.at;
    let number = if cursor.eat("(") { cursor.take_while(|c| c.is_ascii_digit()) } else { "" };
    if number.is_empty() || !cursor.eat(")") {
        cursor.at = start;
        return None;
    }
    cursor.skip_blanks();
    Some(number)
}

fn feature_name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let start = cursor.at;
    loop {
        cursor.take_while(|c| !c.is_whitespace() && !"()<>\"'-=[],\\".contains(c));
        if cursor.at == start || !cursor.rest().strip_prefix('-').is_some_and(|rest| rest.starts_with(is_letter)) {
            return cursor.since(start);
        }
        cursor.eat("-");
    }
}

fn is_weight(inside: &str) -> bool {
    inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').starts_with(']') && !inside.starts_with(']')
}

/// Whether the text after a nameless bracket holds features, and not the members of a list.
fn opens_features(inside: &str) -> bool {
    let mut cursor = Cursor::new(inside);
    cursor.skip_blanks();
    let is_signed = cursor.eat("+") || cursor.eat("-");
    let is_named = !feature_name(&mut cursor).is_empty();
    cursor.skip_blanks();
    if is_named { is_signed || cursor.eat("=") || cursor.eat("->") } else { !is_signed && cursor.eat("]") }
}
