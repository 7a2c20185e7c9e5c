use crate::common::fuzz::fuzz;
use crate::{MODEL_V1, TELESCOPE, best, head_of};
use bitgrove::{EngineKind, Options, Parser, Source, lexical, treebank};

#[test]
fn the_first_version_of_the_file_is_read_however_it_was_saved() {
    let saved =
        [MODEL_V1.replace('\n', "\r"), format!("\u{feff}\n{}", MODEL_V1.replace('\n', " \r\n").replace(' ', "\t"))];
    for text in saved.iter().map(String::as_str).chain([MODEL_V1]) {
        let parser = Parser::new(text).unwrap();
        assert_eq!(parser.engine_kind(), EngineKind::Lexicalised);
        let expected = "(ROOT (S (NP (DT the) (NN cat)) (VP (VBD barked))))";
        assert_eq!(best(&parser, "the cat barked").to_string(), expected);
        assert_eq!(Parser::check(Source::new(text)), []);
    }
}

#[test]
fn an_edit_to_the_head_rules_moves_the_heads() {
    let edited = Parser::new(&TELESCOPE.replace("PP  left       IN", "PP left NP")).unwrap();
    assert_eq!(head_of(&edited, "She saw the dog with the telescope.", "telescope"), "saw");
    let trees = treebank::read("(X (A a) (B b) (A c) (C d))").unwrap();
    for (table, head) in [
        ("X left B A", "b"),
        ("X right A B", "c"),
        ("X left-any B A", "a"),
        ("X right-any A B", "c"),
        ("X last B\nX left C", "d"),
        ("* right", "d"),
        ("", "a"),
    ] {
        let parser = Parser::new(&lexical::train(&trees, Some(table)).unwrap()).unwrap();
        assert_eq!(head_of(&parser, "a b c d", head), "root", "{table}");
    }
}

#[test]
fn a_damaged_model_is_refused_with_its_line() {
    let fault = |from, to| Parser::new(&MODEL_V1.replacen(from, to, 1)).unwrap_err().diagnostics().remove(0);
    assert_eq!(fault("collins 1", "collins 2").code, "version");
    assert!(fault("%trees", "").message.contains("'%trees' is missing"));
    assert_eq!(fault("VP  left", "VP  up").line, 5);
    assert_eq!(fault("(VBD barked)", "(VBD barked").line, 10);
}

#[test]
fn too_many_categories_are_refused_by_name() {
    let trees = treebank::read(&(0..512).map(|number| format!("(T{number} x)")).collect::<String>()).unwrap();
    assert!(lexical::train(&trees, None).unwrap_err().to_string().contains("limit of 511 categories"));
}

#[test]
fn a_damaged_model_never_panics() {
    let awkward =
        format!("{MODEL_V1}(TOP (NP (NP (NP (NN dog)) (, ,)) (CC and) (NP cat) (PP (IN of) (S (. .)))))\n(DT the)");
    fuzz(&[MODEL_V1, &awkward], 400, |text| {
        let Some(parser) = Parser::new(text).ok().filter(|parser| parser.engine_kind() == EngineKind::Lexicalised)
        else {
            return;
        };
        let words = ["the", "yak", "barked"].map(str::to_owned);
        if let Ok(trees) = parser.parse_words(&words, &Options::default()).and_then(|parse| parse.trees(2)) {
            assert_eq!(trees[0].words(), words);
            assert_eq!(lexical::dependencies(&trees[0]).unwrap().iter().filter(|link| link.head.is_none()).count(), 1);
        }
    });
}
