//! The search, one step at a time: each mask as it is computed, and each edge that is made or ruled out.

use super::bits::Bits;
use super::chart::{Active, Chart, EdgeId};
use super::constraint::Relation;
use super::edges::{Edge, EdgeRow, edge};
use super::engine::{WordOrder, not_word_order};
use super::faults::excerpt;
use super::masks::{Cause, Masks, Refusal};
use super::search::{Event, Observer, Outcome, Plan, search};
use crate::grammar::RuleId;
use crate::{Error, Options, Parser};
use serde::Serialize;

/// A trace ends here, whether or not the search has.
const MOST_STEPS: usize = 200_000;

/// One event. That of an edge's turn is split into a step for each stage of its masks.
struct Step {
    event: Event,
    stage: usize,
    /// How many edges the chart has after it.
    edges: usize,
}

impl Observer for Vec<Step> {
    fn hear(&mut self, chart: &Chart, event: Event) {
        let count = match event {
            _ if self.has_enough() => 0,
            Event::Seeks(active) if chart.is_masked => stages(chart, active).len(),
            Event::Seeks(_) => 0,
            _ => 1,
        };
        self.extend((0..count).map(|stage| Step { event, stage, edges: chart.edges.len() }));
    }

    fn has_enough(&self) -> bool {
        self.len() >= MOST_STEPS
    }
}

/// The masks of an edge's next daughter after each cause that changes them.
fn stages(chart: &Chart, active: u32) -> Vec<(Cause, Masks)> {
    let Active { item, goal, .. } = chart.actives[active as usize];
    let mut stages: Vec<(Cause, Masks)> = Vec::new();
    let verdict = chart.seeker(chart.items[item], goal).masks(|cause, masks| {
        if stages.last().is_none_or(|(_, last)| last != masks) {
            stages.push((cause, masks.clone()));
        }
    });
    debug_assert!(verdict.is_ok(), "an edge is made only if its masks can be met");
    stages
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
enum OrderAction {
    Seed,
    Mask,
    Predict,
    Complete,
    RuleOut,
    End,
}

/// One line of a step's working: an edge, or the masks of a daughter.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct OrderLine {
    role: &'static str,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "OrderEdge"))]
    edge: Edge,
    /// The positions that the step is about: bits that it sets, or that decide it.
    marked: Vec<usize>,
}

/// All that the page shows for one step.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct OrderStep {
    step: usize,
    count: usize,
    action: OrderAction,
    text: String,
    rule: Option<RuleId>,
    lines: Vec<OrderLine>,
    /// The newest edges of the chart, and the number of the one that this step added.
    rows: Vec<EdgeRow>,
    added: Option<usize>,
    /// The nearest steps on each side at which an edge is ruled out, or else the ends.
    ruled_out_before: usize,
    ruled_out_after: usize,
}

/// What a step did.
struct Account {
    action: OrderAction,
    text: String,
    rule: Option<RuleId>,
    lines: Vec<OrderLine>,
}

pub(crate) struct Trace {
    chart: Chart,
    words: Vec<String>,
    steps: Vec<Step>,
    is_whole: bool,
}

impl Trace {
    pub(crate) fn new(parser: &Parser, words: &[String], options: &Options) -> Result<Self, Error> {
        let engine = parser.engine_as::<WordOrder>().ok_or_else(not_word_order)?;
        let mut steps = Vec::new();
        let (chart, verdict) =
            search(&engine.rules, words, Plan { masks: options.masks, fragments: false, thrift: 1 }, &mut steps);
        Ok(Self { chart, words: words.to_vec(), is_whole: verdict.is_ok() && !steps.has_enough(), steps })
    }

    /// The step of this number, or the last, with up to `most_rows` of the chart.
    pub(crate) fn step(&self, number: usize, most_rows: usize) -> OrderStep {
        let step = number.min(self.steps.len());
        let edges_before = |step: usize| step.checked_sub(1).map_or(0, |previous| self.steps[previous].edges);
        let edges = edges_before(self.steps.len().min(step + 1));
        let Account { action, text, rule, lines } =
            self.steps.get(step).map_or_else(|| self.end(), |it| self.account(it));
        let rules_out = |&at: &usize| {
            matches!(
                self.steps[at].event,
                Event::Predicted { outcome: Err(_), .. } | Event::Completed { outcome: Err(_), .. }
            )
        };
        OrderStep {
            step,
            count: self.steps.len() + 1,
            action,
            text,
            rule,
            lines,
            rows: (edges.saturating_sub(most_rows)..edges).map(|place| EdgeRow::new(&self.chart, place)).collect(),
            added: (edges > edges_before(step)).then_some(edges),
            ruled_out_before: (0..step).rfind(rules_out).unwrap_or(0),
            ruled_out_after: (step + 1..self.steps.len()).find(rules_out).unwrap_or(self.steps.len()),
        }
    }

    fn account(&self, step: &Step) -> Account {
        match step.event {
            Event::Seeded(passive) => Account {
                action: OrderAction::Seed,
                text: format!("The words come first: {} is a passive edge with one bit set.", self.phrase(passive)),
                rule: None,
                lines: vec![self.line("New", EdgeId::Passive(passive))],
            },
            Event::Seeks(active) => self.masking(active, step.stage),
            Event::Awaits(active) => {
                let how = if self.chart.is_masked { " with masks that admit as much" } else { "" };
                Account {
                    action: OrderAction::Predict,
                    text: format!(
                        "The rules of {} were already predicted{how}, so this edge waits.",
                        self.sought(active)
                    ),
                    rule: self.rule_of(active),
                    lines: self.seeking(active, &Bits::none(self.chart.length)),
                }
            }
            Event::Predicted { rule, goal, outcome } => self.prediction(rule, goal, outcome),
            Event::Completed { active, passive, outcome } => self.completion(active, passive, outcome),
        }
    }

    fn end(&self) -> Account {
        let text = match self.chart.root {
            _ if !self.is_whole => "The steps end here, at their limit, before the search does.",
            Some(_) => "Every edge has had its turn. The start symbol covers all the words: the sentence is accepted.",
            None => "Every edge has had its turn. No edge of the start symbol covers all the words: there is no parse.",
        };
        let lines = self.chart.root.iter().map(|&root| self.line("Sentence", EdgeId::Passive(root))).collect();
        Account { action: OrderAction::End, text: text.to_owned(), rule: None, lines }
    }

    fn masking(&self, active: u32, stage: usize) -> Account {
        let (stages, name, rule) = (stages(&self.chart, active), self.sought(active), self.rule_of(active));
        let (cause, masks) = &stages[stage];
        let before = stage.checked_sub(1).map_or(&self.chart.masks[0], |previous| &stages[previous].1);
        let text = match cause {
            Cause::Inherited => format!("This edge seeks {name}, whose negative mask starts as the edge’s own."),
            Cause::Constraint(constraint) => {
                let dot = self.chart.items[self.chart.actives[active as usize].item].dot as usize;
                let effect = match (constraint.relation, constraint.right == dot) {
                    (Relation::Isolated, _) => "may have no gaps",
                    (Relation::Before, true) => "follows its sister, so all up to the sister’s last word is negative",
                    (Relation::Before, false) => {
                        "precedes its sister, so all from the sister’s first word on is negative"
                    }
                    (Relation::JustBefore, true) => {
                        "begins just after its sister: the next word is positive, and all before it negative"
                    }
                    (Relation::JustBefore, false) => {
                        "ends just before its sister: the word before is positive, and all after it negative"
                    }
                };
                let shown = rule.map(|rule| constraint.show(&self.chart.rules.grammar, rule));
                format!("By {}, {name} {effect}.", shown.unwrap_or_default())
            }
            Cause::Adjacent => format!("The rule has no braces, so {name} begins at the very next word."),
            Cause::Twin => {
                format!("Two {name} play the same part. The second begins after the first, so each pair is tried once.")
            }
            Cause::Fenced => {
                format!("The edge may have no gaps, so {name} cannot lie beyond a word that the edge cannot cover.")
            }
            Cause::Owed => format!("The edge must cover words that only {name} can now supply. They become positive."),
            Cause::Whole => format!(
                "As {name} has no gaps, it covers all between its positive words, and nothing beyond a negative one."
            ),
            Cause::OnlyEmpty => format!("No words fit these masks, so {name} can only be empty."),
        };
        let added = masks.negative.without(&before.negative).or(&masks.positive.without(&before.positive));
        let lines = vec![self.line("Active", EdgeId::Active(active)), self.masks_line(name, masks, &added)];
        Account { action: OrderAction::Mask, text, rule, lines }
    }

    fn prediction(&self, rule: u32, goal: u32, outcome: Outcome) -> Account {
        let (grammar, rule) = (&self.chart.rules.grammar, RuleId(rule));
        let (name, shown) = (grammar.symbols.show(grammar.rule(rule).lhs), grammar.show_rule(rule));
        let wanted = self.chart.is_masked.then(|| self.masks_line(name, &self.chart.masks[goal], &self.chart.sets[0]));
        let mut lines = Vec::from_iter(wanted);
        lines.extend(outcome.map(|(edge, is_new)| self.line(if is_new { "New" } else { "Known" }, edge)));
        let (action, text) = match outcome {
            Ok(_) if self.chart.is_masked => {
                (OrderAction::Predict, format!("{shown} is predicted, and takes on the masks."))
            }
            Ok(_) => (OrderAction::Predict, format!("{shown} is predicted.")),
            Err(refusal) => {
                (OrderAction::RuleOut, format!("{shown} is not predicted: {}.", self.reason(refusal, rule)))
            }
        };
        Account { action, text, rule: Some(rule), lines }
    }

    fn completion(&self, active: u32, passive: u32, outcome: Outcome) -> Account {
        let (chart, Active { item, wants, .. }) = (&self.chart, self.chart.actives[active as usize]);
        let (found, masks, phrase) = (chart.coverage(passive), &chart.masks[wants], self.phrase(passive));
        let deciding = match outcome {
            Err(Refusal::Negative) => found.and(&masks.negative),
            Err(Refusal::Positive) => masks.positive.without(found),
            Err(Refusal::Overlap) => found.and(&chart.sets[chart.items[item].coverage]),
            Err(Refusal::Gap) => Bits::of(chart.length, found.hull().unwrap_or_default()).without(found),
            _ => Bits::none(chart.length),
        };
        let mut lines = self.seeking(active, &deciding);
        lines.push(OrderLine {
            marked: deciding.positions().collect(),
            ..self.line("Passive", EdgeId::Passive(passive))
        });
        lines.extend(outcome.map(|(edge, is_new)| self.line(if is_new { "New" } else { "Known" }, edge)));
        let rule = RuleId(chart.items[item].rule);
        let (action, text) = match outcome {
            Ok((_, false)) => {
                (OrderAction::Complete, format!("{phrase} fits, and gives an edge that the chart already has."))
            }
            Ok((EdgeId::Passive(_), _)) => (OrderAction::Complete, format!("{phrase} fits, and completes the phrase.")),
            Ok(_) => (OrderAction::Complete, format!("{phrase} fits. The new edge’s coverage is the OR of the two.")),
            Err(refusal) => (OrderAction::RuleOut, format!("{phrase} is ruled out: {}.", self.reason(refusal, rule))),
        };
        Account { action, text, rule: Some(rule), lines }
    }

    fn reason(&self, refusal: Refusal, rule: RuleId) -> String {
        let reason = match refusal {
            Refusal::Broken(constraint) => {
                return format!("it breaks {}", constraint.show(&self.chart.rules.grammar, rule));
            }
            Refusal::Negative => "it covers a word of the negative mask",
            Refusal::Positive => "a word of the positive mask would stay uncovered",
            Refusal::Gap => "it leaves a gap in an isolated phrase",
            Refusal::Overlap => "it shares a word with the active edge",
            Refusal::Twin => "the same two daughters are taken in the other order",
            Refusal::NoRoom => "the negative mask would leave too few words for the daughters still sought",
            Refusal::TooMany => "the positive mask would have more words than the daughters still sought can cover",
            Refusal::Foreign => "the positive mask would have a word that no daughter still sought can contain",
            Refusal::Clash => "one word would be in both masks of a daughter still sought",
        };
        reason.to_owned()
    }

    /// An active edge, and the masks of the daughter that it seeks.
    fn seeking(&self, active: u32, marked: &Bits) -> Vec<OrderLine> {
        let wants = &self.chart.masks[self.chart.actives[active as usize].wants];
        let masks = self.chart.is_masked.then(|| self.masks_line(self.sought(active), wants, marked));
        [self.line("Active", EdgeId::Active(active))].into_iter().chain(masks).collect()
    }

    fn line(&self, role: &'static str, id: EdgeId) -> OrderLine {
        OrderLine { role, edge: edge(&self.chart, id), marked: Vec::new() }
    }

    fn masks_line(&self, name: String, masks: &Masks, marked: &Bits) -> OrderLine {
        let bits = [&self.chart.sets[0], &masks.negative, &masks.positive];
        let [coverage, negative, positive] = bits.map(|bits| bits.binary(self.chart.length));
        let label = if masks.whole { format!("[{name}]") } else { name };
        let edge = Edge { label, passive: false, coverage, negative, positive };
        OrderLine { role: "Masks", edge, marked: marked.positions().collect() }
    }

    fn sought(&self, active: u32) -> String {
        self.chart.rules.grammar.symbols.show(self.chart.sought(self.chart.actives[active as usize].item))
    }

    fn rule_of(&self, active: u32) -> Option<RuleId> {
        self.chart.rule(self.chart.actives[active as usize].item).id
    }

    fn phrase(&self, passive: u32) -> String {
        let label = edge(&self.chart, EdgeId::Passive(passive)).label;
        match excerpt(self.chart.coverage(passive), &self.words) {
            _ if (passive as usize) < self.chart.length => label,
            words if words.is_empty() => format!("[{label}]"),
            words => format!("[{label} {words}]"),
        }
    }
}
