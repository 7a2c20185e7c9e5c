//! The names in a grammar.

use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A category or a word. Ids are dense and start at 0.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd, serde::Deserialize, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Symbol(pub(crate) u32);

impl Symbol {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a symbol, or a node of a forest, stands for.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Kind {
    Category,
    Word,
    /// Made by a reader or an engine. Trees leave it out and adopt its children.
    Hidden,
}

/// Interns names. Words and categories have separate name spaces, so `only -> 'only'` is no cycle.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    entries: Vec<(Arc<str>, Kind)>,
    categories: FxHashMap<Arc<str>, Symbol>,
    words: FxHashMap<Arc<str>, Symbol>,
    plain_labels: FxHashMap<Symbol, Box<str>>,
}

impl Symbols {
    /// The symbol of this name, which is made with this kind if it is new.
    pub(crate) fn intern(&mut self, name: &str, kind: Kind) -> Symbol {
        let space = if kind == Kind::Word { &mut self.words } else { &mut self.categories };
        if let Some(&known) = space.get(name) {
            return known;
        }
        let (symbol, name) = (Symbol(self.entries.len() as u32), Arc::<str>::from(name));
        space.insert(name.clone(), symbol);
        self.entries.push((name, kind));
        symbol
    }

    /// Has trees show `label` for the symbol, and keep its name as their annotation.
    pub(crate) fn set_label(&mut self, symbol: Symbol, label: &str) {
        self.plain_labels.insert(symbol, label.into());
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.entries.len() as u32).map(Symbol)
    }

    /// The category or hidden symbol of this name.
    pub(crate) fn category(&self, name: &str) -> Option<Symbol> {
        self.categories.get(name).copied()
    }

    pub(crate) fn word(&self, name: &str) -> Option<Symbol> {
        self.words.get(name).copied()
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        &self.entries[symbol.index()].0
    }

    /// What a tree shows for the symbol.
    pub(crate) fn label(&self, symbol: Symbol) -> &str {
        self.plain_labels.get(&symbol).map_or_else(|| self.name(symbol), AsRef::as_ref)
    }

    pub(crate) fn kind(&self, symbol: Symbol) -> Kind {
        self.entries[symbol.index()].1
    }

    pub(crate) fn is_word(&self, symbol: Symbol) -> bool {
        self.kind(symbol) == Kind::Word
    }

    /// The name for a message, in quotes if it is a word.
    pub(crate) fn show(&self, symbol: Symbol) -> String {
        let name = self.name(symbol);
        match self.kind(symbol) {
            Kind::Word if name.contains('\'') => format!("\"{name}\""),
            Kind::Word => format!("'{name}'"),
            _ => name.to_owned(),
        }
    }
}
