//! Lines that are not rules: comments, and directives such as `%start S`.

use std::ops::Range;

use super::draft::Draft;
use super::marks::MarkKind;
use super::text::{is_letter, is_space, runs, shown, trimmed};

pub(super) const YACC_TOKENS: [&str; 5] = ["token", "left", "right", "nonassoc", "precedence"];

/// Whether a trimmed line is a comment and nothing else.
pub(super) fn is_comment(line: &str) -> bool {
    match line.as_bytes() {
        [b'#', ..] | [b'/', b'/', ..] | [b';', b';', ..] => true,
        [b'-', b'-', rest @ ..] => matches!(rest, [] | [b' ', ..] | [b'-', b'-', ..] | [b'-']),
        [b';', b' ', next, ..] => next.is_ascii_alphabetic(),
        [b'%', b'%', ..] | [b'%'] => true,
        [b'%', b' ', ..] => {
            let mut words = line[1..].split_whitespace();
            words.next() != Some("start") || words.count() != 1 && !line.contains('#')
        }
        _ => false,
    }
}

/// Obeys a trimmed line if it is a directive, and says whether it was.
pub(super) fn directive(text: &str, line: Range<usize>, draft: &mut Draft) -> bool {
    let content = &text[line.clone()];
    if let Some(name) = spelt_out_start(content) {
        let range = trimmed(text, line.end - name.len()..line.end);
        draft.declare_start(&text[range.clone()], range);
        return true;
    }
    // NLTK prints this line above a grammar.
    if let Some(rest) = content.strip_prefix("Grammar with ")
        && let Some((_, name)) = rest.strip_suffix(')').and_then(|rest| rest.split_once("(start state = "))
    {
        draft.declare_start(name, line.end - 1 - name.len()..line.end - 1);
        return true;
    }
    if content.starts_with("grammar ") && content.ends_with(';') && !content.contains([':', '=', '>']) {
        draft.mark(line, MarkKind::Keyword);
        return true;
    }
    if !content.starts_with('%') || content.starts_with("%empty") {
        return false;
    }
    let mut parts = runs(text, line.start + 1..line.end);
    let mut keyword = parts.next().unwrap_or(line.clone());
    // yacc lets a type touch its keyword: `%token<int>`.
    keyword.end = text[keyword.clone()].find('<').map_or(keyword.end, |at| keyword.start + at);
    draft.mark(line.start..keyword.end, MarkKind::Keyword);
    match text[keyword.clone()].trim_end_matches(':').to_ascii_lowercase().as_str() {
        "start" => match parts.find(|part| !matches!(&text[part.clone()], "=" | ":")) {
            Some(first) => {
                let rest = &text[first.start..line.end];
                let angled = rest.find('>').filter(|_| rest.starts_with('<')).map(|at| at + 1);
                let length = angled.unwrap_or(text[first.clone()].trim_end_matches(';').len());
                let range = first.start..first.start + length;
                draft.declare_start(&text[range.clone()], range);
            }
            None => draft.error(line, "`%start` names no symbol.", "Write it as `%start S`."),
        },
        word if YACC_TOKENS.contains(&word) => {
            let names = parts.map(|part| text[part].trim_end_matches([',', ';']));
            names.filter(|name| name.starts_with(is_letter)).for_each(|name| draft.declare_token(name));
            draft.declares_tokens |= word == "token";
            if word != "token" {
                let hint = "Every tree that the rules allow is found, whatever the precedence.";
                draft.note(line, "Operator precedence is not applied.", hint);
            }
        }
        "type" | "define" | "expect" | "nterm" | "locations" | "glr-parser" => {}
        _ => {
            let message =
                format!("{} is not a directive, so the line is skipped.", shown(&text[line.start..keyword.end]));
            draft.warn(line, message, "`%start S` names the start symbol. A comment begins with `#`.");
        }
    }
    true
}

/// The symbol in `Start symbol: S`.
fn spelt_out_start(line: &str) -> Option<&str> {
    fn after<'t>(text: &'t str, label: &str) -> Option<&'t str> {
        text.split_at_checked(label.len()).filter(|(start, _)| start.eq_ignore_ascii_case(label)).map(|(_, rest)| rest)
    }
    let rest = after(line, "start")?.strip_prefix(is_space)?;
    let rest = after(rest, "symbol").or(after(rest, "variable"))?;
    let name = rest.trim_start_matches(|c| is_space(c) || c == ':' || c == '=');
    (!name.is_empty() && !name.contains(is_space)).then_some(name)
}
