//! A repeated rule is one rule.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Texts;
use super::draft::Draft;
use super::rules::is_bar;
use super::text::{is_space, shown};
use super::weights::{ROUNDING, Weight};
use crate::diagnostic::{Diagnostic, Edit, Span};
use crate::grammar::Kind;

const MOST_REPORTED: usize = 500;

/// Merges each repeat into the first of its kind. `variant` tells apart rules that only look alike.
#[inline(never)]
pub(super) fn merge(draft: &mut Draft, texts: Texts, variant: &dyn Fn(Span) -> usize) {
    let mut firsts = FxHashMap::with_capacity_and_hasher(draft.rules.len(), Default::default());
    let mut repeats = Vec::new();
    for (index, rule) in draft.rules.iter().enumerate() {
        match firsts.entry((rule.lhs, &rule.rhs[..], variant(rule.span))) {
            Entry::Occupied(first) => repeats.push((index, *first.get())),
            Entry::Vacant(place) => drop(place.insert(index)),
        }
    }
    for (count, &(repeat, first)) in repeats.iter().enumerate() {
        let (weight, hint) = match (draft.rules[first].weight, draft.rules[repeat].weight) {
            (Weight::Stated(a), Weight::Stated(b)) if a + b > 1.0 + ROUNDING => {
                (Weight::Stated(a), "The two are read as one rule, with the first one's probability.")
            }
            (Weight::Stated(a), Weight::Stated(b)) => (Weight::Stated(a + b), ADDED),
            (Weight::Frequency(a), Weight::Frequency(b)) => (Weight::Frequency((a + b).min(f64::MAX)), ADDED),
            (Weight::Missing, weight) | (weight, _) => (weight, "The two are read as one rule."),
        };
        let unchanged = std::mem::replace(&mut draft.rules[first].weight, weight) == weight;
        let rule = &draft.rules[repeat];
        // A character class may well overlap the characters beside it.
        if count < MOST_REPORTED && draft.symbols.kind(rule.lhs) != Kind::Hidden {
            let spelt = format!("{} → {}", draft.name(rule.lhs), draft.show(&rule.rhs));
            let mut warning = Diagnostic::warning("duplicate", rule.span, format!("{} is given twice.", shown(&spelt)))
                .with_hint(hint);
            if let Some(span) = removal(texts.of(rule.span.file), rule.span).filter(|_| unchanged) {
                warning = warning.with_fix("Remove the repeat", vec![Edit { span, text: String::new() }]);
            }
            draft.diagnostics.push(warning);
        }
    }
    let mut gone = repeats.iter().map(|&(repeat, _)| repeat).peekable();
    let mut indices = 0..;
    draft.rules.retain(|_| gone.next_if_eq(&indices.next().unwrap_or_default()).is_none());
}

const ADDED: &str = "The two are read as one rule, with their weights added.";

/// The text to delete with an alternative: a bar beside it, or else its line if it has that to itself.
fn removal(text: &str, span: Span) -> Option<Span> {
    let (start, end) = (span.start as usize, span.end as usize);
    let line =
        text[..start].rfind('\n').map_or(0, |at| at + 1)..text[end..].find('\n').map_or(text.len(), |at| end + at);
    let before = text[line.start..start].trim_end_matches(is_space);
    let after = text[end..line.end].trim_start_matches(is_space);
    let range = if let Some(rest) = before.strip_suffix(is_bar) {
        line.start + rest.trim_end_matches(is_space).len()..end
    } else if let Some(rest) = after.strip_prefix(is_bar) {
        start..line.end - rest.trim_start_matches(is_space).len()
    } else {
        let continued = text[line.end..].trim_start_matches(is_space).starts_with(|c| is_bar(c) || "-=:;→".contains(c));
        let simple = super::rules::begins_rule(before) && before.split_whitespace().count() <= 2;
        let finished = matches!(after.trim_end(), "" | ";" | ".");
        (simple && finished && !continued).then_some(line.start..text.len().min(line.end + 1))?
    };
    Some(Span::new(span.file, range))
}
