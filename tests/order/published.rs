//! The paper's figures, and the page's examples.

use crate::{LATIN, SANSKRIT, SENTENCE, count, edge_count, masks, parser};
use bitgrove::order::{Edge, edges};

fn chart() -> Vec<Edge> {
    edges(&parser(SANSKRIT).parse(SENTENCE, &masks(true)).unwrap()).unwrap().collect()
}

#[test]
fn the_split_accusative_covers_0000101() {
    assert!(chart().iter().any(|edge| edge.passive && edge.label == "acc" && edge.coverage == "0000101"));
    let trees = parser(SANSKRIT).parse(SENTENCE, &masks(true)).unwrap().trees(2).unwrap();
    let expected = "(s (s (acc (adj 0=ruciram) (acc 2=nagaram)) (nom 1=nalas) (verb 3=agacchat)) \
                    (conj 4=caiva) (s (nom 5=nalas) (verb 6=avadat)))";
    assert_eq!(trees.iter().map(ToString::to_string).collect::<Vec<_>>(), [expected]);
}

#[test]
fn the_first_clause_is_predicted_with_the_papers_masks() {
    let chart = chart();
    let seeker = chart.iter().find(|edge| edge.label == "s → conj • s s").unwrap();
    assert_eq!([&seeker.coverage, &seeker.negative], ["0010000"; 2]);
    let predicted = chart.iter().find(|edge| edge.label == "s → • verb nom acc" && edge.negative == "1110000").unwrap();
    // The paper has the bit beside the conjunction. The three before it follow, as no other daughter can cover them.
    assert_eq!(predicted.positive, "0001111");
}

#[test]
fn masks_and_a_good_order_of_search_save_edges() {
    let sentence = ["ruciram nalas nagaram agacchat"; 3].join(" caiva ");
    let good = parser(SANSKRIT);
    let bad =
        parser(&SANSKRIT.replace("conj s s ; { 2 << 1, 1 << 3, [2], [3] }", "s s conj ; { 1 << 3, 3 << 2, [1], [2] }"));
    assert_eq!([count(&good, &sentence), count(&bad, &sentence)], ["2", "2"]);
    assert!(edge_count(&good, &sentence, true) < edge_count(&good, &sentence, false));
    assert!(edge_count(&good, &sentence, true) < edge_count(&bad, &sentence, true));
}

#[test]
fn the_examples_are_clean_and_parse_as_their_notes_say() {
    let (sanskrit, latin) = (parser(SANSKRIT), parser(LATIN));
    assert_eq!([sanskrit.diagnostics(), latin.diagnostics()], [[], []]);
    for (sentence, expected) in [
        ("pulchram puella poetae rosam portat", "3"),
        ("claram laeta in sereno caelo lunam puella spectat", "1"),
        ("rosam puella portat et claram nauta videt lunam", "1"),
        ("puella horto in rosam videt", "0"),
        ("puella nauta rosam portat et lunam videt", "0"),
    ] {
        assert_eq!(count(&latin, sentence), expected, "{sentence}");
    }
}
