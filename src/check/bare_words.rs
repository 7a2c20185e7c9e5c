//! Where words need no quotes, a misspelt or forgotten category silently becomes a word.

use rustc_hash::FxHashSet;

use super::names::{Candidates, Fixes, has_same_letters};
use super::places::Places;
use crate::grammar::{Grammar, Symbol};
use crate::notation::{Read, WordRule, nearest, shown};
use crate::{Diagnostic, Source, Span};

/// The comparisons of a word with a category that one check may make.
const MOST_COMPARISONS: usize = 1_000_000;

/// Names that linguists give to categories, and that are no words of English when capitalised.
const CUSTOMARY: &str = "np vp pp ap dp cp adjp advp sbar det adj adv aux nom nominal noun verb prep pron pronoun \
    conj comp propn adjective adverb preposition";

fn is_customary(name: &str) -> bool {
    CUSTOMARY.split(' ').any(|customary| customary.eq_ignore_ascii_case(name))
}

pub(super) fn doubtful(read: &Read, places: &Places, source: &Source) -> Vec<Diagnostic> {
    let (grammar, symbols) = (&read.grammar, &read.grammar.symbols);
    let words = || symbols.iter().filter(|&symbol| symbols.is_word(symbol));
    let is_bare = |&word: &Symbol| !places.uses(word).is_empty() && symbols.name(word).contains(char::is_alphabetic);
    let bare: Vec<_> = words().filter(is_bare).collect();
    if bare.is_empty() {
        return Vec::new();
    }
    let quotes_are_usual =
        matches!(read.reading.words, WordRule::Quoted | WordRule::Lexicon) && bare.len() * 3 <= words().count() * 2;
    let evidence = Evidence::new(grammar, places, read.reading.words, &bare);
    let mut found = Vec::new();
    for (index, &symbol) in bare.iter().enumerate() {
        let name = symbols.name(symbol);
        let near = evidence.meant(symbol, index);
        if source.overrides.words.iter().any(|word| word == name)
            || !(near.is_some() || quotes_are_usual || evidence.looks_like_a_category(symbol))
        {
            continue;
        }
        let hint = match near {
            Some(near) => format!("Did you mean the category {}?", shown(near)),
            None if quotes_are_usual => "Put it in quotes if it is a word, or give it a rule.".to_owned(),
            None => "It looks like a category. If it is one, give it a rule.".to_owned(),
        };
        let message = format!("{} has no rules, so it is read as a word.", shown(name));
        let warning = Diagnostic::warning("undefined", Span::default(), message).with_hint(hint);
        found.extend(Fixes { read, places, source, symbol }.at_each_use(warning, near, quotes_are_usual));
    }
    found
}

struct Evidence<'g> {
    grammar: &'g Grammar,
    words: WordRule,
    categories: Candidates<'g>,
    /// For each symbol, whether it has a category for a sister.
    among_categories: Vec<bool>,
    /// Each word with the left sides of its rules. `Noun -> noun` is no slip.
    parents: FxHashSet<(Symbol, &'g str)>,
    mostly_capitals: bool,
    mostly_capitalised: bool,
    /// Several words are single capitals, as in `Grade -> A | B | C`.
    has_alphabet: bool,
}

fn is_capitals(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase)
}

fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

fn is_capital(name: &str) -> bool {
    is_capitalised(name) && name.chars().count() == 1
}

impl<'g> Evidence<'g> {
    fn new(grammar: &'g Grammar, places: &Places, words: WordRule, bare: &[Symbol]) -> Self {
        let (symbols, categories) = (&grammar.symbols, Candidates::new(grammar, places));
        let (mut among_categories, mut parents) = (vec![false; symbols.len()], FxHashSet::default());
        for rule in &grammar.rules {
            let has_category = rule.rhs.iter().any(|&child| !symbols.is_word(child));
            for &word in rule.rhs.iter().filter(|&&child| symbols.is_word(child)) {
                among_categories[word.index()] |= has_category;
                parents.insert((word, symbols.name(rule.lhs)));
            }
        }
        let mostly =
            |is: fn(&str) -> bool| categories.all.iter().filter(|name| is(name)).count() * 2 >= categories.all.len();
        Self {
            grammar,
            words,
            among_categories,
            parents,
            mostly_capitals: mostly(is_capitals),
            mostly_capitalised: mostly(is_capitalised),
            has_alphabet: bare.iter().filter(|&&word| is_capital(symbols.name(word))).count() > 2,
            categories,
        }
    }

    /// The category that a word is probably a slip for. `searched` words came before it.
    fn meant(&self, word: Symbol, searched: usize) -> Option<&'g str> {
        let name = self.grammar.symbols.name(word);
        let affordable = |among: &[&str]| searched * among.len() < MOST_COMPARISONS;
        let Candidates { unused, all } = &self.categories;
        match self.words {
            _ if !affordable(unused) => None,
            WordRule::Letters | WordRule::Listed => None,
            WordRule::NotAngled => {
                unused.iter().copied().find(|&same| same == name && !self.parents.contains(&(word, same)))
            }
            _ => self.categories.nearest_unused(name).or_else(|| {
                let near = affordable(all).then(|| nearest(name, all.iter().copied()))??;
                (!self.parents.contains(&(word, near)) && self.is_slip(word, near)).then_some(near)
            }),
        }
    }

    /// A category in use needs more than nearness: `Tom` is no slip for `Nom`.
    fn is_slip(&self, word: Symbol, near: &str) -> bool {
        let (name, among_categories) = (self.grammar.symbols.name(word), self.among_categories[word.index()]);
        let length = name.chars().count();
        if name.to_lowercase() == near.to_lowercase() {
            return among_categories
                && (is_customary(name) || is_capitalised(name) && is_capitalised(near) && length > 1);
        }
        is_capitalised(name) == is_capitalised(near) && length > 3 && (among_categories || has_same_letters(name, near))
    }

    fn looks_like_a_category(&self, word: Symbol) -> bool {
        let name = self.grammar.symbols.name(word);
        if !matches!(self.words, WordRule::WithoutRules | WordRule::QuotedOrTokens) || !self.mostly_capitalised {
            return false;
        }
        let is_category = |part: &str| self.grammar.symbols.category(part).is_some();
        let is_own = |parent: &&str| parent.eq_ignore_ascii_case(name) && self.parents.contains(&(word, *parent));
        let is_well_known = || is_capitalised(name) && is_customary(name) && !self.categories.all.iter().any(is_own);
        let is_run_together = || {
            (4..40).contains(&name.len())
                && name.char_indices().any(|(at, _)| is_category(&name[..at]) && is_category(&name[at..]))
        };
        let fits_in = self.words == WordRule::WithoutRules && self.mostly_capitals && is_capitals(name) && name != "I";
        fits_in && self.among_categories[word.index()]
            || fits_in
                && is_capital(name)
                && !self.has_alphabet
                && (name != "A" || self.categories.all.iter().all(|it| is_capital(it)))
            || is_well_known()
            || is_run_together()
    }
}
