//! What the explorer's views draw: the layout of a tree, a window on a forest, a chart's cells.

mod text;
pub(crate) mod tree;

pub use tree::{DrawnKind, DrawnNode, SketchNode, TreeDrawing};
