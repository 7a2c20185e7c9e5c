//! The debugger's answers and the exports, on word-order grammars.

use crate::{ABC, LATIN, SANSKRIT, SENTENCE, count, masks, parser};
use bitgrove::explain::{Rejection, Sampling, random_sentences, shortest_sentences, why_no_parse, why_not};
use bitgrove::export::{Format, Request, Subject};
use bitgrove::notation::Target;

fn why(grammar: &str, sentence: &str) -> Rejection {
    let (parser, options) = (parser(grammar), masks(true));
    why_no_parse(&parser, &parser.parse(sentence, &options).unwrap(), &options).unwrap()
}

fn reasons(grammar: &str, sentence: &str) -> Vec<String> {
    why(grammar, sentence).reasons.iter().map(ToString::to_string).collect()
}

#[test]
fn the_constraint_that_failed_is_named() {
    let expected = "line 7: the constraint 2 < 1 fails in s → verb nom: [nom nalas] does not come before \
                    [verb agacchat]; but for this, the sentence would parse";
    assert_eq!(reasons(SANSKRIT, "agacchat nalas"), [expected]);
    let isolating = format!("s -> p c ; {{ [1] }}\np -> a b ; {{ }}{ABC}");
    let ordinary = format!("s -> p c ; {{ }}\np -> a b{ABC}");
    for (grammar, sentence, named) in [
        (LATIN, "puella horto in rosam videt", "%order prep << abl fails in pp → prep abl"),
        (&isolating, "x z y", "[1] fails in s → p c: [p x … y] is split"),
        (&ordinary, "y x z", "p → a b has no braces"),
        (SANSKRIT, "nalas nalas avadat", "in no order"),
    ] {
        let found = reasons(grammar, sentence);
        assert!(found.len() == 1 && found[0].contains(named), "{sentence}: {found:?}");
    }
}

#[test]
fn several_constraints_that_fail_together_are_all_named() {
    let found = reasons(SANSKRIT, "agacchat nalas nagaram");
    assert!(found.len() == 2 && found[0].contains("2 < 1") && found[1].contains("3 < 1"), "{found:?}");
    let lent = reasons(SANSKRIT, "nalas nagaram agacchat caiva nalas ruciram avadat");
    assert!(!lent.is_empty() && lent.iter().all(|reason| reason.contains("the constraint")), "{lent:?}");
}

#[test]
fn fragments_and_the_prefix_do_not_depend_on_predictions() {
    let rejection = why(SANSKRIT, "ruciram nalas nagaram agacchat caiva");
    let pieces: Vec<_> = rejection.fragments.iter().map(|piece| (&*piece.symbol, piece.begin, piece.end)).collect();
    assert_eq!(pieces, [("s", 0, 4), ("conj", 4, 5)]);
    assert_eq!(rejection.prefix, 5);
    assert_eq!(rejection.expected, ["nagaram", "nalas", "ruciram"]);
}

#[test]
fn a_tree_that_breaks_a_constraint_is_told_which() {
    let tree = "(s (acc (adj 0=ruciram) (acc 3=nagaram)) (nom 1=nalas) (verb 2=agacchat))";
    let answer = why_not(&parser(SANSKRIT), tree, &masks(true)).unwrap();
    assert!(answer.missing.is_empty() && answer.standing.is_none());
    assert_eq!(answer.blocked.iter().map(|phrase| &*phrase.symbol).collect::<Vec<_>>(), ["s"]);
    assert!(matches!(&answer.reasons[..], [only] if only.message.contains("3 < 1")), "{:?}", answer.reasons);
}

#[test]
fn a_bracket_that_the_masks_prune_is_not_said_to_lack_a_rule() {
    let answer = why_not(&parser(SANSKRIT), "ruciram nagaram [nalas agacchat]", &masks(true)).unwrap();
    assert!(matches!(&answer.faults[..], [only] if only.built == ["s"] && only.rule.is_none()), "{:?}", answer.faults);
}

#[test]
fn generated_sentences_parse() {
    for parser in [parser(SANSKRIT), parser(LATIN)] {
        let shortest = shortest_sentences(&parser, None, 12).unwrap().sentences;
        let random = random_sentences(&parser, &Sampling::default()).unwrap().sentences;
        assert_eq!([shortest.len(), random.len()], [12, 10]);
        for words in shortest.iter().chain(&random) {
            assert!(parser.recognise(words, &masks(true)).unwrap(), "{words:?}");
        }
    }
    assert_eq!(count(&parser(SANSKRIT), ""), "0");
}

#[test]
fn exports_show_the_gap_and_conversion_is_refused() {
    let parser = parser(SANSKRIT);
    let parse = parser.parse(SENTENCE, &masks(true)).unwrap();
    for (subject, format, sign) in [
        (Subject::Tree, Format::Brackets, "(acc (adj 0=ruciram) (acc 2=nagaram))"),
        (Subject::Tree, Format::Latex, "nagaram}$_{2}$"),
        (Subject::Forest, Format::Dot, "acc [0, 2]"),
        (Subject::Chart, Format::Svg, "{0,2}"),
    ] {
        let written = Request::new(subject, format).write(&parse).unwrap();
        assert!(written.contains(sign), "{written}");
    }
    assert!(parser.convert(Target::Nltk).unwrap_err().to_string().contains("free word order"));
}
