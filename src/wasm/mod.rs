//! The JavaScript boundary: thin shells over the library, one file to an area of the page.

mod chart;
mod editor;
#[cfg(feature = "full")]
mod explain;
#[cfg(feature = "full")]
mod export;
#[cfg(feature = "full")]
mod lexical;
#[cfg(feature = "full")]
mod order;
#[cfg(feature = "full")]
mod package;
mod reading;
mod session;
#[cfg(feature = "full")]
mod teach;
#[cfg(feature = "full")]
mod treebank;
#[cfg(feature = "full")]
mod unify;
mod views;
mod warm_up;
