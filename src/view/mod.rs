//! What the explorer's views draw: a tree's layout, a window on a forest, a chart's pixels.
//!
//! Each is made for what is visible, so that no whole chart or forest crosses into JavaScript.

pub(crate) mod chart;
pub(crate) mod entries;
pub(crate) mod forest;
pub(crate) mod offsets;
mod probability;
pub(crate) mod shown;
mod text;
pub(crate) mod tree;

pub(crate) use probability::Probability;
pub(crate) use text::{right_to_left, text_width};
pub(crate) use tree::{SketchNode, TreeDrawing, side_by_side, sketch};
