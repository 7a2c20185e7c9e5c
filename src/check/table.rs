//! The table of symbols: what each category can be, whatever the sentence.

use serde::Serialize;

use super::reach::reachable;
use crate::grammar::{Grammar, Kind, RuleId, Symbol, components};

/// A row lists at most this many first words, and this many words of the shortest sentence.
const MOST_WORDS: usize = 30;

/// One category.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct SymbolRow {
    pub(crate) symbol: Symbol,
    pub(crate) name: String,
    pub(crate) rules: usize,
    pub(crate) reachable: bool,
    pub(crate) nullable: bool,
    /// Words that can begin it, in the order of the text.
    pub(crate) first: Vec<String>,
    /// Whether other words can begin it too.
    pub(crate) more_first: bool,
    /// The start of a shortest sentence, or `None` if it derives none. An unknown word shows as `<TAG>`.
    pub(crate) shortest: Option<Vec<String>>,
    /// Whether that sentence goes on.
    pub(crate) more_shortest: bool,
}

type Shortest = [Option<(usize, Option<RuleId>)>];

/// A row for each of the author's categories, in the order of their first rules.
pub(crate) fn symbol_table(grammar: &Grammar) -> Vec<SymbolRow> {
    let (nullable, shortest, by_lhs) = (grammar.nullable(), grammar.shortest(), grammar.rules_by_lhs());
    let (first, sentences) = (first_words(grammar, &nullable, &shortest), sentences(grammar, &shortest));
    let reachable = reachable(grammar, grammar.start);
    let spelt = |words: &[Symbol]| {
        let name = |&word: &Symbol| match grammar.symbols.name(word) {
            name if grammar.symbols.is_word(word) => name.to_owned(),
            tag => format!("<{tag}>"),
        };
        words.iter().take(MOST_WORDS).map(name).collect()
    };
    let mut categories: Vec<_> =
        grammar.symbols.iter().filter(|&symbol| grammar.symbols.kind(symbol) == Kind::Category).collect();
    categories.sort_by_key(|symbol| by_lhs[symbol.index()].first().map_or(usize::MAX, |rule| rule.index()));
    let row = |symbol: Symbol| {
        let at = symbol.index();
        SymbolRow {
            symbol,
            name: grammar.symbols.name(symbol).to_owned(),
            rules: by_lhs[at].len(),
            reachable: reachable[at],
            nullable: nullable[at],
            first: spelt(&first[at]),
            more_first: first[at].len() > MOST_WORDS,
            shortest: shortest[at].map(|_| spelt(&sentences[at])),
            more_shortest: sentences[at].len() > MOST_WORDS,
        }
    };
    categories.into_iter().map(row).collect()
}

/// For each symbol, one more than `MOST_WORDS` of the words that begin its sentences, at most.
fn first_words(grammar: &Grammar, nullable: &[bool], shortest: &Shortest) -> Vec<Vec<Symbol>> {
    let mut corners = vec![Vec::new(); nullable.len()];
    for rule in grammar.rules.iter().filter(|rule| rule.rhs.iter().all(|child| shortest[child.index()].is_some())) {
        let empties = rule.rhs.iter().take_while(|child| nullable[child.index()]).count();
        corners[rule.lhs.index()].extend(rule.rhs.iter().take(empties + 1).map(|child| child.index()));
    }
    let mut first: Vec<Vec<Symbol>> = vec![Vec::new(); nullable.len()];
    let words = grammar.symbols.iter().filter(|&symbol| grammar.symbols.is_word(symbol));
    words.chain(grammar.open_class.iter().map(|&(tag, _)| tag)).for_each(|leaf| first[leaf.index()].push(leaf));
    for group in components(&corners) {
        let mut sources: Vec<usize> =
            group.iter().flat_map(|&member| &corners[member]).chain(&group).copied().collect();
        sources.sort_unstable();
        sources.dedup();
        let mut words: Vec<Symbol> = sources.iter().flat_map(|&source| &first[source]).copied().collect();
        words.sort_unstable();
        words.dedup();
        words.truncate(MOST_WORDS + 1);
        group.iter().for_each(|&member| first[member] = words.clone());
    }
    first
}

/// For each symbol, one more than `MOST_WORDS` of its shortest sentence, at most.
fn sentences(grammar: &Grammar, shortest: &Shortest) -> Vec<Vec<Symbol>> {
    let children = |found: &Option<(usize, Option<RuleId>)>| match found {
        Some((_, Some(rule))) => grammar.rule(*rule).rhs.iter().map(|child| child.index()).collect(),
        _ => Vec::new(),
    };
    let children: Vec<Vec<usize>> = shortest.iter().map(children).collect();
    let mut sentences: Vec<Vec<Symbol>> = vec![Vec::new(); children.len()];
    for at in components(&children).into_iter().flatten() {
        sentences[at] = match shortest[at] {
            Some((_, None)) => vec![Symbol(at as u32)],
            _ => children[at].iter().flat_map(|&child| &sentences[child]).copied().take(MOST_WORDS + 1).collect(),
        };
    }
    sentences
}

#[cfg(test)]
mod tests {
    fn rows(text: &str) -> Vec<String> {
        let read = crate::notation::read(text, None, &Default::default());
        let line = |row: super::SymbolRow| {
            let shortest = row.shortest.map_or("none".to_owned(), |words| words.join(" "));
            format!("{} {} [{}] {shortest}", row.name, row.nullable, row.first.join(" "))
        };
        super::symbol_table(&read.grammar).into_iter().map(line).collect()
    }

    #[test]
    fn first_words_look_past_empty_symbols_and_ignore_dead_rules() {
        let table = rows("S -> A N | 'x' L\nA -> 'big' A |\nN -> 'dog' | N 'too'\nL -> 'y' L");
        assert_eq!(table, ["S false [big dog] dog", "A true [big] ", "N false [dog] dog", "L false [] none"]);
    }

    #[test]
    fn a_sentence_of_a_billion_words_is_cut_short() {
        let doubling: String = (0..30).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
        let read = crate::notation::read(&(doubling + "A30 -> 'a'"), None, &Default::default());
        let top = &super::symbol_table(&read.grammar)[0];
        assert_eq!((top.shortest.as_ref().unwrap().len(), top.more_shortest), (30, true));
    }
}
