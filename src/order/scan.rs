//! Finds the braces and the `%order` lines of a text, which also tells it from the other notations.

use crate::notation::{begins_rule, is_space, lines, number, outline};
use std::ops::Range;

pub(super) const DIRECTIVE: &str = "%order";

/// Where a text speaks of word order.
pub(super) struct Scan {
    /// The text without its comments and quoted words.
    pub outline: String,
    pub blocks: Vec<Block>,
}

/// Some constraints: a rule's, or an `%order` line's.
pub(super) struct Block {
    /// With the semicolon and the braces, or with the directive.
    pub whole: Range<usize>,
    pub inside: Range<usize>,
    pub is_general: bool,
    pub is_closed: bool,
}

/// `None` unless the text is a word-order grammar.
pub(super) fn scan(text: &str) -> Option<Scan> {
    if !text.contains('{') && !text.contains(DIRECTIVE) {
        return None;
    }
    let outline = outline(text);
    let (mut blocks, mut is_word_order, mut has_arrows) = (Vec::<Block>::new(), false, false);
    let taken = |blocks: &[Block]| blocks.last().map_or(0, |last| last.whole.end);
    for line in lines(&outline, 0..outline.len()) {
        let content = outline[line.clone()].trim_start_matches(is_space);
        let (start, general) = (line.end - content.len(), content.strip_prefix(DIRECTIVE));
        if let Some(rest) = general.filter(|rest| !rest.starts_with(char::is_alphanumeric) && taken(&blocks) <= start) {
            blocks.push(general_block(&outline, start, line.end - rest.len()..line.end));
            is_word_order = true;
            continue;
        }
        has_arrows = has_arrows || begins_rule(content);
        for open in content.match_indices('{').map(|(at, _)| start + at) {
            let Some(block) = (open >= taken(&blocks)).then(|| braces(&outline, open, taken(&blocks))) else {
                continue;
            };
            let (inside, has_semicolon) =
                (outline[block.inside.clone()].trim_matches(is_space), block.whole.start < open);
            let after = outline[block.whole.end.min(line.end)..line.end].trim_start_matches(is_space);
            let ends_rule = !after.starts_with(|c: char| c.is_alphabetic() || "_{}".contains(c));
            let is_evident = match looks(inside) {
                Looks::Numbered => has_arrows || has_semicolon,
                Looks::Possible => has_arrows && has_semicolon && ends_rule,
                Looks::Other if has_semicolon && number(inside).is_none_or(|weight| weight >= 1.0) => false,
                Looks::Other => continue,
            };
            is_word_order |= is_evident;
            blocks.push(block);
        }
    }
    is_word_order.then_some(Scan { outline, blocks })
}

/// How much the inside of some braces is like constraints, and unlike a weight, EBNF or code.
enum Looks {
    Numbered,
    Possible,
    Other,
}

fn looks(inside: &str) -> Looks {
    let unbracketed = inside.trim_start_matches('[').trim_start_matches(is_space);
    let after_digits = unbracketed.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_numbered = after_digits.len() < unbracketed.len();
    let has_precedence = inside.contains(['<', '≪', '≺']) && !inside.contains(['>', ';', '(']);
    if is_numbered && after_digits.trim_start_matches(is_space).starts_with(['<', '≪', '≺', ']']) {
        Looks::Numbered
    } else if inside.is_empty()
        || inside.starts_with('[')
        || has_precedence
        || (is_numbered && number(inside).is_none())
    {
        Looks::Possible
    } else {
        Looks::Other
    }
}

/// The braces that open here, with the semicolon before them if it comes after `from`.
fn braces(outline: &str, open: usize, from: usize) -> Block {
    let before = outline[from..open].trim_end_matches(is_space).strip_suffix(';');
    let start = before.map_or(open, |before| from + before.len());
    let rest = &outline[open + 1..];
    let reach = &rest[..rest.find(['{', '}']).unwrap_or(rest.len())];
    let is_closed = rest[reach.len()..].starts_with('}') && !reach.lines().skip(1).any(begins_rule);
    let length = if is_closed { reach.len() } else { reach.find(['\n', '\r']).unwrap_or(reach.len()) };
    let inside = open + 1..open + 1 + length;
    Block { whole: start..inside.end + usize::from(is_closed), inside, is_general: false, is_closed }
}

/// An `%order` line, whose constraints may stand in braces too.
fn general_block(outline: &str, start: usize, rest: Range<usize>) -> Block {
    let content = outline[rest.clone()].trim_start_matches(|c| is_space(c) || c == ':');
    let inside = rest.end - content.len()..rest.end;
    if !content.starts_with('{') {
        return Block { whole: start..rest.end, inside, is_general: true, is_closed: true };
    }
    let block = braces(outline, inside.start, inside.start);
    Block { whole: start..block.whole.end, is_general: true, ..block }
}
