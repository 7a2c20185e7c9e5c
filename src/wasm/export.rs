//! The page's export methods, to come.
