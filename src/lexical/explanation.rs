//! A node's events in words, with the counts behind each probability.

use super::design::{Kind, LEVELS};
use super::edge::{Neighbour, Side};
use super::engine::Collins;
use super::event::{Event, Field, Fields};
use super::headed::{Headed, Occurrence};
use super::label::{Category, Label};
use super::model::Model;
use super::words::RARE;
use crate::forest::Tree;
use serde::Serialize;

/// One factor of a tree's probability.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ExplainedEvent {
    /// What is chosen: "head child", "right modifier".
    pub(super) choice: String,
    pub(super) outcome: String,
    pub(super) probability: f64,
    /// The three levels of backoff, then the floor. A rare word's spelling has none.
    pub(super) levels: Vec<BackoffLevel>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct BackoffLevel {
    /// The terms that the level is conditioned on.
    pub(super) given: Vec<String>,
    pub(super) count: u32,
    pub(super) total: u32,
    pub(super) weight: f64,
}

impl Collins {
    /// The events that build one node of a tree, or of a part of one, from its children.
    pub(crate) fn explain(&self, tree: &Tree, place: usize, words: &[String]) -> Vec<ExplainedEvent> {
        let model = &*self.model;
        let Some(headed) = Headed::of_parsed(tree, &model.categories) else { return Vec::new() };
        let Some(Some(phrase)) = headed.phrases.get(place) else { return Vec::new() };
        let tokens = model.tokens_in(&headed, words);
        if phrase.children.is_empty() {
            let (outcome, token) = (words[phrase.head].clone(), tokens[phrase.head]);
            let spelling = ExplainedEvent {
                choice: "spelling of a rare word".into(),
                outcome,
                probability: token.spelling.exp(),
                levels: Vec::new(),
            };
            return Vec::from_iter((token.as_outcome == RARE).then_some(spelling));
        }
        let is_whole = headed.tags().count() == words.len() && tree.nodes[0].label == self.root_label();
        let own = |seen: &Occurrence| seen.phrase == place && (is_whole || seen.anchor.is_some());
        let events = model.events(&headed, &tokens).unwrap_or_default();
        events.into_iter().filter(own).map(|seen| Describer { model, words, seen }.event()).collect()
    }
}

struct Describer<'a> {
    model: &'a Model,
    words: &'a [String],
    seen: Occurrence,
}

impl Describer<'_> {
    fn event(&self) -> ExplainedEvent {
        let Occurrence { kind, event, .. } = self.seen;
        let distribution = self.model.distribution(kind);
        let level = |place: usize| {
            let estimate = distribution.estimates(event)[place];
            let given = self.terms(distribution.context(place));
            BackoffLevel { given, count: estimate.count, total: estimate.total, weight: estimate.weight }
        };
        let side = match event.side() {
            _ if self.seen.anchor.is_none() => "top",
            Side::Left => "left",
            Side::Right => "right",
        };
        let (choice, outcome) = match kind {
            Kind::Unary => (format!("head child of {}", self.label(event.parent())), self.label(event.head_child())),
            Kind::Subcategorisation => (format!("{side} complements"), event.subcat().show()),
            _ if self.seen.dependent.is_none() => (format!("{side} modifier"), "STOP".into()),
            Kind::DependentLabel | Kind::BaseDependentLabel if side == "top" => {
                ("top phrase".into(), self.label(event.modifier()))
            }
            Kind::DependentLabel | Kind::BaseDependentLabel => {
                (format!("{side} modifier"), self.label(event.modifier()))
            }
            Kind::DependentTag => ("its head tag".into(), self.category(Field::ModifierTag)),
            Kind::DependentWord => ("its head word".into(), self.word(Field::ModifierWord, self.seen.dependent)),
        };
        ExplainedEvent {
            choice,
            outcome,
            probability: distribution.probability(event),
            levels: (0..LEVELS).map(level).collect(),
        }
    }

    fn terms(&self, fields: Fields) -> Vec<String> {
        let event: Event = self.seen.event.only(fields);
        let mut terms = Vec::new();
        let mut term =
            |field: Field, text: String| terms.extend((fields.has(field) && !text.is_empty()).then_some(text));
        term(Field::Modifier, format!("modifier {}", self.label(event.modifier())));
        term(Field::ModifierTag, format!("its tag {}", self.category(Field::ModifierTag)));
        if self.seen.anchor.is_none() {
            term(Field::Parent, "at the top".into());
            return terms;
        }
        let in_base = self.model.categories.is_base_np(event.parent()) && self.seen.kind != Kind::Unary;
        term(Field::Parent, format!("parent {}", self.label(event.parent())));
        term(Field::Head, format!("{} {}", if in_base { "next to" } else { "head" }, self.label(event.head_child())));
        term(Field::Tag, format!("tag {}", self.category(Field::Tag)));
        term(Field::Word, format!("word {}", self.word(Field::Word, self.seen.anchor)));
        term(Field::Subcat, format!("needs {}", event.subcat().show()));
        term(Field::Neighbour, Neighbour::DESCRIPTIONS[event.get(Field::Neighbour) as usize].into());
        term(
            Field::VerbBetween,
            if event.get(Field::VerbBetween) == 1 { "a verb between" } else { "no verb between" }.into(),
        );
        terms
    }

    fn label(&self, label: Label) -> String {
        self.model.categories.show(label)
    }

    fn category(&self, field: Field) -> String {
        self.model.categories.name(Category(self.seen.event.get(field) as u16)).to_owned()
    }

    fn word(&self, field: Field, position: Option<usize>) -> String {
        let word = position.map_or("", |position| &self.words[position]);
        match (self.seen.event.get(field), field) {
            (RARE, Field::Word) => format!("“{word}” (unknown)"),
            (RARE, _) => format!("“{word}” (rare)"),
            _ => format!("“{word}”"),
        }
    }
}
