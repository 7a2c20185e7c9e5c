//! `bitgrove train`, `eval` and `words`: the commands that read treebanks.

mod eval;
mod train;

use crate::failure::{Failure, Outcome, warn};
use crate::input::read_text;
use bitgrove::{Error, Tree, treebank};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Learn a model from treebanks. `parse` takes it as a grammar.
    Train(train::Args),
    /// Score parses against gold trees, by evalb's usual rules.
    Eval(eval::Args),
    /// Print the words of each tree, one sentence to a line.
    Words {
        /// Files of trees in Penn brackets, or folders of them.
        #[arg(required = true, value_name = "TREEBANK")]
        treebanks: Vec<PathBuf>,
    },
}

pub fn run(command: Command) -> Outcome {
    match command {
        Command::Train(args) => train::run(args),
        Command::Eval(args) => eval::run(args),
        Command::Words { treebanks } => {
            let mut out = BufWriter::new(std::io::stdout().lock());
            read_all(&treebanks)?.iter().try_for_each(|tree| writeln!(out, "{}", tree.words().join(" ")))?;
            Ok(out.flush()?)
        }
    }
}

/// The trees of files, and of all the files below folders in the order of their names.
fn read_all(paths: &[PathBuf]) -> Outcome<Vec<Tree>> {
    let mut files = treebank::Files::default();
    let mut pending: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            let listed = std::fs::read_dir(&path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
            let mut listed: Vec<PathBuf> =
                listed.map_err(|error| Failure::Message(format!("cannot read {}: {error}", path.display())))?;
            // A link to a folder could lead round in a circle.
            listed.retain(|path| !(is_hidden(path) || path.is_symlink() && path.is_dir()));
            listed.sort_unstable_by(|a, b| b.cmp(a));
            pending.extend(listed);
        } else {
            files.add(&path.display().to_string(), &read_text(&path)?).map_err(|error| in_file(&path, error))?;
        }
    }
    let (trees, without_trees) = files.finish()?;
    without_trees.iter().for_each(|name| warn(format_args!("{name}: skipped, since it holds no trees")));
    Ok(trees)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn in_file(path: &Path, error: Error) -> Failure {
    let Error::Invalid(diagnostics) = error else { return Failure::Message(format!("{}: {error}", path.display())) };
    diagnostics.iter().take(20).for_each(|diagnostic| warn(format_args!("{}:{diagnostic}", path.display())));
    Failure::Reported
}
