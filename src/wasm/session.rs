//! The page's session methods, to come.
