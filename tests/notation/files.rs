//! Encodings, and grammars that come as several files.

use crate::{best, common, complaints};
use bitgrove::notation::{Encoding, FileKind, decode, file_kind};
use bitgrove::{Parser, Source, SourceFile};

const RULES: &str = "3 S N V\n1 S V\n";
const LEXICON: &str = "dogs\tN 3\nbark\tV 2\tN 1\n";
const BERKELEY: &str = "NP_0 -> NN_1 1.0\nROOT_0 -> ROOT_0 1.0\nROOT_0 -> NP_0 ,_0 0.5\nROOT_0 -> NN_0 5.0E-1\n";
const BERKELEY_LEXICON: &str = "NN dog [1.0, 0.25]\nNN [ [0.0, 0.75]\n, , [1.0]\n";

#[test]
fn every_ordinary_encoding_gives_the_same_text() {
    let text = "N -> ‘niña’\r\nV -> 'x'\r\n";
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for (bytes, encoding) in [
        (marked.clone().into_bytes(), Encoding::Utf8),
        (utf16(&marked, u16::to_le_bytes), Encoding::Utf16),
        (utf16(&marked, u16::to_be_bytes), Encoding::Utf16),
        (utf16(text, u16::to_le_bytes), Encoding::Utf16),
        (utf16(text, u16::to_be_bytes), Encoding::Utf16),
        (marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(), Encoding::Utf32),
        (b"N -> \x91ni\xf1a\x92\rV -> 'x'\r".to_vec(), Encoding::Latin1),
    ] {
        assert_eq!(decode(&bytes), (text.replace('\r', ""), encoding));
    }
}

#[test]
fn a_lexicon_may_be_written_in_several_ways() {
    for lexicon in [
        LEXICON,
        "# words\ndogs N 3\nbark V 2 N 1",
        "dogs\tN\t3\nbark\tV\t2\nbark\tN\t1",
        "N -> 'dogs' [0.75] | 'bark' [0.25]\nV -> 'bark' [1]",
        "3 N dogs\n1 N bark\n1 V bark",
    ] {
        let (tree, probability) = best(Source::new(RULES).with_lexicon(lexicon), "dogs bark").unwrap();
        assert_eq!(tree, "(S (N dogs) (V bark))");
        assert!((probability - 0.75 * 0.75).abs() < 1e-12, "{lexicon}");
    }
    let untagged = Source::new("S -> N V").with_lexicon("dogs N\nbark V N");
    assert_eq!(best(untagged, "dogs bark").unwrap().1, 0.5);
}

#[test]
fn an_error_in_the_lexicon_points_into_the_lexicon() {
    let found = complaints(Source::new(RULES).with_lexicon(format!("{LEXICON}cats\tN many")));
    assert_eq!((found[0].span.file, found[0].line, found[0].column), (SourceFile::Lexicon, 3, 8));
}

#[test]
fn an_unknown_word_takes_an_open_class() {
    let source = Source::new(RULES).with_lexicon(format!("{LEXICON}%open-class\nN 4\n"));
    let (tree, probability) = best(source.clone(), "wugs bark").unwrap();
    assert_eq!(tree, "(S (N wugs) (V bark))");
    assert!((probability - 0.75 * 4.0 / 8.0).abs() < 1e-12);
    assert!(best(source, "dogs wug").is_err());
}

#[test]
fn berkeley_starts_from_root_and_splits_its_tags() {
    let source = Source::new(BERKELEY).with_lexicon(BERKELEY_LEXICON);
    assert_eq!(complaints(source.clone()), []);
    let (tree, probability) = best(source, "dog ,").unwrap();
    assert_eq!(tree, "(ROOT_0 (NP_0 (NN_1 dog)) (,_0 ,))");
    assert!((probability - 0.125).abs() < 1e-12);
}

#[test]
fn files_are_told_apart_by_their_text() {
    for grammar in [RULES, BERKELEY, "S -> a 1", "s : a 1 ;", "S -> 'a' [1.0]", "1 S 2", ""] {
        assert_eq!(file_kind(grammar), FileKind::Grammar, "{grammar}");
    }
    assert_eq!([LEXICON, BERKELEY_LEXICON].map(file_kind), [FileKind::Lexicon; 2]);
    assert_eq!(file_kind("NN 12\nVB 3"), FileKind::OpenClass);
}

#[test]
fn published_grammars_have_their_published_number_of_rules() {
    for (name, rules) in [("nltk/atis.cfg", 5_517), ("nltk/commandtalk.cfg", 28_851)] {
        let Some(text) = common::data_text(name) else { return };
        let printed = Parser::new(&text).unwrap().convert(bitgrove::notation::Target::Nltk).unwrap();
        assert_eq!(printed.grammar.lines().filter(|line| !line.starts_with('#')).count(), rules);
    }
}

#[test]
fn lexicons_of_other_shapes_are_read() {
    for (grammar, lexicon) in [
        ("1 S N V", "she\tN 1 she\nruns\tV 1 run"),
        ("S N V", "she\tN 1\nruns\tV 1"),
        ("S -> N V", "N: she, he\nV: runs"),
        ("S -> N V 1.0", "N she 1.0\nV runs 1.0"),
        ("S -> N V 1.0", "N she [1.0]\nV runs [1.0]"),
    ] {
        let tree = crate::best(Source::new(grammar).with_lexicon(lexicon), "she runs").map(|(tree, _)| tree);
        assert_eq!(tree.as_deref(), Ok("(S (N she) (V runs))"), "{lexicon}");
    }
}

#[test]
fn one_word_with_quote_marks_does_not_make_a_large_grammar_quoted() {
    let words: String = (0..50).map(|n| format!("Word -> w{n}\n")).collect();
    let source = Source::new(format!("{words}Word -> 'n'\nWord -> 'Tis"));
    assert_eq!(crate::complaints(source.clone()), []);
    assert_eq!(crate::best(source, "'Tis").unwrap().0, "(Word 'Tis)");
}

#[test]
fn utf_16_without_a_mark_is_known_by_its_spaces() {
    let text = "ПРЕДЛОЖЕНИЕ→ИМЯ ГЛАГОЛ\nИМЯ→кошка\nГЛАГОЛ→бежит";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(bitgrove::notation::decode(&bytes).0, text);
}
