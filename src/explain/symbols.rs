//! The table of symbols: what each category can be, whatever the sentence.

use serde::Serialize;

use crate::Parser;
use crate::check::reachable;
use crate::grammar::{Grammar, Kind, RuleId, Symbol, components};

/// A row lists at most this many first words, and this many words of the shortest sentence.
const MOST_WORDS: usize = 30;

/// What one category can be, by the context-free rules alone.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SymbolRow {
    /// The category.
    pub name: String,
    /// The number of its rules.
    pub rules: usize,
    /// Whether the start symbol leads to it.
    pub reachable: bool,
    /// Whether it can be empty.
    pub nullable: bool,
    /// Up to 30 words that can begin it, in the order of the text.
    pub first: Vec<String>,
    /// Whether other words can begin it too.
    pub more_first: bool,
    /// Up to 30 words of a shortest sentence, or `None` if it derives none. An unknown word shows as `<TAG>`.
    pub shortest: Option<Vec<String>>,
    /// Whether that sentence goes on.
    pub more_shortest: bool,
}

impl std::fmt::Display for SymbolRow {
    /// The name, the number of rules, `nullable` or `-`, the first words and the shortest sentence, with tabs between.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let listed = |words: &[String], more: bool| words.join(" ") + if more { " …" } else { "" };
        let shortest = match &self.shortest {
            None => "-".to_owned(),
            Some(words) if words.is_empty() => "ε".to_owned(),
            Some(words) => listed(words, self.more_shortest),
        };
        let (nullable, first) = (if self.nullable { "nullable" } else { "-" }, listed(&self.first, self.more_first));
        write!(f, "{}\t{}\t{nullable}\t{first}\t{shortest}", self.name, self.rules)
    }
}

type Shortest = [Option<(usize, Option<RuleId>)>];

/// A row for each of the author's categories, in the order of their first rules.
///
/// ```
/// let parser = bitgrove::Parser::new("S -> A 'dog'\nA -> 'big' A |")?;
/// let table = bitgrove::explain::symbol_table(&parser);
/// assert_eq!(table[0].first, ["dog", "big"]);
/// assert!(table[1].nullable);
/// # Ok::<(), bitgrove::Error>(())
/// ```
pub fn symbol_table(parser: &Parser) -> Vec<SymbolRow> {
    let grammar: &Grammar = parser.grammar();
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
