//! Cuts right sides into tokens, as far as that can be done before the dialect is known.
//!
//! One principle settles most doubts: a run between spaces that is some rule's left side is that
//! category, whatever it looks like (`,`, `''`, `NP|<DT-NN>`).

use std::ops::Range;

use super::head::angled_length;
use super::names::Names;
use super::quote::{is_bare_word, is_quote, quoted_length};
use crate::grammar::Symbol;
use crate::notation::draft::{Draft, without_angles};
use crate::notation::marks::MarkKind;
use crate::notation::number::{number, starts_like_number};
use crate::notation::text::{is_letter, is_space, run_end, runs, shown, skip_space};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// The left side of some rule.
    Defined(Symbol),
    /// `<name>`.
    Angled,
    Quoted,
    /// Anything else: a word, an undefined category, operators, or several of these run together.
    Bare,
    Bar,
    Weight(f64),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) range: Range<usize>,
}

pub(in crate::notation) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '∣' | '｜' | '¦' | '│' | '┃' | 'ǀ')
}

/// Whether a right side has a fraction in square brackets.
pub(super) fn has_weight(line: &str) -> bool {
    let mut insides = line.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    insides.any(|(inside, _)| inside.contains('.') && number(inside).is_some())
}

fn is_character_code(text: &str) -> bool {
    text.strip_prefix("#x").is_some_and(|digits| digits.starts_with(|c: char| matches!(c, '0'..='9' | 'A'..='F')))
}

pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) names: &'a Names<'a>,
    /// Whether some word of the grammar is in quotes.
    pub(super) quoted: bool,
    /// Whether nearly all words are without quotes, so that a stray quote mark is part of one.
    pub(super) mostly_bare: bool,
    /// Whether square brackets at the end of an alternative are meant for its probability.
    pub(super) weighted: bool,
    /// Whether `&&` is a word, and so `||` is one too.
    pub(super) logical: bool,
    /// Whether the arrow is `->` or the like, and not that of BNF.
    pub(super) pointed: bool,
    /// Whether brackets hold words, as in Prolog, and never weights.
    pub(super) prolog: bool,
}

impl Lexer<'_> {
    /// Adds the tokens of one line, and says whether all of it could be read.
    pub(super) fn line(&self, line: Range<usize>, tokens: &mut Vec<Token>, draft: &mut Draft) -> bool {
        let (mut at, mut run) = (line.start, line.start);
        loop {
            at = skip_space(self.text, at..line.end);
            if at == line.end {
                return true;
            }
            if run <= at {
                run = run_end(self.text, at..line.end);
            }
            if self.is_comment(at, run, &line) {
                draft.mark(at..line.end, MarkKind::Comment);
                return true;
            }
            let Some((kind, length)) = self.token(at..run, line.end, draft) else { return false };
            tokens.push(Token { kind, range: at..at + length });
            at += length;
        }
    }

    fn token(&self, run: Range<usize>, end: usize, draft: &mut Draft) -> Option<(Kind, usize)> {
        if let Some(id) = self.names.get(&self.text[run.clone()]) {
            return Some((Kind::Defined(id), run.len()));
        }
        let rest = &self.text[run.start..end];
        let first = rest.chars().next()?;
        if self.logical && &self.text[run.clone()] == "||" {
            return Some((Kind::Bare, 2));
        }
        if let Some((what, hint)) = self.unsupported(run.start, rest) {
            draft.error(run, format!("EBNF's {what} are not read."), hint);
            return None;
        }
        if is_bar(first) {
            return Some((Kind::Bar, first.len_utf8()));
        }
        if &self.text[run.clone()] == "\\mid" {
            return Some((Kind::Bar, run.len()));
        }
        if is_quote(first) {
            return self.quote(run, end, draft);
        }
        if let Some(length) = self.angled(rest) {
            return Some((Kind::Angled, length));
        }
        if let Some((value, length)) = self.weight(rest) {
            return Some((Kind::Weight(value), length));
        }
        if self.names.angled && self.quoted && rest.strip_prefix('<').is_some_and(|name| name.starts_with(is_letter)) {
            draft.error(run, "This `<` is never closed.", "Write a category as `<name>`, and a word in quotes.");
            return None;
        }
        if &self.text[run.clone()] == "#" {
            let hint = "To begin a comment, put two spaces before it.";
            draft.note(run.clone(), "This `#` is read as a word.", hint);
        }
        if self.is_broken_weight(rest) || self.is_misspelt_weight(rest) {
            let length = rest.find(']').map_or(run.len(), |at| at + 1);
            let message = format!("{} is not a probability.", shown(&rest[..length]));
            let hint = "Write one number between square brackets, as in `[0.25]`.";
            draft.error(run.start..run.start + length, message, hint);
            return None;
        }
        let length = self.bare_length(rest, run.len());
        Some((self.names.get(&rest[..length]).map_or(Kind::Bare, Kind::Defined), length))
    }

    fn quote(&self, run: Range<usize>, end: usize, draft: &mut Draft) -> Option<(Kind, usize)> {
        let (rest, word) = (&self.text[run.start..end], &self.text[run.clone()]);
        let bare = &word[..word.find(is_bar).unwrap_or(word.len())];
        if !self.quoted && is_bare_word(bare) && bare != "''" && bare != "\"\"" {
            return Some((Kind::Bare, bare.len()));
        }
        if let Some(length) = quoted_length(rest) {
            return Some((Kind::Quoted, length));
        }
        if word.starts_with('`') || self.mostly_bare {
            return Some((Kind::Bare, bare.len()));
        }
        let hint = "End the word with the quote mark that begins it. Write `\\'` for one inside it.";
        draft.error(run.start..run.start + bare.len(), "This quote is never closed.", hint);
        if let Some(inside) = bare.strip_prefix(['\'', '"']).filter(|w| !w.is_empty() && w.chars().all(is_letter)) {
            let after = run.start + 1 + inside.len();
            draft.offer("Close the quote", after..after, &bare[..1]);
        }
        None
    }

    fn angled(&self, rest: &str) -> Option<usize> {
        let length = (self.names.angled || self.quoted && !self.pointed).then(|| angled_length(rest)).flatten()?;
        // Some write the brackets only on right sides.
        (self.names.angled || self.names.get(&without_angles(&rest[..length])).is_some()).then_some(length)
    }

    /// The operator of some EBNF that begins the text and would be misread as words, with a hint.
    fn unsupported(&self, at: usize, rest: &str) -> Option<(&'static str, &'static str)> {
        if self.pointed || !self.quoted || self.names.angled {
            return None;
        }
        let before = self.text[..at].trim_end_matches(is_space);
        let after_digits = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let count = rest
            .strip_prefix('{')
            .filter(|_| before.len() == at)
            .map(|inside| inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ','));
        if rest.starts_with("[^") {
            Some(("negated classes", "List the characters that are allowed."))
        } else if is_character_code(rest) {
            Some(("character codes", "Write the character itself, in quotes."))
        } else if count.is_some_and(|after| after.starts_with('}'))
            || after_digits.len() < rest.len() && after_digits.trim_start_matches(' ').starts_with('*')
        {
            Some(("counted repeats", "Write the repeats out, or use `*` or `+` after the symbol."))
        } else if rest.starts_with('-') && (before.ends_with('}') || rest[1..].trim_start().starts_with(['"', '\''])) {
            Some(("exceptions", "List what is allowed. If `-` is a word, put it in quotes."))
        } else {
            None
        }
    }

    /// The value and length of the `[0.5]` that begins the text.
    fn weight(&self, rest: &str) -> Option<(f64, usize)> {
        let inside = rest.strip_prefix('[').filter(|_| !self.prolog)?;
        // A probability printed without an exponent can run to hundreds of digits.
        let length = inside.bytes().take(400).position(|b| b == b']' || b == b'[')?;
        let value = number(inside[..length].trim_start_matches(['p', 'P', '=', ' ']))?;
        // `[01]+` is a class of characters.
        inside[length..]
            .strip_prefix(']')
            .is_some_and(|after| !after.starts_with(['+', '*']))
            .then_some((value, length + 2))
    }

    fn is_broken_weight(&self, rest: &str) -> bool {
        let Some(inside) = rest.strip_prefix('[').filter(|_| !self.prolog) else { return false };
        let inside = inside.trim_start_matches(is_space);
        let mut start = inside.bytes().take(2);
        let fractional = start.any(|b| b == b'.' || b == b',');
        let repeated =
            inside.trim_start_matches(is_letter).strip_prefix(']').is_some_and(|it| it.starts_with(['+', '*']));
        let is_class = inside.as_bytes().get(1) == Some(&b'-') || repeated;
        starts_like_number(inside) && !is_class && (fractional || self.quoted)
    }

    /// `[half]` at the end of an NLTK alternative is no optional part, since it names nothing.
    fn is_misspelt_weight(&self, rest: &str) -> bool {
        let inside = rest.strip_prefix('[').filter(|_| self.weighted && self.pointed && !self.prolog);
        let end = inside.and_then(|inside| inside.bytes().take(40).position(|b| b == b']'));
        inside.zip(end).is_some_and(|(inside, end)| {
            let (name, after) = (inside[..end].trim(), inside[end + 1..].trim_start_matches(is_space));
            name.chars().all(is_letter)
                && self.names.get(name).is_none()
                && (after.is_empty() || after.starts_with(|c| is_bar(c) || c == '#'))
        })
    }

    fn bare_length(&self, rest: &str, run: usize) -> usize {
        let mut previous = ' ';
        for (at, c) in rest[..run].char_indices() {
            let ends = at > 0
                && !c.is_ascii_alphanumeric()
                && (is_bar(c)
                    || (self.quoted && is_quote(c) && self.opens_quote(&rest[..run], at, previous))
                    || self.angled(&rest[at..]).is_some()
                    || self.weight(&rest[at..]).is_some()
                    || (self.quoted && self.is_broken_weight(&rest[at..])));
            if ends {
                return at;
            }
            previous = c;
        }
        run
    }

    /// After a letter a single quote is a prime (`E'`) or an apostrophe, except in `A'b'`.
    fn opens_quote(&self, run: &str, at: usize, previous: char) -> bool {
        let single = run[at..].starts_with(['\'', '’']);
        if !single || !(is_letter(previous) || is_quote(previous)) {
            return true;
        }
        self.names.get(&run[..at]).is_some()
            && run.get(..=at).is_none_or(|primed| self.names.get(primed).is_none())
            && quoted_length(&run[at..]).is_some_and(|length| length > 2)
    }

    /// `#` is also a word of textbooks and a tag of treebanks, so what follows it decides.
    fn is_comment(&self, at: usize, run: usize, line: &Range<usize>) -> bool {
        let rest = &self.text[at..line.end];
        if self.quoted && matches!(&self.text[at..run], ";" | "%" | "--") {
            let is_prose = |next: Range<usize>| {
                let next = &self.text[next];
                next.chars().all(char::is_alphabetic) && next.len() > 2 && self.names.get(next).is_none()
            };
            let may_begin = if rest.starts_with(';') { self.names.angled } else { self.pointed };
            if may_begin && !rest.contains(['"', '<', '|']) && runs(self.text, run..line.end).take(1).any(is_prose) {
                return true;
            }
        }
        if !rest.starts_with(['#', '/', '%']) || &self.text[at..run] == "#epsilon" {
            return false;
        }
        let before = &self.text[line.start..at];
        let after_space = before.ends_with(is_space);
        if !rest.starts_with('#') {
            let sign = rest.starts_with("//") || (self.prolog && rest.starts_with('%'));
            return sign && (self.quoted || self.prolog || (after_space && run < line.end && !rest.contains(is_bar)));
        }
        if self.quoted && self.names.get(&self.text[at..run]).is_none() {
            return self.pointed || !is_character_code(rest);
        }
        let previous = before.trim_end_matches(is_space).rsplit(is_space).next().unwrap_or_default();
        if previous == "." && !rest.ends_with('.') && run < line.end && !rest.contains(|c: char| c.is_ascii_digit())
            || previous.contains(['.', '(', '[', 'e'])
                && number(previous.trim_matches(['(', ')', '[', ']', ';'])).is_some()
        {
            return true;
        }
        let set_apart = before.ends_with("  ") || before.ends_with('\t');
        let is_rule_like = |run: Range<usize>| {
            let run = self.text[run].trim_matches(['[', ']', '(', ')']);
            !run.contains(char::is_alphabetic)
                || run.chars().nth(1).is_none()
                || run.starts_with(is_quote)
                || self.names.get(run).is_some()
        };
        let alone = before.trim_end_matches(is_space);
        let is_whole_word = (alone.is_empty() || alone.ends_with(is_bar)) && run > at + 1 && run == line.end;
        let mut following = runs(self.text, at + 1..line.end).take(8);
        !is_whole_word && ((set_apart && !alone.is_empty()) || !following.all(is_rule_like))
    }
}
