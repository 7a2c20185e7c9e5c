//! What a course on CKY needs: normal form stage by stage, traces to step through, and exercises.

mod chart;
mod normal;
mod practice;
mod rules;
mod steps;
#[cfg(test)]
mod tests;
mod wording;

pub(crate) use chart::Stretch;
pub(crate) use normal::{Conversion, NormalQuery, binarised_sizes, chomsky_normal_form};
pub(crate) use practice::{CellAnswer, Exercise, another_sentence};
pub(crate) use rules::Rules;
pub(crate) use steps::{StepSettings, Trace};
