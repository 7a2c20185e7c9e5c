//! The engine and the `parse` command, against cases, brute force and published figures.

mod brute_force;
mod cases;
mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod extremes;
mod properties;
mod published;
mod trees;
