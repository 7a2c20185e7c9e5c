//! A probability to three digits, from its logarithm, since the number itself can underflow.

use std::fmt;

pub(crate) struct Probability {
    pub(crate) digits: String,
    /// The power of ten, for a probability too small to write out.
    pub(crate) exponent: Option<i64>,
}

impl Probability {
    pub(crate) fn new(logprob: f64) -> Self {
        if !logprob.is_finite() {
            return Self { digits: "0".into(), exponent: None };
        }
        let log = logprob / std::f64::consts::LN_10;
        let (mut exponent, mut hundredths) = (log.floor() as i64, (10f64.powf(log - log.floor()) * 100.0).round());
        if hundredths >= 1000.0 {
            (exponent, hundredths) = (exponent + 1, 100.0);
        }
        match exponent {
            -4..=0 => Self { digits: (hundredths / 10f64.powi(2 - exponent as i32)).to_string(), exponent: None },
            _ => Self { digits: (hundredths / 100.0).to_string(), exponent: Some(exponent) },
        }
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(exponent) = self.exponent else { return f.write_str(&self.digits) };
        let raised = |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
        write!(f, "{} × 10{}", self.digits, exponent.to_string().chars().map(raised).collect::<String>())
    }
}

#[test]
fn rounds_to_three_digits_at_any_size() {
    let shown = |logprob: f64| Probability::new(logprob).to_string();
    assert_eq!([1.0, 0.9999, 0.25, 0.0032256, 0.0].map(|p: f64| shown(p.ln())), ["1", "1", "0.25", "0.00323", "0"]);
    assert_eq!(shown(1.5e-7f64.ln()), "1.5 × 10⁻⁷");
    assert_eq!(shown(-1000.0), "5.08 × 10⁻⁴³⁵");
}
