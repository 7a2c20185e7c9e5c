use bitgrove::treebank::{self, Evaluation};

fn try_score(gold: &str, guess: &str) -> Result<Evaluation, bitgrove::Error> {
    treebank::score(&treebank::read(gold).unwrap(), &treebank::read_guesses(guess).unwrap())
}

fn score(gold: &str, guess: &str) -> Evaluation {
    try_score(gold, guess).unwrap()
}

/// The example of Giel and NeCamp's report.
#[test]
fn the_reports_guess_and_gold() {
    let gold = "(ROOT (S (CC But) (ADVP (RB now)) (S (NP (NNS prices)) (VP (VBP have) (VP (VBN nose-dived)))) (CC and)
        (S (NP (NP (NNP Quantum) (POS 's)) (NN profit)) (VP (VBZ is) (VP (VBG plummeting)))) (. .)))";
    let guess = "(ROOT (S (CC But) (ADVP (RB now)) (NP (NNS prices)) (VP (VBP have) (SBAR (S (NP (NP (NNP nose-dived)
        (CC and) (NNP Quantum) (POS 's)) (NN profit)) (VP (VBZ is) (VP (VBG plummeting)))))) (. .)))";
    let Evaluation { overall, by_label, tag_confusions, .. } = score(gold, guess);
    let figures = [overall.precision(), overall.recall(), overall.f1(), overall.exact()];
    assert_eq!(figures.map(|figure| format!("{figure:.2}")), ["50.00", "45.45", "47.62", "0.00"]);
    assert_eq!((overall.crossing(), overall.no_crossing()), (5.0, 0.0));
    assert_eq!(format!("{:.2}", overall.tagging()), "90.91");
    assert_eq!((by_label[0].name.as_str(), by_label[0].score.gold, by_label[0].score.matched), ("VP", 4, 2));
    assert_eq!((tag_confusions[0].gold.as_deref(), tag_confusions[0].guess.as_deref()), (Some("VBN"), Some("NNP")));
}

#[test]
fn what_evalb_ignores_makes_no_difference() {
    let gold = "( (S (NP-SBJ-1 (PRP He)) (VP (VBD left) (NP (-NONE- *)) (PRT (RP off))) (X (: -)) (. .)))";
    let mistagged_dash = "(TOP (S (NP (PRP He)) (VP (VBD left) (ADVP (RP off)) (HYPH -) (. .))))";
    let without_punctuation = "(S (NP=2 (PRP He)) (VP (VBD left) (PRT (RP off))))";
    for guess in [mistagged_dash, without_punctuation] {
        let overall = score(gold, guess).overall;
        assert_eq!((overall.gold, overall.exact(), overall.tagging()), (4, 100.0, 100.0), "{guess}");
    }
}

#[test]
fn a_failed_parse_misses_every_bracket() {
    let tree = "(S (NP (PRP He)) (VP (VBD left)))\n";
    let overall = score(&tree.repeat(4), &format!("(())\n{tree}no parse\n{tree}")).overall;
    assert_eq!((overall.precision(), overall.recall(), overall.exact()), (100.0, 50.0, 50.0));
}

#[test]
fn trees_of_other_words_are_never_scored() {
    let (one, other) = ("(S (NN a) (NN b))", "(S (NN a) (NN c))");
    let partly = score(&one.repeat(2), &format!("{one}{other}"));
    assert_eq!((partly.overall.sentences, partly.skipped), (1, vec![2]));
    assert!(try_score(one, other).unwrap_err().to_string().contains("sentence 1"));
    assert!(try_score(&one.repeat(12), &format!("{one}{}", other.repeat(11))).is_err());
    assert!(try_score(&one.repeat(2), one).unwrap_err().to_string().contains("is 2 and of guesses 1"));
}

type Bracket = (char, usize, usize);

fn random_tree(begin: usize, end: usize, random: &mut fastrand::Rng, brackets: &mut Vec<Bracket>) -> String {
    let label = random.char('A'..='B');
    brackets.push((label, begin, end));
    let (mut text, mut at) = (format!("({label}"), begin);
    while at < end {
        let next = random.usize(at + 1..=end);
        text += &if next == at + 1 && random.bool() { "(T w)".into() } else { random_tree(at, next, random, brackets) };
        at = next;
    }
    text + ")"
}

#[test]
fn counts_equal_those_from_the_definitions() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let (length, mut gold, mut guess) = (random.usize(1..9), Vec::new(), Vec::new());
        let texts = [&mut gold, &mut guess].map(|brackets| random_tree(0, length, &mut random, brackets));
        let overall = score(&texts[0], &texts[1]).overall;
        let cross = |a: &Bracket, b: &Bracket| a.1 < b.1 && b.1 < a.2 && a.2 < b.2;
        let crossing = guess.iter().filter(|a| gold.iter().any(|b| cross(a, b) || cross(b, a))).count();
        assert_eq!((overall.gold, overall.guessed, overall.crossing()), (gold.len(), guess.len(), crossing as f64));
        let matched = guess.iter().filter(|&a| gold.iter().position(|b| a == b).map(|at| gold.remove(at)).is_some());
        assert_eq!(overall.matched, matched.count(), "{texts:?}");
    }
}
