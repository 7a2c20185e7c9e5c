//! The bare bones of a text, for an engine that adds signs of its own to the rules.

use super::{mask, quote};
use crate::notation::directive::is_comment;
use crate::notation::draft::Draft;
use crate::notation::text::{is_letter, is_space, lines};

/// A quote that is not closed within so many characters is taken for an apostrophe.
const LONGEST_QUOTE: usize = 200;

/// The text with spaces for its comments and `_` for its quoted words. Every offset stays where it was.
pub(crate) fn outline(text: &str) -> String {
    let text = masked(text);
    let mut bytes = text.as_bytes().to_vec();
    for line in lines(&text, 0..text.len()) {
        if is_comment(text[line.clone()].trim_start_matches(is_space)) {
            bytes[line].fill(b' ');
            continue;
        }
        let (mut at, mut previous) = (line.start, ' ');
        while let Some(sign) = text[at..line.end].chars().next() {
            let rest = &text[at..line.end];
            if (is_space(previous) || previous == '}') && (sign == '#' || rest.starts_with("//")) {
                bytes[at..line.end].fill(b' ');
                break;
            }
            let near = || rest.char_indices().nth(LONGEST_QUOTE).map_or(rest, |(end, _)| &rest[..end]);
            let may_open = quote::is_quote(sign) && !is_letter(previous) && !quote::is_quote(previous);
            let quoted = may_open.then(|| quote::quoted_length(near())).flatten();
            quoted.iter().for_each(|length| bytes[at..at + length].fill(b'_'));
            (at, previous) = quoted.map_or((at + sign.len_utf8(), sign), |length| (at + length, '}'));
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The text as the reader masks it, except that no character is replaced by several that are not spaces.
fn masked(text: &str) -> String {
    let mut bytes = mask::mask(text, &mut Draft::default()).into_owned().into_bytes();
    for (at, character) in text.char_indices().filter(|(_, character)| !character.is_ascii()) {
        let own = &mut bytes[at..at + character.len_utf8()];
        if !own.iter().all(u8::is_ascii_whitespace) {
            character.encode_utf8(own);
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
