//! Categories that have no rules, and the fixes for a misspelt name.

use super::places::Places;
use crate::grammar::{Grammar, Kind, Symbol};
use crate::notation::{Notation, Read, WordRule, nearest, shown};
use crate::{Diagnostic, Edit, Source, Span};

/// The search for a near spelling compares a name with every category, so only so many names get it.
const MOST_SEARCHES: usize = 100;
const MOST_PLACES_OF_A_NAME: usize = 5;

/// The categories that a name could be a slip for. One that nothing uses is the likelier.
pub(super) struct Candidates<'g> {
    pub(super) unused: Vec<&'g str>,
    pub(super) all: Vec<&'g str>,
}

impl<'g> Candidates<'g> {
    pub(super) fn new(grammar: &'g Grammar, places: &Places) -> Self {
        let names = |keep: &dyn Fn(Symbol) -> bool| {
            places
                .defined(grammar)
                .filter(|&(symbol, _)| keep(symbol))
                .map(|(symbol, _)| grammar.symbols.name(symbol))
                .collect()
        };
        Self {
            unused: names(&|symbol| symbol != grammar.start && places.uses(symbol).is_empty()),
            all: names(&|_| true),
        }
    }

    pub(super) fn nearest_unused(&self, name: &str) -> Option<&'g str> {
        nearest(name, self.unused.iter().copied())
    }

    fn nearest(&self, name: &str) -> Option<&'g str> {
        self.nearest_unused(name).or_else(|| {
            // Among short names, `VP` is one letter from `NP` and `PP` without being a slip for either.
            let near = nearest(name, self.all.iter().copied())?;
            (name.chars().count() > 2 || has_same_letters(name, near)).then_some(near)
        })
    }
}

/// Whether two names differ only in the case and the order of their letters.
pub(super) fn has_same_letters(a: &str, b: &str) -> bool {
    let sorted = |name: &str| {
        let mut letters: Vec<char> = name.to_lowercase().chars().collect();
        letters.sort_unstable();
        letters
    };
    sorted(a) == sorted(b)
}

pub(super) fn undefined(read: &Read, places: &Places, source: &Source) -> Vec<Diagnostic> {
    let grammar = &read.grammar;
    let candidates = Candidates::new(grammar, places);
    let lacking = grammar
        .symbols
        .iter()
        .filter(|&symbol| grammar.symbols.kind(symbol) == Kind::Category && places.definition(symbol).is_none());
    let mut found = Vec::new();
    for (index, symbol) in lacking.enumerate() {
        let name = grammar.symbols.name(symbol);
        let near = (index < MOST_SEARCHES).then(|| candidates.nearest(name)).flatten();
        let could_be_word = read.reading.words == WordRule::Quoted && !name.chars().all(|c| !c.is_lowercase());
        let hint = match near {
            Some(near) => format!("Did you mean {}?", shown(near)),
            None if could_be_word => "Give it a rule, or put it in quotes if it is a word.".to_owned(),
            None => "Give it a rule. Until then, no rule that needs it can apply.".to_owned(),
        };
        let warning =
            Diagnostic::warning("undefined", Span::default(), format!("{} has no rules.", shown(name))).with_hint(hint);
        let fixes = Fixes { read, places, source, symbol };
        found.extend(fixes.at_each_use(warning, near, could_be_word));
    }
    found
}

pub(super) struct Fixes<'a> {
    pub(super) read: &'a Read,
    pub(super) places: &'a Places,
    pub(super) source: &'a Source,
    pub(super) symbol: Symbol,
}

impl Fixes<'_> {
    /// The warning at each of the first uses. Its fixes mend all of them.
    pub(super) fn at_each_use(&self, mut warning: Diagnostic, near: Option<&str>, quote: bool) -> Vec<Diagnostic> {
        let symbols = &self.read.grammar.symbols;
        let (name, uses) = (symbols.name(self.symbol), self.places.uses(self.symbol));
        let everywhere = |text: &str| uses.iter().map(|&span| Edit { span, text: text.to_owned() }).collect();
        // The left side as it is spelt has any angle brackets or escapes that the notation needs.
        let definition = near.and_then(|near| self.places.definition(symbols.category(near)?));
        if let Some(span) =
            definition.filter(|_| self.places.exact && self.read.reading.notation != Some(Notation::Berkeley))
        {
            let spelling = &self.source.text_of(span.file)[span.start as usize..span.end as usize];
            warning = warning.with_fix(format!("Change to {spelling}"), everywhere(spelling));
        }
        if quote && self.places.exact && self.read.reading.words == WordRule::Quoted && !name.contains(['\'', '\\']) {
            warning = warning.with_fix(format!("Make it the word '{name}'"), everywhere(&format!("'{name}'")));
        }
        let mut firsts = uses[..uses.len().min(MOST_PLACES_OF_A_NAME)].to_vec();
        firsts.dedup();
        firsts.into_iter().map(|span| Diagnostic { span, ..warning.clone() }).collect()
    }
}
