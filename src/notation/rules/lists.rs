//! Alternatives that are set apart by something other than a bar: `N -> dog, cat` and `S -> aSb / ab`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::head::Arrow;
use super::letters::is_variable;
use super::quote::quoted_length;
use super::statement::Statement;
use super::token::is_bar;
use crate::notation::draft::Draft;
use crate::notation::text::{is_letter, is_space, shown, trimmed};

/// The text with bars in place of such signs, if it has any. Every offset stays where it was.
pub(super) fn with_bars(text: &str, statements: &[Statement], draft: &mut Draft) -> Option<String> {
    let body = |statement: &Statement| match &statement.lines[..] {
        [line] if text[line.clone()].contains([',', '/']) && !text[line.clone()].contains(is_bar) => {
            Some(trimmed(text, line.clone()))
        }
        _ => None,
    };
    let has_own_commas = |statement: &Statement| match statement.head.arrow {
        Arrow::Pointed => &text[statement.head.arrow_range.clone()] == "-->",
        Arrow::Colon => false,
        Arrow::Defines | Arrow::Equals => true,
    };
    let bodies: Vec<_> = statements.iter().filter(|it| !has_own_commas(it)).filter_map(body).collect();
    if bodies.is_empty() {
        return None;
    }
    let heads: FxHashSet<&str> = statements.iter().map(|statement| &text[statement.head.name.clone()]).collect();
    let slashes_part = slashes_part_letters(text, statements, &heads);
    let mut result: Option<String> = None;
    for body in bodies {
        let content = &text[body.clone()];
        let inside = content.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let is_list = |&sign: &char| is_word_list(inside.unwrap_or(content), sign, &heads);
        let listed = [',', '/'].into_iter().find(is_list);
        let Some(sign) = listed.or((slashes_part && content.contains('/')).then_some('/')) else { continue };
        let bars = match inside.filter(|_| listed.is_some()) {
            Some(inside) => format!(" {} ", inside.replace(sign, "|")),
            None => content.replace(sign, "|"),
        };
        result.get_or_insert_with(|| text.to_owned()).replace_range(body.clone(), &bars);
        let message = format!("{} is read as separating alternatives.", shown(&sign.to_string()));
        draft.note(body, message, "If it is a word, put it in quotes. Other tools expect `|`.");
    }
    result
}

/// Whether the text is single words with a sign between them, and not all of them mere letters.
fn is_word_list(text: &str, sign: char, heads: &FxHashSet<&str>) -> bool {
    let items = || text.split(sign).map(|item| item.trim_matches(is_space));
    let is_word = |item: &str| {
        let is_plain = item.starts_with(char::is_alphabetic) && item.chars().all(|c| is_letter(c) || "'’-".contains(c));
        is_plain && !heads.contains(item) || item.len() > 2 && quoted_length(item) == Some(item.len())
    };
    // `and/or` is one word, and the comma of `yes , sir` is one too.
    let is_spaced = if sign == '/' { text.contains(" / ") } else { text.contains(", ") && !text.contains(" ,") };
    is_spaced && items().all(is_word) && items().any(|item| !is_variable(item) && item != "id")
}

/// In `S -> aSb / ab` the slash must be a bar: it is the only rule for `S`, and could otherwise never end.
fn slashes_part_letters(text: &str, statements: &[Statement], heads: &FxHashSet<&str>) -> bool {
    let has = |statement: &Statement, part: &str| {
        statement.lines.iter().any(|line: &Range<usize>| text[line.clone()].contains(part))
    };
    heads.len() == statements.len()
        && heads.iter().all(|name| is_variable(name))
        && !text.contains(|c| is_bar(c) || "\"[".contains(c))
        && !text.contains("//")
        && !text.contains("'/")
        && statements.iter().any(|it| has(it, "/") && has(it, &text[it.head.name.clone()]))
}
