//! Pieces of the sentences that steps and hints are told in.

use super::chart::Stretch;
use crate::view::Probability;

const SHOWN_ITEMS: usize = 6;

/// Names with spaces between them. A long list loses its middle.
pub(super) fn abridged<'a, T>(items: &'a [T], name: impl Fn(&'a T) -> &'a str) -> String {
    let joined = |items: &'a [T]| items.iter().map(&name).collect::<Vec<_>>().join(" ");
    match items.len() {
        0..=SHOWN_ITEMS => joined(items),
        length => format!("{} … {}", joined(&items[..2]), joined(&items[length - 2..])),
    }
}

/// The words of a cell, in quotation marks.
pub(super) fn quoted(words: &[String], cell: Stretch) -> String {
    format!("“{}”", abridged(&words[cell.begin..cell.end], String::as_str))
}

/// "A", "A and B", "A, B and C"; past a few, "A, B, … and 12 more".
pub(super) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.into_iter().collect();
    match names[..] {
        [] => "nothing".into(),
        [only] => only.into(),
        [ref most @ .., last] if names.len() <= SHOWN_ITEMS => format!("{} and {last}", most.join(", ")),
        _ => format!("{} and {} more", names[..SHOWN_ITEMS - 2].join(", "), names.len() - SHOWN_ITEMS + 2),
    }
}

/// "1 split", "1,200 splits".
pub(super) fn counted(amount: usize, one: &str, many: &str) -> String {
    format!("{} {}", crate::limits::with_commas(amount), if amount == 1 { one } else { many })
}

pub(super) fn probability(logprob: f64) -> String {
    Probability::new(logprob).to_string()
}
