use crate::brute::{CATEGORIES, spaced, strings, toys};
use crate::{ENGLISH, common, reject};
use bitgrove::{Options, Parser};

#[test]
fn prefix_and_expected_words_agree_with_brute_force() {
    let mut checked = 0;
    for toy in toys(150) {
        let (sentences, beginnings) = (&toy.languages(4)[&'S'], &toy.beginnings(5)[&'S']);
        let can_begin = |prefix: &str| beginnings.iter().any(|beginning| beginning.starts_with(prefix));
        for words in strings(4).filter(|words| !sentences.contains(words)) {
            let why = reject(&toy.parser, &spaced(&words));
            let prefix = (0..=words.len()).rfind(|&length| can_begin(&words[..length])).unwrap_or(0);
            let expected: Vec<_> =
                ["a", "b"].into_iter().filter(|next| can_begin(&[&words[..prefix], next].concat())).collect();
            assert_eq!(
                (why.prefix, why.could_end),
                (prefix, sentences.contains(&words[..prefix])),
                "{words}\n{}",
                toy.text
            );
            assert_eq!(why.expected, expected, "{words}\n{}", toy.text);
            checked += usize::from(prefix > 1);
        }
    }
    assert!(checked > 300, "only {checked} long prefixes");
}

#[test]
fn fragments_are_constituents_and_as_few_as_brute_force_finds() {
    for toy in toys(80) {
        let languages = toy.languages(5);
        let is_piece =
            |piece: &str| piece.len() == 1 || CATEGORIES.iter().any(|symbol| languages[symbol].contains(piece));
        for words in strings(5).skip(1).filter(|words| !languages[&'S'].contains(words)) {
            let sizes = (0..1 << (words.len() - 1)).filter_map(|cuts: usize| {
                let inner = (1..words.len()).filter(|gap| cuts >> (gap - 1) & 1 == 1);
                let gaps: Vec<usize> = [0].into_iter().chain(inner).chain([words.len()]).collect();
                gaps.windows(2).all(|gaps| is_piece(&words[gaps[0]..gaps[1]])).then_some(gaps.len() - 1)
            });
            let fragments = reject(&toy.parser, &spaced(&words)).fragments;
            assert_eq!(Some(fragments.len()), sizes.min(), "{words}\n{}", toy.text);
            assert_eq!(fragments.iter().map(|it| &words[it.begin..it.end]).collect::<String>(), words);
            for fragment in fragments {
                assert!(languages[&fragment.symbol.parse().unwrap()].contains(&words[fragment.begin..fragment.end]));
            }
        }
    }
}

#[test]
fn the_edit_parses_and_is_as_small_as_brute_force_finds() {
    let mut large = 0;
    for toy in toys(120) {
        let sentences = &toy.languages(7)[&'S'];
        for words in strings(4).chain(["abxb".into(), "xx".into()]).filter(|words| !sentences.contains(words)) {
            let Some(repair) = reject(&toy.parser, &spaced(&words)).repair else {
                assert!(toy.beginnings(1)[&'S'].is_empty(), "{words}\n{}", toy.text);
                continue;
            };
            let mut edited: Vec<String> = words.chars().map(String::from).collect();
            for change in repair.changes.iter().rev() {
                edited.splice(change.at..change.at + usize::from(change.old.is_some()), change.new.clone());
            }
            assert_eq!(edited, repair.words);
            assert!(repair.smallest && toy.parser.recognise(&edited, &Options::default()).unwrap());
            let least = sentences.iter().map(|sentence| strsim::levenshtein(&words, sentence)).min();
            if edited.len() <= 7 {
                assert_eq!(Some(repair.changes.len()), least, "{words}\n{}", toy.text);
            }
            assert!(least.is_none_or(|least| repair.changes.len() <= least));
            large += usize::from(repair.changes.len() > 2);
        }
    }
    assert!(large > 100, "only {large} edits of three or more");
}

#[test]
fn a_near_miss_has_all_its_children_but_the_one_named() {
    let mut checked = 0;
    for toy in toys(80) {
        let languages = toy.languages(4);
        for words in strings(4).filter(|words| !languages[&'S'].contains(words)) {
            for miss in reject(&toy.parser, &spaced(&words)).nearest {
                for (place, child) in miss.children.iter().enumerate() {
                    let symbol: char = child.symbol.trim_matches('\'').parse().unwrap();
                    let is_there = languages[&symbol].contains(&words[child.begin..child.end]);
                    assert_eq!(is_there, place != miss.lacking, "{miss} in {words}\n{}", toy.text);
                }
                checked += 1;
            }
        }
    }
    assert!(checked > 1000);
}

#[test]
fn the_nearest_rule_points_at_the_fault() {
    let parser = Parser::new(ENGLISH).unwrap();
    let nearest = |sentence| reject(&parser, sentence).nearest.iter().map(ToString::to_string).collect::<Vec<_>>();
    assert_eq!(nearest("she saw")[0], "VP → V NP (line 3) has [V saw] but lacks NP at 2");
    assert_eq!(nearest("she saw the saw")[0], "NP → Det N (line 2) has [Det the] but lacks N over \"saw\", which is V");
    let lacks_adjective = "NP → Det N (line 2) has [Det the] but lacks N over \"big cat\"";
    assert!(nearest("she saw the big cat")[..2].contains(&lacks_adjective.to_owned()));

    let misspelt = Parser::new("S -> NP VP\nNP -> 'she'\nVP -> Vreb\nVerb -> 'runs'").unwrap();
    let miss = &reject(&misspelt, "she runs").nearest[0];
    assert_eq!(miss.to_string(), "VP → Vreb (line 3) lacks Vreb over \"runs\", which is Verb; Vreb has no rules");
}

#[test]
fn unknown_words_get_near_spellings_and_the_edit_uses_them() {
    let parser = Parser::new("S -> N V\nN -> 'Kim' | 'Tim' | 'café' | 'elephants'\nV -> 'runs' | 'sleeps'").unwrap();
    let near = |word: &str| reject(&parser, &format!("{word} runs")).spellings.remove(0).near;
    assert_eq!(near("kim"), ["Kim", "Tim"]);
    assert_eq!(near("CAFE"), ["café"]);
    assert_eq!(near("elefants"), ["elephants"]);
    assert!(near("zebra").is_empty());
    assert_eq!(reject(&parser, "tim slepes").repair.unwrap().words, ["Tim", "sleeps"]);
}

#[test]
fn a_long_sentence_gets_its_prefix_and_names_what_it_does_not_get() {
    let parser = Parser::new("S -> 'a' S 'b' | 'c'").unwrap();
    let why = reject(&parser, &format!("{}c {}a", "a ".repeat(150), "b ".repeat(149)));
    assert_eq!((why.prefix, why.expected), (300, vec!["b".to_owned()]));
    assert!(why.repair.is_none() && why.omitted[0].contains("limit of 127 words"));
    let at_the_limit = reject(&parser, &format!("{}c {}a", "a ".repeat(63), "b ".repeat(62)));
    assert_eq!(at_the_limit.repair.unwrap().changes[0].to_string(), "replace 'a' at 126 with 'b'");
}

#[test]
fn a_grammar_whose_shortest_sentence_is_huge_gets_no_edit() {
    let doubling: String = (0..70).map(|level| format!("X{level} -> X{0} X{0}\n", level + 1)).collect();
    let why = reject(&Parser::new(&format!("{doubling}X70 -> 'a'")).unwrap(), "a a a");
    assert_eq!((why.prefix, why.repair), (3, None));
    assert!(why.omitted[0].contains("254"));
}

#[test]
fn each_commandtalk_sentence_without_a_word_is_one_edit_from_a_parse() {
    let (Some(grammar), Some(list)) =
        (common::data_text("nltk/commandtalk.cfg"), common::data_text("nltk/commandtalk_sentences.txt"))
    else {
        return;
    };
    let (parser, options) = (Parser::new(&grammar).unwrap(), Options::default());
    let accepted = list.lines().filter(|line| line.starts_with(['1', '2'])).filter_map(|line| line.split_once(':'));
    let mut damaged: Vec<Vec<String>> = accepted.map(|(_, sentence)| parser.split(sentence).unwrap()).collect();
    damaged.iter_mut().for_each(|words| drop(words.remove(words.len() / 2)));
    damaged.retain(|words| !parser.recognise(words, &options).unwrap());
    assert!(damaged.len() > 5);
    for words in damaged.iter().take(5) {
        let why = reject(&parser, &words.join(" "));
        let repair = why.repair.unwrap();
        assert!(repair.changes.len() == 1 && parser.recognise(&repair.words, &options).unwrap());
        assert!(why.prefix >= words.len().div_ceil(2) && !why.nearest.is_empty());
    }
}
