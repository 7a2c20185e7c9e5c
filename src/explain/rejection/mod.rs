//! Why a sentence has no parse.

mod distance;
mod nearest;
mod prefix;
mod repair;
mod spelling;
mod text;
mod trie;

pub use nearest::NearMiss;
pub use repair::{Change, Repair};
pub use spelling::Misspelling;
pub(super) use spelling::{misspellings, near_spellings};

use super::backbone::Backbone;
use super::cite::{Citer, Reason, bracketed};
use super::confirm::{Confirmer, is_unordered, overgenerates};
use crate::forest::{Forest, Piece, Prefer, Tree};
use crate::grammar::Symbol;
use crate::{Error, Options, Parse, Parser};
use serde::Serialize;

/// The longest sentence for which the nearest rules and the smallest edit are sought.
const MOST_WORDS: usize = 127;

/// Why a sentence has no parse.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Rejection {
    /// The words that the grammar lacks, with those of its own that are spelt nearly so.
    pub spellings: Vec<Misspelling>,
    /// The feature clashes or failed constraints that the engine met, likeliest first.
    pub reasons: Vec<Reason>,
    /// The fewest constituents that cover the sentence.
    pub fragments: Vec<Fragment>,
    /// How many leading words can still begin a sentence.
    pub prefix: usize,
    /// The words that could follow them, sorted.
    pub expected: Vec<String>,
    /// Whether those leading words are a sentence by themselves.
    pub could_end: bool,
    /// Whether a word outside the grammar could follow them, as one of an open class.
    pub open_class: bool,
    /// Set for a feature or word-order grammar. There `prefix` and `expected` hold only what a sentence
    /// was found for, and no prefix longer than this can go on.
    pub prefix_at_most: Option<usize>,
    /// The rules that lacked just one child, nearest first.
    pub nearest: Vec<NearMiss>,
    /// The smallest edit of the sentence that parses.
    pub repair: Option<Repair>,
    /// What was left out, and why.
    pub omitted: Vec<String>,
}

/// One piece of a sentence that has no parse.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fragment {
    /// The category, or the word itself if it is no constituent.
    pub symbol: String,
    /// The gap before its first word.
    pub begin: usize,
    /// The gap after its last word.
    pub end: usize,
    /// Its best tree. A bare word has none.
    #[serde(serialize_with = "bracketed")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | undefined"))]
    pub tree: Option<Tree>,
}

/// Explains a parse that found no tree.
pub fn why_no_parse(parser: &Parser, parse: &Parse, options: &Options) -> Result<Rejection, Error> {
    let forest = parse.forest();
    if forest.accepted() {
        return Err(Error::Request("the sentence has a parse".into()));
    }
    let (backbone, citer, words) = (Backbone::new(parser.grammar()), Citer::new(parser), forest.words());
    let spellings = misspellings(parser, &parse.unknown);
    let prefix = if overgenerates(parser) {
        prefix::confirmed(&backbone, forest, &mut Confirmer::new(parser, options))
    } else {
        prefix::viable(&backbone, forest)
    };
    let mut expected: Vec<String> =
        prefix.next.iter().filter(|&&word| word != backbone.novel).map(|&word| backbone.spell(word)).collect();
    expected.sort_unstable();
    let (mut nearest, mut repair, mut omitted) = (Vec::new(), None, Vec::new());
    if words.len() > MOST_WORDS {
        omitted
            .push(format!("The nearest rules and the smallest edit are sought up to the limit of {MOST_WORDS} words."));
    } else {
        if !is_unordered(parser) {
            nearest = nearest::near_misses(&backbone, forest, &citer);
        }
        match repair::smallest(&backbone, words, &spellings, &mut Confirmer::new(parser, options)) {
            Ok(found) => repair = Some(found),
            Err(why_not) => omitted.push(why_not),
        }
    }
    let pieces = forest.fragments(Prefer::Topmost, |_| true).into_iter();
    Ok(Rejection {
        spellings,
        reasons: citer.reasons(parse),
        fragments: pieces.map(|piece| fragment(forest, piece)).collect::<Result<_, _>>()?,
        prefix: prefix.length,
        expected,
        could_end: prefix.is_sentence,
        open_class: prefix.next.contains(&backbone.novel),
        prefix_at_most: prefix.at_most,
        nearest,
        repair,
        omitted,
    })
}

fn fragment(forest: &Forest, Piece { begin, end, node }: Piece) -> Result<Fragment, Error> {
    let symbol = node.map_or_else(|| forest.words()[begin].clone(), |id| forest.label(id));
    Ok(Fragment { symbol, begin, end, tree: node.map(|id| forest.best_tree_of(id)).transpose()? })
}

/// The backbone's symbols that were found over some words, the word itself included. One may come twice.
fn found_over(backbone: &Backbone, forest: &Forest, begin: usize, end: usize) -> Vec<Symbol> {
    let mut found: Vec<Symbol> =
        forest.spanning(begin, end).into_iter().filter_map(|id| forest.node(id).symbol).collect();
    if begin + 1 == end {
        found.extend(backbone.symbols_of(&forest.words()[begin..end]));
    }
    found
}
