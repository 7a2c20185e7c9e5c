use crate::{MODEL_V1, SAMPLE, best, learn};
use bitgrove::treebank::{self, Settings};
use bitgrove::{Decoding, EngineKind, Options, Parser, Severity, Source, Tree};

const PETS: &str = "(S (NP-SBJ (DT the) (NN dog)) (VP (VBD barked)))
    (S (NP-SBJ (PRP it)) (VP (VBD chased) (NP (DT the) (JJ old) (NN cat))))";

fn model(settings: Settings) -> String {
    treebank::train(&treebank::read(PETS).unwrap(), &settings).unwrap()
}

fn with(change: impl Fn(&mut Settings)) -> Settings {
    let mut settings = Settings::plain();
    change(&mut settings);
    settings
}

#[test]
fn each_switch_shows_in_the_rules() {
    for (settings, line) in [
        (Settings::plain(), "1 NP -> DT JJ NN"),
        (Settings::parent(), "1 NP^VP -> DT JJ NN"),
        (with(|on| on.vertical = 3), "1 NP^VP^S -> DT JJ NN"),
        (with(|on| on.horizontal = Some(0)), "1 @NP -> JJ @NP"),
        (with(|on| on.horizontal = Some(1)), "1 @NP/DT -> JJ @NP/JJ"),
        (with(|on| on.horizontal = Some(2)), "1 @NP/DT/JJ -> NN"),
        (with(|on| on.vp_split = true), "1 VP~finite -> VBD"),
        (with(|on| on.np_split = true), "1 NP~pronoun~base -> PRP"),
        (with(|on| on.tag_splits = true), "2 DT~the^NP : the"),
    ] {
        assert!(model(settings).lines().any(|found| found == line), "{line} is not in {}", model(settings));
    }
    let trees = treebank::read("(S (VP (VB Take) (NP (DT that))))").unwrap();
    let marked = treebank::train(&trees, &with(|on| on.unary_marks = true)).unwrap();
    assert!(marked.contains("1 S~unary -> VP\n") && marked.contains("1 DT^alone : that\n"));
    assert!(treebank::train(&trees, &with(|on| on.smooth_rules = true)).is_err());
}

#[test]
fn rules_have_their_relative_frequencies() {
    let parse = learn(PETS, Settings::plain()).parse("it chased the old cat", &Options::default()).unwrap();
    let tree = parse.trees(1).unwrap().remove(0);
    let of = |label: &str| tree.nodes().iter().find(|node| node.label == label).unwrap().logprob.exp();
    assert!((of("S") - 1.0).abs() + (of("NP") - 1.0 / 3.0).abs() + (of("VP") - 0.5).abs() < 1e-12);
}

#[test]
fn unknown_words_get_tags_from_their_shape_and_ending() {
    let parser = learn(SAMPLE, Settings::tuned());
    let report = parser.report("She wasn't glimbing 417 snarks with Zorblat in 1066.", &Options::default()).unwrap();
    assert_eq!(report.unknown, ["glimbing", "417", "snarks", "Zorblat", "1066"]);
    for tagged in ["(NNP Zorblat)", "(RB n't)", "(VBG glimbing)", "(CD 417)", "(NNS snarks)"] {
        assert!(report.accepted && report.trees[0].tree.contains(tagged), "{}", report.trees[0].tree);
    }
}

#[test]
fn labels_are_plain_unless_asked_for() {
    let (parser, mut options) = (learn(PETS, Settings::parent()), Options::default());
    assert_eq!(parser.engine_kind(), EngineKind::Treebank);
    assert_eq!(best(&parser, "it barked"), "(ROOT (S (NP (PRP it)) (VP (VBD barked))))");
    options.annotated = true;
    let tree = parser.report("it barked", &options).unwrap().trees.remove(0).tree;
    assert_eq!(tree, "(ROOT (S^ROOT (NP^S (PRP it)) (VP^S (VBD barked))))");
}

#[test]
fn odd_labels_and_words_survive_the_model_file() {
    let tree = r"(TOP (@A^B (# #) (~ %end) (C\ ->) (: :) (NP she) (NP (-LRB- -LRB-) (NP 語))))";
    for settings in [Settings::plain(), Settings::parent(), Settings::tuned()] {
        assert_eq!(best(&learn(tree, settings), "# %end -> : she -LRB- 語"), tree);
    }
}

#[test]
fn a_sentence_without_a_parse_gets_its_fragments_joined() {
    let parser = Parser::new(MODEL_V1).unwrap();
    let report = parser.report("the dog barked the", &Options::default()).unwrap();
    assert!(!report.accepted && report.joined && report.notes[0].contains("fragments"));
    let tree = Tree::read(&report.trees[0].tree).unwrap();
    assert!(report.trees[0].tree.starts_with("(ROOT (FRAG (S (NP (DT the) (NN dog))"), "{tree}");
    assert_eq!(tree.words(), ["the", "dog", "barked", "the"]);
    assert!(parser.report("", &Options::default()).unwrap().trees.is_empty());
}

#[test]
fn bracket_decoding_pools_the_trees_that_share_a_bracket() {
    // The likeliest single tree has no X, but the two with X are likelier together.
    let trees = "(S (A a) (B b) (C c))".repeat(35) + &"(S (X (A a) (B b)) (C c))".repeat(32);
    let parser = learn(&(trees + &"(S (X (A a) (B b)) (Y (C c)))".repeat(30)), Settings::plain());
    assert_eq!(best(&parser, "a b c"), "(ROOT (S (A a) (B b) (C c)))");
    let mut options = Options::default();
    (options.decoding, options.best) = (Some(Decoding::Brackets), 2);
    let trees = parser.report("a b c", &options).unwrap().trees;
    assert_eq!(trees[0].tree, "(ROOT (S (X (A a) (B b)) (C c)))");
    assert!((trees[0].logprob - trees[1].logprob - (32.0_f64 / 35.0).ln()).abs() < 1e-6);
}

#[test]
fn a_plain_label_can_be_the_start_symbol() {
    let parser = Parser::load(Source::new(model(Settings::parent())).with_start("NP")).unwrap();
    assert_eq!(best(&parser, "the old dog"), "(NP (DT the) (JJ old) (NN dog))");
    assert!(Parser::load(Source::new(model(Settings::parent())).with_start("Nothing")).is_err());
}

#[test]
fn a_trained_model_draws_no_warning_and_ignores_the_order_of_the_trees() {
    let mut trees = treebank::read(SAMPLE).unwrap();
    for settings in [Settings::plain(), Settings::parent(), Settings::tuned()] {
        let text = treebank::train(&trees, &settings).unwrap();
        let serious = |found: &bitgrove::Diagnostic| found.severity != Severity::Note && found.code != "cycle";
        assert_eq!(Parser::check(Source::new(&text)).into_iter().find(serious), None);
        trees.reverse();
        assert!(treebank::train(&trees, &settings).unwrap() == text);
    }
}

#[test]
fn the_first_version_of_the_file_is_read_however_it_was_saved() {
    for text in [MODEL_V1.to_owned(), format!("\u{feff}\n{}", MODEL_V1.replace('\n', " \r\n").replace(' ', "\t"))] {
        let expected = "(ROOT (S (NP (DT the) (NN dog)) (VP (VBD chased) (NP (DT the) (NN cat)))))";
        assert_eq!(best(&Parser::new(&text).unwrap(), "the dog chased the cat"), expected);
    }
}

#[test]
fn a_damaged_model_is_refused_with_its_line() {
    let fault = |text: &str| Parser::new(text).unwrap_err().diagnostics().remove(0);
    assert_eq!(fault(&MODEL_V1.replace("pcfg 1", "pcfg 2")).code, "version");
    assert_eq!(fault(&MODEL_V1.replace("pcfg 1", "neural 1")).code, "version");
    assert!(fault(MODEL_V1.split("2 VBD : chased").next().unwrap()).message.contains("cut short"));
    for wrong in ["NaN NP^S -> DT NN", "-4 NP^S -> DT NN", "4 NP^S DT NN", "4 NP^S ->"] {
        assert_eq!(fault(&MODEL_V1.replace("4 NP^S -> DT NN", wrong)).line, 7, "{wrong}");
    }
}
