//! Rules without arrows, one to a line: `3 NP Det N` in BitPar's grammar file and `.gr`, or `NP Det N 0.6`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::directive::{directive, is_comment};
use super::draft::Draft;
use super::marks::MarkKind;
use super::number::{has_doubtful_comma, number};
use super::rules::{begins_rule, has_head, is_epsilon};
use super::text::{lines, runs, shown, trimmed};
use super::weights::Weight;
use crate::grammar::Symbol;

/// The first lines that are not comments, which are enough to tell what a text is.
pub(super) fn sample(text: &str) -> Vec<&str> {
    let content = lines(text, 0..text.len()).map(|line| &text[trimmed(text, line)]);
    content.filter(|line| !is_comment(line) && !line.starts_with('%')).take(40).collect()
}

pub(super) fn is_table(text: &str) -> bool {
    let sample = sample(text);
    let is_row = |line: &str| {
        let mut fields = runs(line, 0..line.len()).map(|field| &line[field]);
        fields.next().and_then(number).is_some() && fields.next().is_some()
    };
    let rows = sample.iter().filter(|line| is_row(line)).count();
    let arrows = sample.iter().filter(|line| begins_rule(line)).count();
    rows * 2 >= sample.len() && rows > 2 * arrows
}

/// Where the lines of a table have their weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    First,
    Last,
    None,
}

/// The column of the weights, if the text is a table. One without weights passes only beside a lexicon.
pub(super) fn weight_column(text: &str, has_lexicon: bool) -> Option<Column> {
    if is_table(text) {
        return Some(Column::First);
    }
    let sample = sample(text);
    if sample.is_empty() || sample.iter().any(|line| has_head(line) || line.contains(['|', '>'])) {
        return None;
    }
    let rows: Vec<Vec<&str>> = sample.iter().map(|line| line.split_whitespace().collect()).collect();
    // In a lexicon, which looks much the same, no word is also a tag.
    let is_used = |name: &str| name.contains(char::is_alphabetic) && rows.iter().any(|row| row[1..].contains(&name));
    if rows.iter().all(|row| row.len() > 2 && number(row[row.len() - 1]).is_some()) {
        rows.iter().any(|row| is_used(row[0]) || row.len() % 2 == 0).then_some(Column::Last)
    } else {
        (has_lexicon && rows.iter().all(|row| row.len() > 1 && row[0].starts_with(char::is_uppercase)))
            .then_some(Column::None)
    }
}

/// Reads a frequency, or reports why the field is none.
pub(super) fn frequency(text: &str, field: Range<usize>, hint: &str, draft: &mut Draft) -> Option<f64> {
    let spelling = &text[field.clone()];
    let Some(value) = number(spelling) else {
        draft.error(field, format!("Expected a weight, but found {}.", shown(spelling)), hint);
        return None;
    };
    if has_doubtful_comma(spelling) {
        let hint = "If it marks thousands, leave it out.";
        draft.warn(field.clone(), "The comma in this weight is read as a decimal point.", hint);
    }
    draft.mark(field, MarkKind::Weight);
    Some(value)
}

struct Row {
    lhs: Symbol,
    weight: Weight,
    line: Range<usize>,
    rest: Range<usize>,
}

/// Reads the rules. With a lexicon every symbol is a category; without, those that have no rules are words.
pub(super) fn read(text: &str, column: Column, has_lexicon: bool, draft: &mut Draft) {
    let mut symbols: FxHashMap<&str, MarkKind> = FxHashMap::default();
    let tags: FxHashMap<_, _> = draft.tags().into_iter().collect();
    let mut rows = Vec::new();
    for line in lines(text, 0..text.len()).map(|line| trimmed(text, line)) {
        if is_comment(&text[line.clone()]) {
            draft.mark(line, MarkKind::Comment);
        } else if !directive(text, line.clone(), draft) {
            rows.extend(row(text, line, column, &mut symbols, draft));
        }
    }
    symbols.retain(|name, _| !draft.is_declared_word(name));
    let mut rhs = Vec::new();
    for Row { lhs, weight, line, rest } in rows {
        let mut end = if column == Column::Last { line.end } else { rest.start };
        for field in runs(text, rest) {
            let name = &text[field.clone()];
            if name.starts_with('#') && !symbols.contains_key(name) && !tags.contains_key(name) {
                draft.mark(field.start..line.end, MarkKind::Comment);
                break;
            }
            let kind = *symbols.entry(name).or_insert_with(|| match tags.get(name) {
                Some(&tag) if !draft.is_declared_word(name) => MarkKind::Use(tag),
                _ => without_rules(name, has_lexicon, draft),
            });
            if let MarkKind::Use(symbol) | MarkKind::Word(symbol) | MarkKind::BareWord(symbol) = kind {
                rhs.push(symbol);
            }
            end = end.max(field.end);
            draft.mark(field, kind);
        }
        draft.rule(lhs, rhs.clone(), weight, line.start..end);
        rhs.clear();
    }
}

#[inline(never)]
fn row<'t>(
    text: &'t str,
    line: Range<usize>,
    column: Column,
    symbols: &mut FxHashMap<&'t str, MarkKind>,
    draft: &mut Draft,
) -> Option<Row> {
    const HINT: &str =
        "A line is a weight, a left side and a right side, as in `3 NP Det N`. A comment begins with `#`.";
    let (weight, symbols_at) = match column {
        Column::First => {
            let field = runs(text, line.clone()).next()?;
            (Weight::Frequency(frequency(text, field.clone(), HINT, draft)?), field.end..line.end)
        }
        Column::Last => {
            let field = runs(text, line.clone()).last()?;
            let hint = "A line is a left side, a right side and a probability, as in `NP Det N 0.6`.";
            (Weight::Stated(frequency(text, field.clone(), hint, draft)?), line.start..field.start)
        }
        Column::None => (Weight::Missing, line.clone()),
    };
    let mut fields = runs(text, symbols_at.clone());
    let Some(head) = fields.next() else {
        draft.error(line, "This weight has no rule after it.", HINT);
        return None;
    };
    let name = &text[head.clone()];
    let MarkKind::Use(lhs) = *symbols.entry(name).or_insert_with(|| MarkKind::Use(draft.category(name))) else {
        return None;
    };
    draft.mark(head.clone(), MarkKind::Head(lhs));
    let arrow = fields.next().filter(|field| matches!(&text[field.clone()], "->" | "→" | "-->"));
    Some(Row { lhs, weight, line, rest: arrow.unwrap_or(head).end..symbols_at.end })
}

fn without_rules(name: &str, has_lexicon: bool, draft: &mut Draft) -> MarkKind {
    let quoted = ['\'', '"'].into_iter().find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote));
    if draft.is_declared_word(name) {
        MarkKind::BareWord(draft.word(name))
    } else if has_lexicon || draft.is_declared(name) {
        MarkKind::Use(draft.category(name))
    } else if is_epsilon(name) {
        MarkKind::Keyword
    } else if let Some(word) = quoted.filter(|word| !word.is_empty()) {
        MarkKind::Word(draft.word(word))
    } else {
        MarkKind::BareWord(draft.word(name))
    }
}
