//! Labels as treebanks write them (`NP-SBJ-1`), and symbols as models name them (`NP~name^S`).

use crate::Tree;

/// Begins the name of a symbol that binarisation made.
pub(super) const HIDDEN: char = '@';
/// Comes before something that a symbol says about its own words.
pub(super) const SPLIT: char = '~';
/// Comes before something that a symbol says about its surroundings.
pub(super) const CONTEXT: char = '^';
const ESCAPE: char = '\\';

/// A label without its function tags and indices: `NP-SBJ-1` and `NP=2` are `NP`, `-LRB-` stays.
pub(crate) fn category(label: &str) -> &str {
    let end = match label.strip_prefix('-') {
        Some(rest) => rest.find('-').map(|at| at + 2),
        None => label.char_indices().skip(1).find(|(_, c)| matches!(c, '-' | '=' | '|')).map(|(at, _)| at),
    };
    &label[..end.unwrap_or(label.len())]
}

/// Whether a label has this function tag.
pub(crate) fn has_function(label: &str, function: &str) -> bool {
    label[category(label).len()..].split(['-', '=']).any(|tag| tag == function)
}

/// Whether evalb ignores words with this tag.
pub(crate) fn is_punctuation(tag: &str) -> bool {
    matches!(tag, "," | ":" | "." | "``" | "''")
}

/// Whether a node is a part of speech: one with a word as its only child.
pub(crate) fn is_tag(tree: &Tree, place: usize) -> bool {
    matches!(tree.nodes[place].children[..], [child] if tree.nodes[child].is_word())
}

/// A category as the start of a symbol's name.
pub(super) fn escape(category: &str) -> String {
    let mut name = String::with_capacity(category.len());
    for character in Tree::escape(category).chars() {
        name.extend([HIDDEN, SPLIT, CONTEXT, ESCAPE].contains(&character).then_some(ESCAPE));
        name.push(character);
    }
    name
}

/// The treebank's label for a symbol.
pub(super) fn plain(name: &str) -> String {
    let mut characters = before(name, &[SPLIT, CONTEXT]).chars();
    std::iter::from_fn(|| characters.next().map(|c| if c == ESCAPE { characters.next().unwrap_or(c) } else { c }))
        .collect()
}

/// A symbol's name without what it says about its surroundings.
pub(super) fn without_context(name: &str) -> &str {
    before(name, &[CONTEXT])
}

fn before<'a>(name: &'a str, marks: &[char]) -> &'a str {
    let mut escaped = false;
    for (at, character) in name.char_indices() {
        if !escaped && at > 0 && marks.contains(&character) {
            return &name[..at];
        }
        escaped = !escaped && character == ESCAPE;
    }
    name
}

/// The tree with categories for labels, as a model would give it.
pub(crate) fn without_functions(mut tree: Tree) -> Tree {
    for node in tree.nodes.iter_mut().filter(|node| !node.is_word()) {
        node.label.truncate(category(&node.label).len());
    }
    tree
}
