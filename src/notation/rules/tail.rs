//! What follows the symbols: a rule's terminator, and a weight outside square brackets.
//!
//! Either could be a word (`.`, `(1)`), so it counts only if the rest of the grammar has it too.

use std::ops::Range;

use super::head::Arrow;
use super::names::Names;
use super::token::{Kind, Token};
use crate::notation::draft::Draft;
use crate::notation::number::{number, starts_like_number};
use crate::notation::text::{is_space, shown, trimmed};

/// The tokens of one statement's right side.
pub(super) type Body = Vec<Token>;

/// How a weight is set off from the symbols before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WeightStyle {
    Between(char, char),
    After(char),
    Bare,
}

const STYLES: [WeightStyle; 10] = [
    WeightStyle::Between('(', ')'),
    WeightStyle::Between('{', '}'),
    WeightStyle::Between('<', '>'),
    WeightStyle::After(';'),
    WeightStyle::After(':'),
    WeightStyle::After(','),
    WeightStyle::After('@'),
    WeightStyle::After('='),
    WeightStyle::After('#'),
    WeightStyle::Bare,
];

fn ends_in(text: &str, body: &Body, sign: char) -> bool {
    body.last().is_some_and(|last| last.kind == Kind::Bare && text[last.range.clone()].ends_with(sign))
}

/// The sign that ends the rules, if they have one.
pub(super) fn terminator(text: &str, bodies: &[Body], arrow: Arrow, quoted: bool) -> Option<char> {
    [';', '.', ','].into_iter().find(|&sign| {
        let count = bodies.iter().filter(|body| ends_in(text, body, sign)).count();
        let only_the_last_lacks = count + 1 == bodies.len()
            && bodies.last().is_some_and(|last| !ends_in(text, last, sign))
            && (count > 1 || bodies[0].last().is_some_and(|token| sign != '.' && (quoted || token.range.len() > 1)));
        let expected = sign == ';' && (quoted || arrow == Arrow::Colon) || quoted && arrow != Arrow::Pointed;
        count > 0 && (count * 5 >= bodies.len() * 4 || only_the_last_lacks || expected && count * 2 >= bodies.len())
    })
}

/// Drops the terminator, if the rule has it.
pub(super) fn strip_terminator(text: &str, body: &mut Body, sign: char, names: &Names) {
    if let Some(end) = body.last().filter(|_| ends_in(text, body, sign)).map(|last| last.range.end) {
        cut_at(text, body, end - 1, names);
    }
}

/// Drops everything from an offset on.
fn cut_at(text: &str, body: &mut Body, offset: usize, names: &Names) {
    while body.pop_if(|last| last.range.start >= offset).is_some() {}
    if let Some(last) = body.last_mut().filter(|last| last.range.end > offset) {
        last.range.end = offset;
        last.kind = names.get(&text[last.range.clone()]).map_or(Kind::Bare, Kind::Defined);
    }
}

fn alternatives(body: &Body) -> impl Iterator<Item = &[Token]> + Clone {
    body.split(|token| token.kind == Kind::Bar)
}

/// The style in which the alternatives end in weights, if they do.
pub(super) fn weight_style(text: &str, bodies: &[Body], quoted: bool) -> Option<WeightStyle> {
    let all = bodies.iter().flat_map(alternatives);
    let total = all.clone().count();
    let ending_bare: Vec<_> = all.filter(|tokens| tokens.last().is_some_and(|t| t.kind == Kind::Bare)).collect();
    let found = |style| ending_bare.iter().filter_map(move |tokens| Some((tokens, trailing(text, tokens, style)?)));
    let bare = found(WeightStyle::Bare).count();
    let has_labels = found(WeightStyle::Bare).any(|(_, (_, start))| text[start..].starts_with("p="));
    STYLES.into_iter().find(|&style| {
        let (mut count, mut fractional, mut after_symbols, mut counts) = (0, false, 0, false);
        for (tokens, (value, start)) in found(style) {
            counts |= text[..start].ends_with('\t') || total > 2 && value > 2.0;
            count += 1;
            fractional |=
                text[start + 1..tokens[tokens.len() - 1].range.end].contains(['.', '/', '%']) || value.fract() != 0.0;
            after_symbols += usize::from(start > tokens[0].range.start);
        }
        let enough = match style {
            WeightStyle::Bare if quoted => fractional || count == total,
            WeightStyle::Bare => fractional && after_symbols * 2 > total || counts && after_symbols == total,
            // `A # 1` is a textbook's rule.
            WeightStyle::After('#') => fractional && count == total,
            WeightStyle::After(_) if count * 2 <= bare || style == WeightStyle::After('=') && has_labels => false,
            _ => count == total || fractional && (quoted || count > 1 || count * 2 >= total),
        };
        enough && after_symbols > 0
    })
}

/// The weight that ends an alternative in this style, and the offset where it begins.
fn trailing(text: &str, tokens: &[Token], style: WeightStyle) -> Option<(f64, usize)> {
    let end = tokens.last().filter(|last| last.kind == Kind::Bare)?.range.end;
    let plain = tokens.iter().rev().take(5).take_while(|t| matches!(t.kind, Kind::Bare | Kind::Defined(_)));
    let from = plain.last()?.range.start;
    let tail = &text[from..end];
    let (start, digits) = match style {
        WeightStyle::Between(open, close) => {
            let at = tail.strip_suffix(close)?.rfind(open)?;
            (at, tail[at + 1..tail.len() - 1].trim_start_matches(['p', 'P', '=', ' ']))
        }
        WeightStyle::After(sign) => {
            // The comma of `a , 0,5` that counts is the one before the space.
            let (at, _) =
                tail.rmatch_indices(sign).find(|&(at, _)| sign != ',' || tail[at + 1..].starts_with(is_space))?;
            (at, &tail[at + 1..])
        }
        WeightStyle::Bare => {
            let at = tail.trim_end_matches(|c| !is_space(c)).len();
            (at, tail[at..].strip_prefix("p=").unwrap_or(&tail[at..]))
        }
    };
    text.is_char_boundary(from + start + 1).then_some((number(digits)?, from + start))
}

/// The end of an alternative that was meant as a weight in this style, and is none.
fn broken_weight(text: &str, tokens: &[Token], style: WeightStyle) -> Option<Range<usize>> {
    let last = tokens.last().filter(|last| last.kind == Kind::Bare && tokens.len() > 1)?;
    let opens = |token: &&Token| match style {
        WeightStyle::After(';') => token.kind == Kind::Bare && text[token.range.clone()].starts_with(';'),
        WeightStyle::Between(open, _) => text[token.range.clone()].strip_prefix(open).is_some_and(starts_like_number),
        _ => false,
    };
    let is_unmarked = text[last.range.clone()].starts_with("0.") && style != WeightStyle::Bare;
    let first = tokens[1..].iter().rev().take(2).find(opens).or(is_unmarked.then_some(last))?;
    Some(first.range.start..last.range.end)
}

/// Turns the end of each alternative that has a weight in this style into one token.
pub(super) fn read_weights(text: &str, body: &mut Body, style: WeightStyle, names: &Names, draft: &mut Draft) {
    // Tools that print one rule to a line do not escape the word `|`.
    if let [first, rest @ ..] = &mut body[..]
        && first.kind == Kind::Bar
        && !rest.iter().any(|token| token.kind == Kind::Bar)
        && trailing(text, rest, style).is_some_and(|(_, start)| start == rest[0].range.start)
    {
        first.kind = Kind::Bare;
    }
    let mut result = Body::with_capacity(body.len());
    for with_bar in body.split_inclusive(|token| token.kind == Kind::Bar) {
        let bar = with_bar.last().filter(|last| last.kind == Kind::Bar);
        let tokens = &with_bar[..with_bar.len() - usize::from(bar.is_some())];
        result.extend_from_slice(tokens);
        if let Some((value, start)) = trailing(text, tokens, style) {
            let range = trimmed(text, start..tokens[tokens.len() - 1].range.end);
            cut_at(text, &mut result, start, names);
            result.push(Token { kind: Kind::Weight(value), range });
        } else if let Some(range) = broken_weight(text, tokens, style) {
            let message = format!("{} is not a probability as this text writes them.", shown(&text[range.clone()]));
            draft.error(range, message, "Write one number, set off as in the other rules.");
        }
        result.extend(bar.cloned());
    }
    *body = result;
}
