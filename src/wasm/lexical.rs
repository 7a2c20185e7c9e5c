//! The page's lexical methods, to come.
