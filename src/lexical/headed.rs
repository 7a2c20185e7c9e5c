//! A tree with heads and marks, and the events that generate it.

use super::design::Kind;
use super::edge::{Complete, Incomplete, Steps};
use super::event::Event;
use super::label::{Categories, Category, Label, Subcat, marks};
use crate::forest::Tree;

/// A phrase, or a tag over its word.
#[derive(Clone, Debug, Default)]
pub(super) struct Phrase {
    pub(super) label: Label,
    /// Whether this NP stands for two: itself, and under it a base NP that has the children.
    pub(super) wraps_base: bool,
    /// Places in [`Headed::phrases`]. A tag has none.
    pub(super) children: Vec<usize>,
    /// The place of the head child in `children`.
    pub(super) head_child: usize,
    /// The position of the head word.
    pub(super) head: usize,
}

/// A tree's phrases, in the places that they have in the [`Tree`]. The places of its words hold `None`.
#[derive(Clone, Debug)]
pub(super) struct Headed {
    pub(super) phrases: Vec<Option<Phrase>>,
}

/// An event, with the nodes that it is about.
#[derive(Clone, Copy, Debug)]
pub(super) struct Occurrence {
    pub(super) kind: Kind,
    pub(super) event: Event,
    /// The place of the phrase that the event helps to build.
    pub(super) phrase: usize,
    /// The position of the word that it is conditioned on.
    pub(super) anchor: Option<usize>,
    /// The position of the modifier's head word.
    pub(super) dependent: Option<usize>,
}

impl Headed {
    /// Reads the heads and marks of a tree that the parser gave. `None` if it has none.
    pub(super) fn of_parsed(tree: &Tree, categories: &Categories) -> Option<Self> {
        let mut phrases = vec![None; tree.nodes.len()];
        for (place, node) in tree.nodes.iter().enumerate().filter(|(_, node)| !node.is_word()) {
            let (category, head) = (categories.get(&node.label)?, node.head?);
            let mut phrase = Phrase { label: Label::plain(category), head, ..Phrase::default() };
            (phrase.label, phrase.wraps_base) = phrase.label.with_marks(marks(node));
            if !tree.nodes[*node.children.first()?].is_word() {
                phrase.children.clone_from(&node.children);
                phrase.head_child = node.children.iter().position(|&child| tree.nodes[child].head == Some(head))?;
            }
            phrases[place] = Some(phrase);
        }
        Some(Self { phrases })
    }

    pub(super) fn with_places(&self) -> impl DoubleEndedIterator<Item = (usize, &Phrase)> {
        self.phrases.iter().enumerate().filter_map(|(place, phrase)| Some((place, phrase.as_ref()?)))
    }

    pub(super) fn phrase(&self, place: usize) -> &Phrase {
        self.phrases[place].as_ref().expect("a phrase's children are phrases")
    }

    /// The positions and tags of the words, in order.
    pub(super) fn tags(&self) -> impl Iterator<Item = (usize, Category)> {
        self.with_places()
            .filter(|(_, phrase)| phrase.children.is_empty())
            .map(|(_, tag)| (tag.head, tag.label.category))
    }

    /// The events that build the tree, given one token for each word. The choice of the root is not
    /// among them: it is [`Steps::top`] of the edge that is returned. `None` if a step is not allowed.
    pub(super) fn events(&self, steps: Steps, out: &mut Vec<Occurrence>) -> Option<Complete> {
        let mut built: Vec<Option<Complete>> = vec![None; self.phrases.len()];
        for (place, phrase) in self.with_places().rev() {
            let children: Vec<Complete> = phrase.children.iter().map(|&child| built[child]).collect::<Option<_>>()?;
            let mut builder = Builder { steps, place, out };
            built[place] = Some(if children.is_empty() {
                steps.word(phrase.head as u16)
            } else if phrase.wraps_base {
                let category = phrase.label.category;
                let inner =
                    Label { variant: true, site: steps.categories.site(category, category), ..Label::plain(category) };
                let base = builder.phrase(inner, &children, phrase.head_child)?;
                builder.phrase(phrase.label, &[base], 0)?
            } else {
                builder.phrase(phrase.label, &children, phrase.head_child)?
            });
        }
        built[0]
    }
}

struct Builder<'a, 'b> {
    steps: Steps<'a>,
    place: usize,
    out: &'b mut Vec<Occurrence>,
}

impl Builder<'_, '_> {
    fn phrase(&mut self, label: Label, children: &[Complete], head: usize) -> Option<Complete> {
        let edge = self.steps.project(children[head], label)?;
        self.note(self.steps.unary(edge), edge, None);
        let edge = self.side(edge, children[head + 1..].iter())?;
        let edge = self.side(self.steps.turn(edge)?, children[..head].iter().rev())?;
        self.steps.finish(edge)
    }

    fn side<'c>(
        &mut self,
        mut edge: Incomplete,
        outward: impl Iterator<Item = &'c Complete> + Clone,
    ) -> Option<Incomplete> {
        let mut complements = outward.clone().filter(|modifier| modifier.label.complement);
        let class = |complement: &Complete| self.steps.categories.class(complement.label.category);
        edge.needs = complements.try_fold(Subcat::EMPTY, |needs, complement| needs.with(class(complement)))?;
        self.note(self.steps.subcategorisation(edge), edge, None);
        for &modifier in outward {
            for event in self.steps.dependency(edge, self.steps.context(edge), modifier) {
                self.note(event, edge, Some(modifier));
            }
            edge = self.steps.attach(edge, modifier)?;
        }
        self.note(self.steps.stop(edge), edge, None);
        Some(edge)
    }

    fn note(&mut self, (kind, event): (Kind, Event), edge: Incomplete, modifier: Option<Complete>) {
        let position = |token: u16| self.steps.tokens[usize::from(token)].position;
        let (anchor, dependent) = (Some(position(edge.anchor.1)), modifier.map(|modifier| position(modifier.head)));
        self.out.push(Occurrence { kind, event, phrase: self.place, anchor, dependent });
    }
}
