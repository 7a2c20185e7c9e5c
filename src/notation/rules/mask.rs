//! Blanks out what surrounds the rules or spans lines: a Python string's wrapping, block comments,
//! yacc's code. Every offset stays where it was.

use std::borrow::Cow;
use std::ops::Range;

use crate::notation::draft::Draft;
use crate::notation::marks::MarkKind;
use crate::notation::text::is_space;

/// The text with spaces in place of everything that a reader of lines would trip over.
pub(super) fn mask<'t>(text: &'t str, draft: &mut Draft) -> Cow<'t, str> {
    let mut text = Cow::Borrowed(text);
    for find in [wrapping, yacc_code, block_comments] {
        let ranges = find(&text);
        if !ranges.is_empty() {
            text = blank(&text, &ranges).into();
            ranges.into_iter().for_each(|range| draft.mark(range, MarkKind::Comment));
        }
    }
    text
}

/// Replaces ordered ranges by as many spaces, keeping their line ends.
pub(super) fn blank(text: &str, ranges: &[Range<usize>]) -> String {
    let mut result = String::with_capacity(text.len());
    for range in ranges {
        result.push_str(&text[result.len()..range.start]);
        result.extend(text[range.clone()].bytes().map(|b| if b == b'\n' { '\n' } else { ' ' }));
    }
    result.push_str(&text[result.len()..]);
    result
}

/// The program or the Markdown around a grammar.
fn wrapping(text: &str) -> Vec<Range<usize>> {
    for fence in ["\"\"\"", "'''", "```"] {
        if !text.contains(fence) {
            continue;
        }
        let Some((before, after)) = text.split_once(fence) else { continue };
        let lead = before.rsplit('\n').next().unwrap_or_default().trim();
        let opens = lead.is_empty() || lead.trim_end_matches(['r', 'u']).ends_with(['(', '=']);
        let language = if fence == "```" { after.find('\n').unwrap_or(0) } else { 0 };
        let start = before.len() + fence.len() + language;
        if opens && !lead.contains("->") && !lead.contains("::=") {
            let end = text[start..].find(fence).map_or(text.len(), |length| start + length);
            return vec![0..start, end..text.len()];
        }
    }
    Vec::new()
}

/// yacc's prologue, its `%union` and whatever follows the second `%%`.
fn yacc_code(text: &str) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    if !text.contains("%%") {
        return ranges;
    }
    let line_starts = text.match_indices("%%").map(|(at, _)| at);
    let mut dividers = line_starts.filter(|&at| at == 0 || text[..at].ends_with('\n'));
    let is_divider = |&at: &usize| text[at + 2..].lines().next().unwrap_or("").trim().is_empty();
    let Some(first) = dividers.find(is_divider) else { return ranges };
    if text[first..].contains("->") && !text[first..].contains(':') {
        return ranges;
    }
    for (open, close) in [("%{", "%}"), ("%union", "}"), ("%code", "}")] {
        let from = ranges.last().map_or(0, |last| last.end);
        if let Some(start) = text[from..first].find(open).map(|at| from + at)
            && let Some(length) = text[start..first].find(close)
        {
            ranges.push(start..start + length + close.len());
        }
    }
    ranges.extend(dividers.find(is_divider).map(|second| second..text.len()));
    ranges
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

/// The actions of yacc rules: balanced braces outside quotes.
pub(super) fn actions(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let (mut at, mut start, mut depth) = (0, 0, 0);
    while let Some(found) = text[at..].find(['{', '}', '\'', '"']) {
        at += found;
        match text.as_bytes()[at] {
            b'{' if depth == 0 => (start, depth) = (at, 1),
            b'{' => depth += 1,
            b'}' if depth > 0 => {
                depth -= 1;
                let inside = &text[start + 1..at];
                if depth == 0 && (inside.contains(['$', ';']) || inside.trim().is_empty()) {
                    ranges.push(start..at + 1);
                }
            }
            _ => {}
        }
        at += quoted_length(&text[at..]);
    }
    ranges
}

/// The length of the short string in straight quotes that begins the text, or else 1.
fn quoted_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut inside = bytes[1..].iter().take(200).take_while(|&&b| b != b'\n');
    match bytes[0] {
        quote @ (b'\'' | b'"') => inside.position(|&b| b == quote).map_or(1, |at| at + 2),
        _ => 1,
    }
}
