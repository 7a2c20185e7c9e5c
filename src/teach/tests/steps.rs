use super::{ATTACHMENT, TELESCOPE, parse, random_grammar, rules, strings, words};
use crate::Parser;
use crate::grammar::Kind;
use crate::teach::chart::Chart;
use crate::teach::steps::{CellOrder, EntryMark, StepFrame, StepMode, StepMode::*};
use crate::teach::{StepSettings, Stretch, Trace};
use crate::view::tree::DrawnKind;
use std::collections::BTreeMap;

const MODES: [StepMode; 7] = [Textbook, Viterbi, Bits, Filter, Scoring, Backtrace, Arrays];
const LAST: usize = usize::MAX;

fn trace(parser: &Parser, words: &[String], settings: StepSettings) -> Trace {
    let parse = (settings.mode == Arrays).then(|| parse(parser, words));
    Trace::new(rules(parser), words, settings, || Ok(parse.as_ref().unwrap().forest())).unwrap()
}

fn plain(grammar: &str, sentence: &str, mode: StepMode) -> Trace {
    trace(&Parser::new(grammar).unwrap(), &words(sentence), StepSettings::plain(mode))
}

fn frames(trace: &mut Trace) -> Vec<StepFrame> {
    (0..trace.frame(LAST).unwrap().count).map(|step| trace.frame(step).unwrap()).collect()
}

type Entries = BTreeMap<(usize, usize, String), Option<f64>>;

/// The author's symbols in a frame's chart. There are four, so a cell that is cut short still shows them all.
fn shown(frame: &StepFrame) -> Entries {
    let entries = frame.cells.iter().flat_map(|cell| cell.entries.iter().map(move |entry| (cell.at, entry)));
    let kept = entries.filter(|(_, entry)| !entry.helper && entry.mark != Some(EntryMark::Useless));
    kept.map(|(at, entry)| ((at.begin, at.end, entry.symbol.clone()), entry.logprob)).collect()
}

fn in_engine(parser: &Parser, words: &[String], only_useful: bool) -> Entries {
    let parse = parse(parser, words);
    let (forest, mut entries) = (parse.forest(), Entries::new());
    for Stretch { begin, end } in Chart::new(words.len()).stretches() {
        for id in forest.spanning(begin, end) {
            if forest.node(id).kind == Kind::Category && (!only_useful || forest.is_useful(id)) {
                entries.insert((begin, end, forest.label(id)), Some(forest.best_score(id)));
            }
        }
    }
    entries
}

fn brackets(frame: &StepFrame) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for node in frame.tree.iter().flat_map(|tree| &tree.drawing.nodes).filter(|node| node.kind != DrawnKind::Empty) {
        text += &")".repeat(depth - node.depth as usize);
        let is_word = node.kind == DrawnKind::Word;
        text += &format!(" {}{}", if is_word { "" } else { "(" }, node.label);
        depth = node.depth as usize + usize::from(!is_word);
    }
    text.trim().to_owned() + &")".repeat(depth)
}

#[test]
fn each_trace_ends_in_the_engines_chart() {
    let mut compared = 0;
    for seed in 0..60 {
        let parser = Parser::new(&random_grammar(seed)).unwrap();
        let order = if seed % 2 == 0 { CellOrder::Length } else { CellOrder::End };
        for words in strings(1..=5).step_by(5) {
            for mode in [Textbook, Viterbi, Bits, Filter, Scoring, Backtrace] {
                let settings = StepSettings { mode, order, misses: seed % 3 == 0 };
                let last = trace(&parser, &words, settings).frame(LAST).unwrap();
                let mut found = shown(&last);
                for (key, score) in in_engine(&parser, &words, !matches!(mode, Textbook | Viterbi | Bits)) {
                    let place = format!("{mode:?} {key:?} on {words:?} with seed {seed}");
                    let Some(logprob) = found.remove(&key) else {
                        // Helpers on the best tree take the first places in a full cell.
                        let cell = last.cells.iter().find(|cell| (cell.at.begin, cell.at.end) == (key.0, key.1));
                        assert!(last.tree.is_some() && cell.is_some_and(|cell| cell.more > 0), "{place}");
                        continue;
                    };
                    assert_eq!(logprob.is_some(), matches!(mode, Viterbi | Scoring | Backtrace));
                    assert!(logprob.zip(score).is_none_or(|(a, b)| (a - b).abs() < 1e-4), "{place}");
                    compared += 1;
                }
                assert!(found.is_empty(), "{mode:?} has {found:?} on {words:?} with seed {seed}");
            }
        }
    }
    assert!(compared > 20_000, "only {compared} entries were compared");
}

#[test]
fn the_backtrace_ends_in_the_engines_best_tree() {
    let mut compared = 0;
    for seed in 0..100 {
        let parser = Parser::new(&random_grammar(seed)).unwrap();
        for words in strings(1..=3) {
            let trees = parse(&parser, &words).trees(2).unwrap();
            if trees.len() == 2 && trees[0].logprob() - trees[1].logprob() < 1e-4 {
                continue;
            }
            compared += trees.len().min(1);
            for mode in [Viterbi, Backtrace] {
                let last = trace(&parser, &words, StepSettings::plain(mode)).frame(LAST).unwrap();
                assert_eq!(brackets(&last), trees.first().map(ToString::to_string).unwrap_or_default(), "seed {seed}");
            }
        }
    }
    assert!(compared > 300, "only {compared} trees were compared");
}

#[test]
fn a_frame_does_not_depend_on_the_way_to_it() {
    let parser = Parser::new("S -> A 'x' A [0.6] | S S [0.4]\nA -> S [0.1] | 'y' [0.5] | [0.4]").unwrap();
    for (mode, sentence) in MODES.into_iter().flat_map(|mode| ["y x x y", "y z", "x"].map(|it| (mode, it))) {
        let settings = StepSettings { mode, order: CellOrder::End, misses: true };
        let forward = frames(&mut trace(&parser, &words(sentence), settings));
        let mut backward = trace(&parser, &words(sentence), settings);
        for (step, frame) in forward.iter().enumerate().rev() {
            assert_eq!(format!("{frame:?}"), format!("{:?}", backward.frame(step).unwrap()));
            assert!(frame.step == step && frame.line < frame.code.len() && frame.sentence.ends_with('.'), "{frame:?}");
            assert!((step == 0 || frame.leaps[0] < step) && (step + 1 == frame.count || frame.leaps[1] > step));
        }
    }
}

#[test]
fn viterbi_shows_the_product_the_maximum_and_the_backpointer() {
    let frames = frames(&mut plain(ATTACHMENT, TELESCOPE, Viterbi));
    let contest = frames.iter().find(|frame| frame.product.as_ref().is_some_and(|it| it.before.is_some())).unwrap();
    assert_eq!(
        contest.sentence,
        "VP → VP PP joins “saw the dog” and “with the telescope”, and 0.00806 beats the 0.00538 that VP had."
    );
    let product = contest.product.as_ref().unwrap();
    let factors: Vec<_> = product.factors.iter().map(|it| format!("{} {:.3}", it.label, it.logprob.exp())).collect();
    assert_eq!(factors, ["VP → VP PP 0.300", "VP in 2–5 0.168", "PP in 5–8 0.160"]);
    assert_eq!(product.backpointer, "VP → VP PP at split 5");
}

#[test]
fn a_probability_below_the_smallest_float_is_still_told() {
    let last = plain("S -> S A [0.001] | 'a' [0.999]\nA -> 'a' [1.0]", &"a ".repeat(121), Viterbi).frame(LAST).unwrap();
    assert!(last.sentence.ends_with("9.99 × 10⁻³⁶¹."), "{}", last.sentence);
}

#[test]
fn the_counters_agree_with_the_textbooks_own_count() {
    let work = |grammar: &str, sentence, mode| plain(grammar, sentence, mode).frame(LAST).unwrap().operations.unwrap();
    // 8 words, and 6 rules at each of 84 splits.
    assert_eq!(work(ATTACHMENT, TELESCOPE, Textbook).tests, 8 + 6 * 84);
    // 6 rules in each of 28 cells, but the first rule of NP fits three times and that of VP twice.
    assert_eq!(work(ATTACHMENT, TELESCOPE, Bits).ands, 6 * 28 - 5);
    for grammar in (0..50).map(random_grammar) {
        assert_eq!(work(&grammar, "a b a a b", Bits).tests, work(&grammar, "a b a a b", Textbook).tests);
    }
}

#[test]
fn a_chain_vector_sets_its_bits_at_once() {
    // The example of Schmid's section 3.
    let grammar = "NP -> DT N1 | N1\nN1 -> JJ N1 | N\nN -> 'dog'\nJJ -> 'big'\nDT -> 'the'";
    let bits = plain(grammar, "dog", Bits).frame(1).unwrap().bits.unwrap();
    let set = bits.columns.iter().filter(|bit| bit.chain && bit.after && !bit.before);
    assert_eq!(set.map(|bit| &bit.symbol).collect::<Vec<_>>(), ["NP", "N1", "N"]);
}

#[test]
fn one_and_finds_every_split() {
    let mut trace = plain("S -> S S | 'a'", "a a a a", Bits);
    let opening = trace.step_of(Stretch { begin: 0, end: 4 }).unwrap().unwrap();
    let frame = trace.frame(opening + 1).unwrap();
    assert_eq!(frame.sentence, "The AND leaves bits 1, 2 and 3: there S ends and S begins, so S → S S fits.");
    assert_eq!(frame.bits.unwrap().and.unwrap().result, "000000000000000e");
}

#[test]
fn the_and_reaches_past_one_machine_word() {
    let mut trace = plain("S -> S A | 'a'\nA -> 'a'", &"a ".repeat(70), Bits);
    let opening = trace.step_of(Stretch { begin: 0, end: 70 }).unwrap().unwrap();
    let and = trace.frame(opening + 1).unwrap().bits.unwrap().and.unwrap();
    // S ends at each of the gaps 64 to 69, and A begins only at 69.
    assert_eq!((and.first_gap, &and.left[12..], &and.right[12..], &and.result[12..]), (64, "003f", "0020", "0020"));
    assert!(trace.frame(LAST).unwrap().sentence.contains("accepted"));
}

#[test]
fn a_long_sentence_is_filled_only_as_far_as_it_is_shown() {
    let mut trace = plain("S -> S S | 'a'", &"a ".repeat(300), Textbook);
    let first = trace.frame(0).unwrap();
    assert!(first.estimated && !first.listed && first.cells.is_empty());
    let cell = Stretch { begin: 7, end: 57 };
    let step = trace.step_of(cell).unwrap().unwrap();
    let frame = trace.frame(step).unwrap();
    assert!(frame.estimated && frame.current == Some(cell) && frame.count > step);
}

#[test]
fn the_arrays_are_those_of_schmids_figure_4() {
    let frames = frames(&mut plain("A -> B C | B D\nB -> 'x'\nC -> 'y'\nD -> 'y'", "x y", Arrays));
    assert_eq!(frames[0].arrays.as_ref().unwrap().table.child, [1, 2, 1, 3, -1, -2, -2]);
    assert_eq!(frames[3].sentence, "Analysis 1 uses rule 2, A → B D, on node 1 (B) and node 3 (D).");
    assert_eq!(frames.len(), 1 + 4 + 5 + 1);
    let view = frames[0].arrays.as_ref().unwrap();
    assert_eq!((&view.node_steps[..], &view.analysis_steps[..]), (&[1, 4, 6, 8][..], &[2, 3, 5, 7, 9][..]));
}
