//! No text makes the reader, the checks or the parser panic or hang.

use crate::common::fuzz::fuzz;
use crate::{QUESTIONS, notation::cases};
use bitgrove::{Options, Parser, Source};

#[test]
fn mutated_grammars_are_survived() {
    let cases = cases();
    let samples: Vec<&str> = cases.iter().map(|case| case.grammar.as_str()).chain([QUESTIONS]).collect();
    fuzz(&samples, 2_000, |text| {
        for found in Parser::check(Source::new(text)) {
            assert!(text.get(found.span.start as usize..found.span.end as usize).is_some(), "{found}");
        }
        let Ok(parser) = Parser::new(text) else { return };
        let mut options = Options::default();
        (options.count, options.explain, options.annotated) = (true, true, true);
        let words: Vec<&str> = text.split('\'').skip(1).step_by(2).take(3).collect();
        let _ = parser.report(&words.join(" "), &options);
    });
}
