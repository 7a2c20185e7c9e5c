//! What drawings need to know of text without a font at hand.

use unicode_width::UnicodeWidthChar;

/// A generous estimate of the width of `text` in a proportional font of `size` pixels.
pub(crate) fn text_width(text: &str, size: f32) -> f32 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' | ' ' => 0.36,
        'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '-' | '/' => 0.45,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.96,
        _ if c.is_uppercase() => 0.73,
        _ => [0.0, 0.6, 1.02][c.width().unwrap_or(0).min(2)],
    };
    text.chars().map(ems).sum::<f32>() * size
}

/// Whether the first letter of `words` belongs to a script that is written from right to left.
pub(crate) fn right_to_left<'a>(words: impl IntoIterator<Item = &'a str>) -> bool {
    let first = words.into_iter().flat_map(str::chars).find(|c| c.is_alphabetic());
    matches!(first.map(u32::from), Some(0x0590..=0x08FF | 0xFB1D..=0xFDFF | 0xFE70..=0xFEFF | 0x1E800..=0x1EFFF))
}
