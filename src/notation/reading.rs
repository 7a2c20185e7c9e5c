//! How a text was read, and how a user overrules that.

use serde::{Deserialize, Serialize};

/// A way of writing a grammar down. `docs/notations.md` has an example of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Notation {
    /// `S -> NP 'runs' [0.5]`
    Nltk,
    /// `S -> NP runs`
    Unquoted,
    /// `S -> aSb | ε`
    Letters,
    /// `S -> a S b .`
    Grammophone,
    /// `list : list ',' item ;`
    Yacc,
    /// `<sum> ::= <sum> "+" <digit>`
    Bnf,
    /// `np ::= det? adj* noun`
    Ebnf,
    /// `np --> [the], n.`
    Prolog,
    /// `S -> NP VP ; 0.5`
    TrailingWeights,
    /// `S -> NP VP (0.5)`
    BracketedWeights,
    /// `3 S NP runs`
    WeightFirst,
    /// `3 S NP VP`, with a lexicon
    Bitpar,
    /// `S_0 -> NP_0 VP_1 0.5`, with a lexicon
    Berkeley,
}

/// Which symbols are words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum WordRule {
    /// Those in quotes.
    Quoted,
    /// Those in quotes, and token names that look unlike the categories.
    QuotedOrTokens,
    /// Those that have no rules.
    WithoutRules,
    /// Every letter that is not a capital.
    Letters,
    /// Those outside angle brackets.
    NotAngled,
    /// Those in Prolog's lists.
    Listed,
    /// Those that the lexicon lists.
    Lexicon,
}

/// What the numbers in a text are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum WeightRule {
    /// There are none, so a symbol's alternatives are equally likely.
    Equal,
    /// Probabilities, used as written.
    Probabilities,
    /// Frequencies, normalised for each left side.
    Frequencies,
}

/// Why a symbol is the start symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum StartRule {
    /// It is the first rule's left side.
    First,
    /// The text names it.
    Declared,
    /// The notation starts from `ROOT`.
    Customary,
    /// The user chose it.
    Chosen,
}

/// How a sentence is split into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Split {
    /// At spaces, and nowhere else.
    Spaces,
    /// At spaces, and at punctuation where that gives words of the grammar.
    Punctuation,
    /// At spaces, and wherever that gives words of the grammar.
    Anywhere,
    /// Into single characters.
    Characters,
}

/// How to read a text, where the guess is wrong.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Overrides {
    /// The notation.
    pub notation: Option<Notation>,
    /// The start symbol.
    pub start: Option<String>,
    /// Names that are words on every right side.
    pub words: Vec<String>,
    /// Names that are categories even if they have no rules.
    pub categories: Vec<String>,
    /// How to split sentences.
    pub split: Option<Split>,
}

/// What the reader decided.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Reading {
    /// `None` for a text that an engine reads by itself.
    pub(crate) notation: Option<Notation>,
    pub(crate) start: String,
    pub(crate) start_rule: StartRule,
    pub(crate) words: WordRule,
    pub(crate) weights: WeightRule,
    pub(crate) split: Split,
}

impl Notation {
    /// The notation's name, for people.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nltk => "NLTK",
            Self::Unquoted => "arrows with unquoted words",
            Self::Letters => "textbook letters",
            Self::Grammophone => "Grammophone",
            Self::Yacc => "yacc",
            Self::Bnf => "BNF",
            Self::Ebnf => "EBNF",
            Self::Prolog => "Prolog DCG",
            Self::TrailingWeights => "rule ; p",
            Self::BracketedWeights => "rule (p)",
            Self::WeightFirst => "weight first",
            Self::Bitpar => "BitPar",
            Self::Berkeley => "Berkeley",
        }
    }
}

impl std::fmt::Display for Reading {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.notation.iter().try_for_each(|notation| writeln!(f, "notation: {}", notation.name()))?;
        let why = match self.start_rule {
            StartRule::First => "the first rule's left side",
            StartRule::Declared => "named in the text",
            StartRule::Customary => "customary in this notation",
            StartRule::Chosen => "chosen",
        };
        let words = match self.words {
            WordRule::Quoted => "in quotes",
            WordRule::QuotedOrTokens => "in quotes, or token names without rules",
            WordRule::WithoutRules => "the symbols without rules",
            WordRule::Letters => "each letter that is not a capital",
            WordRule::NotAngled => "outside angle brackets",
            WordRule::Listed => "in square brackets",
            WordRule::Lexicon => "in the lexicon",
        };
        let weights = match self.weights {
            WeightRule::Equal => "none, so a symbol's alternatives are equally likely",
            WeightRule::Probabilities => "probabilities, used as written",
            WeightRule::Frequencies => "frequencies, normalised for each left side",
        };
        let split = match self.split {
            Split::Spaces => "at spaces",
            Split::Punctuation => "at spaces and punctuation",
            Split::Anywhere => "at spaces and between the grammar's words",
            Split::Characters => "into characters",
        };
        write!(f, "start: {} ({why})\nwords: {words}\nweights: {weights}\nsentences: split {split}", self.start)
    }
}
