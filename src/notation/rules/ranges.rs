//! Shorthands for many one-character words: `[a-z]`, `'0'..'9'` and `0 | 1 | … | 9`.

use super::quote::unquoted;
use super::token::{Kind, Token};

fn span(from: char, to: char) -> Option<std::ops::RangeInclusive<char>> {
    let alike = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (from < to && alike.iter().any(|is| is(&from) && is(&to))).then_some(from..=to)
}

/// The characters and the length of the `[a-z_]` that begins the text.
pub(super) fn character_class(text: &str) -> Option<(Vec<char>, usize)> {
    let inside = text.strip_prefix('[')?;
    let length = inside.bytes().take(100).position(|b| b == b']')?;
    let spelt: Vec<char> = inside[..length].chars().collect();
    let (mut rest, mut characters, mut ranges) = (&spelt[..], Vec::new(), 0);
    while let [first, after @ ..] = rest {
        rest = if let ['-', last, after @ ..] = after {
            characters.extend(span(*first, *last)?);
            ranges += 1;
            after
        } else {
            characters.push(*first);
            after
        };
    }
    characters.sort_unstable();
    characters.dedup();
    // More loose letters than that make a name with a hyphen, as in `[else-part]`.
    let loose = spelt.iter().filter(|c| c.is_alphabetic() || **c == '^').count().saturating_sub(2 * ranges);
    // Nobody repeats an optional part, so `[abc]+` is a class too.
    let repeated = inside[length + 1..].starts_with(['+', '*']) && spelt.iter().all(char::is_ascii_alphanumeric);
    ((ranges > 0 && loose == 0 || repeated && length > 1) && spelt[0] != '^').then_some((characters, length + 2))
}

/// The characters that the tokens from `at` on stand for, and how many tokens those are.
pub(super) fn elided(text: &str, tokens: &[Token], at: usize) -> Option<(Vec<char>, usize)> {
    let is_dots = |at: usize| {
        tokens.get(at).is_some_and(|t| t.kind == Kind::Bare && matches!(&text[t.range.clone()], ".." | "..." | "…"))
    };
    let character = |at: usize| {
        let token = tokens.get(at)?;
        let spelling = &text[token.range.clone()];
        match token.kind {
            Kind::Quoted => unquoted(spelling).parse::<char>().ok(),
            _ => spelling.parse().ok(),
        }
    };
    let is_bar = |at: usize| tokens.get(at).is_some_and(|token| token.kind == Kind::Bar);
    if is_dots(at + 1) && tokens[at].kind == Kind::Quoted {
        return Some((span(character(at)?, character(at + 2)?)?.collect(), 3));
    }
    if !(is_dots(at) && at >= 2 && is_bar(at - 1) && is_bar(at + 1)) {
        return None;
    }
    let mut between = span(character(at - 2)?, character(at + 2)?)?;
    between.next();
    between.next_back();
    (!between.is_empty()).then(|| (between.collect(), 1))
}
