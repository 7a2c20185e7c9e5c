//! The symbols of a model in training, as numbers.

use super::Settings;
use super::label::{CONTEXT, escape};
use rustc_hash::FxHashMap;

/// An interned string. 0 is the empty one, which stands for "none".
pub(super) type Text = u32;

/// A category, which is a tag or a phrase even where a treebank uses one label for both.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Category {
    pub(super) label: Text,
    pub(super) is_tag: bool,
}

/// A category with its annotations.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Annotated {
    pub(super) category: Category,
    pub(super) marks: Text,
    /// The labels of the parent and the grandparent, as far as the settings keep them.
    pub(super) above: [Text; 2],
}

impl Annotated {
    /// The symbol of a child of this phrase.
    pub(super) fn child(&self, category: Category, marks: Text, settings: &Settings) -> Self {
        let kept = if category.is_tag { u8::from(settings.tag_splits) } else { settings.vertical - 1 };
        let above = [if kept > 0 { self.category.label } else { 0 }, if kept > 1 { self.above[0] } else { 0 }];
        Self { category, marks, above }
    }
}

pub(super) struct Inventory {
    texts: Vec<String>,
    numbers: FxHashMap<String, Text>,
}

impl Inventory {
    pub(super) fn new() -> Self {
        Self { texts: vec![String::new()], numbers: [(String::new(), 0)].into_iter().collect() }
    }

    pub(super) fn intern(&mut self, text: &str) -> Text {
        self.numbers.get(text).copied().unwrap_or_else(|| {
            let number = self.texts.len() as Text;
            self.texts.push(text.to_owned());
            self.numbers.insert(text.to_owned(), number);
            number
        })
    }

    pub(super) fn text(&self, text: Text) -> &str {
        &self.texts[text as usize]
    }

    /// As the model file writes it: `NP~name^S`.
    pub(super) fn name(&self, symbol: &Annotated) -> String {
        let mut name = escape(self.text(symbol.category.label)) + self.text(symbol.marks);
        for &label in symbol.above.iter().filter(|&&label| label != 0) {
            name.push(CONTEXT);
            name += &escape(self.text(label));
        }
        name
    }
}
