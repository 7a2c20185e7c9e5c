//! The switches of training.

use crate::Error;
use serde::{Deserialize, Serialize};
use std::fmt;

/// How trees are annotated and rules estimated. The default is [`Settings::plain`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Settings {
    /// How many labels a phrase's symbol holds: 1 its own, 2 its parent's too, 3 its grandparent's too.
    pub vertical: u8,
    /// How many sisters to its left a child depends on: 0 to 2. `None` keeps rules whole.
    pub horizontal: Option<u8>,
    /// Split VP by the form of its verb, and clauses by that and by what opens them.
    pub vp_split: bool,
    /// Split NP by the tag of its head, and mark base, possessive, adverbial and coordinated ones.
    pub np_split: bool,
    /// Split tags by their surroundings, and give some function words tags of their own.
    pub tag_splits: bool,
    /// Mark phrases whose only child is a phrase, and lone determiners and adverbs.
    pub unary_marks: bool,
    /// Back off from rare contexts to common ones. This needs `horizontal`.
    pub smooth_rules: bool,
}

impl Settings {
    /// The treebank's own rules, by maximum likelihood.
    pub const fn plain() -> Self {
        Self {
            vertical: 1,
            horizontal: None,
            vp_split: false,
            np_split: false,
            tag_splits: false,
            unary_marks: false,
            smooth_rules: false,
        }
    }

    /// The same with each phrase annotated with its parent.
    pub const fn parent() -> Self {
        Self { vertical: 2, ..Self::plain() }
    }

    /// The most accurate combination for English.
    pub const fn tuned() -> Self {
        Self {
            vertical: 2,
            horizontal: Some(2),
            vp_split: true,
            np_split: true,
            tag_splits: true,
            unary_marks: true,
            smooth_rules: true,
        }
    }

    /// Refuses values out of range, and switches that do not go together.
    pub fn check(&self) -> Result<(), Error> {
        let fault = match self.horizontal {
            _ if !(1..=3).contains(&self.vertical) => "the vertical order must be 1, 2 or 3",
            Some(3..) => "the horizontal order must be 0, 1 or 2, or else rules stay whole",
            None if self.smooth_rules => {
                "whole rules cannot be smoothed: set a horizontal order, or turn smoothing off"
            }
            _ => return Ok(()),
        };
        Err(Error::Request(fault.into()))
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::plain()
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "vertical {}, ", self.vertical)?;
        match self.horizontal {
            Some(order) => write!(f, "horizontal {order}")?,
            None => f.write_str("whole rules")?,
        }
        let switches = [
            (self.vp_split, "VP split"),
            (self.np_split, "NP split"),
            (self.tag_splits, "tag splits"),
            (self.unary_marks, "unary marks"),
            (self.smooth_rules, "smoothed rules"),
        ];
        switches.iter().filter(|(on, _)| *on).try_for_each(|(_, name)| write!(f, ", {name}"))
    }
}
