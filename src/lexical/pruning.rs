//! How much of the search is cut off, and how that is relaxed when it loses every parse.

use super::search::Beam;
use crate::error::Error;
use crate::options::Options;
use serde::Serialize;

/// The three settings of [`Options`], with their defaults filled in. 0 switches one off.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Pruning {
    pub(super) beam: f64,
    pub(super) beam_size: usize,
    pub(super) coarse: f64,
}

impl Pruning {
    pub(super) const DEFAULT: Self = Self { beam: 1_000.0, beam_size: 100, coarse: 0.03 };
    pub(super) const NONE: Self = Self { beam: 0.0, beam_size: 0, coarse: 0.0 };

    pub(super) fn of(options: &Options) -> Result<Self, Error> {
        let beam = options.beam.unwrap_or(Self::DEFAULT.beam);
        let coarse = options.coarse.unwrap_or(Self::DEFAULT.coarse);
        if !(beam == 0.0 || beam >= 1.0) {
            return Err(Error::Request(format!("the beam is a ratio of 1 or more, or 0 for none, not {beam}")));
        } else if !(0.0..=1.0).contains(&coarse) {
            return Err(Error::Request(format!("the coarse threshold is a probability from 0 to 1, not {coarse}")));
        }
        Ok(Self { beam, beam_size: options.beam_size.unwrap_or(Self::DEFAULT.beam_size), coarse })
    }

    /// Ten times as wide, and no narrower than the default. Wider still costs seconds, and seldom finds more.
    pub(super) fn widened(self) -> Self {
        let beam = if self.beam == 0.0 { 0.0 } else { (self.beam * 10.0).max(Self::DEFAULT.beam) };
        let beam_size =
            if self.beam_size == 0 { 0 } else { self.beam_size.saturating_mul(2).max(Self::DEFAULT.beam_size) };
        Self { beam, beam_size, coarse: (self.coarse / 10.0).min(Self::DEFAULT.coarse) }
    }

    pub(super) fn search_beam(self) -> Beam {
        Beam {
            width: if self.beam == 0.0 { f64::INFINITY } else { self.beam.ln() },
            size: if self.beam_size == 0 { usize::MAX } else { self.beam_size },
        }
    }
}

impl std::fmt::Display for Pruning {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let show = |value: f64| if value == 0.0 { "off".to_owned() } else { (value as f32).to_string() };
        write!(f, "beam {}, beam size {}, coarse {}", show(self.beam), show(self.beam_size as f64), show(self.coarse))
    }
}
