//! Prints a grammar so that reading it back gives the same grammar.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use super::escape::{HIDDEN_PREFIX, escaped};
use super::files::{LEXICON_HEADING, OPEN_CLASS_HEADING};
use super::rules::{has_arrow, is_epsilon};
use super::text::{is_letter, is_space};
use crate::grammar::{Grammar, Kind, Rule, Symbol};

/// A notation that a grammar can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Target {
    /// NLTK's CFG, or its PCFG if the grammar has weights.
    Nltk,
    /// BitPar's grammar and lexicon.
    Bitpar,
    /// BNF, with any weights in square brackets.
    Bnf,
}

/// A printed grammar. As a string it is one text, with `%lexicon` and `%open-class` lines between its parts.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Printed {
    /// The rules.
    pub grammar: String,
    /// The words, if the notation keeps them apart.
    pub lexicon: Option<String>,
    /// The tags of unknown words, if the grammar has any.
    pub open_class: Option<String>,
    /// What the notation could not say.
    pub notes: Vec<String>,
}

impl std::fmt::Display for Printed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.grammar)?;
        self.lexicon.iter().try_for_each(|words| write!(f, "{LEXICON_HEADING}\n{words}"))?;
        self.open_class.iter().try_for_each(|tags| write!(f, "{OPEN_CLASS_HEADING}\n{tags}"))
    }
}

/// Prints every rule on a line of its own.
pub(crate) fn print(grammar: &Grammar, target: Target) -> Printed {
    let mut names: Vec<_> = grammar.symbols.iter().map(|symbol| spelling(grammar, symbol, target)).collect();
    let mut totals = vec![0.0; names.len()];
    grammar.rules.iter().for_each(|rule| totals[rule.lhs.index()] += rule.logprob.exp());
    // Without rules of its own, a category `#` would begin a comment.
    for symbol in grammar.symbols.iter().filter(|&symbol| !grammar.symbols.is_word(symbol)) {
        if totals[symbol.index()] == 0.0 && names[symbol.index()].starts_with('#') {
            names[symbol.index()] = escaped(grammar.symbols.name(symbol), |at, c| at > 0 && is_letter(c));
        }
    }
    // NLTK and BitPar start from the first rule.
    let mut rules: Vec<&Rule> = grammar.rules.iter().collect();
    rules.sort_by_key(|rule| rule.lhs != grammar.start);
    let mut printed = match target {
        Target::Bitpar => bitpar(grammar, &rules, &names),
        Target::Nltk => with_arrows(grammar, &rules, &names, "->"),
        Target::Bnf => with_arrows(grammar, &rules, &names, "::="),
    };
    if target == Target::Bitpar && grammar.weighted {
        if totals.iter().any(|&total| total > 0.0 && (total - 1.0).abs() > 1e-9) {
            printed.notes.push("BitPar normalises weights, so probabilities that do not sum to 1 will change.".into());
        }
    } else if !grammar.weighted {
        totals.fill(0.0);
        let weight = if target == Target::Bitpar { 1.0 } else { 0.0 };
        grammar.rules.iter().for_each(|rule| totals[rule.lhs.index()] += weight);
    }
    // The reader gives an open class of frequency f the probability f / (f + its tag's total).
    let frequency = |&(tag, logprob): &(Symbol, f64)| {
        let count = if totals[tag.index()] > 0.0 { totals[tag.index()] / (-logprob).exp_m1() } else { 1.0 };
        format!("{} {}\n", spelling(grammar, tag, Target::Bitpar), decimal(count.min(1e15)))
    };
    printed.open_class = (!grammar.open_class.is_empty()).then(|| grammar.open_class.iter().map(frequency).collect());
    printed
}

/// A number without an exponent, which NLTK cannot read, and without the noise that its logarithm added.
fn decimal(value: f64) -> String {
    format!("{value:.12e}").parse::<f64>().unwrap_or(value).to_string()
}

fn spelling(grammar: &Grammar, symbol: Symbol, target: Target) -> String {
    let name = grammar.symbols.name(symbol);
    let plain = match (grammar.symbols.kind(symbol), target) {
        (Kind::Word, Target::Bitpar) => return name.to_owned(),
        (Kind::Word, Target::Nltk) => return quoted(name, ['\'', '"']),
        (Kind::Word, Target::Bnf) => return quoted(name, ['"', '\'']),
        (Kind::Hidden, _) => format!("{HIDDEN_PREFIX}{}", symbol.0),
        _ if is_epsilon(name) || is_read_as_empty(name) => escaped(name, |at, _| at > 0),
        (_, Target::Bitpar | Target::Bnf) if has_arrow(name) => escaped(name, |_, c| is_letter(c)),
        (_, Target::Bitpar) => escaped(name, |_, c| !is_space(c)),
        (_, Target::Nltk) => {
            let arrow_at = |at: usize| name[at..].starts_with("->");
            escaped(name, |at, c| is_letter(c) || at > 0 && "/^<>-".contains(c) && !arrow_at(at))
        }
        (_, Target::Bnf) => {
            escaped(name, |at, c| is_letter(c) || at > 0 && c.is_ascii_graphic() && !"<>|\"'`(*#".contains(c))
        }
    };
    if target == Target::Bnf { format!("<{plain}>") } else { plain }
}

/// Without rules of its own, a category of such a name would be read as the empty string.
fn is_read_as_empty(name: &str) -> bool {
    ["empty", "nil", "eps", "epsilon", "lambda", "λ", "Λ", "Ø", "є", "Ɛ", "null"]
        .iter()
        .any(|sign| sign.eq_ignore_ascii_case(name))
}

/// NLTK knows no escapes, so they are used only where nothing else will do.
pub(super) fn quoted(word: &str, marks: [char; 2]) -> String {
    let mark = marks.into_iter().find(|&mark| !word.contains(mark)).unwrap_or(marks[0]);
    let mut spelt = String::from(mark);
    let mut chars = word.chars().peekable();
    while let Some(c) = chars.next() {
        if c == mark || c == '\\' && chars.peek().is_none_or(|&next| !next.is_ascii() || "\\'\"`".contains(next)) {
            spelt.push('\\');
        }
        spelt.push(c);
    }
    spelt + mark.encode_utf8(&mut [0; 4])
}

fn with_arrows(grammar: &Grammar, rules: &[&Rule], names: &[String], arrow: &str) -> Printed {
    let mut text = String::new();
    for rule in rules {
        let _ = write!(text, "{} {arrow}", names[rule.lhs.index()]);
        rule.rhs.iter().for_each(|child| text.extend([" ", &names[child.index()]]));
        if rule.rhs.is_empty() && arrow == "::=" {
            text.push_str(" \"\"");
        }
        if grammar.weighted {
            let _ = write!(text, " [{}]", decimal(rule.logprob.exp()));
        }
        text.push('\n');
    }
    // A name without rules could be taken for a word.
    let mut has_rules = vec![false; names.len()];
    rules.iter().for_each(|rule| has_rules[rule.lhs.index()] = true);
    let undefined = |child: &Symbol| !has_rules[child.index()] && !grammar.symbols.is_word(*child);
    if arrow == "->" && rules.iter().any(|rule| rule.rhs.iter().any(undefined)) {
        text.insert_str(0, super::files::STRICT_NLTK);
    }
    Printed { grammar: text, ..Printed::default() }
}

/// BitPar has words only in its lexicon, so a word among other symbols gets a hidden tag of its own.
fn bitpar(grammar: &Grammar, rules: &[&Rule], names: &[String]) -> Printed {
    let mut text = String::new();
    let mut entries = vec![String::new(); names.len()];
    let mut tagged = vec![false; names.len()];
    for (index, rule) in rules.iter().enumerate() {
        let weight = if grammar.weighted { decimal(rule.logprob.exp()) } else { "1".to_owned() };
        if let [word] = rule.rhs[..]
            && grammar.symbols.is_word(word)
            && index > 0
        {
            let _ = write!(entries[word.index()], "\t{} {weight}", names[rule.lhs.index()]);
            continue;
        }
        let _ = write!(text, "{weight} {}", names[rule.lhs.index()]);
        for &child in &rule.rhs {
            if !grammar.symbols.is_word(child) {
                text.extend([" ", &names[child.index()]]);
                continue;
            }
            let _ = write!(text, " {HIDDEN_PREFIX}{}", child.0);
            if !std::mem::replace(&mut tagged[child.index()], true) {
                let _ = write!(entries[child.index()], "\t{HIDDEN_PREFIX}{} 1", child.0);
            }
        }
        text.push('\n');
    }
    let entries = names.iter().zip(entries).filter(|(_, tags)| !tags.is_empty());
    Printed {
        grammar: text,
        lexicon: Some(entries.map(|(word, tags)| format!("{word}{tags}\n")).collect()),
        ..Printed::default()
    }
}
