//! What the model remembers of a phrase, finished or not, and the steps from one to the next.
//!
//! A phrase grows from its head child: first its right modifiers, nearest first, and STOP; then its
//! left ones, and STOP. Training, scoring a tree and the search all take these same steps. Two edges
//! that are equal have the same future, which is why the search may merge them.

use super::design::Kind;
use super::event::{Event, Field};
use super::label::{Categories, Class, Label, Subcat};
use super::words::Token;

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Side {
    Right,
    Left,
}

/// What lies next to the place where the next modifier goes.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Neighbour {
    /// The head child, which has no other modifier yet.
    LoneHead,
    /// The head child, which has modifiers on its other side.
    Head,
    Conjunction,
    Punctuation,
    Modifier,
}

impl Neighbour {
    pub(super) const DESCRIPTIONS: [&str; 5] =
        ["adjacent, first modifier", "adjacent", "after a conjunction", "after punctuation", "not adjacent"];
}

/// A finished phrase or a tagged word.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct Complete {
    pub(super) label: Label,
    /// The place of the head word's token.
    pub(super) head: u16,
    pub(super) is_word: bool,
    has_verb: bool,
    /// An NP that holds only a base NP. Trees show the two as one node.
    pub(super) wraps_base: bool,
}

/// A phrase that still takes modifiers.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct Incomplete {
    pub(super) parent: Label,
    pub(super) head_child: Label,
    pub(super) head: u16,
    pub(super) side: Side,
    pub(super) needs: Subcat,
    pub(super) neighbour: Neighbour,
    /// The child and token that modifiers depend on: the head's, but in a base NP the last modifier's.
    pub(super) anchor: (Label, u16),
    verb_between: bool,
    has_verb: bool,
}

/// The steps, over one sentence's tokens.
#[derive(Clone, Copy)]
pub(super) struct Steps<'a> {
    pub(super) categories: &'a Categories,
    pub(super) tokens: &'a [Token],
}

impl Steps<'_> {
    pub(super) fn word(self, token: u16) -> Complete {
        let tag = self.tokens[usize::from(token)].tag;
        let has_verb = self.categories.class(tag) == Class::Verb;
        Complete { label: Label::plain(tag), head: token, is_word: true, has_verb, wraps_base: false }
    }

    /// Makes `child` the head of a new phrase, which needs nothing yet.
    pub(super) fn project(self, child: Complete, parent: Label) -> Option<Incomplete> {
        // A base NP heads an NP directly, so that no tree has two derivations.
        let twice_wrapped = child.wraps_base && parent.kind() == child.label.kind();
        let fits = !child.label.complement && !twice_wrapped && self.hangs_from(child, parent);
        fits.then_some(Incomplete {
            parent,
            head_child: child.label.kind(),
            head: child.head,
            side: Side::Right,
            needs: Subcat::EMPTY,
            neighbour: Neighbour::LoneHead,
            anchor: (child.label.kind(), child.head),
            verb_between: false,
            has_verb: child.has_verb,
        })
    }

    /// Adds a modifier, unless it is a complement that the phrase does not need.
    #[inline]
    pub(super) fn attach(self, edge: Incomplete, modifier: Complete) -> Option<Incomplete> {
        if !self.hangs_from(modifier, edge.parent) {
            return None;
        }
        let class = self.categories.class(modifier.label.category);
        let needs = if modifier.label.complement { edge.needs.without(class)? } else { edge.needs };
        let neighbour = match class {
            Class::Conjunction => Neighbour::Conjunction,
            Class::Punctuation => Neighbour::Punctuation,
            _ => Neighbour::Modifier,
        };
        if self.categories.is_base_np(edge.parent) {
            return Some(Incomplete { needs, neighbour, anchor: (modifier.label.kind(), modifier.head), ..edge });
        }
        Some(Incomplete {
            needs,
            neighbour,
            verb_between: edge.verb_between || modifier.has_verb,
            has_verb: edge.has_verb || modifier.has_verb,
            ..edge
        })
    }

    /// Closes the right side and opens the left, which needs nothing yet.
    pub(super) fn turn(self, edge: Incomplete) -> Option<Incomplete> {
        (edge.needs == Subcat::EMPTY).then_some(Incomplete {
            side: Side::Left,
            neighbour: if edge.neighbour == Neighbour::LoneHead { Neighbour::LoneHead } else { Neighbour::Head },
            anchor: (edge.head_child, edge.head),
            verb_between: false,
            ..edge
        })
    }

    /// Closes the left side. A phrase cannot consist of one phrase of its own kind.
    pub(super) fn finish(self, edge: Incomplete) -> Option<Complete> {
        let alone = edge.neighbour == Neighbour::LoneHead;
        let repeats = alone && edge.head_child.category == edge.parent.category;
        let wraps_base = repeats && self.categories.is_base_np(edge.head_child) && !edge.parent.variant;
        let over_tag = edge.head_child.category == self.tokens[usize::from(edge.head)].tag;
        let has_verb = edge.has_verb && !self.categories.is_base_np(edge.parent);
        let closed = edge.needs == Subcat::EMPTY && (!repeats || wraps_base || over_tag);
        closed.then_some(Complete { label: edge.parent, head: edge.head, is_word: false, has_verb, wraps_base })
    }

    /// The choice of the head child.
    pub(super) fn unary(self, edge: Incomplete) -> (Kind, Event) {
        (Kind::Unary, self.context(edge))
    }

    /// The choice of the complements on the side that has just been opened.
    pub(super) fn subcategorisation(self, edge: Incomplete) -> (Kind, Event) {
        (Kind::Subcategorisation, self.context(edge))
    }

    pub(super) fn stop(self, edge: Incomplete) -> (Kind, Event) {
        (self.label_kind(edge), self.context(edge))
    }

    /// The choice of a modifier's label, tag and word, in the context that [`Self::context`] gave.
    #[inline]
    pub(super) fn dependency(self, edge: Incomplete, context: Event, modifier: Complete) -> [(Kind, Event); 3] {
        self.generate(self.label_kind(edge), context, modifier)
    }

    /// The choice of the whole tree's label, head tag and head word.
    pub(super) fn top(self, root: Complete) -> [(Kind, Event); 3] {
        self.generate(Kind::DependentLabel, Event::default(), root)
    }

    #[inline]
    pub(super) fn context(self, edge: Incomplete) -> Event {
        let (child, token) = (edge.anchor.0, &self.tokens[usize::from(edge.anchor.1)]);
        Event::default()
            .with(Field::Parent, edge.parent.code())
            .with(Field::ParentSite, edge.parent.site as u8)
            .with(Field::Head, child.code())
            .with(Field::Tag, token.tag.0)
            .with(Field::Word, token.as_head)
            .with(Field::Side, edge.side as u8)
            .with(Field::Subcat, edge.needs.0)
            .with(Field::Neighbour, edge.neighbour as u8)
            .with(Field::VerbBetween, edge.verb_between)
    }

    #[inline]
    fn generate(self, label_kind: Kind, context: Event, modifier: Complete) -> [(Kind, Event); 3] {
        let token = &self.tokens[usize::from(modifier.head)];
        let event = context
            .with(Field::Modifier, modifier.label.code())
            .with(Field::ModifierTag, token.tag.0)
            .with(Field::ModifierWord, token.as_outcome);
        [(label_kind, event), (Kind::DependentTag, event), (Kind::DependentWord, event)]
    }

    fn label_kind(self, edge: Incomplete) -> Kind {
        if self.categories.is_base_np(edge.parent) { Kind::BaseDependentLabel } else { Kind::DependentLabel }
    }

    fn hangs_from(self, child: Complete, parent: Label) -> bool {
        child.is_word || child.label.site == self.categories.site(child.label.category, parent.category)
    }
}
