//! The page's treebank methods, to come.
