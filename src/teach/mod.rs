//! The teach module, to come.
