//! The page's package methods, to come.
