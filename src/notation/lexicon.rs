//! Words kept apart from the rules: BitPar's lexicon and open-class file, and Berkeley's lexicon.

use std::ops::Range;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::draft::Draft;
use super::marks::MarkKind;
use super::number::number;
use super::rules::{begins_rule, has_head};
use super::table::{Column, frequency, is_table, sample, weight_column};
use super::text::{is_space, lines, runs, shown, trimmed};
use super::weights::Weight;

/// What a file holds, going by its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum FileKind {
    /// Rules, or anything that is neither of the others.
    Grammar,
    /// Words with their tags.
    Lexicon,
    /// The tags that an unknown word may have. It goes after a line `%open-class` in the lexicon.
    OpenClass,
}

/// Tells a grammar from its lexicon and its open-class file.
pub fn file_kind(text: &str) -> FileKind {
    let sample = sample(text);
    let mostly = |is: fn(&str) -> bool| sample.iter().filter(|line| is(line)).count() * 2 > sample.len();
    let weights_first =
        sample.iter().all(|line| line.split_once(' ').is_some_and(|(first, _)| number(first).is_some()));
    if weights_first
        || weight_column(text, false) == Some(Column::Last) && !mostly(has_lemmas)
        || mostly(|line| begins_rule(line) && !is_entry(line))
        || text.starts_with("%bitgrove")
    {
        FileKind::Grammar
    } else if mostly(is_entry) || mostly(|line| berkeley_list(line).is_some()) {
        FileKind::Lexicon
    } else if mostly(
        |line| matches!(fields(line)[..], [tag, count] if number(tag).is_none() && number(count).is_some()),
    ) {
        FileKind::OpenClass
    } else {
        FileKind::Grammar
    }
}

fn fields(line: &str) -> Vec<&str> {
    line.split(is_space).filter(|field| !field.is_empty()).collect()
}

/// `word TAG 3 TAG 1`.
fn is_entry(line: &str) -> bool {
    let tagged = line.split_once('\t').or(line.split_once(is_space)).map_or(Vec::new(), |(_, tags)| fields(tags));
    !tagged.is_empty()
        && tagged.chunks(2).all(|pair| matches!(pair, [tag, count] if number(count).is_some() && *tag != "->"))
        || has_lemmas(line)
}

/// `saw<TAB>VBD 9 see<TAB>NN 1`.
fn has_lemmas(line: &str) -> bool {
    let is_tagged = |group| matches!(fields(group)[..], [_, count] | [_, count, _] if number(count).is_some());
    line.split_once('\t').is_some_and(|(_, tags)| tags.split('\t').all(is_tagged))
}

/// Where the list of `TAG word [0.1, 0.2]` begins.
fn berkeley_list(line: &str) -> Option<usize> {
    let at = line.strip_suffix(']')?.rfind('[')?;
    (fields(&line[..at]).len() == 2 && !begins_rule(line)).then_some(at)
}

/// How a second file is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Bitpar,
    Berkeley,
    /// Rules with arrows.
    Rules,
    /// Rules without arrows.
    Table(Column),
}

#[inline(never)]
pub(super) fn layout(text: &str, rules_text: &str) -> Layout {
    let sample = sample(text);
    let mostly = |is: fn(&str) -> bool| sample.iter().filter(|line| is(line)).count() * 2 > sample.len();
    if mostly(|line| berkeley_list(line).is_some()) {
        Layout::Berkeley
    } else if mostly(is_entry) {
        if has_tags_first(&sample, rules_text) { Layout::Table(Column::Last) } else { Layout::Bitpar }
    } else if mostly(|line| has_head(line) || line.starts_with('|')) {
        Layout::Rules
    } else if is_table(text) {
        Layout::Table(Column::First)
    } else {
        Layout::Bitpar
    }
}

/// Tells `N dog 0.5` from `dog N 3`, by which of the two the rules mention.
fn has_tags_first(sample: &[&str], rules_text: &str) -> bool {
    let rows: Vec<_> = sample.iter().map(|line| fields(line)).collect();
    if !rows.iter().all(|row| row.len() == 3) {
        return false;
    }
    let mentioned: FxHashSet<&str> = rules_text.split(is_space).collect();
    let known = |column: usize| rows.iter().filter(|row| mentioned.contains(row[column])).count();
    known(0) > known(1)
}

/// Reads lines of `word<TAB>TAG frequency<TAB>TAG frequency…`. A lexicon may leave out all frequencies.
#[inline(never)]
pub(super) fn read_bitpar(text: &str, draft: &mut Draft) {
    const HINT: &str = "A lexicon line is a word, then each tag with its frequency, as in `saw\tVBD 9\tNN 1`.";
    let sample = sample(text);
    let counted = sample.iter().filter(|line| is_entry(line)).count() * 2 >= sample.len();
    for line in lines(text, 0..text.len()).map(|line| trimmed(text, line)) {
        let content = &text[line.clone()];
        if content.starts_with('#') && !is_entry(content) && (counted || content.starts_with("# ")) {
            draft.mark(line, MarkKind::Comment);
            continue;
        }
        let tab = content.find('\t').filter(|&tab| !is_entry(&content[..tab]));
        let entry = trimmed(text, line.start..line.start + tab.or(content.find(is_space)).unwrap_or(content.len()));
        if entry.end == line.end {
            draft.error(line, format!("The word {} has no tag.", shown(content)), HINT);
            continue;
        }
        let words = draft.phrase(&text[entry.clone()], entry.clone());
        words.iter().for_each(|&word| draft.mark(entry.clone(), MarkKind::Word(word)));
        let mut rest = runs(text, entry.end..line.end).peekable();
        while let Some(field) = rest.next() {
            let count = rest.next_if(|next| counted || number(&text[next.clone()]).is_some());
            let weight = match count.clone() {
                Some(count) => frequency(text, count, HINT, draft),
                None if counted => {
                    draft.error(
                        field.clone(),
                        format!("The tag {} has no frequency.", shown(&text[field.clone()])),
                        HINT,
                    );
                    None
                }
                None => Some(1.0),
            };
            let Some(weight) = weight else { break };
            let ends_group = |next: &Range<usize>| next.end == line.end || text[next.end..].starts_with('\t');
            let lemma = rest.next_if(|next| {
                count.is_some() && text[..next.start].ends_with(' ') && ends_group(next) && has_lemmas(content)
            });
            lemma.into_iter().for_each(|lemma| draft.mark(lemma, MarkKind::Comment));
            let tag = draft.category(&text[field.clone()]);
            draft.mark(field.clone(), MarkKind::Head(tag));
            draft.rule(tag, words.clone(), Weight::Frequency(weight), field.start..count.unwrap_or(field).end);
        }
    }
}

/// Reads lines of `TAG word [p0, p1, …]`, which give the word's probability under `TAG_0`, `TAG_1`, ….
///
/// If the rules' symbols are not `numbered`, the first is `TAG` itself.
#[inline(never)]
pub(super) fn read_berkeley(text: &str, numbered: bool, draft: &mut Draft) {
    const HINT: &str = "A line of a Berkeley lexicon looks like `NN dog [0.002, 0.01]`.";
    for line in lines(text, 0..text.len()).map(|line| trimmed(text, line)) {
        let mut parts = runs(text, line.clone());
        let (Some(list), Some(tag), Some(spelling)) = (berkeley_list(&text[line.clone()]), parts.next(), parts.next())
        else {
            if !text[line.clone()].starts_with('#') {
                draft.error(line, "Expected a tag, a word and a list of probabilities.", HINT);
            }
            continue;
        };
        let word = draft.word(&text[spelling.clone()]);
        draft.mark(spelling, MarkKind::Word(word));
        let mut at = line.start + list + 1;
        for (index, item) in text[at..line.end - 1].split(',').enumerate() {
            let field = trimmed(text, at..at + item.len());
            at += item.len() + 1;
            let Some(probability) = frequency(text, field.clone(), HINT, draft).filter(|&p| p != 0.0) else { continue };
            let suffix = if numbered || index > 0 { format!("_{index}") } else { String::new() };
            let split_tag = draft.category(&format!("{}{suffix}", &text[tag.clone()]));
            draft.mark(if index == 0 { tag.clone() } else { tag.end..tag.end }, MarkKind::Head(split_tag));
            draft.rule(split_tag, vec![word], Weight::Stated(probability), field);
        }
    }
}

/// Reads lines of `TAG frequency`; a tag alone counts once.
#[inline(never)]
pub(super) fn read_open_class(text: &str, draft: &mut Draft) {
    const HINT: &str = "A line of open classes is a tag and its frequency, as in `NN 120`.";
    for line in lines(text, 0..text.len()).map(|line| trimmed(text, line)) {
        let content = &text[line.clone()];
        if content.starts_with('#') && !matches!(fields(content)[..], ["#", count] if number(count).is_some()) {
            draft.mark(line, MarkKind::Comment);
            continue;
        }
        let mut parts = runs(text, line).peekable();
        while let Some(field) = parts.next() {
            let count = parts.next_if(|next| number(&text[next.clone()]).is_some());
            open_class(text, field, count, HINT, draft);
        }
    }
}

fn open_class(text: &str, field: Range<usize>, count: Option<Range<usize>>, hint: &str, draft: &mut Draft) {
    let weight = count.and_then(|count| frequency(text, count, hint, draft)).unwrap_or(1.0);
    if weight < 0.0 {
        return draft.error(field, format!("The frequency {weight} is negative."), hint);
    }
    let tag = draft.category(&text[field.clone()]);
    draft.mark(field, MarkKind::Head(tag));
    match draft.open_class.iter_mut().rev().take(1000).find(|(known, _)| *known == tag) {
        Some((_, total)) => *total = (*total + weight).min(f64::MAX),
        None => draft.open_class.push((tag, weight)),
    }
}
