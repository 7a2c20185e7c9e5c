//! Why a tree is not the parse: the rule that it lacks, or how it lost to the best.

mod brackets;
mod labels;
mod matching;
mod missing;
mod request;
mod standing;
mod text;

pub use brackets::BracketFault;
pub use missing::MissingRule;
pub use standing::{RuleUse, TreeStanding};
pub(super) use {labels::Labels, matching::Matcher, standing::is_tie};

use super::cite::{Citer, Phrase, Reason, bracketed, quoted};
use super::rejection::{Misspelling, misspellings};
use super::{Constraint, ConstraintKind, constrain};
use crate::{EngineKind, Error, Options, Parser, Tree};
use request::Request;
use serde::Serialize;

/// What became of a tree, or of some brackets around words.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WhyNot {
    /// The sentence.
    pub words: Vec<String>,
    /// The tree that was asked about, if it was a whole one.
    #[serde(serialize_with = "bracketed")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | undefined"))]
    pub asked: Option<Tree>,
    /// The brackets that were asked about, if it was not. One without a label has an empty symbol.
    pub brackets: Vec<Phrase>,
    /// If the grammar gives the tree, or one with those brackets: how it compares with the best.
    pub standing: Option<TreeStanding>,
    /// The words that the grammar lacks.
    pub spellings: Vec<Misspelling>,
    /// The rules that the tree needs and the grammar lacks.
    pub missing: Vec<MissingRule>,
    /// The lowest phrases of the tree that have a rule, and still were not built.
    pub blocked: Vec<Phrase>,
    /// The feature clashes or failed constraints that the engine met there.
    pub reasons: Vec<Reason>,
    /// The brackets that no parse has.
    pub faults: Vec<BracketFault>,
    /// What else the author should know.
    pub notes: Vec<String>,
}

/// Explains a whole tree, or a sentence with brackets around some of its words.
///
/// ```
/// # use bitgrove::{Options, Parser, explain::why_not};
/// let parser = Parser::new("S -> S 'x' [0.1] | 'x' S [0.4] | 'y' [0.5]")?;
/// let options = Options::default();
///
/// let lacking = why_not(&parser, "(S (S y) (S y))", &options)?;
/// assert_eq!(lacking.missing[0].text, "S → S S");
/// let bracketed = why_not(&parser, "x [y x]", &options)?.standing.unwrap();
/// assert_eq!(bracketed.tree.unwrap().to_string(), "(S x (S (S y) x))");
/// # Ok::<(), bitgrove::Error>(())
/// ```
pub fn why_not(parser: &Parser, text: &str, options: &Options) -> Result<WhyNot, Error> {
    let labels = Labels::new(parser);
    match request::read(parser, &labels, text)? {
        Request::Tree(tree) => of_tree(parser, &labels, labels.prepare(tree), options),
        Request::Brackets(words, brackets) => of_brackets(parser, words, brackets, options),
    }
}

fn of_tree(parser: &Parser, labels: &Labels, tree: Tree, options: &Options) -> Result<WhyNot, Error> {
    let words: Vec<String> = tree.words().into_iter().map(str::to_owned).collect();
    let (parse, citer) = (parser.parse_words(&words, options)?, Citer::new(parser));
    let mut answer = WhyNot { words, spellings: misspellings(parser, &parse.unknown), ..WhyNot::default() };
    if let Some(found) = Matcher::whole(parse.forest(), &tree)? {
        answer.standing = Some(standing::of(parse.forest(), found, &citer)?);
        return Ok(WhyNot { asked: Some(tree), ..answer });
    }
    let built = Matcher::built_nodes(parse.forest(), &tree)?;
    let (rules, spans) = (missing::Rules::new(labels, &citer), tree.spans());
    let mut blocked_spans = Vec::new();
    for (place, node) in tree.nodes.iter().enumerate().filter(|&(place, node)| !node.is_word() && !built[place]) {
        let phrase = || Phrase::new(&node.label, &answer.words, spans[place].0, spans[place].1);
        if let Some(missing) = rules.missing(&tree, place, phrase) {
            match answer.missing.iter_mut().find(|known| known.text == missing.text) {
                Some(known) => known.nodes.push(place),
                None => answer.missing.push(missing),
            }
        } else if node.children.iter().all(|&child| built[child] || tree.nodes[child].is_word()) {
            answer.blocked.push(phrase());
            blocked_spans.push(spans[place].0..spans[place].1);
        }
    }
    // A parser that works from predictions builds nothing that a missing rule keeps it from wanting.
    if !answer.missing.is_empty() && parser.engine_kind() != EngineKind::Features {
        answer.blocked.clear();
    }
    // Its chart says nothing of the phrases that it never predicted, so such an engine judges the tree itself.
    let objections = parser.engine.objections(&tree);
    if let Some(objections) = objections.filter(|found| !found.is_empty()) {
        let mut places: Vec<usize> = objections.iter().map(|&(place, _)| place).collect();
        places.dedup();
        answer.blocked = places.into_iter().map(|place| Phrase::in_tree(&tree, place, &answer.words)).collect();
        answer.reasons = objections.into_iter().map(|(_, obstacle)| citer.reason(obstacle)).collect();
        answer.notes.push(obstacle(parser.engine_kind()).to_owned());
    } else if !answer.blocked.is_empty() {
        let is_within = |reason: &Reason| {
            blocked_spans.iter().any(|span| reason.phrases.iter().flatten().all(|at| span.contains(at)))
        };
        answer.reasons = citer.reasons(&parse).into_iter().filter(is_within).collect();
        answer.notes.push(obstacle(parser.engine_kind()).to_owned());
    } else if answer.missing.is_empty() {
        answer
            .notes
            .push("Every phrase of the tree is built, but the parser does not take its root for a sentence.".into());
    }
    let is_flat =
        |missing: &MissingRule| answer.words.iter().filter(|word| missing.rhs.contains(&quoted(word))).count() > 1;
    if answer.missing.iter().any(is_flat) {
        answer
            .notes
            .push("To leave the rest of the tree open, bracket some words and leave out the outer bracket.".into());
    }
    Ok(WhyNot { asked: Some(tree), ..answer })
}

fn obstacle(engine: EngineKind) -> &'static str {
    match engine {
        EngineKind::Features => "A rule has these categories, but its features do not unify with theirs.",
        EngineKind::WordOrder => "A rule has these categories, but not in this order or with these gaps.",
        EngineKind::Lexicalised => "The search pruned it, or the model gives it no probability. Try a wider beam.",
        EngineKind::Treebank => "The model has such a rule, but not with the annotations that its children have here.",
        EngineKind::ContextFree => "A rule has these categories, but they are not next to each other in this order.",
    }
}

fn of_brackets(parser: &Parser, words: Vec<String>, brackets: Vec<Phrase>, options: &Options) -> Result<WhyNot, Error> {
    let required = |bracket: &Phrase| Constraint {
        kind: ConstraintKind::Require,
        begin: bracket.begin,
        end: bracket.end,
        label: Some(bracket.symbol.clone()).filter(|label| !label.is_empty()),
    };
    let constraints: Vec<Constraint> = brackets.iter().map(required).collect();
    let (parse, citer) = (parser.parse_words(&words, options)?, Citer::new(parser));
    let kept = constrain(parser.parse_words(&words, options)?, &constraints)?.forest.best_tree()?;
    let mut answer = WhyNot { words, spellings: misspellings(parser, &parse.unknown), ..WhyNot::default() };
    if let Some(tree) = kept {
        answer.standing = Some(standing::of(parse.forest(), tree, &citer)?);
    } else {
        // Masks keep a phrase that no parse can use from being built at all.
        let has_masks = parser.engine_kind() == EngineKind::WordOrder && parse.forest().accepted();
        let unmasked =
            has_masks.then(|| parser.parse_words(&answer.words, &Options { masks: false, ..options.clone() }));
        answer.faults = brackets::faults(unmasked.and_then(Result::ok).as_ref().unwrap_or(&parse).forest(), &brackets);
        if !parse.forest().accepted() {
            answer.reasons = citer.reasons(&parse);
            answer.notes.push("The sentence has no parse, with or without the brackets.".into());
        } else if answer.faults.is_empty() {
            answer.notes.push("Each bracket is part of some parse, but no parse has them all.".into());
        }
    }
    Ok(WhyNot { brackets, ..answer })
}
