use crate::MODEL_V1;
use crate::common::fuzz::fuzz;
use bitgrove::treebank::{self, Settings};
use bitgrove::{Decoding, Options, Parser, Source, Tree};

const TREES: [&str; 3] = [
    "*x* header (C) *x*\n( (S (NP-SBJ-1 (DT The) (NN dog))\n (VP (VBD left) (NP (-NONE- *T*-1))) (. .)))\n",
    "(TOP (NP (NP (NNP Ann) (POS 's)) (NN cat)))\n(())\nno parse\n(ROOT (UH Oh))",
    "id\t(S (VP (VB Go) (PP (IN of) (NP (CD 1999))) (PRN (-LRB- -LRB-) (RB now))))",
];

fn parse_both_ways(parser: &Parser, words: &[String]) {
    for decoding in [Decoding::Viterbi, Decoding::Brackets] {
        let mut options = Options::default();
        options.decoding = Some(decoding);
        if let Ok(trees) = parser.parse_words(words, &options).and_then(|parse| parse.trees(1)) {
            assert_eq!(trees[0].words(), words);
        }
    }
}

#[test]
fn whatever_is_read_can_be_scored_and_learnt_from() {
    fuzz(&TREES, 400, |text| {
        let Ok(trees) = treebank::read(text) else { return };
        assert_eq!(treebank::score(&trees, &trees).unwrap().overall.exact(), 100.0);
        let printed: String = trees.iter().map(Tree::to_string).collect();
        assert_eq!(treebank::read(&printed).unwrap(), trees);
        let settings = [Settings::plain(), Settings::tuned()][text.len() % 2];
        let parser = Parser::new(&treebank::train(&trees, &settings).unwrap()).unwrap();
        parse_both_ways(&parser, &trees[0].words().into_iter().take(12).map(str::to_owned).collect::<Vec<_>>());
    });
}

#[test]
fn a_damaged_model_never_panics() {
    fuzz(&[MODEL_V1], 600, |text| {
        Parser::check(Source::new(text));
        let parser = Parser::new(text).ok().filter(|parser| parser.engine_kind() == bitgrove::EngineKind::Treebank);
        parser.iter().for_each(|parser| parse_both_ways(parser, &["the", "yak", "barked"].map(str::to_owned)));
    });
}

#[test]
fn the_tokeniser_loses_no_letter() {
    fuzz(
        &["\"I can't,\" said Mr. O’Neil (twice)—a well-known $5.50 fact...", "He did n't , e.g. ."],
        3000,
        |text| {
            let tokens = treebank::tokenize(text, |word| word == "-");
            assert!(tokens.iter().all(|token| !token.is_empty()));
            let visible = text.replace(char::is_whitespace, "").replace('(', "-LRB-").replace(')', "-RRB-");
            assert_eq!(tokens.concat(), visible);
        },
    );
}
