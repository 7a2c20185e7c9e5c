//! Decides, from the whole text, how its right sides are to be read.

use rustc_hash::FxHashSet;

use super::head::Arrow;
use super::letters::{is_keyword, is_variable, is_written_in_letters};
use super::quote::unquoted;
use super::tail::{Body, WeightStyle};
use super::token::{Kind, Lexer};
use crate::notation::reading::{Notation, WordRule};
use crate::notation::text::is_letter;

/// Whether brackets and `* + ?` are EBNF operators or words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operators {
    Never,
    /// Each is judged by how it is written.
    Guess,
    Always,
}

/// The choices that tell one arrow notation from another.
pub(super) struct Dialect {
    pub(super) arrow: Arrow,
    pub(super) quoted: bool,
    pub(super) angled: bool,
    pub(super) prolog: bool,
    pub(super) terminator: Option<char>,
    pub(super) weights: Option<WeightStyle>,
    pub(super) words: WordRule,
    pub(super) operators: Operators,
    /// No word is an operator of a formal language, so `(Det)` can mean an optional part.
    pub(super) linguistic: bool,
    /// `''` is a closing quote mark, as in a treebank, and not the empty string.
    pub(super) bare_quote_marks: bool,
    /// No word has more than one letter, so a name such as `null` is none.
    pub(super) terse: bool,
    /// The categories are spelt like `Term` or `term`, so `NUM` is a token.
    capitals_are_tokens: bool,
    /// Whether names that look unlike the categories may be words although others have quotes.
    lenient: bool,
    /// Whether some category begins with a capital, and whether some begins otherwise.
    cases: [bool; 2],
    folded_names: FxHashSet<String>,
}

fn case_of(name: &str) -> usize {
    usize::from(name.chars().find(|c| c.is_alphabetic()).is_some_and(char::is_uppercase))
}

fn is_capitals(name: &str) -> bool {
    !name.contains(char::is_lowercase) && name.chars().filter(|c| c.is_uppercase()).count() > 1
}

impl Dialect {
    pub(super) fn new(
        lexer: &Lexer,
        bodies: &[Body],
        arrow: Arrow,
        terminator: Option<char>,
        chosen: Option<Notation>,
        has_lexicon: bool,
    ) -> Self {
        let (text, names) = (lexer.text, lexer.names);
        let of_kind = |kind| bodies.iter().flatten().filter(move |t| t.kind == kind).map(|t| &text[t.range.clone()]);
        let quotes_letters = !lexer.mostly_bare && of_kind(Kind::Quoted).any(|word| word.contains(char::is_alphabetic));
        let quotes_signs = !lexer.mostly_bare
            && of_kind(Kind::Quoted).any(|word| unquoted(word).starts_with(|c| "()[]{}*+?".contains(c)));
        let words = match chosen {
            Some(Notation::Nltk) => WordRule::Quoted,
            Some(Notation::Letters) => WordRule::Letters,
            Some(Notation::Unquoted) => WordRule::WithoutRules,
            _ if lexer.prolog => WordRule::Listed,
            _ if names.angled => WordRule::NotAngled,
            _ if has_lexicon => WordRule::Lexicon,
            _ if lexer.quoted && terminator == Some('.') && arrow == Arrow::Pointed => WordRule::QuotedOrTokens,
            _ if quotes_letters && arrow != Arrow::Colon => WordRule::Quoted,
            _ if lexer.quoted => WordRule::QuotedOrTokens,
            None if is_written_in_letters(text, bodies, names) => WordRule::Letters,
            _ => WordRule::WithoutRules,
        };
        let operators = match chosen {
            Some(Notation::Ebnf) => Operators::Always,
            Some(Notation::Nltk | Notation::Unquoted | Notation::Letters | Notation::Bnf | Notation::Berkeley) => {
                Operators::Never
            }
            _ if quotes_signs || lexer.prolog => Operators::Always,
            _ => Operators::Guess,
        };
        let mut cases = [false; 2];
        names.all().filter(|name| name.contains(char::is_alphabetic)).for_each(|name| cases[case_of(name)] = true);
        let formal =
            |run: &str| run.contains(['=', ';', '/', '^', '<', '>']) || matches!(run, "+" | "*" | "-" | "if" | "while");
        Self {
            arrow,
            quoted: lexer.quoted,
            angled: names.angled,
            prolog: lexer.prolog,
            terminator,
            weights: None,
            words,
            operators,
            linguistic: words != WordRule::Letters
                && !of_kind(Kind::Bare).any(formal)
                && (names.all().any(|name| name.chars().nth(1).is_some()) || quotes_letters),
            bare_quote_marks: !lexer.quoted && of_kind(Kind::Bare).any(|run| run == "``"),
            terse: names.all().all(is_variable)
                && of_kind(Kind::Bare).filter(|run| run.chars().filter(|c| c.is_alphabetic()).count() > 1).count() < 2
                && of_kind(Kind::Bare).any(|run| run.chars().count() == 1),
            capitals_are_tokens: names.all().any(|name| name.contains(char::is_lowercase))
                && !names.all().any(is_capitals),
            lenient: chosen != Some(Notation::Nltk),
            cases,
            folded_names: match of_kind(Kind::Bare).next() {
                Some(_) => names.all().map(str::to_lowercase).collect(),
                None => FxHashSet::default(),
            },
        }
    }

    /// Whether a name that has no rules and no quotes is a word.
    pub(super) fn is_word(&self, name: &str) -> bool {
        let unlike_categories = || {
            !name.contains(char::is_alphabetic)
                || !self.cases[case_of(name)] && !self.folded_names.contains(&name.to_lowercase())
        };
        match self.words {
            WordRule::WithoutRules | WordRule::NotAngled => true,
            WordRule::Letters => !name.starts_with(char::is_uppercase),
            WordRule::Listed => false,
            WordRule::QuotedOrTokens => {
                let is_token = self.capitals_are_tokens && is_capitals(name);
                is_keyword(name) || is_token && !self.folded_names.contains(&name.to_lowercase()) || unlike_categories()
            }
            WordRule::Quoted | WordRule::Lexicon => self.lenient && unlike_categories(),
        }
    }

    /// Whether a comma only separates symbols, as in ISO EBNF and Prolog.
    pub(super) fn commas_separate(&self) -> bool {
        self.prolog
            || self.arrow == Arrow::Colon && self.terminator == Some('.')
            || self.quoted && (self.arrow == Arrow::Equals || self.arrow == Arrow::Defines && self.terminator.is_some())
    }

    /// Whether `E+T` is always three symbols, because no name could contain a sign.
    pub(super) fn always_cuts(&self, run: &str) -> bool {
        self.quoted || self.prolog || self.angled && run.contains(is_letter) || self.operators == Operators::Always
    }

    /// The name that people know this dialect by.
    pub(super) fn notation(&self, used_operators: bool, has_leading_weights: bool, split_names: bool) -> Notation {
        match (self.weights, self.arrow) {
            _ if self.prolog => Notation::Prolog,
            _ if used_operators => Notation::Ebnf,
            _ if self.words == WordRule::Letters => Notation::Letters,
            _ if has_leading_weights => Notation::WeightFirst,
            (Some(WeightStyle::Bare), _) if split_names => Notation::Berkeley,
            (Some(WeightStyle::Between(..)), _) => Notation::BracketedWeights,
            (Some(_), _) => Notation::TrailingWeights,
            (None, Arrow::Colon) => Notation::Yacc,
            (None, Arrow::Defines | Arrow::Equals) => Notation::Bnf,
            _ if self.angled => Notation::Bnf,
            _ if self.terminator == Some('.') => Notation::Grammophone,
            _ if self.quoted => Notation::Nltk,
            _ => Notation::Unquoted,
        }
    }
}
