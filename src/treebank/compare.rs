//! One guess against its gold tree, by evalb's usual rules (`COLLINS.prm`).

use super::label::{category, is_punctuation, is_tag};
use super::score::Score;
use super::tokenize::fold;
use crate::Tree;
use rustc_hash::FxHashMap;

/// A labelled span of the words that count.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bracket<'a> {
    /// The node's place in its tree.
    pub(crate) place: usize,
    pub(crate) label: &'a str,
    pub(crate) span: (usize, usize),
}

/// Where two trees agree and differ.
#[derive(Debug, Default)]
pub(crate) struct Comparison<'a> {
    pub(crate) matched: Vec<Bracket<'a>>,
    /// In the guess only.
    pub(crate) wrong: Vec<Bracket<'a>>,
    /// In the gold tree only.
    pub(crate) missing: Vec<Bracket<'a>>,
    /// The gold tag and the guessed one, where they differ.
    pub(crate) mistagged: Vec<(Bracket<'a>, Bracket<'a>)>,
    pub(crate) score: Score,
}

/// A word with its tag.
struct Leaf<'a> {
    word: &'a str,
    tag: Bracket<'a>,
}

/// `None` if the trees are of different words. A guess without words misses everything.
pub(crate) fn compare<'a>(gold: &'a Tree, guess: &'a Tree) -> Option<Comparison<'a>> {
    let (gold_leaves, guess_leaves) = (leaves(gold), leaves(guess));
    let counted = |leaves: &[Leaf]| leaves.iter().map(|leaf| !is_punctuation(leaf.tag.label)).collect::<Vec<_>>();
    let gold_counted = counted(&gold_leaves);
    // The gold tags say what is punctuation, so that a mistagged dash does not void the sentence.
    let guess_counted =
        if gold_leaves.len() == guess_leaves.len() { gold_counted.clone() } else { counted(&guess_leaves) };
    let (gold_leaves, guess_leaves) = (only(gold_leaves, &gold_counted), only(guess_leaves, &guess_counted));
    let same_words = gold_leaves.iter().map(|leaf| fold(leaf.word)).eq(guess_leaves.iter().map(|leaf| fold(leaf.word)));
    if !same_words && !guess_counted.is_empty() {
        return None;
    }

    let (expected, found) = (brackets(gold, &gold_counted), brackets(guess, &guess_counted));
    let crossing = crossing(&expected, &found, gold_leaves.len());
    let mut comparison = Comparison::default();
    let mut unmatched: FxHashMap<_, Vec<Bracket>> = FxHashMap::default();
    expected.iter().for_each(|&bracket| unmatched.entry((bracket.label, bracket.span)).or_default().push(bracket));
    for &bracket in &found {
        match unmatched.get_mut(&(bracket.label, bracket.span)).and_then(Vec::pop) {
            Some(_) => comparison.matched.push(bracket),
            None => comparison.wrong.push(bracket),
        }
    }
    comparison.missing = unmatched.into_values().flatten().collect();
    comparison.missing.sort_by_key(|bracket| bracket.place);
    let tags = gold_leaves.iter().zip(&guess_leaves).map(|(gold, guess)| (gold.tag, guess.tag));
    comparison.mistagged = tags.filter(|(gold, guess)| gold.label != guess.label).collect();
    comparison.score = Score {
        sentences: 1,
        matched: comparison.matched.len(),
        gold: expected.len(),
        guessed: found.len(),
        exact_sentences: usize::from(same_words && comparison.wrong.is_empty() && comparison.missing.is_empty()),
        crossing_brackets: crossing,
        uncrossed_sentences: usize::from(crossing == 0),
        words: gold_leaves.len(),
        right_tags: guess_leaves.len() - comparison.mistagged.len(),
    };
    Some(comparison)
}

fn leaves(tree: &Tree) -> Vec<Leaf<'_>> {
    let words = tree.nodes.iter().enumerate().filter(|(_, node)| node.is_word());
    let leaf =
        |(place, word): (usize, &'_ crate::TreeNode)| (place.saturating_sub(1), place, word.position.unwrap_or(0));
    (words.map(leaf))
        .map(|(above, place, position)| {
            let label = if is_tag(tree, above) { category(&tree.nodes[above].label) } else { "" };
            Leaf {
                word: &tree.nodes[place].label,
                tag: Bracket { place: above, label, span: (position, position + 1) },
            }
        })
        .collect()
}

fn only<'a>(leaves: Vec<Leaf<'a>>, counted: &[bool]) -> Vec<Leaf<'a>> {
    leaves.into_iter().zip(counted).filter_map(|(leaf, &counted)| counted.then_some(leaf)).collect()
}

/// The phrases below the root, over the words that count.
fn brackets<'a>(tree: &'a Tree, counted: &[bool]) -> Vec<Bracket<'a>> {
    let mut before = vec![0];
    counted.iter().for_each(|&counted| before.push(before[before.len() - 1] + usize::from(counted)));
    let phrases = tree.spans().into_iter().enumerate().filter(|&(place, _)| {
        let node = &tree.nodes[place];
        !(node.is_word() || is_tag(tree, place) || place == 0 && super::read::is_root(&node.label))
    });
    let bracket = |(place, (begin, end)): (usize, (usize, usize))| {
        let label = Some(category(&tree.nodes[place].label)).filter(|&label| label != "PRT").unwrap_or("ADVP");
        let span = (*before.get(begin)?, *before.get(end)?);
        (span.0 < span.1).then_some(Bracket { place, label, span })
    };
    phrases.filter_map(bracket).collect()
}

/// How many of the found brackets overlap an expected one without either holding the other.
fn crossing(expected: &[Bracket], found: &[Bracket], words: usize) -> usize {
    // For each gap, how far a gold bracket that begins or ends there reaches.
    let mut reach: Vec<(usize, usize)> = (0..=words).map(|gap| (gap, gap)).collect();
    for &Bracket { span: (begin, end), .. } in expected {
        reach[begin].1 = reach[begin].1.max(end);
        reach[end].0 = reach[end].0.min(begin);
    }
    let crosses = |&&Bracket { span: (begin, end), .. }: &&Bracket| {
        reach[begin + 1..end].iter().any(|&(left, right)| left < begin || right > end)
    };
    found.iter().filter(crosses).count()
}
