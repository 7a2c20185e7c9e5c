//! What the explorer's views draw: the layout of a tree, a window on a forest, a chart's cells.

mod text;
pub(crate) mod tree;

pub(crate) use tree::{SketchNode, TreeDrawing, side_by_side, sketch};
