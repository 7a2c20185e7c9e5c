//! A treebank that comes in many files.

use super::read::{TREEBANK_NODES, read_all_within};
use crate::{Error, Tree};

/// Gathers the trees of several files, within one limit on their size.
#[derive(Debug, Default)]
pub struct Files {
    trees: Vec<Tree>,
    nodes: usize,
    without_trees: Vec<String>,
}

impl Files {
    /// Reads one more file, as [`read`](super::read) does. One without trees, such as a README, is no error yet.
    pub fn add(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let mut trees = read_all_within(text, TREEBANK_NODES.most.saturating_sub(self.nodes))?;
        trees.retain(|tree| tree.nodes.len() > 1);
        self.nodes += trees.iter().map(|tree| tree.nodes.len()).sum::<usize>();
        self.without_trees.extend(trees.is_empty().then(|| name.to_owned()));
        self.trees.append(&mut trees);
        Ok(())
    }

    /// The trees, of which there must be some, and the names of the files that had none.
    pub fn finish(self) -> Result<(Vec<Tree>, Vec<String>), Error> {
        if self.trees.is_empty() {
            let place = if let [only] = &self.without_trees[..] { only } else { "these files" };
            return Err(Error::Request(format!("there are no trees in {place}: {}", super::read::WHAT_IS_EXPECTED)));
        }
        Ok((self.trees, self.without_trees))
    }
}
