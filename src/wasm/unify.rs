//! The page's unify methods, to come.
