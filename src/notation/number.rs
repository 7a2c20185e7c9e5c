//! Weights as people write them: `.5`, `0,5`, `5e-1`, `1/2`, `50%`.

use super::text::is_space;

/// Reads a whole text as a finite number.
pub(crate) fn number(text: &str) -> Option<f64> {
    let text = text.trim_matches(is_space);
    if !starts_like_number(text) {
        let fractions = [("½", 0.5), ("⅓", 1.0 / 3.0), ("⅔", 2.0 / 3.0), ("¼", 0.25), ("¾", 0.75)];
        return fractions.into_iter().find(|&(sign, _)| sign == text).map(|(_, value)| value);
    }
    let value = if let Ok(value) = text.parse() {
        value
    } else if let Some(percent) = text.strip_suffix('%') {
        decimal(percent)? / 100.0
    } else if let Some((above, below)) = text.split_once(['/', '⁄']) {
        decimal(above)? / decimal(below)?
    } else {
        decimal(text)?
    };
    value.is_finite().then_some(value)
}

/// Whether the text begins with a digit, perhaps after a sign or a decimal point.
pub(super) fn starts_like_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['-', '+', '−']).unwrap_or(text);
    let digits = unsigned.strip_prefix(['.', ',']).unwrap_or(unsigned);
    digits.starts_with(|c: char| c.is_ascii_digit())
}

fn decimal(text: &str) -> Option<f64> {
    text.trim_matches(is_space).replace([',', '·'], ".").replace('−', "-").parse().ok()
}

/// Whether a frequency such as `1,250` could as well be a thousand times larger.
pub(super) fn has_doubtful_comma(text: &str) -> bool {
    text.split_once(',')
        .is_some_and(|(whole, rest)| (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3)
}
