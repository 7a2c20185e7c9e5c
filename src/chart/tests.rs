//! Each vector path against a scalar one, and the chart's own passes against the forest's general ones.

use super::lanes::{Lanes, cost};
use super::program::Link;
use super::table::Table;
use super::{Cky, Input, Job, Level, Plan, filled::Filled, passes, sweep};
use crate::forest::{Forest, Graph, NodeId, PackedBuilder};
use crate::grammar::Grammar;
use std::sync::Arc;

/// Viterbi costs, one lane at a time.
#[derive(Clone, Copy)]
struct Scalar;

impl Lanes for Scalar {
    type Cell = f32;
    type Vector = f32;
    const LEN: usize = 1;
    const DEAD: f32 = f32::INFINITY;

    fn load<const N: usize>(self, cells: &[f32], at: usize) -> [f32; N] {
        std::array::from_fn(|lane| cells[at + lane])
    }
    fn store<const N: usize>(self, cells: &mut [f32], at: usize, vectors: [f32; N]) {
        cells[at..at + N].copy_from_slice(&vectors);
    }
    fn seed(cells: &mut [f32], at: usize, logprob: f64) {
        cells[at] = cells[at].min(cost(logprob));
    }
    fn zero(self) -> f32 {
        f32::INFINITY
    }
    fn ones(self, _count: usize) -> f32 {
        0.0
    }
    fn weight(self, link: &Link) -> f32 {
        link.cost
    }
    fn plus(self, a: f32, b: f32) -> f32 {
        a.min(b)
    }
    fn times(self, a: f32, b: f32) -> f32 {
        a + b
    }
    fn is_live(self, vector: f32) -> bool {
        vector.is_finite()
    }
}

/// It has hooks, a chain cycle, an empty rule, a dead end and rows with few live lanes.
const GRAMMAR: &str = "
    S -> S S [0.1] | S A [0.1] | S B [0.15] | S C [0.05] | A [0.2] | 'c' S E 'c' [0.1] | 'c' [0.05] | B 'a' B [0.05]
    A -> 'a' [0.5] | S [0.1] | A 'b' [0.3]
    B -> 'b' [0.6] | 'a' B 'b' [0.3]
    C -> 'c' 'c' [0.5] | 'c' C [0.2]
    D -> A A [1.0]
    E -> [0.5] | 'b' [0.5]";

fn grammar(text: &str) -> Arc<Grammar> {
    crate::Parser::new(text).unwrap().grammar().clone()
}

fn sentence(length: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(length as u64);
    (0..length).map(|at| if at == 0 { 'a' } else { random.char('a'..='c') }.to_string()).collect()
}

/// Every instruction set that this machine has.
fn levels() -> Vec<Level> {
    #[cfg(target_arch = "x86_64")]
    let narrower = [Level::new().as_avx2().map(Level::Avx2), Level::new().as_sse2().map(Level::Sse2)];
    #[cfg(not(target_arch = "x86_64"))]
    let narrower = [None];
    narrower.into_iter().flatten().chain([Level::new()]).collect()
}

/// The same graph with nothing known, so that the forest works everything out in log space.
fn stripped(chart: &Filled, words: &[String]) -> (Forest, Vec<NodeId>) {
    let cells = (0..=words.len()).flat_map(|end| (0..=end).map(move |begin| (begin, end)));
    let ids: Vec<NodeId> = cells.flat_map(|(begin, end)| chart.spanning(begin, end)).collect();
    let mut builder = PackedBuilder::default();
    let copies: rustc_hash::FxHashMap<_, _> = ids.iter().map(|&id| (id, builder.node(chart.node(id)))).collect();
    for &id in ids.iter().filter(|&&id| chart.node(id).kind != crate::grammar::Kind::Word) {
        let mut analyses = Vec::new();
        chart.analyses(id, &mut analyses);
        for analysis in analyses {
            let children: Vec<_> = analysis.children.iter().map(|child| copies[child]).collect();
            builder.analysis(copies[&id], analysis.rule, analysis.logprob, &children);
        }
    }
    let packed = builder.finish(chart.root().map(|root| copies[&root]), |_| None);
    (Forest::new(packed, chart.compiled().grammar.clone(), words.to_vec()), ids)
}

#[test]
fn every_vector_width_gives_the_scalar_costs_bit_for_bit() {
    for level in levels() {
        // One parser for all lengths, so that each sentence meets what the last left in the buffers.
        let shared = Cky::at_level(grammar(GRAMMAR), level).0.unwrap();
        for words in [130, 1, 64, 5, 65, 17, 33, 49].map(sentence) {
            let chart = Filled::new(shared.clone(), Input::new(&words)).unwrap();
            let mut scalar = Table::default();
            sweep::fill(Scalar, chart.job(), 0.0, &mut scalar).unwrap();
            for width in 1..=words.len() {
                for slot in 0..shared.compiled.symbols.len() as u32 {
                    let wanted = |begin| super::reach::within(chart.job().plan.wanted(slot), begin, width) & 1 == 1;
                    let row = |table: &Table<f32>| -> Vec<(usize, f32)> {
                        let lanes = table.lanes(slot, width).iter().copied().enumerate();
                        lanes.filter(|&(begin, cost)| cost.is_finite() && wanted(begin)).collect()
                    };
                    assert_eq!(row(&chart.costs), row(&scalar), "{level:?}, {} words, width {width}", words.len());
                }
            }
        }
    }
}

#[test]
fn every_vector_width_gives_the_scores_that_the_forest_finds_by_itself() {
    for words in [9, 37, 83].map(sentence) {
        let chart = |level| Filled::new(Cky::at_level(grammar(GRAMMAR), level).0.unwrap(), Input::new(&words)).unwrap();
        for chart in levels().into_iter().map(chart) {
            let (general, ids) = stripped(&chart, &words);
            assert!(general.accepted());
            let spans_words = |&(_, &id): &(NodeId, &NodeId)| chart.node(id).coverage.positions().next().is_some();
            for (copy, &id) in (0..).map(NodeId).zip(&ids).filter(spans_words) {
                assert!((chart.known_best(id).unwrap() - general.best_score(copy)).abs() < 1e-3);
                assert!((chart.known_inside(id).unwrap() - general.inside_of(copy)).abs() < 1e-9);
                assert!((chart.known_posterior(id).unwrap() - general.posterior_of(copy)).abs() < 1e-9);
                assert_eq!(chart.known_useful(id), Some(general.is_useful(copy)));
            }
        }
    }
}

#[test]
fn the_forest_of_schmids_figure_4() {
    let words = ["x".to_owned(), "y".to_owned()];
    let forest = Cky::new(grammar("A -> B C | B D\nB -> 'x'\nC -> 'y'\nD -> 'y'")).forest(Input::new(&words)).unwrap();
    let arrays = forest.arrays(100).unwrap();
    assert_eq!(arrays.catname, ["A", "B", "C", "D"]);
    assert_eq!(arrays.catnum, [0, 1, 2, 3]);
    assert_eq!(arrays.first_analysis, [0, 2, 3, 4]);
    assert_eq!(arrays.rule_number, [1, 2, 3, 4, 5]);
    assert_eq!(arrays.first_child, [0, 2, 4, 5, 6]);
    assert_eq!(arrays.child, [1, 2, 1, 3, -1, -2, -2]);
}

/// Long rules over rare words, so that most of an invented symbol's lanes are not wanted.
fn random_grammar(random: &mut fastrand::Rng) -> String {
    let mut lines =
        std::collections::BTreeSet::from(["A -> 'a'", "B -> 'b'", "C -> 'c'", "D -> 'a'"].map(String::from));
    for _ in 0..14 {
        let lhs = ["A", "B", "C"][random.usize(..3)];
        let symbols = ["A", "A", "B", "B", "C", "D", "'b'", "'c'", "'d'"];
        let length = [0, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5][random.usize(..13)];
        let rhs: Vec<_> = (0..length).map(|_| symbols[random.usize(..symbols.len())]).collect();
        lines.insert(format!("{lhs} -> {}", rhs.join(" ")));
    }
    lines.into_iter().collect::<Vec<_>>().join("\n")
}

#[test]
fn narrowing_the_plan_changes_no_cost_of_an_authors_symbol() {
    let mut wide_rows = 0;
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let shared = Cky::new(grammar(&random_grammar(&mut random))).0.unwrap();
        let length = if seed == 0 { 260 } else { [7, 20, 63, 64, 65, 131][seed as usize % 6] };
        let word = |_| ["a", "a", "a", "a", "b", "b", "b", "c", "d"][random.usize(..9)].to_owned();
        let words: Vec<String> = (0..length).map(word).collect();
        let chart = Filled::new(shared.clone(), Input::new(&words)).unwrap();
        let (program, mut whole) = (&shared.compiled.program, Table::default());
        let job = Job { plan: &Plan::whole(program), ..chart.job() };
        passes::fill_costs(shared.level, job, &mut whole).unwrap();
        for (slot, width) in whole.layout.all_rows().filter(|&(slot, _)| slot < program.first_invented) {
            assert_eq!(chart.costs.lanes(slot, width), whole.lanes(slot, width), "seed {seed}, width {width}");
            wide_rows += usize::from(width > 10);
        }
    }
    assert!(wide_rows > 1000, "only {wide_rows} wide rows were compared");
}
