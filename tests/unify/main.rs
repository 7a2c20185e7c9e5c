//! Feature grammars: the notation, the counts, the dial, the clashes and the limits.

mod checks;
mod clashes;
#[path = "../common/mod.rs"]
mod common;
mod dial;
mod fuzz;
mod gaps;
mod ground;
mod limits;
mod notation;
mod published;

use bitgrove::{Dial, Options, Parser};

const AGREEMENT: &str = include_str!("../../www/tools/features/agreement.fcfg");
const QUESTIONS: &str = include_str!("../../www/tools/features/questions.fcfg");

fn at(dial: Dial) -> Options {
    let mut options = Options::default();
    options.dependent = dial;
    options
}

fn count_at(parser: &Parser, sentence: &str, dial: Dial) -> String {
    parser.parse(sentence, &at(dial)).unwrap().forest().count().unwrap().to_string()
}

/// The number of trees, which must be the same at each end of the dial and in its middle.
fn count(parser: &Parser, sentence: &str) -> String {
    let [none, gaps, all] = [Dial::None, Dial::Gaps, Dial::All].map(|dial| count_at(parser, sentence, dial));
    assert_eq!([&none, &all], [&gaps; 2], "the dial changes the count of {sentence:?}");
    gaps
}
