//! The page's explain methods, to come.
