use crate::ENGLISH;
use crate::brute::{spaced, toys};
use bitgrove::explain::{AmbiguitySearch, shortest_ambiguous, why_ambiguous};
use bitgrove::{Options, Parser};

fn search(grammar: &str) -> AmbiguitySearch {
    shortest_ambiguous(&Parser::new(grammar).unwrap(), 1, &Options::default()).unwrap()
}

#[test]
fn the_trees_part_where_the_rules_compete() {
    let parser = Parser::new(ENGLISH).unwrap();
    let why = why_ambiguous(&parser, &parser.parse("she saw the cat with she", &Options::default()).unwrap()).unwrap();
    let text = "\
2 trees
  1-6 [VP saw the cat with she]
    VP → VP PP (line 3): [VP saw the cat] [PP with she]; 1 tree
    VP → V NP (line 3): [V saw] [NP the cat with she]; 1 tree
";
    assert_eq!(why.to_string(), text);
    assert!((why.forks[0].readings[0].share.unwrap() - 0.6).abs() < 1e-5);
}

#[test]
fn a_sentence_has_forks_just_when_it_has_several_trees() {
    for toy in toys(150) {
        let languages = toy.languages(4);
        for sentence in &languages[&'S'] {
            let why =
                why_ambiguous(&toy.parser, &toy.parser.parse(&spaced(sentence), &Options::default()).unwrap()).unwrap();
            let trees = toy.trees(&languages, sentence);
            assert_eq!(
                why.forks.is_empty(),
                trees.as_ref().is_some_and(|trees| trees.len() == 1),
                "{sentence}\n{}",
                toy.text
            );
            for (trees, fork) in trees.iter().flat_map(|trees| why.forks.iter().map(move |fork| (trees, fork))) {
                let phrase = (fork.phrase.symbol.parse().unwrap(), fork.phrase.begin, fork.phrase.end);
                assert!(fork.readings.len() > 1 && trees.iter().any(|tree| tree.phrases.contains(&phrase)));
            }
        }
    }
}

#[test]
fn the_shortest_ambiguous_sentence_is_as_short_as_brute_force_finds() {
    let mut checked = 0;
    for toy in toys(150) {
        let languages = toy.languages(5);
        let mut sentences = Vec::from_iter(&languages[&'S']);
        sentences.sort_by_key(|sentence| sentence.len());
        let is_ambiguous = |sentence: &str| toy.trees(&languages, sentence).is_none_or(|trees| trees.len() > 1);
        let Some(shortest) = sentences.into_iter().find(|sentence| is_ambiguous(sentence)) else { continue };
        let found = search(&toy.text);
        let sentence = found.sentence.unwrap().concat();
        assert_eq!((sentence.len(), found.clear_below), (shortest.len(), Some(shortest.len())), "{}", toy.text);
        assert!(is_ambiguous(&sentence));
        checked += 1;
    }
    assert!(checked > 30);
}

#[test]
fn the_search_says_how_far_it_looked() {
    let finite = search("S -> A A\nA -> 'a' | 'b' | 'c'");
    assert_eq!((finite.sentence, finite.clear_below, finite.parsed), (None, None, 1));
    let endless = search("S -> 'a' S 'a' | 'b' S 'b' | 'c' S 'c' | 'd'");
    assert!(endless.sentence.is_none() && endless.clear_below.unwrap() > 15);
    assert!(endless.to_string().contains("a longer one may be"));
}

#[test]
fn a_dangling_else_is_found_beyond_the_exhaustive_search() {
    let operators: String = (0..40).map(|n| format!("S -> 'x{n}' S | 'y{n}' S 'z{n}'\n")).collect();
    let found = search(&format!("{operators}S -> 'if' 'c' 'then' S | 'if' 'c' 'then' S 'else' S | 'go'"));
    assert!(found.sentence.unwrap().contains(&"else".to_owned()));
    assert!(found.clear_below.unwrap() < 9);
}
