//! Words in quotes: straight or curly, with escapes or with apostrophes left as they are.

use std::borrow::Cow;
use std::ops::Range;

use super::names::Names;
use super::token::is_bar;
use crate::notation::text::{is_letter, is_space, run_end};

const SINGLE: &[char] = &['\'', '‘', '’', '‚', '‛', '`', '´'];
const DOUBLE: &[char] = &['"', '“', '”', '„', '″', '＂'];
const GUILLEMETS: &[char] = &['«', '»', '「', '」'];

/// The marks that can close a word which this one opens.
fn closers(open: char) -> Option<&'static [char]> {
    [SINGLE, DOUBLE, GUILLEMETS].into_iter().find(|family| family.contains(&open))
}

pub(super) fn is_quote(c: char) -> bool {
    closers(c).is_some()
}

/// The length, quotes included, of the quoted word that begins the text, if it is closed.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let open = text.chars().next()?;
    let family = closers(open)?;
    let inside = &text[open.len_utf8()..];
    let straight = matches!(open, '\'' | '"').then(|| closed_by(inside, &[open])).flatten();
    straight.or_else(|| closed_by(inside, family)).map(|length| open.len_utf8() + length)
}

fn closed_by(inside: &str, closers: &[char]) -> Option<usize> {
    let mut chars = inside.char_indices();
    while let Some((at, c)) = chars.next() {
        let after = &inside[at + c.len_utf8()..];
        if c == '\\' {
            // NLTK has no escapes, so `'\'` is a backslash.
            let closes = after
                .strip_prefix(closers)
                .is_some_and(|rest| rest.is_empty() || (at == 0 && rest.starts_with(|c| is_space(c) || is_bar(c))));
            if !closes {
                chars.next();
            }
        } else if closers.contains(&c) {
            let before_letter = after.starts_with(is_letter);
            if !before_letter && !after.starts_with(closers) {
                return Some(inside.len() - after.len());
            }
            // In `'she | 'he'` this mark opens the next word: the first was never closed.
            let content = &inside[..at];
            if before_letter && content.contains(is_letter) && content.ends_with(|c| is_space(c) || is_bar(c)) {
                return None;
            }
            // The marks of `'a'S'b'` pair up; those of `'o'clock'` do not.
            let run = after.chars().take(64).take_while(|&c| !is_space(c));
            if run.filter(|c| closers.contains(c)).count() % 2 == 0 {
                return Some(inside.len() - after.len());
            }
        }
    }
    None
}

/// The quoted words of a line, in order. An unclosed quote ends the search.
pub(super) fn quoted_ranges(line: &str) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let mut marks = line[from..].match_indices(is_quote).map(|(at, _)| from + at);
        let start = marks.find(|&at| !line[..at].ends_with(is_letter))?;
        from = start + quoted_length(&line[start..])?;
        Some(start..from)
    })
}

/// What a quoted word says, without its quotes and escapes.
pub(crate) fn unquoted(text: &str) -> Cow<'_, str> {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    let inside = chars.as_str();
    if !inside.contains('\\') {
        return inside.into();
    }
    let mut word = String::new();
    let mut chars = inside.chars().peekable();
    while let Some(c) = chars.next() {
        let escaped = chars.next_if(|&next| c == '\\' && (next == '\\' || is_quote(next)));
        word.push(escaped.unwrap_or(c));
    }
    word.into()
}

/// Whether a run that begins with a quote mark is a word of a treebank, such as `'s` or `''`.
pub(super) fn is_bare_word(run: &str) -> bool {
    const CLITICS: [&str; 12] = ["s", "re", "ve", "ll", "d", "m", "t", "em", "n", "til", "tis", "cause"];
    let rest = run.trim_start_matches(is_quote);
    rest.is_empty()
        || run.starts_with('`')
        || rest.starts_with(|c: char| c.is_ascii_digit()) && rest.ends_with('s')
        || run.starts_with(SINGLE) && CLITICS.iter().any(|clitic| clitic.eq_ignore_ascii_case(rest))
}

/// Whether a right side has a word that is plainly in quotes.
pub(super) fn has_quoted_word(line: &str, names: &Names) -> bool {
    let line = line.split_once(" #").map_or(line, |(rule, _)| rule);
    let opens = |&(at, _): &(usize, &str)| !line[..at].ends_with(|c| is_letter(c) || is_quote(c));
    line.match_indices(is_quote).filter(opens).take(16).any(|(at, _)| {
        let run = &line[at..run_end(line, at..line.len())];
        names.get(run).is_none()
            && quoted_length(&line[at..]).is_some_and(|length| {
                let word = unquoted(&line[at..at + length]);
                !word.is_empty() && !word.starts_with(is_space) && !word.ends_with(is_space)
            })
    })
}

/// Whether a large grammar's few quote marks belong to its words, as in a treebank's `'n'`.
pub(super) fn is_mostly_bare<'t>(lines: impl Iterator<Item = &'t str> + Clone, names: &Names) -> bool {
    const BARE_PER_QUOTED: usize = 20;
    let quoted = lines.clone().filter(|line| line.contains('\'') || line.contains('"')).count();
    let is_bare = |line: &&str| {
        let first = line.split(is_space).find(|run| !run.is_empty()).unwrap_or_default();
        first.starts_with(char::is_lowercase) && first.chars().all(is_letter) && names.get(first).is_none()
    };
    let needed = quoted * BARE_PER_QUOTED;
    quoted > 0 && lines.clone().nth(needed).is_some() && lines.filter(is_bare).nth(needed).is_some()
}
