//! The page's teach methods, to come.
