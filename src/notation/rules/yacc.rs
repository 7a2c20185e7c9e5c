//! Finds the parts of a yacc file that are not grammar: the code, and most of the declarations.

use std::ops::Range;

use super::head::{Arrow, head};
use super::mask::quoted_length;
use super::pasted::content_lines;
use crate::notation::directive::YACC_TOKENS;
use crate::notation::draft::Draft;
use crate::notation::text::{is_letter, lines, runs};

/// Whether the first rule of the text has a colon for its arrow.
fn begins_with_colon_rule(text: &str) -> bool {
    let mut rules = content_lines(text).filter(|line| !text[line.clone()].starts_with('%'));
    let Some(first) = rules.next() else { return false };
    let with_next = first.start..rules.next().map_or(first.end, |next| next.end);
    head(text, with_next).is_some_and(|head| head.arrow == Arrow::Colon)
}

/// The ranges to leave unread, in order.
pub(super) fn code(text: &str, draft: &mut Draft) -> Vec<Range<usize>> {
    let all = if text.contains("%%") { 0..text.len() } else { 0..0 };
    let mut dividers = lines(text, all).filter(|line| text[line.clone()].trim() == "%%").peekable();
    let has_rules_first = |divider: &Range<usize>| {
        let before = &text[..divider.start];
        begins_with_colon_rule(before) && !before.contains("%{")
    };
    let first = dividers.next_if(|divider| !has_rules_first(divider));
    let rules = first.as_ref().map_or(0, |first| first.end)..dividers.next().map_or(text.len(), |second| second.start);
    if !begins_with_colon_rule(&text[rules.clone()]) {
        return Vec::new();
    }
    let mut ranges = first.as_ref().map_or(Vec::new(), |first| declarations(&text[..first.start], draft));
    let actions = actions(&text[rules.clone()], first.is_some()).into_iter();
    ranges.extend(actions.map(|action| rules.start + action.start..rules.start + action.end));
    ranges.extend((rules.end < text.len()).then_some(rules.end..text.len()));
    ranges
}

/// The lines that say nothing of tokens or the start symbol. A list of tokens may go on over several.
fn declarations(text: &str, draft: &mut Draft) -> Vec<Range<usize>> {
    let mut lists_tokens = false;
    let is_skipped = |line: &Range<usize>| {
        let Some(directive) = text[line.clone()].trim_start().strip_prefix('%') else {
            let names = runs(text, line.clone()).map(|name| &text[name]);
            names.filter(|name| lists_tokens && name.starts_with(is_letter)).for_each(|name| draft.declare_token(name));
            return true;
        };
        let keyword = directive.split(|c| !is_letter(c)).next().unwrap_or_default();
        lists_tokens = YACC_TOKENS.contains(&keyword);
        !lists_tokens && keyword != "start"
    };
    lines(text, 0..text.len()).filter(is_skipped).collect()
}

/// Balanced braces outside quotes. Unless the text is `surely` yacc, only those that hold code.
fn actions(text: &str, surely: bool) -> Vec<Range<usize>> {
    let is_code = |inside: &str| {
        let calls = inside.match_indices('(').any(|(at, _)| inside[..at].ends_with(is_letter));
        surely || calls || inside.trim().is_empty() || inside.trim_end().ends_with(';') || inside.contains("$$")
    };
    let mut ranges = Vec::new();
    let (mut at, mut start, mut depth) = (0, 0, 0);
    while let Some(found) = text[at..].find(['{', '}', '\'', '"']) {
        at += found;
        match text.as_bytes()[at] {
            b'{' if depth == 0 => (start, depth) = (at, 1),
            b'{' => depth += 1,
            b'}' if depth > 0 => {
                depth -= 1;
                ranges.extend((depth == 0 && is_code(&text[start + 1..at])).then_some(start..at + 1));
            }
            _ => {}
        }
        at += quoted_length(&text[at..]);
    }
    // Where no word is in quotes, braces may well be words.
    if surely || text.contains(['\'', '"', '$']) { ranges } else { Vec::new() }
}
