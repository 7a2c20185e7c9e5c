//! What is printed is read back as the same grammar.

use crate::spellings::cases;
use bitgrove::notation::Target;
use bitgrove::{Options, Parser, Source};

const TARGETS: [Target; 3] = [Target::Nltk, Target::Bitpar, Target::Bnf];
const CATEGORIES: &[&str] = &[
    "S", "np", "PRP$", ",", ".", "''", "``", "#", "%", "-LRB-", "A|<B-C>", "->", "ε", "[0.5]", "3", "E'", "句",
    "a_x0041_", "(*", "*)", "empty", "|", "\\", "a:b", "%lexicon",
];
const WORDS: &[&str] = &[
    "a", "S", "'", "\"", "'\"", "\\", "a\\", "\\'", "#", "|", "->", "ε", "[0.5]", "3", ";", ".", "’s", "é", "<s>",
    "/*", "*/", "'''", "\"\"\"", "%lexicon", "//", "{",
];

/// The count and the best trees with their probabilities, in an order that ties cannot change.
fn analysis(parser: &Parser, words: &[String]) -> (String, Vec<String>) {
    let parse = parser.parse_words(words, &Options::default()).unwrap();
    let mut trees: Vec<_> =
        parse.trees(30).unwrap().iter().map(|tree| format!("{:.6} {tree}", tree.logprob().exp() + 1e-9)).collect();
    trees.sort();
    (parse.forest().count().unwrap().to_string(), if trees.len() < 30 { trees } else { Vec::new() })
}

fn assert_round_trips(parser: &Parser, sentences: &[Vec<String>]) {
    for target in TARGETS {
        let printed = parser.convert(target).unwrap();
        let again = Parser::new(&printed.to_string()).unwrap_or_else(|error| panic!("{error} in\n{printed}"));
        for words in sentences.iter().filter(|_| printed.notes.is_empty()) {
            assert_eq!(analysis(&again, words), analysis(parser, words), "{words:?} in\n{printed}");
        }
    }
}

#[test]
fn every_spelling_survives_every_target() {
    for (_, row) in cases() {
        let parser = Parser::new(row[0].as_str().unwrap()).unwrap();
        assert_round_trips(&parser, &[parser.split(row[1].as_str().unwrap()).unwrap()]);
    }
}

#[test]
fn random_grammars_with_awkward_names_survive_every_target() {
    let hex = |name: &str| name.chars().map(|c| format!("_x{:04X}_", u32::from(c))).collect::<String>();
    let quoted = |word: &str| format!("'{}'", word.replace('\\', "\\\\").replace('\'', "\\'"));
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (categories, words) = (random.choose_multiple(CATEGORIES, 4), random.choose_multiple(WORDS, 2));
        let mut text = String::from("# notation: nltk\n");
        // The last category has no rules.
        for lhs in &categories[..3] {
            for _ in 0..random.usize(1..4) {
                let weight = if seed % 2 == 0 { format!("{} ", random.u8(2..9) * 7) } else { String::new() };
                let child = |_| {
                    if random.bool() { hex(categories[random.usize(..4)]) } else { quoted(words[random.usize(..2)]) }
                };
                let rhs: Vec<_> = (0..seed as usize % 3 + text.len() % 2).map(child).collect();
                text += &format!("{weight}{} -> {}\n", hex(lhs), rhs.join(" "));
            }
        }
        let sentence = |bits: u32| (0..bits.ilog2()).map(|at| words[(bits >> at & 1) as usize].to_string()).collect();
        let parser = Parser::new(&text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
        assert_round_trips(&parser, &(1..16).map(sentence).collect::<Vec<_>>());
    }
}

#[test]
fn open_classes_survive() {
    let parser = Parser::load(Source::new("1 S N V").with_lexicon("a\tN 3\nb\tV 1\n%open-class\nN 2\nV 5")).unwrap();
    assert_round_trips(&parser, &[vec!["x".into(), "b".into()], vec!["a".into(), "y".into()]]);
}

#[test]
fn each_target_looks_as_its_tools_expect() {
    let parser = Parser::new("S -> PRP$ dog [0.99999] | ε [1e-5]\nPRP$ -> her").unwrap();
    let [nltk, bitpar, bnf] = TARGETS.map(|target| parser.convert(target).unwrap());
    assert_eq!(nltk.grammar, "S -> PRP_x0024_ 'dog' [0.99999]\nS -> [0.00001]\nPRP_x0024_ -> 'her' [1]\n");
    assert_eq!(bnf.grammar, "<S> ::= <PRP$> \"dog\" [0.99999]\n<S> ::= \"\" [0.00001]\n<PRP$> ::= \"her\" [1]\n");
    assert_eq!(bitpar.grammar, "0.99999 S PRP$ _hidden_2\n0.00001 S\n");
    assert_eq!(bitpar.lexicon.unwrap(), "dog\t_hidden_2 1\nher\tPRP$ 1\n");
}
