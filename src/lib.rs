//! A fast, exact bit-vector CKY parser and grammar debugger.
