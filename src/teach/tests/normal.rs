use super::{parse, random_grammar, strings};
use crate::chart::{Cky, Input};
use crate::grammar::{Binarisation, Grammar};
use crate::notation::Target;
use crate::teach::{Conversion, NormalQuery, binarised_sizes, chomsky_normal_form};
use crate::{Error, Parser};
use std::sync::Arc;

const METHODS: [Binarisation; 3] = [Binarisation::Left, Binarisation::Right, Binarisation::Greedy];

fn convert(text: &str) -> Result<Grammar, Error> {
    chomsky_normal_form(Parser::new(text).unwrap().grammar())
}

/// Each row of a stage that is not kept as it was: its change, rule, probability and origins.
fn changes(text: &str, stage: usize) -> Vec<String> {
    let method = Binarisation::Left;
    let conversion = Conversion::new(Parser::new(text).unwrap().grammar(), method).unwrap();
    let table = conversion.table(&NormalQuery { method, stage, changes_only: true, search: String::new(), page: 0 });
    let rows = table.rows.iter().map(|row| {
        let origins: Vec<_> = row.origins.iter().map(|origin| origin.rule.0).collect();
        format!("{:?} {} {:.3} {origins:?}", row.change, row.text, row.logprob.exp())
    });
    rows.collect()
}

#[test]
fn every_stage_keeps_the_language_and_each_sentences_probability() {
    let mut accepted = 0;
    for seed in 0..120 {
        let text = random_grammar(seed);
        let written = Parser::new(&text).unwrap();
        let conversion = Conversion::new(written.grammar(), METHODS[seed as usize % 3]).unwrap();
        let engines: Vec<_> = conversion.stages[1..].iter().map(|it| Cky::new(Arc::new(it.grammar.clone()))).collect();
        for words in strings(0..=4) {
            let expected = parse(&written, &words).forest().inside().unwrap();
            accepted += usize::from(expected.is_some());
            for (stage, engine) in engines.iter().enumerate() {
                let found = engine.forest(Input::new(&words)).unwrap().inside().unwrap();
                let agrees = expected.zip(found).map_or(expected == found, |(a, b)| (a - b).abs() < 1e-5);
                assert!(agrees, "stage {}: {found:?} for {expected:?} on {words:?}\n{text}", stage + 1);
            }
        }
    }
    assert!(accepted > 1_000, "only {accepted} sentences were accepted");
}

#[test]
fn the_result_is_a_proper_pcfg_in_normal_form() {
    let mut proper = 0;
    for seed in 0..300 {
        let text = random_grammar(seed);
        let conversion = Conversion::new(Parser::new(&text).unwrap().grammar(), Binarisation::Greedy).unwrap();
        let grammar = conversion.result().unwrap();
        let is_inner = |symbol| !grammar.symbols.is_word(symbol) && symbol != grammar.start;
        let mut totals = vec![0.0; grammar.symbols.len()];
        for (id, rule) in grammar.rules_with_ids() {
            totals[rule.lhs.index()] += rule.logprob.exp();
            let is_normal = match rule.rhs[..] {
                [] => rule.lhs == grammar.start,
                [only] => grammar.symbols.is_word(only),
                [left, right] => is_inner(left) && is_inner(right),
                _ => false,
            };
            assert!(is_normal, "{} from\n{text}", grammar.show_rule(id));
        }
        // A symbol without words may spend some probability on endless trees, and no rule is left to hold that.
        let (written, rules) = (&conversion.stages[0].grammar, &conversion.stages[4].grammar.rules);
        let has_words = |symbol| rules.iter().any(|rule| rule.lhs == symbol && !rule.rhs.is_empty());
        let empty = written.empty_probabilities();
        let leaks = written.rules.iter().any(|rule| !has_words(rule.lhs) && empty[rule.lhs.index()] < 1.0 - 1e-6);
        let adds_up = |total: &f64| *total == 0.0 || *total < 1.0 + 1e-5 && (leaks || *total > 1.0 - 1e-5);
        assert!(totals.iter().all(adds_up), "{totals:?} from\n{text}");
        proper += usize::from(!leaks);
    }
    assert!(proper > 280, "only {proper} grammars had to add up");
}

#[test]
fn the_printed_result_reads_back_with_the_same_probabilities() {
    let awkward = ["S -> ('a' | 'b' S)* 'b'?", "S ::= <a b> 'b' <a b>\n<a b> ::= 'a' | ''", "S -> aSb | SS | ε"];
    for (turn, text) in (0..60).map(random_grammar).chain(awkward.map(String::from)).enumerate() {
        let written = Parser::new(&text).unwrap();
        let printed = written.normal_form([Target::Nltk, Target::Bnf][turn % 2]).unwrap().to_string();
        let normal = Parser::new(&printed).unwrap_or_else(|error| panic!("{error}\n{printed}"));
        for words in strings(0..=4) {
            let [expected, found] = [&written, &normal].map(|parser| parse(parser, &words).forest().inside().unwrap());
            let agrees = expected.zip(found).map_or(expected == found, |(a, b)| (a - b).abs() < 1e-5);
            assert!(agrees, "{found:?} for {expected:?} on {words:?}\n{text}\n{printed}");
        }
    }
}

#[test]
fn each_stage_lists_its_changes_with_their_origins() {
    let text = "S -> 'a' S 'b' [0.25] | [0.75]";
    assert_eq!(changes(text, 1), ["Added S0 → S 1.000 []"]);
    assert_eq!(
        changes(text, 2),
        [
            "Removed S → 'a' S 'b' 0.250 [0]",
            "Added S → T_a S T_b 0.250 [0]",
            "Added T_a → 'a' 1.000 [0]",
            "Added T_b → 'b' 1.000 [0]"
        ]
    );
    assert_eq!(changes(text, 3)[1..], ["Added S → X1 T_b 0.250 [0]", "Added X1 → T_a S 1.000 [0]"]);
    assert_eq!(
        changes(text, 4),
        [
            "Reweighted S0 → S 0.250 []",
            "Added S0 → ε 0.750 []",
            "Reweighted S → X1 T_b 1.000 [0]",
            "Reweighted X1 → T_a S 0.250 [0]",
            "Added X1 → T_a 0.750 [0]",
            "Removed S → ε 0.750 [1]"
        ]
    );
    assert!(changes(text, 5).contains(&"Added X1 → 'a' 0.750 [0]".to_owned()));
}

#[test]
fn greedy_binarisation_shares_a_pair_from_the_middle() {
    let tags: String = "ABCDEFGH".chars().map(|tag| format!("{tag} -> 'x'\n")).collect();
    let text = format!("S -> A B C D | E B C F | G B C H\n{tags}");
    let sizes = binarised_sizes(Parser::new(&text).unwrap().grammar());
    assert_eq!(sizes.map(|size| (size.helpers, size.rules)), [(6, 17), (6, 17), (4, 15)]);
}

#[test]
fn unknown_words_keep_their_tags_through_chains() {
    let mut grammar = Grammar::clone(Parser::new("S -> N [0.5] | 'b' [0.5]\nN -> 'a' [0.9]").unwrap().grammar());
    grammar.open_class.push((grammar.symbols.category("N").unwrap(), 0.1f64.ln()));
    let normal = chomsky_normal_form(&grammar).unwrap();
    let [(tag, logprob)] = normal.open_class[..] else { panic!("{:?}", normal.open_class) };
    assert!(tag == normal.start && (logprob.exp() - 0.05).abs() < 1e-12);
}

#[test]
fn what_has_no_normal_form_is_refused_with_a_reason() {
    let refusal = |text: &str| convert(text).unwrap_err().to_string();
    assert!(refusal("S -> S 'a'").contains("derives no sentence"));
    assert!(refusal("S -> S [1.0] | 'a' [0.5]").contains("no finite probability"));
    assert!(refusal("S -> S S [0.9] | [0.9] | 'a' [0.1]").contains("no finite probability"));
    assert!(refusal("S -> A [0.9] | 'a' [0.9]\nA -> 'a' [1.0]").contains("S → 'a' would have the probability 1.8"));
    let ring: String = (0..1_001).map(|n| format!("A{n} -> A{} | 'a'\n", (n + 1) % 1_001)).collect();
    assert!(refusal(&ring).contains("1,000 symbols in one cycle"));
}

#[test]
fn deep_chains_and_many_optional_children_stay_small() {
    let chain: String = (0..5_000).map(|n| format!("A{n} -> A{} | 'w{n}'\n", n + 1)).collect();
    assert_eq!(convert(&(chain + "A5000 -> 'end'")).unwrap().rules.len(), 5_001);
    let optional = format!("S -> {}\nO -> 'o' |", "O ".repeat(60));
    assert!(convert(&optional).unwrap().rules.len() < 4_000);
}
