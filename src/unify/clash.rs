//! Why a sentence has no parse: the fewest clashes of features that stand in its way.
//!
//! Most failed unifications are harmless, so the sentence is parsed again, overlooking one clash,
//! then two, then three. The clashes in the first whole parses are the ones that matter.

use super::compiled::Compiled;
use super::dial::Dependent;
use super::heap::Heap;
use super::matrix::FeatureMatrix;
use super::parse::{Chart, EdgeId, Entry, Link, parse};
use super::rules::Pattern;
use super::term::Word;
use crate::Dial;
use crate::engine::Obstacle;
use rustc_hash::FxHashSet;

const MOST_CLASHES: u8 = 3;
const MOST_REPORTED: usize = 4;
/// So many forced steps are looked into.
const MOST_EXAMINED: usize = 2_000;
/// A longer phrase is quoted by its ends.
const MOST_WORDS_QUOTED: usize = 6;

pub(super) fn obstacles(grammar: &Compiled, words: &[String]) -> Vec<Obstacle> {
    let (nothing, mut local) = (Dependent::new(grammar, &Dial::None), Vec::new());
    let is_hopeless = words.iter().any(|word| grammar.backbone.symbols.word(word).is_none());
    for tolerance in 1..=if is_hopeless { 1 } else { MOST_CLASHES } {
        let Ok(chart) = parse(grammar, words, &nothing, tolerance) else { break };
        let examiner = Examiner { grammar, chart: &chart, words };
        if let Some(fewest) = chart.roots.iter().map(|&(_, clashes)| clashes).min() {
            return likeliest(examiner.in_parses(fewest));
        }
        if tolerance == 1 {
            local = likeliest(examiner.between_neighbours());
        }
    }
    local
}

/// Two phrases that disagree are a likelier cause than a phrase that a rule does not expect.
fn likeliest(mut clashes: Vec<Clash>) -> Vec<Obstacle> {
    clashes.sort_by_key(|clash| {
        let Obstacle { phrases, rule, .. } = &clash.obstacle;
        (phrases.len() < 2, clash.is_of_gaps, phrases.concat().len(), phrases.concat().first().copied(), *rule)
    });
    let mut seen = FxHashSet::default();
    let distinct = clashes.into_iter().filter(|clash| seen.insert((clash.feature, clash.obstacle.phrases.clone())));
    distinct.map(|clash| clash.obstacle).take(MOST_REPORTED).collect()
}

struct Clash {
    obstacle: Obstacle,
    feature: Word,
    is_of_gaps: bool,
}

/// One side's view of a mismatch.
struct Difference {
    path: Vec<Word>,
    wanted: Option<String>,
    given: Option<String>,
}

struct Examiner<'a> {
    grammar: &'a Compiled,
    chart: &'a Chart<'a>,
    words: &'a [String],
}

impl Examiner<'_> {
    fn in_parses(&self, clashes: u8) -> Vec<Clash> {
        let roots = || self.chart.roots.iter().filter(move |root| root.1 == clashes).map(|root| root.0);
        let mut forced = Vec::new();
        self.chart.descend(roots(), |link| forced.extend(link.forced.then_some(link)));
        let in_rules = forced.into_iter().take(MOST_EXAMINED).flat_map(|link| self.in_link(link));
        in_rules.chain(roots().flat_map(|root| self.with_start(root))).collect()
    }

    /// With no whole parse to go by: disagreements that keep words from forming any phrase of that name.
    fn between_neighbours(&self) -> Vec<Clash> {
        let place = |edge: &Entry<_>| (edge.begin, edge.end, self.chart.matcher.category(edge.what).symbol);
        let sound: FxHashSet<_> = self.chart.edges.iter().filter(|edge| edge.clashes == 0).map(place).collect();
        let missing = self.chart.edges.iter().filter(|edge| !sound.contains(&place(edge)));
        let forced = missing.flat_map(|&edge| self.chart.links_of(edge)).filter(|link| link.forced);
        let clashes = forced.take(MOST_EXAMINED).flat_map(|link| self.in_link(link));
        clashes.filter(|clash| clash.obstacle.phrases.len() == 2 && !clash.is_of_gaps).collect()
    }

    fn with_start(&self, root: EdgeId) -> Vec<Clash> {
        let start = &self.grammar.start;
        let clash = |difference: Difference| {
            let (wanted, given) = (self.wish(&difference), self.fact(&difference, root));
            let message = format!(
                "The start category {} must have {wanted}, but {given}.",
                self.grammar.backbone.symbols.name(self.grammar.backbone.start)
            );
            self.clash(
                &difference,
                Obstacle { message, rule: None, span: Some(start.span), phrases: vec![self.positions(root)] },
            )
        };
        self.differences(start.variables.len(), &[(start, root)]).into_iter().map(clash).collect()
    }

    fn in_link(&self, link: Link) -> Vec<Clash> {
        let rule = self.grammar.rule(link.rule);
        let earlier = |link: &Link| self.chart.links_of(self.chart.item(link.item?)).last();
        let mut daughters: Vec<_> = std::iter::successors(Some(link), earlier).map(|link| link.daughter).collect();
        daughters.reverse();
        let found =
            rule.daughters.iter().zip(daughters).filter_map(|(daughter, edge)| daughter.pattern.as_ref().zip(edge));
        let found: Vec<(&Pattern, EdgeId)> = found.collect();
        let Some((&last, sisters)) = found.split_last() else { return Vec::new() };
        let differences = |found: &[_]| self.differences(rule.variables.len(), found);
        let obstacle = |message, edges: &[EdgeId]| Obstacle {
            message: format!("In the rule {}, {message}.", self.grammar.show_rule(link.rule)),
            rule: Some(link.rule),
            span: Some(self.grammar.backbone.rule(link.rule).span),
            phrases: edges.iter().map(|&edge| self.positions(edge)).filter(|words| !words.is_empty()).collect(),
        };
        let against_rule = |difference: &Difference| {
            let name = self.grammar.vocabulary.atom_text(last.0.name);
            let message =
                format!("the {name} must have {}, but {}", self.wish(difference), self.fact(difference, last.1));
            self.clash(difference, obstacle(message, &[last.1]))
        };
        let alone = differences(&[last]);
        let mut clashes: Vec<Clash> = alone.iter().map(against_rule).collect();
        for &sister in sisters.iter().rev() {
            let (ours, theirs) = (differences(&[sister, last]), differences(&[last, sister]));
            for difference in ours.iter().filter(|ours| alone.iter().all(|known| known.path != ours.path)) {
                let mirrors = theirs
                    .iter()
                    .filter(|other| (&other.wanted, &other.given) == (&difference.given, &difference.wanted));
                let Some(mirror) = mirrors.max_by_key(|other| other.path == difference.path) else { continue };
                let message = self.disagreement((mirror, sister.1), (difference, last.1));
                clashes.push(self.clash(difference, obstacle(message, &[sister.1, last.1])));
            }
        }
        // Several sisters together may have made the value that clashes.
        if clashes.is_empty() { differences(&found).iter().map(against_rule).collect() } else { clashes }
    }

    /// Matches edges to patterns in turn, and tells where the last one differs.
    fn differences(&self, variables: usize, found: &[(&Pattern, EdgeId)]) -> Vec<Difference> {
        let mut heap = Heap::default();
        heap.variables(variables);
        for &(pattern, edge) in found {
            let wanted = pattern.instantiate(&mut heap, 0);
            let given = heap.load(&self.chart.matcher.category(self.chart.edge(edge).what).term);
            heap.unify(wanted, heap.words[given], usize::MAX);
        }
        let difference = |&mismatch| {
            let mut path = heap.path(mismatch);
            path.pop_if(|last| *last == Word::NAME);
            let feature = path.last().copied().unwrap_or(Word::NAME);
            let show = |value| {
                let text = || FeatureMatrix::new(&self.grammar.vocabulary, &heap.words, feature, value).to_string();
                (feature != Word::SLASH || value != Word::FALSE).then(text)
            };
            Difference { wanted: show(mismatch.left), given: show(mismatch.right), path }
        };
        heap.mismatches.iter().map(difference).collect()
    }

    fn clash(&self, difference: &Difference, obstacle: Obstacle) -> Clash {
        let is_of_gaps = difference.path.first() == Some(&self.grammar.gaps.feature);
        Clash { obstacle, feature: difference.path.last().copied().unwrap_or(Word::NAME), is_of_gaps }
    }

    fn disagreement(&self, (first, left): (&Difference, EdgeId), (second, right): (&Difference, EdgeId)) -> String {
        match &second.given {
            Some(given) if first.path == second.path && first.path != [Word::SLASH] => {
                format!("{} and {given} in {}", self.fact(first, left), self.phrase(right))
            }
            _ => format!("{} and {}", self.fact(first, left), self.fact(second, right)),
        }
    }

    /// What a rule asks for: `NUM = sg`, or `no gap`.
    fn wish(&self, Difference { path, wanted, .. }: &Difference) -> String {
        match wanted {
            Some(wanted) if path != &[Word::SLASH] => format!("{} = {wanted}", self.path(path)),
            _ => gap(wanted.as_deref()),
        }
    }

    /// What a phrase has: `NUM is pl in the NP “pilots”`.
    fn fact(&self, Difference { path, given, .. }: &Difference, edge: EdgeId) -> String {
        match given {
            Some(given) if path != &[Word::SLASH] => format!("{} is {given} in {}", self.path(path), self.phrase(edge)),
            _ => format!("{} has {}", self.phrase(edge), gap(given.as_deref())),
        }
    }

    fn path(&self, path: &[Word]) -> String {
        let name = |&feature| match feature {
            Word::SLASH => "gap",
            Word::LIST => "length",
            _ => self.grammar.vocabulary.feature_name(feature),
        };
        path.iter().map(name).collect::<Vec<_>>().join(".")
    }

    fn phrase(&self, id: EdgeId) -> String {
        let edge = self.chart.edge(id);
        let name = self.grammar.backbone.symbols.name(self.chart.matcher.category(edge.what).symbol);
        match &self.words[edge.begin..edge.end] {
            [] if edge.begin == 0 => format!("the empty {name} at the start"),
            [] => format!("the empty {name} after “{}”", self.words[edge.begin - 1]),
            all @ [a, b, .., y, z] if all.len() > MOST_WORDS_QUOTED => format!("the {name} “{a} {b} … {y} {z}”"),
            all => format!("the {name} “{}”", all.join(" ")),
        }
    }

    fn positions(&self, edge: EdgeId) -> Vec<usize> {
        (self.chart.edge(edge).begin..self.chart.edge(edge).end).collect()
    }
}

fn gap(filler: Option<&str>) -> String {
    match filler {
        None => "no gap".to_owned(),
        Some(filler) if filler.starts_with('?') => "a gap".to_owned(),
        Some(filler) => format!("a gap for {filler}"),
    }
}
