//! What a grammar generates.

mod earley;
mod random;
mod search;

pub use random::{Sampling, random_sentences};
pub(super) use search::Search;

use super::backbone::{Backbone, NEVER};
use super::confirm::{Confirmer, overgenerates};
use crate::grammar::{Kind, Symbol};
use crate::limits::Limit;
use crate::{Error, Options, Parser};
use serde::Serialize;
use std::ops::ControlFlow;

const SENTENCES: Limit = Limit { most: 10_000, unit: "generated sentences", hint: "ask for fewer" };
const WORDS: Limit = Limit { most: 1_000, unit: "words in a generated sentence", hint: "ask for shorter ones" };

/// Sentences of a grammar.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Generated {
    /// The words of each sentence.
    pub sentences: Vec<Vec<String>>,
    /// Why there are fewer than were asked for.
    pub note: Option<String>,
}

/// The `count` shortest sentences of a symbol, or of the start symbol: each once, shortest first.
///
/// ```
/// let parser = bitgrove::Parser::new("S -> 'a' S 'b' | 'c'")?;
/// let shortest = bitgrove::explain::shortest_sentences(&parser, None, 2)?;
/// assert_eq!(shortest.sentences, [vec!["c"], vec!["a", "c", "b"]]);
/// # Ok::<(), bitgrove::Error>(())
/// ```
pub fn shortest_sentences(parser: &Parser, symbol: Option<&str>, count: usize) -> Result<Generated, Error> {
    SENTENCES.allow(count)?;
    from_symbol(parser, symbol, |backbone, start, confirmer| {
        let mut sentences = Vec::new();
        let search = Search::new(confirmer.parser, backbone, start);
        let reach = search.run(|words| {
            if sentences.len() == count {
                return ControlFlow::Break(());
            }
            let words = backbone.spell_all(words);
            match if overgenerates(confirmer.parser) { confirmer.accepts(&words) } else { Some(true) } {
                Some(true) => sentences.push(words),
                Some(false) => {}
                None => return ControlFlow::Break(()),
            }
            ControlFlow::Continue(())
        });
        let note = match reach.shorter_than {
            _ if sentences.len() == count => None,
            None => Some("These are all its sentences.".to_owned()),
            Some(length) => Some(format!("The search stopped here. It saw every sentence of under {length} words.")),
        };
        Generated { sentences, note }
    })
}

/// Runs a generator from a productive symbol, with a parser that starts there if one is needed.
fn from_symbol(
    parser: &Parser,
    name: Option<&str>,
    generate: impl FnOnce(&Backbone, Symbol, &mut Confirmer) -> Generated,
) -> Result<Generated, Error> {
    let start = name.map_or(Ok(parser.grammar().start), |name| category(parser, name))?;
    let name = parser.grammar().symbols.name(start);
    let backbone = Backbone::new(parser.grammar());
    if backbone.shortest(start) == NEVER {
        return Ok(Generated { sentences: Vec::new(), note: Some(format!("{name} derives no sentence.")) });
    }
    let needs_own = overgenerates(parser) && start != parser.grammar().start;
    let own = needs_own.then(|| Parser::load(parser.source.clone().with_start(name))).transpose()?;
    let options = Options::default();
    Ok(generate(&backbone, start, &mut Confirmer::new(own.as_ref().unwrap_or(parser), &options)))
}

fn category(parser: &Parser, name: &str) -> Result<Symbol, Error> {
    let symbols = &parser.grammar().symbols;
    symbols.category(name).ok_or_else(|| {
        let categories = symbols.iter().filter(|&symbol| symbols.kind(symbol) == Kind::Category);
        let near = super::rejection::near_spellings(name, categories.map(|symbol| symbols.name(symbol)));
        let hint = near.first().map_or(String::new(), |near| format!("; did you mean {near}?"));
        Error::Request(format!("the grammar has no category {name}{hint}"))
    })
}
