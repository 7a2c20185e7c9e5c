//! What a setting of the dial means for one grammar.

use super::compiled::Compiled;
use super::corners::Categories;
use super::gaps::{GapSet, NO_GAP, members};
use crate::Dial;
use crate::grammar::Symbol;

/// The categories that are built only where they are predicted.
pub(super) struct Dependent {
    pub categories: Categories,
    /// The dial's names that stand for no category.
    pub strangers: Vec<String>,
}

impl Dependent {
    pub fn new(grammar: &Compiled, dial: &Dial) -> Self {
        let everywhere = match dial {
            Dial::None | Dial::Only(_) => 0,
            Dial::Gaps => !NO_GAP,
            Dial::All => GapSet::MAX,
        };
        let mut dependent = Self { categories: vec![everywhere; grammar.categories()], strangers: Vec::new() };
        let Dial::Only(names) = dial else { return dependent };
        for name in names.iter().filter(|name| !name.is_empty()) {
            match named(grammar, name) {
                Some((symbol, gaps)) => dependent.categories[symbol.index()] |= gaps,
                None if name == "gaps" => dependent.categories.iter_mut().for_each(|gaps| *gaps |= !NO_GAP),
                None => dependent.strangers.push(name.clone()),
            }
        }
        dependent
    }

    /// What is licensed at every position: the context-independent categories and their left corners.
    pub fn always_licensed(&self, grammar: &Compiled) -> Categories {
        let (mut licensed, possible) = (vec![0; self.categories.len()], &grammar.corners.possible);
        for (symbol, dependent) in (0..).map(Symbol).zip(&self.categories) {
            grammar.corners.predict(symbol, !dependent, possible, &mut licensed);
        }
        licensed.iter().zip(&self.categories).map(|(licensed, dependent)| licensed | !dependent).collect()
    }
}

/// `VP` is any VP, `VP/?` one with any gap, and `VP/NP` one with that gap.
fn named(grammar: &Compiled, name: &str) -> Option<(Symbol, GapSet)> {
    let Some((plain, gap)) = name.split_once('/') else {
        return Some((grammar.backbone.symbols.category(name)?, GapSet::MAX));
    };
    let symbol = grammar.backbone.symbols.category(plain)?;
    if gap == "?" {
        return Some((symbol, !NO_GAP));
    }
    let mut possible = members(grammar.corners.possible[symbol.index()]);
    Some((symbol, possible.find(|&gaps| grammar.label(symbol, gaps) == name)?))
}
