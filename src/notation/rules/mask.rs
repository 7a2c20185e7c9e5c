//! Blanks out what surrounds the rules or spans lines, so that the rest can be read line by line.
//! Every offset stays where it was.

use std::borrow::Cow;
use std::ops::Range;

use super::{pasted, yacc};
use crate::notation::draft::Draft;
use crate::notation::marks::MarkKind;
use crate::notation::text::is_space;

/// The text with spaces in place of everything that a reader of lines would trip over.
pub(super) fn mask<'t>(text: &'t str, draft: &mut Draft) -> Cow<'t, str> {
    let mut text = pasted::plain_line_ends(text).map_or(Cow::Borrowed(text), Cow::Owned);
    for find in [pasted::fences, pasted::outer_brackets, pasted::line_marks, pasted::alignment, block_comments] {
        hide(find(&text), &mut text, draft);
    }
    hide(yacc::code(&text, draft), &mut text, draft);
    let mended = pasted::plain_arrows(&text, draft).or_else(|| pasted::joined_names(&text));
    mended.map_or(text, Cow::Owned)
}

fn hide(ranges: Vec<Range<usize>>, text: &mut Cow<str>, draft: &mut Draft) {
    if !ranges.is_empty() {
        *text = blank(text, &ranges).into();
        ranges.into_iter().for_each(|range| draft.mark(range, MarkKind::Comment));
    }
}

/// Replaces ordered ranges by as many spaces, keeping their line ends.
pub(crate) fn blank(text: &str, ranges: &[Range<usize>]) -> String {
    let mut result = String::with_capacity(text.len());
    for range in ranges {
        result.push_str(&text[result.len()..range.start]);
        result.extend(text[range.clone()].bytes().map(|b| if b == b'\n' { '\n' } else { ' ' }));
    }
    result.push_str(&text[result.len()..]);
    result
}

/// `/* … */` and `(* … *)`, outside quotes and line comments.
fn block_comments(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let kinds = [("/*", "*/"), ("(*", "*)")];
    let mut kinds: Vec<_> = kinds.into_iter().filter(|(open, _)| text.contains(open)).collect();
    let mut at = 0;
    while !kinds.is_empty()
        && let Some(found) = text[at..].find(['/', '(', '\'', '"', '#'])
    {
        at += found;
        let rest = &text[at..];
        let after_space = at == 0 || text[..at].ends_with(is_space);
        if let Some(kind) = kinds.iter().position(|(open, _)| rest.starts_with(open))
            && (after_space || text[..at].ends_with([';', '|', ':']))
        {
            match rest[2..].find(kinds[kind].1) {
                Some(length) => {
                    ranges.push(at..at + length + 4);
                    at += length + 4;
                }
                None => drop(kinds.remove(kind)),
            }
        } else if after_space && (rest.starts_with("# ") || rest.starts_with("//")) {
            at += rest.find('\n').unwrap_or(rest.len());
        } else {
            at += if after_space { quoted_length(rest) } else { 1 };
        }
    }
    ranges
}

/// The length of the short string in straight quotes that begins the text, or else 1.
pub(super) fn quoted_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut inside = bytes[1..].iter().take(200).take_while(|&&b| b != b'\n');
    match bytes[0] {
        quote @ (b'\'' | b'"') => inside.position(|&b| b == quote).map_or(1, |at| at + 2),
        _ => 1,
    }
}
