//! The export module, to come.
