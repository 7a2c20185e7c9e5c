use crate::{MODEL_V1, SAMPLE, TELESCOPE, best, head_of, learn, pruned};
use bitgrove::treebank::{self, Settings};
use bitgrove::{Options, Parser, Source, lexical};

#[test]
fn one_word_moves_an_attachment_where_a_pcfg_is_unmoved() {
    let parser = Parser::new(TELESCOPE).unwrap();
    for (sentence, head) in [
        ("She saw the dog with the telescope.", "saw"),
        ("She saw the dog with the collar.", "dog"),
        ("He ate the cake with a fork.", "ate"),
        ("He ate the cake with the cream.", "cake"),
    ] {
        assert_eq!(head_of(&parser, sentence, "with"), head, "{sentence}");
    }
    let trees = treebank::read(TELESCOPE.split("%trees").nth(1).unwrap()).unwrap();
    let pcfg = Parser::new(&treebank::train(&trees, &Settings::tuned()).unwrap()).unwrap();
    let shape = |noun| best(&pcfg, &format!("She saw the dog with the {noun}.")).to_string().replace(noun, "");
    assert_eq!(shape("telescope"), shape("collar"));
}

#[test]
fn unknown_words_are_parsed_and_named() {
    let report = learn(SAMPLE).report("Zorblat wasn't glimbing the snarks.", &Options::default()).unwrap();
    assert_eq!(report.unknown, ["Zorblat", "glimbing", "snarks"]);
    assert!(report.accepted && report.notes.is_empty(), "{report:?}");
    assert!(report.trees[0].tree.contains("(VP (VBG glimbing) (NP (DT the) (NNS snarks)))"), "{report:?}");
}

#[test]
fn each_kind_of_pruning_only_removes_probability_and_shows_in_the_result() {
    let parser = learn(SAMPLE);
    let report = |mut options: Options| {
        options.inside = true;
        parser.report("She bought a map of the island .", &options).unwrap()
    };
    let all = report(pruned(0.0, 0, 0.0));
    assert!(all.pruning.is_none() && all.notes.is_empty());
    for (options, shown) in [
        (pruned(100.0, 0, 0.0), "beam 100, beam size off, coarse off"),
        (pruned(0.0, 12, 0.0), "beam off, beam size 12, coarse off"),
        (pruned(0.0, 0, 0.1), "beam off, beam size off, coarse 0.1"),
    ] {
        let some = report(options);
        assert!(some.inside < all.inside && some.trees[0].logprob <= all.trees[0].logprob + 1e-9, "{shown}");
        assert_eq!(some.pruning.as_deref(), Some(shown));
        assert!(some.notes[0].contains("only the trees inside the beam"));
    }
    assert!(parser.report("She left .", &pruned(0.5, 0, 0.0)).is_err());
    assert!(parser.report("She left .", &pruned(0.0, 0, 2.0)).is_err());
}

#[test]
fn a_beam_that_loses_every_parse_is_widened() {
    let report = learn(SAMPLE).report("The mayor said that the bridge was safe .", &pruned(1.0, 0, 0.0)).unwrap();
    assert!(report.accepted && report.notes[0].contains("was widened"), "{report:?}");
}

#[test]
fn past_the_limit_of_the_search_the_tree_is_the_pcfgs() {
    let parser = learn(&"(S (A a) (S (A a) (S (B b))))".repeat(3));
    let parse = parser.parse(&format!("{}b", "a ".repeat(250)), &Options::default()).unwrap();
    let note = &parse.notes()[0];
    assert!(parse.forest().accepted() && note.contains("limit of 250 words") && note.contains("PCFG's tree"), "{note}");
    assert_eq!(lexical::dependencies(&parse.trees(1).unwrap()[0]).unwrap().len(), 251);
}

#[test]
fn with_no_parse_at_all_the_fragments_are_joined() {
    let parser = Parser::new(MODEL_V1).unwrap();
    let report = parser.report("the", &Options::default()).unwrap();
    assert!(!report.accepted && report.joined && report.notes[0].contains("fragments"), "{report:?}");
    assert_eq!(head_of(&parser, "the", "the"), "root");
    let empty = parser.report("", &Options::default()).unwrap();
    assert!(!empty.accepted && empty.trees.is_empty());
    assert!(Parser::load(Source::new(MODEL_V1).with_start("NP")).is_err());
}

#[test]
fn a_result_does_not_depend_on_earlier_sentences_or_on_threads() {
    let sentences: Vec<_> = treebank::read(SAMPLE).unwrap()[..20].iter().map(|tree| tree.words().join(" ")).collect();
    let (parser, other) = (learn(SAMPLE), learn(SAMPLE));
    let expected: Vec<_> = sentences.iter().map(|sentence| best(&parser, sentence)).collect();
    let backwards = || sentences.iter().zip(&expected).rev().all(|(sentence, tree)| best(&other, sentence) == *tree);
    std::thread::scope(|scope| {
        assert!([scope.spawn(backwards), scope.spawn(backwards)].into_iter().all(|run| run.join().unwrap()))
    });
}
