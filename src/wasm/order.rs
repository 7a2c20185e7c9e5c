//! The page's order methods, to come.
