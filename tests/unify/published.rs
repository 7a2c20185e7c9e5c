//! The NLTK book's grammars and the Alvey grammar, from the outside data.

use crate::common::data_text;
use crate::{count, count_at};
use bitgrove::{Dial, Parser};

#[test]
fn the_book_grammars_parse_as_in_nltk() {
    for (name, sentences) in [
        ("feat0", [("Kim likes children", "1"), ("these dogs walk", "1"), ("this dogs walk", "0")]),
        ("feat1", [("who do you claim that you like", "1"), ("rarely do you sing", "1"), ("you like", "0")]),
        ("german", [("ich folge den Katzen", "1"), ("der Hund sieht mich", "1"), ("ich folge den Katze", "0")]),
    ] {
        let Some(text) = data_text(&format!("nltk/{name}.fcfg")) else { return };
        let parser = Parser::new(&text).unwrap();
        for (sentence, expected) in sentences {
            assert_eq!(count(&parser, sentence), expected, "{name}: {sentence}");
        }
    }
}

#[test]
fn alvey_gives_the_published_counts_but_one() {
    let (Some(text), Some(lines)) = (data_text("nltk/alvey.fcfg"), data_text("nltk/alvey_sentences.txt")) else {
        return;
    };
    let parser = Parser::new(&text).unwrap();
    let rows: Vec<_> =
        lines.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(':')).collect();
    let mut differences = Vec::new();
    for (number, &(published, sentence)) in (1..).zip(&rows) {
        let found = count_at(&parser, sentence, [Dial::None, Dial::Gaps, Dial::All][number % 3].clone());
        if found != published {
            differences.push(format!("sentence {number}: {found}, not {published}"));
        }
    }
    // NLTK finds 62 too: see docs/features.md.
    assert_eq!((rows.len(), &differences[..]), (153, &["sentence 153: 62, not 52".to_owned()][..]));
}
