//! The page's views methods, to come.
