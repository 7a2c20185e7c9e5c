//! Runs the command line program in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A fresh folder with these files, each a path and a text.
pub fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    for (file, text) in files {
        fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
        fs::write(folder.join(file), text).unwrap();
    }
    folder
}

/// The exit status, output and messages of a call. `input` names a file in the folder.
pub fn run(folder: &Path, line: &str, input: Option<&str>) -> (i32, String, String) {
    let stdin = input.map_or(Stdio::null(), |name| fs::File::open(folder.join(name)).unwrap().into());
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitgrove"));
    let done = command.current_dir(folder).args(line.split(' ')).stdin(stdin).output().unwrap();
    (done.status.code().unwrap(), String::from_utf8(done.stdout).unwrap(), String::from_utf8(done.stderr).unwrap())
}
