//! Reads what a student types into a cell: `NP VP`, `NP 0.12, VP 1/8`, `NP: 1.2e-3`, `{np, vp}`.

use crate::teach::rules::{Category, Rules};
use unicode_normalization::UnicodeNormalization;

/// Marks around and between entries. A category of such a name, as treebanks have, still counts.
const SEPARATORS: [char; 13] = [',', ';', ':', '=', '(', ')', '[', ']', '{', '}', '∅', '、', '，'];
/// Ways to say that a cell is empty.
const NOTHING: [&str; 6] = ["-", "–", "—", "none", "nothing", "empty"];
/// Rounding each factor to three digits moves a product by less than this share.
const TOLERANCE: f64 = 0.02;

#[derive(Debug, PartialEq)]
pub(super) struct Claim {
    pub(super) name: String,
    pub(super) category: Option<Category>,
    pub(super) figure: Option<Figure>,
}

/// A probability as it was typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Figure {
    pub(super) value: f64,
    /// Significant digits, where it is a decimal.
    digits: usize,
}

impl Figure {
    /// Whether it is close to the probability, or is the probability rounded to two digits.
    pub(super) fn agrees_with(self, logprob: f64) -> bool {
        let exact = logprob.exp();
        let error = (self.value - exact).abs();
        let last_digit = 10f64.powf(self.value.log10().floor() - 1.0);
        error <= TOLERANCE * exact || self.digits == 2 && error <= 0.5 * last_digit
    }

    fn read(text: &str) -> Option<Self> {
        if let Some((above, below)) = text.split_once('/') {
            let value = above.parse::<f64>().ok()? / below.parse::<f64>().ok()?;
            return value.is_finite().then_some(Self { value, digits: 0 });
        }
        let (number, scale) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 0.01));
        let number = number.replace(',', ".");
        let value = number.parse::<f64>().ok().filter(|value| value.is_finite())? * scale;
        let mantissa = number.split(['e', 'E']).next()?.chars().filter(char::is_ascii_digit);
        Some(Self { value, digits: mantissa.skip_while(|&digit| digit == '0').count() })
    }
}

pub(super) fn claims(text: &str, rules: &Rules) -> Vec<Claim> {
    let mut claims: Vec<Claim> = Vec::new();
    for token in tokens(&with_exponents(text), rules) {
        let exact = rules.named(token);
        let figure = Figure::read(token).filter(|_| exact.is_none());
        match claims.last_mut() {
            Some(claim) if figure.is_some() && claim.figure.is_none() => claim.figure = figure,
            _ => {
                let category = exact.or_else(|| in_another_case(token, rules));
                if category.is_some() || !NOTHING.contains(&token.to_lowercase().as_str()) {
                    claims.push(Claim { name: token.to_owned(), category, figure: None });
                }
            }
        }
    }
    claims
}

/// Turns `1.2 × 10⁻⁵`, as the page prints it, and `1.2*10^-5` into `1.2e-5`.
fn with_exponents(text: &str) -> String {
    let mut text: String = text.nfc().filter(|&c| c != '\u{feff}').collect();
    for times in ["×", "x", "*"].into_iter().flat_map(|sign| [format!(" {sign} "), sign.to_owned()]) {
        text = text.replace(&format!("{times}10^"), "e").replace(&format!("{times}10⁻"), "e-");
    }
    let plain = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|&(raised, _)| raised == c).map(|(_, digit)| digit);
    let mut in_exponent = false;
    let lowered = text.chars().map(|c| {
        let digit = plain(c).filter(|_| in_exponent);
        in_exponent = c == '-' || digit.is_some();
        digit.unwrap_or(c)
    });
    lowered.collect()
}

fn tokens<'a>(text: &'a str, rules: &Rules) -> Vec<&'a str> {
    let is_whole = |piece: &str| rules.named(piece).is_some() || Figure::read(piece).is_some();
    let pieces =
        |piece: &'a str| match [piece, piece.trim_matches(SEPARATORS)].into_iter().find(|piece| is_whole(piece)) {
            Some(whole) => vec![whole],
            None => piece.split(SEPARATORS).filter(|part| !part.is_empty()).collect(),
        };
    text.split_whitespace().flat_map(pieces).collect()
}

/// The one category whose name differs only in case, as a phone's keyboard likes to make it.
fn in_another_case(name: &str, rules: &Rules) -> Option<Category> {
    let lower = name.to_lowercase();
    let mut alike = (0..rules.category_count()).filter(|&category| rules.name(category).to_lowercase() == lower);
    alike.next().filter(|_| alike.next().is_none())
}
