//! What follows the symbols: a rule's terminator, and a weight outside square brackets.
//!
//! Either could be a word (`.`, `(1)`), so it counts only if the rest of the grammar has it too.

use super::head::Arrow;
use super::names::Names;
use super::token::{Kind, Token};
use crate::notation::number::number;
use crate::notation::text::{is_space, trimmed};

/// The tokens of one statement's right side.
pub(super) type Body = Vec<Token>;

/// How a weight is set off from the symbols before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WeightStyle {
    Between(char, char),
    After(char),
    Bare,
}

const STYLES: [WeightStyle; 9] = [
    WeightStyle::Between('(', ')'),
    WeightStyle::Between('{', '}'),
    WeightStyle::Between('<', '>'),
    WeightStyle::After(';'),
    WeightStyle::After(':'),
    WeightStyle::After(','),
    WeightStyle::After('@'),
    WeightStyle::After('='),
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
            && (count > 1 || bodies[0].last().is_some_and(|token| sign != '.' && token.range.len() > 1));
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
    STYLES.into_iter().find(|&style| {
        let (mut count, mut fractional, mut after_symbols) = (0, false, 0);
        for (tokens, (_, start)) in found(style) {
            count += 1;
            fractional |= text[start + 1..tokens[tokens.len() - 1].range.end].contains(['.', '/', '%'])
                || trailing(text, tokens, style).is_some_and(|(value, _)| value.fract() != 0.0);
            after_symbols += usize::from(start > tokens[0].range.start);
        }
        let enough = match style {
            WeightStyle::Bare if quoted => fractional || count == total,
            WeightStyle::Bare => fractional && after_symbols * 2 > total,
            WeightStyle::After(_) if count * 2 <= bare => false,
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
            (at, &tail[at..])
        }
    };
    text.is_char_boundary(from + start + 1).then_some((number(digits)?, from + start))
}

/// Turns the end of each alternative that has a weight in this style into one token.
pub(super) fn read_weights(text: &str, body: &mut Body, style: WeightStyle, names: &Names) {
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
        }
        result.extend(bar.cloned());
    }
    *body = result;
}
