//! Symbols that mean something in SVG, LaTeX or DOT stay text, whichever engine parsed them.

use crate::programs::{draw, typeset};
use crate::{export, parse, svg_texts};
use bitgrove::export::{Format, Layout, Request, Subject};
use bitgrove::{EngineKind, Options, Parse, Parser, Source, lexical, treebank};
use serde_json::Value;

const HOSTILE: [&str; 14] =
    ["PRP$", "#", "<b>", "_", "\\input", "=1+1", "a,b", "[x]", "{", "100%", "&amp;", "\"q", "\\N", "~^|--"];
/// TeX draws the others with rules, accents or curly quotes, which a PDF's text does not give back.
const LEGIBLE_IN_PDF: [&str; 11] = ["PRP$", "#", "<b>", "\\input", "=1+1", "a,b", "[x]", "100%", "&amp;", "\\N", "--"];

fn each(line: impl Fn(&str) -> String) -> String {
    HOSTILE.map(line).concat()
}

fn parsed(kind: EngineKind, source: Source) -> Parse {
    let parser = Parser::load(source).unwrap();
    let parse = parser.parse_words(&HOSTILE.map(String::from), &Options::default()).unwrap();
    assert!(parser.engine_kind() == kind && parse.forest().accepted(), "{kind:?}");
    parse
}

/// Each hostile name is a tag as well as a word, and the sentence is ambiguous.
fn context_free() -> Parse {
    let rules = each(|tag| format!("1 X {tag}\n"));
    let source = Source::new(format!("1 X X X\n{rules}")).with_lexicon(each(|name| format!("{name}\t{name} 1\n")));
    parsed(EngineKind::ContextFree, source)
}

/// Each hostile name is the value of a feature as well as a word.
fn features() -> Parse {
    let words = each(|name| format!("W[F='{name}'] -> '{name}'\n"));
    parsed(EngineKind::Features, Source::new(format!("S -> W[F=?f] S | 'PRP$' S | W\n{words}")))
}

/// Two phrases take the hostile words in turn, so branches cross.
fn word_order() -> Parse {
    let mut grammar =
        "s -> a b ; { }\na -> w0 w2 w4 w6 w8 w10 w12 ; { }\nb -> w1 w3 w5 w7 w9 w11 w13 ; { }\n".to_owned();
    grammar.extend(HOSTILE.iter().enumerate().map(|(at, word)| format!("w{at} -> '{word}'\n")));
    parsed(EngineKind::WordOrder, Source::new(grammar))
}

/// The hostile names are the words of a sentence, in each engine.
fn every_engine() -> Vec<Parse> {
    let phrases = each(|word| format!("(NP (WP$ {word}))"));
    let trees = treebank::read(&format!("(S {phrases})\n").repeat(6)).unwrap();
    vec![
        context_free(),
        features(),
        word_order(),
        parsed(EngineKind::Treebank, Source::new(treebank::train(&trees, &treebank::Settings::parent()).unwrap())),
        parsed(EngineKind::Lexicalised, Source::new(lexical::train(&trees, None).unwrap())),
    ]
}

fn fullest(subject: Subject, format: Format) -> Request {
    let mut request = Request::new(subject, format);
    (request.probabilities, request.annotated) = (true, true);
    request
}

#[test]
fn latex_compiles_and_prints_every_symbol() {
    let kinds = [(Subject::Tree, Layout::Rows), (Subject::Chart, Layout::Rows), (Subject::Chart, Layout::Matrix)];
    let mut pieces = Vec::new();
    for parse in every_engine() {
        for (subject, layout) in kinds {
            let mut request = fullest(subject, Format::Latex);
            request.layout = layout;
            pieces.push(format!("\\begin{{piece}}\n{}\\end{{piece}}\n", request.write(&parse).unwrap()));
        }
    }
    let preamble = "\\documentclass[multi=piece]{standalone}\\usepackage{forest,xcolor}\\newenvironment{piece}{}{}";
    let document = format!("{preamble}\n\\begin{{document}}\n{}\\end{{document}}\n", pieces.concat());
    let Some(pages) = typeset("pieces", &document) else { return };
    assert_eq!(pages.len(), pieces.len());
    for (page, name) in pages.iter().flat_map(|page| LEGIBLE_IN_PDF.map(|name| (page, name))) {
        assert!(page.contains(name), "{name} is missing from {page}");
    }
}

#[test]
fn a_whole_document_compiles_with_the_letters_of_europe() {
    let parse = parse("S -> '«' 'są' 'það' 'né' '»' 'end'", "« są það né » end");
    for subject in [Subject::Tree, Subject::Chart] {
        let mut request = fullest(subject, Format::Latex);
        request.standalone = true;
        let Some(pages) = typeset("whole", &request.write(&parse).unwrap()) else { return };
        assert!(matches!(&pages[..], [only] if only.contains("end")), "{pages:?}");
    }
}

#[test]
fn dot_compiles_and_draws_every_symbol() {
    for (engine, parse) in every_engine().iter().enumerate() {
        let Some(svg) = draw("forest", &export(parse, Subject::Forest, Format::Dot)) else { return };
        let texts = svg_texts(&svg);
        for (at, name) in HOSTILE.iter().enumerate() {
            assert!(texts.contains(&name.to_string()), "{name} is missing from engine {engine}");
            assert!(engine > 0 || texts.contains(&format!("{name} {at}–{}", at + 1)), "the tag {name} is missing");
        }
    }
}

#[test]
fn pictures_keep_symbols_as_text() {
    for (engine, parse) in every_engine().iter().enumerate() {
        for subject in [Subject::Tree, Subject::Forest, Subject::Chart] {
            let texts = svg_texts(&export(parse, subject, Format::Svg));
            for name in HOSTILE {
                let times = texts.iter().filter(|text| *text == name).count();
                assert_eq!(times, if engine == 0 { 2 } else { 1 }, "{name} in the {subject:?} of engine {engine}");
            }
        }
    }
    let texts = svg_texts(&fullest(Subject::Tree, Format::Svg).write(&features()).unwrap());
    assert!(texts.contains(&"W[F=<b>]".to_owned()), "{texts:?}");
}

#[test]
fn json_and_brackets_hold_every_word() {
    for parse in every_engine() {
        let json: Value = serde_json::from_str(&export(&parse, Subject::Forest, Format::Json)).unwrap();
        let mut words: Vec<_> = json["nodes"].as_array().unwrap().iter().filter(|node| node["word"] == true).collect();
        words.sort_by_key(|word| word["begin"].as_u64());
        assert_eq!(words.iter().map(|word| &word["label"]).collect::<Vec<_>>(), HOSTILE);
        let brackets = export(&parse, Subject::Tree, Format::Brackets);
        assert!(HOSTILE.iter().all(|word| brackets.contains(word)), "{brackets}");
    }
}
