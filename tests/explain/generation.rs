use crate::brute::toys;
use crate::{ENGLISH, joined};
use bitgrove::explain::{Sampling, random_sentences, shortest_sentences};
use bitgrove::{Options, Parser};
use std::collections::BTreeSet;

fn sampling(seed: u32, count: usize, shortest: usize, longest: usize) -> Sampling {
    let mut sampling = Sampling::default();
    (sampling.seed, sampling.count, sampling.shortest, sampling.longest) = (seed, count, shortest, longest);
    sampling
}

#[test]
fn the_shortest_sentences_are_those_of_brute_force() {
    for toy in toys(150) {
        for (symbol, wanted) in toy.languages(5).into_iter().filter(|(symbol, _)| "SB".contains(*symbol)) {
            let generated = shortest_sentences(&toy.parser, Some(&symbol.to_string()), wanted.len() + 1).unwrap();
            let sentences: Vec<String> = generated.sentences.iter().map(|words| words.concat()).collect();
            assert!(sentences.is_sorted_by_key(String::len));
            assert_eq!(BTreeSet::from_iter(sentences[..wanted.len()].to_vec()), wanted, "{symbol}\n{}", toy.text);
            assert!(sentences.get(wanted.len()).map_or(generated.note.is_some(), |next| next.len() > 5));
        }
    }
}

#[test]
fn random_sentences_parse_differ_and_keep_to_their_length() {
    for toy in toys(60) {
        let sentences = random_sentences(&toy.parser, &sampling(7, 3, 2, 9)).unwrap().sentences;
        assert_eq!(BTreeSet::from_iter(&sentences).len(), sentences.len());
        assert!(
            !sentences.is_empty() || toy.languages(4)[&'S'].iter().all(|sentence| sentence.len() < 2),
            "{}",
            toy.text
        );
        for words in sentences {
            assert!((2..=9).contains(&words.len()) && toy.parser.recognise(&words, &Options::default()).unwrap());
        }
    }
}

#[test]
fn a_seed_decides_the_sentences() {
    let parser = Parser::new(ENGLISH).unwrap();
    let draw = |seed| random_sentences(&parser, &sampling(seed, 8, 0, 20)).unwrap();
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
}

#[test]
fn rules_are_drawn_by_their_probability() {
    let parser = Parser::new("S -> 'a' [0.8] | 'b' [0.2]").unwrap();
    let is_a = |&seed: &u32| random_sentences(&parser, &sampling(seed, 1, 0, 5)).unwrap().sentences == [["a"]];
    assert!((750..850).contains(&(0..1000).filter(is_a).count()));
}

#[test]
fn a_short_list_says_why_it_is_short() {
    let parser = Parser::new("S -> N N | Loop\nN -> 'a' | 'b'\nLoop -> Loop 'c'").unwrap();
    let all = shortest_sentences(&parser, None, 10).unwrap();
    assert_eq!(joined(&all.sentences), ["a a", "a b", "b a", "b b"]);
    assert_eq!(all.note.unwrap(), "These are all its sentences.");
    assert_eq!(shortest_sentences(&parser, Some("Loop"), 1).unwrap().note.unwrap(), "Loop derives no sentence.");
    assert!(random_sentences(&parser, &sampling(1, 1, 0, 1)).unwrap().note.unwrap().contains("has 2 words"));
    assert!(shortest_sentences(&parser, Some("loop"), 1).unwrap_err().to_string().ends_with("did you mean Loop?"));
    assert!(shortest_sentences(&parser, None, 10_001).unwrap_err().to_string().contains("10,000"));
}
