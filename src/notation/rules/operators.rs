//! Decides for each bracket, `*`, `+` and `?` whether it is an EBNF operator or a word.

use super::atom::{Atom, Repeat, Role};
use super::dialect::{Dialect, Operators};
use super::head::Arrow;
use super::names::Names;
use crate::grammar::Symbol;
use crate::notation::draft::Draft;
use crate::notation::marks::MarkKind;
use crate::notation::reading::WordRule;
use crate::notation::text::shown;

const AS_WORDS: &str = "If they are words, put them in quotes or choose a notation other than EBNF.";

pub(super) struct Judge<'a> {
    pub(super) text: &'a str,
    pub(super) names: &'a Names<'a>,
    pub(super) dialect: &'a Dialect,
    pub(super) draft: &'a mut Draft,
    pub(super) head: Symbol,
    pub(super) atoms: &'a mut [Atom],
}

/// A bracket that is not yet closed.
struct Opened {
    at: usize,
    sign: char,
    has_bar: bool,
}

fn opener(close: char) -> char {
    match close {
        ')' => '(',
        ']' => '[',
        _ => '{',
    }
}

impl Judge<'_> {
    /// Leaves no undecided sign, and says whether any was an operator. `None` after an error.
    pub(super) fn decide(&mut self) -> Option<bool> {
        let mut open: Vec<Opened> = Vec::new();
        let mut used = false;
        for at in 0..self.atoms.len() {
            let role = self.atoms[at].role;
            match role {
                Role::Bar => {
                    open.last_mut().into_iter().for_each(|last| last.has_bar |= !self.atoms[at].range.is_empty())
                }
                Role::Sign(',') if self.dialect.commas_separate() => self.atoms[at].role = Role::Nothing,
                Role::Sign(sign @ ('(' | '[' | '{')) => open.push(Opened { at, sign, has_bar: false }),
                Role::Sign(sign @ (')' | ']' | '}')) => {
                    if let Some(pair) = open.pop_if(|last| last.sign == opener(sign))
                        && let Some(repeat) = self.pair(&pair, at)
                    {
                        self.atoms[pair.at].role = Role::Open;
                        self.atoms[at].role = Role::Close(repeat);
                        used = true;
                    }
                }
                Role::Sign(sign @ ('*' | '+' | '?')) if self.is_postfix(at) => {
                    self.atoms[at].role = Role::Postfix(match sign {
                        '*' => Repeat::Any,
                        '+' => Repeat::Some,
                        _ => Repeat::Optional,
                    });
                    used = true;
                }
                _ => {}
            }
        }
        let unclosed = open.first().map(|first| first.at).filter(|&at| self.must_close(at));
        self.signs_to_words(unclosed).then_some(used)
    }

    fn guessing(&self) -> bool {
        self.dialect.operators == Operators::Guess
    }

    /// Whether the atom touches the one before it.
    fn is_tight(&self, at: usize) -> bool {
        at > 0 && self.atoms.get(at).is_some_and(|atom| atom.range.start == self.atoms[at - 1].range.end)
    }

    fn role(&self, at: Option<usize>) -> Option<Role> {
        self.atoms.get(at?).map(|atom| atom.role)
    }

    fn is_edge(&self, at: Option<usize>) -> bool {
        matches!(self.role(at), None | Some(Role::Bar | Role::Weight(_)))
    }

    fn begins_operand(&self, at: usize) -> bool {
        matches!(self.role(Some(at)), Some(Role::Symbol(_) | Role::Open | Role::Sign('(' | '[' | '{')))
    }

    fn looks_postfix(&self, at: usize) -> bool {
        matches!(self.role(Some(at)), Some(Role::Sign('*' | '+' | '?')))
            && self.is_tight(at)
            && !(self.is_tight(at + 1) && self.begins_operand(at + 1))
    }

    fn is_postfix(&mut self, at: usize) -> bool {
        let operand = self.role(at.checked_sub(1));
        if !matches!(operand, Some(Role::Symbol(_) | Role::Close(_) | Role::Postfix(_))) {
            return false;
        }
        if !self.guessing() {
            return self.dialect.operators == Operators::Always;
        }
        // `R -> R*` is about regular expressions.
        let spelt_ebnf = self.dialect.quoted && self.dialect.arrow != Arrow::Pointed;
        if operand == Some(Role::Symbol(self.head)) && self.is_edge(at.checked_sub(2)) && !spelt_ebnf
            || self.dialect.words == WordRule::Letters
        {
            return false;
        }
        let after_quote_or_group = self.text[..self.atoms[at - 1].range.end].ends_with(['\'', '"', ')']);
        let postfix = self.looks_postfix(at) || spelt_ebnf && (after_quote_or_group || !self.begins_operand(at + 1));
        if spelt_ebnf && !postfix {
            let message = "A `*`, `+` or `?` between two symbols is read as a word.";
            self.draft.note(
                self.atoms[at].range.clone(),
                message,
                "To make it an operator, write it against its symbol.",
            );
        }
        if postfix && !self.dialect.quoted && !self.dialect.angled && self.dialect.arrow == Arrow::Pointed {
            let message = "`*`, `+` and `?` after a symbol are read as EBNF operators.";
            self.draft.note(self.atoms[at].range.clone(), message, AS_WORDS);
        }
        postfix
    }

    /// What a pair of brackets does, or `None` if they are words.
    fn pair(&mut self, open: &Opened, close: usize) -> Option<Repeat> {
        let dialect = self.dialect;
        let pointed = dialect.arrow == Arrow::Pointed && !dialect.prolog;
        let usual = match open.sign {
            '(' if pointed && !open.has_bar && !self.looks_postfix(close + 1) => Repeat::Optional,
            '(' => Repeat::Once,
            '[' => Repeat::Optional,
            _ => Repeat::Any,
        };
        let range = self.atoms[open.at].range.start..self.atoms[close].range.end;
        let whole = self.is_edge(open.at.checked_sub(1)) && self.is_edge(Some(close + 1));
        let filled = close > open.at + 1 && !self.is_edge(Some(open.at + 1)) && !self.is_edge(Some(close - 1));
        let snug = self.is_tight(open.at + 1) && self.is_tight(close);
        let applied = self.is_tight(open.at) && matches!(self.role(Some(open.at - 1)), Some(Role::Symbol(_)));
        let recursive = self.role(Some(open.at + 1)) == Some(Role::Symbol(self.head)) && close == open.at + 2;
        let has_quotes = || self.text[range.clone()].bytes().take(200).any(|b| b == b'\'' || b == b'"');
        let (operator, certain) = match dialect.operators {
            Operators::Never => (false, true),
            Operators::Always => (true, !(open.sign == '(' && usual == Repeat::Optional)),
            Operators::Guess if !filled => (dialect.quoted && open.has_bar, true),
            Operators::Guess if open.has_bar => (true, dialect.quoted && open.sign != '{' || !pointed),
            Operators::Guess if dialect.words == WordRule::Letters || recursive => (false, true),
            Operators::Guess if self.looks_postfix(close + 1) => (true, true),
            Operators::Guess if open.sign != '(' && dialect.quoted => (true, true),
            Operators::Guess if open.sign != '(' && !pointed => (!whole && !applied, false),
            Operators::Guess if open.sign != '(' => (false, whole || applied || !snug),
            Operators::Guess if !pointed => (dialect.quoted && (!whole || has_quotes()), true),
            Operators::Guess => (dialect.linguistic && snug && !whole && !applied, whole || applied || !snug),
        };
        if !certain {
            let (meaning, hint) = match operator.then_some(usual) {
                None => ("words", "If they are EBNF operators, choose that notation."),
                Some(Repeat::Once) => ("a choice", AS_WORDS),
                Some(Repeat::Optional) => ("marking an optional part", AS_WORDS),
                Some(_) => ("any number of repeats", AS_WORDS),
            };
            let brackets = format!("{} {}", open.sign, &self.text[self.atoms[close].range.clone()]);
            self.draft.note(range, format!("Brackets like {} are read as {meaning}.", shown(&brackets)), hint);
        }
        operator.then_some(usual)
    }

    /// Among quoted words, a bracket that stands alone in its alternative may still be a word.
    fn must_close(&self, at: usize) -> bool {
        let alone = self.is_edge(at.checked_sub(1)) && self.is_edge(Some(at + 1));
        self.dialect.operators == Operators::Always || self.guessing() && self.dialect.quoted && !alone
    }

    fn opened_before(&self, at: usize) -> bool {
        self.atoms[..at].iter().rev().take(1_000).any(|atom| matches!(&self.text[atom.range.clone()], "(" | "["))
    }

    fn signs_to_words(&mut self, unclosed: Option<usize>) -> bool {
        for at in 0..self.atoms.len() {
            let range = self.atoms[at].range.clone();
            match self.atoms[at].role {
                Role::Sign(sign) => {
                    let spelling = &self.text[range.clone()];
                    let fault = match sign {
                        _ if unclosed == Some(at) => Some("is never closed"),
                        ']' | ')' if !self.opened_before(at) && self.must_close(at) => Some("closes no bracket"),
                        _ if self.dialect.operators != Operators::Always => None,
                        ')' | ']' | '}' => Some("closes no bracket"),
                        '*' | '+' | '?' => Some("follows no symbol"),
                        _ => None,
                    };
                    if let Some(fault) = fault {
                        self.draft.error(
                            range,
                            format!("This {} {fault}.", shown(spelling)),
                            "If it is a word, put it in quotes.",
                        );
                        return false;
                    }
                    let tag = self.names.get(spelling);
                    let has_own_note = "*+?".contains(sign) && self.dialect.arrow != Arrow::Pointed;
                    if tag.is_none() && self.dialect.words == WordRule::Quoted && !has_own_note {
                        self.draft.unquoted_sign(range.clone(), spelling);
                    }
                    let symbol = tag.unwrap_or_else(|| self.draft.word(spelling));
                    self.draft.mark(range, tag.map_or(MarkKind::BareWord(symbol), MarkKind::Use));
                    self.atoms[at].role = Role::Symbol(symbol);
                }
                Role::Symbol(_) | Role::Nothing => {}
                _ if range.is_empty() => {}
                Role::Weight(_) => self.draft.mark(range, MarkKind::Weight),
                _ => self.draft.mark(range, MarkKind::Operator),
            }
        }
        true
    }
}
