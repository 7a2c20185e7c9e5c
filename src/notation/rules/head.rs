//! The start of a rule: a list number or weight, the left side, the arrow.

use std::ops::Range;

use crate::notation::number::number;
use crate::notation::text::{is_letter, is_space, run_end, skip_space};

/// The family of a rule's arrow, which hints at the notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrow {
    /// `->` and its look-alikes.
    Pointed,
    /// `::=` and `:=`.
    Defines,
    Colon,
    Equals,
}

impl Arrow {
    /// A colon or an equals sign is an arrow only in a text that has no better one.
    pub(super) fn is_weak(self) -> bool {
        matches!(self, Self::Colon | Self::Equals)
    }
}

/// What stands before a rule's left side.
#[derive(Clone, Debug)]
pub(super) struct Leading {
    pub(super) value: f64,
    pub(super) range: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Head {
    pub(super) leading: Option<Leading>,
    /// The left side, with its angle brackets if it has them.
    pub(super) name: Range<usize>,
    pub(super) angled: bool,
    pub(super) arrow: Arrow,
    pub(super) arrow_range: Range<usize>,
}

/// The arrow that begins the text, and its length.
pub(super) fn arrow(text: &str) -> Option<(Arrow, usize)> {
    const SPELT: [&str; 8] =
        ["\\longrightarrow", "\\rightarrow", "\\Rightarrow", "$\\rightarrow$", "$\\to$", "\\to", "-&gt;", "&rarr;"];
    let first = text.chars().next()?;
    let spelt = || SPELT.iter().find(|spelling| text.starts_with(**spelling));
    match first {
        '-' | '‐' | '‑' | '–' | '—' | '−' | '─' | '=' | '－' => {
            let shaft = text.chars().take(8).take_while(|&c| c == first).count() * first.len_utf8();
            match text[shaft..].chars().next() {
                Some(tip @ ('>' | '→' | '›' | '＞')) => Some((Arrow::Pointed, shaft + tip.len_utf8())),
                _ if first == '=' => Some((Arrow::Equals, 1)),
                _ => spelt().map(|spelling| (Arrow::Pointed, spelling.len())),
            }
        }
        // The last two are the arrows of the Symbol and Wingdings fonts, as Word copies them.
        '→' | '⟶' | '⇒' | '⟹' | '➔' | '➙' | '➛' | '➜' | '➝' | '➞' | '➡' | '⇨' | '⇾' | '⭢' | '↦' | '￫' | '🡒' | '🡪'
        | '🠖' | '⟼' | '\u{f0ae}' | '\u{f0e0}' => {
            let as_emoji = text[first.len_utf8()..].starts_with('\u{fe0f}');
            Some((Arrow::Pointed, first.len_utf8() + if as_emoji { 3 } else { 0 }))
        }
        '⩴' | '≔' => Some((Arrow::Defines, first.len_utf8())),
        '∷' if text[first.len_utf8()..].starts_with('=') => Some((Arrow::Defines, 4)),
        ':' => {
            let defines = ["::==", "::=", ":=", ":-"].into_iter().find(|s| text.starts_with(s));
            Some(defines.map_or((Arrow::Colon, 1), |spelling| (Arrow::Defines, spelling.len())))
        }
        '\\' | '$' | '&' => spelt()
            .filter(|spelling| !text[spelling.len()..].starts_with(char::is_lowercase))
            .map(|spelling| (Arrow::Pointed, spelling.len())),
        _ => None,
    }
}

/// The first arrow in the text that could not be mistaken for punctuation.
pub(super) fn find_strong_arrow(text: &str) -> Option<(Arrow, Range<usize>)> {
    let mut candidates = text.char_indices().filter(|&(_, c)| !c.is_ascii_alphanumeric());
    candidates.find_map(|(at, _)| {
        let (kind, length) = arrow(&text[at..]).filter(|(kind, _)| !kind.is_weak())?;
        (!text[at..].starts_with(":-")).then_some((kind, at..at + length))
    })
}

/// The length of the `<name>` that begins the text.
pub(super) fn angled_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix(['<', '⟨', '\u{2329}', '\u{3008}'])?;
    let stop = inside.find(['>', '⟩', '\u{232a}', '\u{3009}', '<', '⟨', '\u{2329}', '\u{3008}', '|', '"'])?;
    let after = inside[stop..].strip_prefix(['>', '⟩', '\u{232a}', '\u{3009}'])?;
    let name = &inside[..stop];
    let padded_evenly = name.starts_with(is_space) == name.ends_with(is_space);
    (padded_evenly && name.trim_start_matches(is_space).starts_with(is_letter)).then_some(text.len() - after.len())
}

/// Reads the head that begins a trimmed line.
pub(super) fn head(text: &str, line: Range<usize>) -> Option<Head> {
    let first = line.start..run_end(text, line.clone());
    let rest = skip_space(text, first.end..line.end)..line.end;
    let prefix = &text[first.clone()];
    if is_list_label(prefix)
        && let Some(head) = bare_head(text, rest.clone())
    {
        return Some(head);
    }
    let digits = prefix.trim_start_matches(['[', '(']).trim_end_matches([']', ')', ':', ',', ';']);
    if let Some(value) = number(digits)
        && let Some(head) = bare_head(text, rest)
    {
        return Some(Head { leading: Some(Leading { value, range: first }), ..head });
    }
    bare_head(text, line)
}

/// A bullet, a prompt, or a number such as `1.`, `(1)`, `1)` or `R1:`.
fn is_list_label(run: &str) -> bool {
    let label = run.strip_suffix(['.', ')', ':']).map(|r| r.trim_start_matches(['(', 'R', 'r', 'P']));
    matches!(run, "•" | "◦" | "▪" | "·" | "*" | "-" | "–" | "\u{f0b7}" | ">" | "...")
        || label.is_some_and(|n| !n.is_empty() && n.bytes().all(|b| b.is_ascii_digit()))
}

fn bare_head(text: &str, line: Range<usize>) -> Option<Head> {
    let with_arrow_at = |name_end: usize, angled: bool| {
        let at = skip_space(text, name_end..line.end);
        let (arrow, length) = arrow(&text[at..line.end])?;
        let (name, arrow_range) = (line.start..name_end, at..at + length);
        Some(Head { leading: None, name, angled, arrow, arrow_range })
    };
    if let Some(length) = angled_length(&text[line.clone()]) {
        return with_arrow_at(line.start + length, true);
    }
    let end = run_end(text, line.clone());
    let run = &text[line.start..end];
    if let Some((_, found)) = find_strong_arrow(run) {
        return with_arrow_at(line.start + found.start, false).filter(|_| found.start > 0);
    }
    let spaced = with_arrow_at(end, false).filter(|_| !run.is_empty());
    if spaced.as_ref().is_some_and(|head| !head.arrow.is_weak()) {
        return spaced;
    }
    if !run.starts_with(is_letter) {
        return None;
    }
    run.find([':', '=']).map_or(spaced, |at| with_arrow_at(line.start + at, false))
}
