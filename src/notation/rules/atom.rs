//! Turns tokens into symbols and signs, cutting apart what was typed without spaces.

use std::ops::Range;

use super::dialect::{Dialect, Operators};
use super::letters;
use super::names::Names;
use super::quote::unquoted;
use super::ranges::{character_class, elided};
use super::token::{Kind, Token};
use crate::grammar::Symbol;
use crate::notation::draft::{Draft, without_angles};
use crate::notation::marks::MarkKind;
use crate::notation::reading::WordRule;
use crate::notation::text::{composed, is_letter, is_space, shown};

/// What a pair of brackets, or a sign after a symbol, does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Repeat {
    Once,
    Optional,
    Any,
    Some,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Symbol(Symbol),
    /// A bracket, `*`, `+`, `?` or a comma: an operator or a word, which is not yet decided.
    Sign(char),
    Bar,
    Weight(f64),
    /// `ε`, or a separator.
    Nothing,
    Open,
    Close(Repeat),
    Postfix(Repeat),
}

#[derive(Clone, Debug)]
pub(super) struct Atom {
    pub(super) role: Role,
    pub(super) range: Range<usize>,
}

fn is_sign(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | '*' | '+' | '?' | ',')
}

fn is_bracket(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}')
}

/// Whether a symbol that has no rules is a sign for the empty string wherever it stands.
pub(in crate::notation) fn is_epsilon(name: &str) -> bool {
    let spelt = ["\\epsilon", "\\varepsilon", "$\\epsilon$", "$\\varepsilon$", "%empty", "#epsilon"];
    spelt.contains(&name) || matches!(&*composed(name), "ε" | "ϵ" | "ɛ" | "ℇ")
}

pub(super) struct Cutter<'a> {
    pub(super) text: &'a str,
    pub(super) names: &'a Names<'a>,
    pub(super) dialect: &'a Dialect,
    pub(super) draft: &'a mut Draft,
    pub(super) atoms: &'a mut Vec<Atom>,
    /// Between the square brackets of a Prolog list.
    pub(super) listing: bool,
}

impl Cutter<'_> {
    pub(super) fn body(&mut self, head: Symbol, tokens: &[Token]) {
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let range = token.range.clone();
            let ends = |token: Option<&Token>| token.is_none_or(|t| matches!(t.kind, Kind::Bar | Kind::Weight(_)));
            let alone = ends(at.checked_sub(1).map(|before| &tokens[before])) && ends(tokens.get(at + 1));
            if let Some((characters, count)) = elided(self.text, tokens, at) {
                self.choice(characters, range.start..tokens[at + count - 1].range.end);
                at += count;
                continue;
            }
            let spelling = &self.text[range.clone()];
            match token.kind {
                Kind::Defined(_) if self.listing => self.word(range),
                // In `, -> ,` the tag and the word are spelt alike.
                Kind::Defined(own) if own == head && alone && !spelling.contains(is_letter) => self.word(range),
                // So they are in `to -> to`, if that is the tag's only rule.
                Kind::Defined(own) if own == head && tokens.len() == 1 && self.is_own_word(own) => self.word(range),
                Kind::Defined(symbol) => self.symbol(symbol, MarkKind::Use(symbol), range),
                Kind::Angled => self.angled(range, alone),
                Kind::Quoted => self.quoted(range),
                Kind::Bare if self.is_empty_sign(range.clone(), alone) => self.nothing(range),
                Kind::Bare => self.bare(range),
                Kind::Bar => self.push(Role::Bar, range),
                Kind::Weight(value) => self.push(Role::Weight(value), range),
            }
            at += 1;
        }
    }

    fn is_own_word(&self, tag: Symbol) -> bool {
        let name = self.draft.name(tag);
        self.dialect.words == WordRule::WithoutRules
            && name.len() > 1
            && name.starts_with(char::is_lowercase)
            && !self.names.repeated.contains(&tag)
    }

    fn push(&mut self, role: Role, range: Range<usize>) {
        self.atoms.push(Atom { role, range });
    }

    fn symbol(&mut self, symbol: Symbol, mark: MarkKind, range: Range<usize>) {
        self.draft.mark(range.clone(), mark);
        self.push(Role::Symbol(symbol), range);
    }

    fn word(&mut self, range: Range<usize>) {
        let word = self.draft.word(&self.text[range.clone()]);
        self.symbol(word, MarkKind::BareWord(word), range);
    }

    fn nothing(&mut self, range: Range<usize>) {
        self.draft.mark(range.clone(), MarkKind::Keyword);
        self.push(Role::Nothing, range);
    }

    fn angled(&mut self, range: Range<usize>, alone: bool) {
        let spelling = &self.text[range.clone()];
        let symbol = self.draft.angled_category(spelling);
        let name = if alone { without_angles(spelling).to_lowercase() } else { String::new() };
        if matches!(&*name, "empty" | "epsilon" | "eps" | "ε" | "null") && !self.names.heads.contains(&symbol) {
            self.nothing(range);
        } else if self.draft.is_declared_word(self.draft.name(symbol)) {
            let name = self.draft.name(symbol).to_owned();
            let word = self.draft.word(&name);
            self.symbol(word, MarkKind::BareWord(word), range);
        } else {
            self.symbol(symbol, MarkKind::Use(symbol), range);
        }
    }

    fn quoted(&mut self, range: Range<usize>) {
        let content = unquoted(&self.text[range.clone()]);
        if content.is_empty() && self.dialect.bare_quote_marks {
            return self.word(range);
        }
        if content.is_empty() {
            return self.nothing(range);
        }
        if !content.contains(is_space) {
            let word = self.draft.word(&content);
            return self.symbol(word, MarkKind::Word(word), range);
        }
        self.push(Role::Open, range.start..range.start);
        for word in self.draft.phrase(&content, range.clone()) {
            self.symbol(word, MarkKind::Word(word), range.clone());
        }
        self.push(Role::Close(Repeat::Once), range.end..range.end);
    }

    fn is_empty_sign(&mut self, range: Range<usize>, alone: bool) -> bool {
        let name = &self.text[range.clone()];
        if is_epsilon(name) || !alone {
            return is_epsilon(name) && !self.draft.is_declared_word(name);
        }
        let in_letters = self.dialect.terse || self.dialect.words == WordRule::Letters;
        let no_word = self.dialect.quoted || in_letters || name == "EMPTY";
        let plain = composed(name);
        let is = |spellings: &[&str]| spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(&plain));
        let empty = (is(&["λ", "Λ", "∅", "Ø", "є", "∊", "Ɛ", "\\lambda", "epsilon", "eps", "lambda"])
            || is(&["<eps>", "<epsilon>", "<empty>", "(empty)"])
            || no_word && is(&["empty", "nil", "∈"])
            || in_letters && !self.dialect.quoted && is(&["null"]))
            && !self.draft.is_declared_word(name);
        if in_letters && matches!(name, "e" | "^") {
            let message = format!("{} is read as a word.", shown(name));
            self.draft.note(range.clone(), message, "If it means the empty string, write `ε`.");
        }
        if empty && name.is_ascii() {
            self.draft.note(
                range,
                format!("{} is read as the empty string.", shown(name)),
                "Put it in quotes if it is a word.",
            );
        }
        empty
    }

    /// One of several characters, as a group.
    fn choice(&mut self, characters: Vec<char>, range: Range<usize>) {
        self.draft.mark(range.clone(), MarkKind::Operator);
        self.push(Role::Open, range.start..range.start);
        for (index, character) in characters.into_iter().enumerate() {
            let word = self.draft.word(character.encode_utf8(&mut [0; 4]));
            self.atoms.extend((index > 0).then_some(Atom { role: Role::Bar, range: range.start..range.start }));
            self.push(Role::Symbol(word), range.clone());
        }
        self.push(Role::Close(Repeat::Once), range.end..range.end);
    }

    fn bare(&mut self, range: Range<usize>) {
        let run = &self.text[range.clone()];
        if self.draft.is_declared(run) {
            self.name(range);
        } else if self.dialect.words == WordRule::Letters && character_class(run).is_none() {
            self.each(letters::symbols(run, self.names), range.start, Self::name);
        } else if self.is_run_together(run) {
            self.cut_at_signs(range);
        } else {
            self.segment(range);
        }
    }

    /// Hands on consecutive parts of the text that begins at `start`.
    fn each<'p>(&mut self, parts: impl Iterator<Item = &'p str>, mut start: usize, take: fn(&mut Self, Range<usize>)) {
        for part in parts {
            take(self, start..start + part.len());
            start += part.len();
        }
    }

    /// Tells `(Det)` and `E+T` from words such as `C++`, `:-)` and `1,000`.
    fn is_run_together(&self, run: &str) -> bool {
        if !run.contains(is_sign) {
            return false;
        }
        if !run.contains(is_letter) {
            let only_signs = self.dialect.angled || self.dialect.quoted || run.chars().all(|c| is_sign(c) || c == ';');
            return run.contains(is_bracket) && only_signs || self.dialect.prolog;
        }
        let repeated = run.strip_suffix(['*', '+']).is_some_and(|rest| rest.ends_with(is_letter));
        let has_category = || run.split(is_sign).any(|part| self.names.get(part).is_some());
        let guessing = self.dialect.operators != Operators::Never && self.dialect.weights.is_none();
        self.dialect.always_cuts(run) || has_category() || guessing && (repeated || run.contains(is_bracket))
    }

    fn cut_at_signs(&mut self, range: Range<usize>) {
        let mut at = range.start;
        while let Some(first) = self.text[at..range.end].chars().next() {
            let rest = &self.text[at..range.end];
            let class =
                character_class(rest).filter(|_| self.dialect.operators != Operators::Never && !self.dialect.prolog);
            let length = match class {
                Some((characters, length)) => {
                    self.choice(characters, at..at + length);
                    length
                }
                None => {
                    let length = if is_sign(first) { 1 } else { rest.find(is_sign).unwrap_or(rest.len()) };
                    self.segment(at..at + length);
                    length
                }
            };
            at += length;
        }
    }

    /// Cuts `E-T` and `VP.`, but not `T-shirt` or `U.S.`.
    fn segment(&mut self, range: Range<usize>) {
        let run = &self.text[range.clone()];
        let in_name = |c: char| is_letter(c) || matches!(c, '\'' | '′');
        let parts = || run.split(|c| !in_name(c)).filter(|part| !part.is_empty());
        let defined = |part: &str| self.names.get(part).is_some();
        let small = |part: &str| part.len() == 1 && !part.starts_with(char::is_uppercase) || letters::is_keyword(part);
        let may_cut = matches!(self.dialect.words, WordRule::WithoutRules | WordRule::QuotedOrTokens);
        if !may_cut || defined(run) || !parts().any(defined) || !parts().all(|part| defined(part) || small(part)) {
            return self.name(range);
        }
        let mut rest = run;
        let pieces = std::iter::from_fn(|| {
            let kind = in_name(rest.chars().next()?);
            let piece;
            (piece, rest) = rest.split_at(rest.find(|c| in_name(c) != kind).unwrap_or(rest.len()));
            Some(piece)
        });
        self.each(pieces, range.start, Self::name);
    }

    /// A text that declares its tokens has no others but yacc's own `error`.
    fn is_word(&self, name: &str) -> bool {
        match self.draft.declares_tokens && name.starts_with(char::is_alphabetic) {
            true => name == "error",
            false => self.dialect.is_word(name),
        }
    }

    /// Speaks of a word without quotes where the others have them. One with letters gets its warning later.
    fn doubt_among_quotes(&mut self, range: Range<usize>) {
        let name = &self.text[range.clone()];
        if self.dialect.words != WordRule::Quoted {
            return;
        }
        if name.strip_suffix('\'').is_some_and(|word| !word.is_empty() && word.chars().all(is_letter)) {
            self.draft.error(range.clone(), "This quote is never opened.", "Begin the word with a quote mark too.");
            self.draft.offer("Open the quote", range.start..range.start, "'");
        } else if !name.contains(char::is_alphabetic) && !super::has_arrow(name) {
            self.draft.unquoted_sign(range, name);
        }
    }

    fn name(&mut self, range: Range<usize>) {
        let name = &self.text[range.clone()];
        let sign = name.chars().next().filter(|&c| name.len() == 1 && (is_sign(c) || self.dialect.prolog && c == ';'));
        if self.draft.is_declared_word(name) {
            self.word(range);
        } else if let Some(sign @ ('[' | ']')) = sign.filter(|_| self.dialect.prolog) {
            self.listing = sign == '[';
            self.push(Role::Nothing, range);
        } else if let Some(sign) = sign.filter(|&sign| !self.listing || sign == ',') {
            self.push(if sign == ';' { Role::Bar } else { Role::Sign(sign) }, range);
        } else if let Some(symbol) = self.names.get(name).filter(|_| !self.listing) {
            self.symbol(symbol, MarkKind::Use(symbol), range);
        } else if is_epsilon(name) {
            self.nothing(range);
        } else if self.listing || !self.draft.is_declared(name) && self.is_word(name) {
            self.doubt_among_quotes(range.clone());
            self.word(range);
        } else {
            let symbol = self.draft.category(name);
            self.symbol(symbol, MarkKind::Use(symbol), range);
        }
    }
}
