//! Gets the chart's inner loops optimised while a grammar is still loading.
//!
//! A browser optimises functions in the order in which they turn hot. Without this the loops wait
//! behind the readers, and the first sentences take about twice as long.

use crate::{Options, Parser, Source};
use std::sync::Once;

/// Bytes of text. A smaller grammar is fast anyway, and a larger one's first sentence outlasts the wait.
const WORTHWHILE: std::ops::Range<usize> = 20_000..1_000_000;
const GRAMMAR: &str = "S -> S S | S A S | A S A | 'a'\nA -> S A | A A | S | 'a' | S S A";
const SENTENCES: usize = 20;

pub(super) fn warm_up_for(source: &Source) {
    static DONE: Once = Once::new();
    if WORTHWHILE.contains(&(source.text.len() + source.lexicon.as_ref().map_or(0, String::len))) {
        DONE.call_once(|| {
            let Ok(parser) = Parser::new(GRAMMAR) else { return };
            for _ in 0..SENTENCES {
                let _ = parser.parse(&"a ".repeat(60), &Options::default()).map(|parse| parse.trees(1));
            }
        });
    }
}
