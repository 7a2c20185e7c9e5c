//! Lines, runs and characters: what every reader needs from plain text.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

/// White space, with the invisible characters that come along when text is copied.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\0' | '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{200e}' | '\u{200f}')
}

/// Part of a name or of a word, as opposed to punctuation.
pub(crate) fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || (!c.is_ascii() && is_combining_mark(c))
}

/// The one spelling under which composed and decomposed accents meet, without the marks of typesetting.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    // Soft hyphens, ligatures and the letters of formulae come along with text copied from a PDF.
    let is_typeset = |c: char| matches!(c, '\u{fb00}'..='\u{fb06}' | '\u{1d400}'..='\u{1d7ff}');
    if text.is_ascii() || text.chars().all(|c| c == '\u{ad}') {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for c in text.chars().filter(|&c| c != '\u{ad}') {
        if is_typeset(c) { plain.push_str(&normalised(c.encode_utf8(&mut [0; 4]), true)) } else { plain.push(c) }
    }
    normalised(&plain, false).into()
}

/// Unicode's NFC, or if `compatible` its NFKC.
#[cfg(not(target_arch = "wasm32"))]
fn normalised(text: &str, compatible: bool) -> String {
    use unicode_normalization::UnicodeNormalization;
    if compatible { text.nfkc().collect() } else { text.nfc().collect() }
}

/// JavaScript has the tables already, which spares downloading them.
#[cfg(target_arch = "wasm32")]
fn normalised(text: &str, compatible: bool) -> String {
    js_sys::JsString::from(text).normalize(if compatible { "NFKC" } else { "NFC" }).into()
}

/// The range without the space around it.
pub(crate) fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let start = skip_space(text, range.clone());
    start..start + text[start..range.end].trim_end_matches(is_space).len()
}

/// Where the space at the start of the range ends.
pub(crate) fn skip_space(text: &str, range: Range<usize>) -> usize {
    range.end - text[range].trim_start_matches(is_space).len()
}

/// Where the first space in the range begins, or the range's end.
pub(crate) fn run_end(text: &str, range: Range<usize>) -> usize {
    let bytes = &text.as_bytes()[range.clone()];
    let plain = bytes.iter().position(|b| !b.is_ascii_graphic());
    let at = plain.map_or(range.end, |length| range.start + length);
    text[at..range.end].find(is_space).map_or(range.end, |length| at + length)
}

/// The stretches between spaces.
pub(crate) fn runs(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut at = range.start;
    std::iter::from_fn(move || {
        let start = skip_space(text, at..range.end);
        at = run_end(text, start..range.end);
        (start < at).then_some(start..at)
    })
}

/// Each line that is not blank, with its indentation and without its line end.
pub(crate) fn lines(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let end = if text[range.clone()].contains('\n') { '\n' } else { '\r' };
    let mut at = range.start;
    text[range].split(end).filter_map(move |line| {
        let start = at;
        at += line.len() + 1;
        let length = line.trim_end_matches(is_space).len();
        (length > 0).then_some(start..start + length)
    })
}

/// The text in quotes for a message, cut short if it is long.
pub(crate) fn shown(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}
