//! Names that have no rules: undefined categories, and bare words that look like categories.

use super::places::Places;
use crate::grammar::{Grammar, Kind, Symbol};
use crate::notation::{Notation, Read, WordRule, nearest, shown};
use crate::{Diagnostic, Edit, Source, Span};

/// The search for a near spelling compares a name with every category, so only so many names get it.
const MOST_SEARCHES: usize = 100;
const MOST_PLACES_OF_A_NAME: usize = 5;

/// The categories that a name could be a slip for. One that nothing uses is the likelier.
struct Candidates<'g> {
    unused: Vec<&'g str>,
    all: Vec<&'g str>,
}

impl<'g> Candidates<'g> {
    fn new(grammar: &'g Grammar, places: &Places) -> Self {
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

    fn nearest_unused(&self, name: &str) -> Option<&'g str> {
        nearest(name, self.unused.iter().copied())
    }

    fn nearest(&self, name: &str) -> Option<&'g str> {
        self.nearest_unused(name).or_else(|| {
            // Among short names, `VP` is one letter from `NP` and `PP` without being a slip for either.
            let near = nearest(name, self.all.iter().copied())?;
            let sorted = |name: &str| {
                let mut letters: Vec<char> = name.to_lowercase().chars().collect();
                letters.sort_unstable();
                letters
            };
            (name.chars().count() > 2 || sorted(name) == sorted(near)).then_some(near)
        })
    }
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

/// Where words need no quotes, a misspelt category silently becomes a word.
pub(super) fn doubtful_words(read: &Read, places: &Places, source: &Source) -> Vec<Diagnostic> {
    let grammar = &read.grammar;
    let candidates = Candidates::new(grammar, places);
    let capitals = candidates.all.iter().filter(|name| is_capitals(name)).count();
    let bare =
        grammar.symbols.iter().filter(|&symbol| grammar.symbols.is_word(symbol) && !places.uses(symbol).is_empty());
    let name_of = |symbol| grammar.symbols.name(symbol);
    let bare: Vec<_> = bare.filter(|&word| name_of(word).contains(char::is_alphabetic)).collect();
    let words = grammar.symbols.iter().filter(|&symbol| grammar.symbols.is_word(symbol)).count();
    let quotes_are_usual =
        matches!(read.reading.words, WordRule::Quoted | WordRule::Lexicon) && bare.len() * 3 <= words * 2;
    let mut among_categories = vec![false; grammar.symbols.len()];
    for rule in grammar.rules.iter().filter(|rule| rule.rhs.iter().any(|&child| !grammar.symbols.is_word(child))) {
        rule.rhs.iter().for_each(|child| among_categories[child.index()] = true);
    }
    let spelling_matters = !matches!(read.reading.words, WordRule::Letters | WordRule::Listed | WordRule::NotAngled);
    let mut found = Vec::new();
    for (index, &symbol) in bare.iter().enumerate() {
        let name = name_of(symbol);
        let affordable = index * candidates.unused.len() < 1_000_000;
        let near = (affordable && spelling_matters).then(|| candidates.nearest_unused(name)).flatten();
        let like_a_category = read.reading.words == WordRule::WithoutRules
            && among_categories[symbol.index()]
            && is_capitals(name)
            && name != "I"
            && capitals * 2 >= candidates.all.len();
        let unbracketed = read.reading.words == WordRule::NotAngled
            && among_categories[symbol.index()]
            && grammar.symbols.category(name).is_some_and(|same| same != grammar.start && places.uses(same).is_empty());
        let near = near.or(unbracketed.then_some(name));
        if source.overrides.words.iter().any(|word| word == name)
            || !(near.is_some() || like_a_category || quotes_are_usual)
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

fn is_capitals(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase)
}

struct Fixes<'a> {
    read: &'a Read,
    places: &'a Places,
    source: &'a Source,
    symbol: Symbol,
}

impl Fixes<'_> {
    /// The warning at each of the first uses. Its fixes mend all of them.
    fn at_each_use(&self, mut warning: Diagnostic, near: Option<&str>, quote: bool) -> Vec<Diagnostic> {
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
