//! Textbook grammars, in which each letter is a symbol: `S -> aSb | ε`.

use rustc_hash::FxHashSet;

use super::names::Names;
use super::tail::Body;
use super::token::{Kind, Token};
use crate::notation::text::{is_letter, is_space};

/// Words that textbooks leave whole among their letters.
const KEYWORDS: [&str; 20] = [
    "id", "num", "int", "if", "then", "else", "while", "do", "begin", "end", "true", "false", "not", "and", "or",
    "number", "ident", "const", "var", "other",
];

pub(super) fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′' | '″' | '₀'..='₉')
}

/// A capital letter, perhaps with a prime or an index: `S`, `S'`, `X1`, `T_a`.
pub(super) fn is_variable(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_uppercase)
        && (chars.as_str().starts_with('_') || chars.all(|c| c.is_ascii_digit() || is_prime(c)))
}

/// Whether symbols are run together somewhere, in a grammar whose categories are single letters.
pub(super) fn is_written_in_letters(text: &str, bodies: &[Body], names: &Names) -> bool {
    if names.angled || !names.all().all(is_variable) {
        return false;
    }
    let is_symbol = |token: &&Token| matches!(token.kind, Kind::Bare | Kind::Defined(_));
    let alternatives = bodies.iter().flat_map(|body| body.split(|token| token.kind == Kind::Bar));
    let spaced = alternatives.filter(|tokens| tokens.iter().filter(is_symbol).count() > 1);
    let spaced_words: FxHashSet<&str> = spaced.flatten().map(|token| &text[token.range.clone()]).collect();
    let bare = bodies.iter().flatten().filter(|token| token.kind == Kind::Bare);
    let parts = bare.flat_map(|token| text[token.range.clone()].split(|c| !is_letter(c) && !is_prime(c)));
    // Beside a word such as `sleeps`, `An` is a word too.
    let is_prose = |part: &str| part.len() > 1 && part.chars().all(char::is_lowercase) && part.contains(|c| c > 'e');
    let has_prose = !spaced_words.is_empty() && parts.clone().any(|part| is_prose(part) && !is_keyword(part));
    parts.filter(|part| part.chars().nth(1).is_some() && names.get(part).is_none()).any(|part| {
        let symbols = || symbols(part, names);
        let capitals = || symbols().filter(|symbol| symbol.starts_with(char::is_uppercase));
        let all_defined = capitals().all(|capital| names.get(capital).is_some());
        let like_a_name = part.starts_with(char::is_uppercase)
            && (part.chars().count() > 2 || has_prose)
            && part.chars().skip(1).all(char::is_lowercase);
        if capitals().next().is_none() {
            !is_keyword(part) && symbols().all(|letter| spaced_words.contains(letter))
        } else if spaced_words.is_empty() {
            all_defined || !like_a_name
        } else {
            // `Sam`, `NASA` and a misspelt `NP` are not letters run together.
            all_defined && !like_a_name && symbols().nth(1).is_some()
        }
    })
}

/// Cuts a run into its symbols: defined names and keywords whole, anything else a letter at a time.
pub(super) fn symbols<'t>(mut run: &'t str, names: &Names) -> impl Iterator<Item = &'t str> {
    let mut after_lowercase = false;
    std::iter::from_fn(move || {
        let first = run.chars().next()?;
        let mut ends = run.char_indices().map(|(at, c)| at + c.len_utf8()).take(12);
        let defined = ends.clone().filter(|&end| names.get(&run[..end]).is_some()).last();
        let word = ends.find(|&end| !run[end..].starts_with(char::is_lowercase));
        let keyword = word.filter(|&end| !after_lowercase && is_keyword(&run[..end]));
        let attached = |c: char| {
            !is_space(c) && (first.is_uppercase() && is_prime(c) || is_letter(c) && !c.is_alphanumeric() && c != '_')
        };
        let with_marks = run.len() - run[first.len_utf8()..].trim_start_matches(attached).len();
        let (symbol, rest) = run.split_at(defined.or(keyword).unwrap_or(0).max(with_marks));
        (run, after_lowercase) = (rest, first.is_lowercase());
        Some(symbol)
    })
}
