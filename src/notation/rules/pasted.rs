//! Undoes what copying did to a text: the program or the LaTeX around it, and garbled arrows and line ends.
//! Every offset stays where it was.

use std::ops::Range;

use super::begins_rule;
use super::head::{Arrow, head};
use crate::notation::directive::is_comment;
use crate::notation::draft::Draft;
use crate::notation::text::{is_letter, is_space, lines, runs, shown, trimmed};

/// Each line that is neither blank nor a comment, trimmed.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    lines(text, 0..text.len()).map(|line| trimmed(text, line)).filter(|line| !is_comment(&text[line.clone()]))
}

/// The program or the Markdown around a grammar.
pub(super) fn fences(text: &str) -> Vec<Range<usize>> {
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
            // Python's prompt stands before the closing fence too.
            let prompt = text[start..end].trim_end_matches(' ').strip_suffix("\n...");
            return vec![0..start, prompt.map_or(end, |rules| start + rules.len())..text.len()];
        }
    }
    Vec::new()
}

/// The brackets of a set or a list of rules, as in `P = { S → aS, S → b }`.
pub(super) fn outer_brackets(text: &str) -> Vec<Range<usize>> {
    let whole = trimmed(text, 0..text.len());
    let content = &text[whole.clone()];
    let label = content.trim_start_matches(|c| is_letter(c) || " =:.".contains(c));
    let pairs = [("{", "}"), ("[", "]"), ("(\"", "\")")];
    let found = pairs.into_iter().find_map(|(open, close)| Some((label.strip_prefix(open)?, close)));
    let Some((inside, close)) = found.filter(|(inside, close)| inside.ends_with(close)) else { return Vec::new() };
    let first = inside.trim_start_matches(is_space).lines().next().unwrap_or_default();
    let is_rule = first.starts_with(|c: char| c.is_alphabetic() || "<\"".contains(c))
        && begins_rule(first.trim_start_matches('"'))
        && first.split(is_space).next().is_some_and(|name| !name.contains(close));
    if is_rule { vec![whole.start..whole.end - inside.len(), whole.end - close.len()..whole.end] } else { Vec::new() }
}

/// The marks around each line, where every line is a string of a program or a formula of LaTeX.
pub(super) fn line_marks(text: &str) -> Vec<Range<usize>> {
    let marks = |line: Range<usize>| {
        let content = text[line.clone()].trim_end_matches([',', '\\', ' ']);
        let inside = ['"', '$'].into_iter().find_map(|mark| content.strip_prefix(mark)?.strip_suffix(mark))?;
        let is_rule = inside.starts_with(|c| is_letter(c) || "< ".contains(c)) && begins_rule(inside);
        is_rule.then(|| [line.start..line.start + 1, line.start + 1 + inside.len()..line.end])
    };
    content_lines(text).map(marks).collect::<Option<Vec<_>>>().unwrap_or_default().concat()
}

/// The `&`, `\\`, `\begin` and `\end` of an aligned display in LaTeX.
pub(super) fn alignment(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    if !text.contains("\\to") && !text.contains("rightarrow") {
        return ranges;
    }
    for line in content_lines(text) {
        let content = &text[line.clone()];
        if content.starts_with("\\begin{") || content.starts_with("\\end{") {
            ranges.push(line);
        } else if content.contains("\\to") || content.contains("rightarrow") {
            let tabs = content.match_indices('&').filter(|&(at, _)| !content[..at].ends_with('\\')).take(2);
            ranges.extend(tabs.map(|(at, _)| line.start + at..line.start + at + 1));
            ranges.extend(content.ends_with("\\\\").then(|| line.end - 2..line.end));
        }
    }
    ranges
}

/// The text with a plain line end for each of those that word processors make.
pub(super) fn plain_line_ends(text: &str) -> Option<String> {
    let odd = ["\u{b}", "\u{85}", "\u{2028}", "\u{2029}"].into_iter().filter(|end| text.contains(end));
    odd.fold(None, |plain, end| Some(plain.as_deref().unwrap_or(text).replace(end, &"  \n"[3 - end.len()..])))
}

/// The text with a plain arrow for a sign that stands where every rule's arrow should.
///
/// `à` and `®` are the arrows of two fonts of slides, and `?` is what saving as Latin-1 leaves of one.
pub(super) fn plain_arrows(text: &str, draft: &mut Draft) -> Option<String> {
    const STAND_INS: [&str; 9] = ["à", "®", "â†’", "?", ">", "~>", "<-", "←", "�"];
    let second = |line: Range<usize>| runs(text, line).nth(1);
    let first = second(content_lines(text).next()?)?;
    let sign = STAND_INS.into_iter().find(|&sign| sign == &text[first.clone()])?;
    if content_lines(text).any(|line| begins_rule(&text[line])) {
        return None;
    }
    let mut plain = String::with_capacity(text.len());
    for arrow in content_lines(text).filter_map(second).filter(|arrow| &text[arrow.clone()] == sign) {
        // The arrow is as long as the sign, which borrows the space before it if it is one byte.
        let start = arrow.start.min(arrow.end - 2);
        plain.push_str(text.get(plain.len()..start)?);
        plain.push_str(&"=".repeat(arrow.end - start - 1));
        plain.push('>');
    }
    plain.push_str(&text[plain.len()..]);
    draft.note(first, format!("{} is read as an arrow.", shown(sign)), "Other tools expect `->`.");
    Some(plain)
}

/// The text with `_` between the words of a name, if it is ISO EBNF: `whole number = digit, { digit } ;`.
pub(super) fn joined_names(text: &str) -> Option<String> {
    let is_spaced_head = |line: Range<usize>| {
        let name = text[line].split_once('=').map_or("", |(name, _)| name.trim_end());
        name.contains(' ') && name.chars().all(|c| is_letter(c) || c == ' ')
    };
    let is_other = |line| head(text, line).is_some_and(|head| head.arrow != Arrow::Equals);
    if !text.trim_end().ends_with(';') || content_lines(text).any(is_other) || !content_lines(text).any(is_spaced_head)
    {
        return None;
    }
    let mut quote = None;
    let join = |(at, c): (usize, char)| {
        match quote {
            Some(open) if c == open || c == '\n' => quote = None,
            None if c == '"' || c == '\'' => quote = Some(c),
            None if c == ' ' && text[..at].ends_with(is_letter) && text[at + 1..].starts_with(is_letter) => return '_',
            _ => {}
        }
        c
    };
    Some(text.char_indices().map(join).collect())
}
