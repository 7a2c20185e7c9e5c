//! The categories that a text defines, gathered before any right side is read.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::head::Head;
use super::statement::Statement;
use crate::grammar::Symbol;
use crate::notation::draft::Draft;
use crate::notation::text::composed;

#[derive(Default)]
pub(super) struct Names<'t> {
    /// Left sides as they are spelt, other than those in angle brackets.
    defined: FxHashMap<Cow<'t, str>, Symbol>,
    longest: usize,
    /// The left sides that have more than one statement.
    pub(super) repeated: FxHashSet<Symbol>,
    /// Whether some left side is in angle brackets.
    pub(super) angled: bool,
    /// The left side of each statement.
    pub(super) heads: Vec<Symbol>,
}

impl<'t> Names<'t> {
    pub(super) fn new(text: &'t str, statements: &[Statement], draft: &mut Draft) -> Self {
        let mut names = Self::default();
        for statement in statements {
            let id = names.define(text, &statement.head, draft);
            names.heads.push(id);
        }
        // The tags of a lexicon are categories too.
        for (name, id) in draft.tags() {
            names.longest = names.longest.max(name.len());
            names.defined.insert(key(&name).into_owned().into(), id);
        }
        names.defined.retain(|name, _| !draft.is_declared_word(name));
        names
    }

    fn define(&mut self, text: &'t str, head: &Head, draft: &mut Draft) -> Symbol {
        let name = &text[head.name.clone()];
        self.angled |= head.angled;
        if head.angled {
            return draft.angled_category(name);
        }
        self.longest = self.longest.max(name.len());
        let known = self.defined.entry(key(name)).and_modify(|&mut symbol| self.repeated.extend([symbol]));
        *known.or_insert_with(|| draft.category(name))
    }

    pub(super) fn get(&self, name: &str) -> Option<Symbol> {
        // Decomposed accents make a name up to three times as long.
        (name.len() <= 3 * self.longest).then(|| self.defined.get(&key(name)).copied()).flatten()
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &str> {
        self.defined.keys().map(|name| name.as_ref())
    }
}

/// One spelling for `N'`, `N’` and `N′`, which editors swap unasked.
fn key(name: &str) -> Cow<'_, str> {
    if name.ends_with(['’', '′']) { composed(name).replace(['’', '′'], "'").into() } else { composed(name) }
}
