//! Helpers that the test binaries share. Each uses only some of them.
#![allow(dead_code)]

pub mod fuzz;
pub mod program;

use std::path::{Path, PathBuf};

/// A file of the outside data. Without that folder the test says that it is skipped, and gets `None`.
pub fn data_file(name: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(name);
    if !path.exists() {
        // Written past the harness's capture, so that a skip is seen.
        let _ = std::io::Write::write_all(&mut std::io::stderr(), format!("skipped: no data file {name}\n").as_bytes());
    }
    path.exists().then_some(path)
}

/// The text of such a file.
pub fn data_text(name: &str) -> Option<String> {
    Some(bitgrove::notation::decode(&std::fs::read(data_file(name)?).unwrap()).0)
}
