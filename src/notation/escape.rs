//! Names for categories that a notation cannot spell: `PRP$` is `PRP_x0024_` in NLTK.

use std::borrow::Cow;

/// A category whose name begins like this is left out of trees, as an EBNF helper is.
pub(super) const HIDDEN_PREFIX: &str = "_hidden_";

/// The character and the length of the escape that begins the text.
fn escape_at(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("_x")?;
    let count = digits.bytes().take(7).position(|b| !matches!(b, b'0'..=b'9' | b'A'..=b'F'))?;
    let character = char::from_u32(u32::from_str_radix(&digits[..count], 16).ok()?)?;
    (count >= 4 && digits[count..].starts_with('_')).then_some((character, count + 3))
}

pub(super) fn unescaped(name: &str) -> Cow<'_, str> {
    if !name.contains("_x") {
        return name.into();
    }
    let (mut result, mut rest) = (String::new(), name);
    while let Some(first) = rest.chars().next() {
        let (character, length) = escape_at(rest).unwrap_or((first, first.len_utf8()));
        result.push(character);
        rest = &rest[length..];
    }
    result.into()
}

/// Escapes each character that is not allowed at its offset.
pub(super) fn escaped(name: &str, allowed: impl Fn(usize, char) -> bool) -> String {
    let spell = |(at, c): (usize, char)| {
        let misleads = name[at..].starts_with(HIDDEN_PREFIX) && at == 0
            || name[at..].strip_prefix("_x").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_hexdigit()));
        if allowed(at, c) && !misleads { c.to_string() } else { format!("_x{:04X}_", u32::from(c)) }
    };
    name.char_indices().map(spell).collect()
}
