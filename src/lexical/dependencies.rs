//! The dependencies that a tree's heads imply, and their CoNLL-U form.

use super::label::{Class, marks};
use crate::forest::{Tree, TreeNode};
use serde::Serialize;
use std::fmt::Write;

/// A word with its link to the word that it modifies.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Dependency {
    /// The word.
    pub word: String,
    /// Its tag.
    pub tag: String,
    /// The position, from 0, of the word that it modifies. The sentence's head has none.
    pub head: Option<usize>,
    /// One of `root`, `subj`, `comp`, `mod`, `conj`, `cc` and `punct`.
    pub relation: &'static str,
    /// The categories of the parent, its head child and the modifier: `S/VP/NP`. Empty for the root.
    pub triple: String,
    /// The place in [`Tree::nodes`] of the largest phrase that the word heads.
    pub phrase: usize,
}

/// One dependency for each word, in order, or `None` if the tree has no heads.
pub fn dependencies(tree: &Tree) -> Option<Vec<Dependency>> {
    let mut found = Vec::new();
    for node in &tree.nodes {
        let words = node.children.iter().map(|&child| &tree.nodes[child]).filter(|child| child.is_word());
        found.extend(words.map(|word| Dependency {
            word: word.label.clone(),
            tag: node.label.clone(),
            head: None,
            relation: "root",
            triple: String::new(),
            phrase: 0,
        }));
    }
    for parent in tree.nodes.iter().filter(|node| !node.is_word()) {
        let head = parent.head?;
        let children: Vec<_> = parent.children.iter().map(|&child| &tree.nodes[child]).collect();
        let head_child = children.iter().position(|child| child.position.or(child.head) == Some(head))?;
        for (number, child) in children.iter().enumerate().filter(|&(number, _)| number != head_child) {
            let dependency = found.get_mut(child.head?)?;
            dependency.head = Some(head);
            dependency.relation = relation(parent, &children, head_child, number);
            dependency.triple = format!("{}/{}/{}", parent.label, children[head_child].label, child.label);
            dependency.phrase = parent.children[number];
        }
    }
    Some(found)
}

/// A tree's dependencies as one sentence of CoNLL-U, with its closing blank line, or `None` if the
/// tree has no heads.
pub fn conllu(tree: &Tree) -> Option<String> {
    let dependencies = dependencies(tree)?;
    let forms: Vec<_> = dependencies.iter().map(|dependency| as_written(&dependency.word)).collect();
    let mut text = format!("# text = {}\n", forms.join(" "));
    for (place, (Dependency { tag, head, relation, triple, .. }, form)) in dependencies.iter().zip(forms).enumerate() {
        let (id, head, universal) = (place + 1, head.map_or(0, |head| head + 1), universal_tag(tag));
        let misc = if triple.is_empty() { "_".into() } else { format!("Triple={}", triple.replace('|', "\\p")) };
        let _ = writeln!(text, "{id}\t{form}\t_\t{universal}\t{tag}\t_\t{head}\t{relation}\t_\t{misc}");
    }
    Some(text + "\n")
}

fn relation(parent: &TreeNode, children: &[&TreeNode], head: usize, modifier: usize) -> &'static str {
    let child = children[modifier];
    let is_complement = marks(child).contains("-C");
    let is_conjunction = |child: &&TreeNode| Class::of(&child.label) == Class::Conjunction;
    let is_conjunct = || {
        let joined = children[head..].iter().any(is_conjunction) && child.label == children[head].label;
        modifier > head && (joined || is_conjunction(&children[modifier - 1]))
    };
    match Class::of(&child.label) {
        _ if universal_tag(&child.label) == "PUNCT" => "punct",
        Class::Conjunction => "cc",
        _ if is_complement && modifier < head && Class::of(&parent.label) == Class::S => "subj",
        _ if is_complement => "comp",
        _ if is_conjunct() => "conj",
        _ => "mod",
    }
}

/// CoNLL-U has no need to escape brackets.
fn as_written(word: &str) -> String {
    word.replace("-LRB-", "(").replace("-RRB-", ")").replace(char::is_whitespace, "_")
}

/// The Universal Dependencies tag that a Penn tag most often stands for.
fn universal_tag(tag: &str) -> &'static str {
    match tag {
        "NN" | "NNS" => "NOUN",
        "NNP" | "NNPS" => "PROPN",
        "VB" | "VBD" | "VBG" | "VBN" | "VBP" | "VBZ" => "VERB",
        "MD" => "AUX",
        "JJ" | "JJR" | "JJS" | "AFX" => "ADJ",
        "RB" | "RBR" | "RBS" | "WRB" => "ADV",
        "PRP" | "PRP$" | "WP" | "WP$" | "EX" => "PRON",
        "DT" | "PDT" | "WDT" => "DET",
        "IN" | "RP" => "ADP",
        "CC" => "CCONJ",
        "CD" => "NUM",
        "TO" | "POS" => "PART",
        "UH" => "INTJ",
        "$" | "#" | "SYM" => "SYM",
        "," | "." | ":" | "``" | "''" | "-LRB-" | "-RRB-" | "HYPH" | "NFP" => "PUNCT",
        _ => "X",
    }
}
