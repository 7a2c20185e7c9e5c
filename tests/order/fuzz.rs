//! No text makes the reader, the checks or the parser panic or hang.

use crate::common::fuzz::fuzz;
use crate::{LATIN, SANSKRIT, masks};
use bitgrove::{Parser, Source};

#[test]
fn mutated_grammars_are_survived() {
    let small = [
        "s -> a a b ; { 1 < 3, [2] } [0.5] | ; { } [0.5]\na -> 'x' | s\nb -> 'y' a*",
        "%order { a << 'y',\n [a] }\ns -> a 'y' a { a ≪ 2 } # 1 < 2\na -> 'x' ; { [1] }",
    ];
    fuzz(&[SANSKRIT, LATIN, small[0], small[1]], 2_000, |text| {
        for found in Parser::check(Source::new(text)) {
            assert!(text.get(found.span.start as usize..found.span.end as usize).is_some(), "{found}");
        }
        let Ok(parser) = Parser::new(text) else { return };
        let sentence = text.split('\'').skip(1).step_by(2).take(3).collect::<Vec<_>>().join(" ");
        let count = |on| Some(parser.parse(&sentence, &masks(on)).ok()?.forest().count());
        if let (Some(with), Some(without)) = (count(true), count(false)) {
            assert_eq!(with, without);
        }
    });
}
