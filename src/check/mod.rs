//! Finds what is probably wrong with a grammar that can be read, and says where.
//!
//! Every check is linear in the grammar, apart from the search for near spellings, which is made only
//! for the first few names.

mod bare_words;
mod cycles;
mod names;
mod places;
mod probabilities;
mod reach;

pub(crate) use reach::reachable;

use crate::notation::Read;
use crate::{Diagnostic, EngineKind, Severity, Source};
use places::Places;

/// No check reports more places than this.
const MOST_OF_A_KIND: usize = 200;

/// The warnings about a grammar. A text with errors gets only those that the missing rules cannot cause.
pub(crate) fn check(read: &Read, source: &Source, engine: EngineKind) -> Vec<Diagnostic> {
    if matches!(engine, EngineKind::Treebank | EngineKind::Lexicalised) {
        return Vec::new();
    }
    let places = Places::new(read);
    let whole = read.diagnostics.iter().all(|found| found.severity != Severity::Error);
    let mut kinds = Vec::new();
    if whole {
        kinds.push(names::undefined(read, &places, source));
        kinds.push(bare_words::doubtful(read, &places, source));
        kinds.push(reach::unreachable(read, &places));
        kinds.push(reach::unproductive(&read.grammar, &places));
    }
    // A backbone repeats and loops where the features do not.
    if engine != EngineKind::Features {
        kinds.push(cycles::cycles(&read.grammar));
        if whole {
            kinds.push(probabilities::sums(read, &places, source));
            kinds.push(probabilities::leaks(&read.grammar, &places));
        }
    }
    kinds.into_iter().flat_map(capped).collect()
}

fn capped(mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if found.len() > MOST_OF_A_KIND {
        found.sort_by_key(|diagnostic| diagnostic.span);
        let next = &found[MOST_OF_A_KIND];
        let message = format!("{} more warnings of this kind are not listed.", found.len() - MOST_OF_A_KIND);
        found[MOST_OF_A_KIND] = Diagnostic::note(next.code, next.span, message);
        found.truncate(MOST_OF_A_KIND + 1);
    }
    found
}
