use crate::{best, learn};
use bitgrove::{lexical, treebank};

/// A tree as a model that has learnt it alone gives it back, with its heads and marks.
fn marked(tree: &str) -> String {
    let sentence = treebank::read(tree).unwrap()[0].words().join(" ");
    let shown = best(&learn(&tree.repeat(3)), &sentence).annotated().to_string();
    // Where a phrase hangs is plain from the tree.
    ["^NP", "^VP", "^SBAR", "^S", "^PP"].iter().fold(shown, |shown, site| shown.replace(site, ""))
}

#[test]
fn subjects_and_objects_are_complements_and_adverbials_are_not() {
    let shown = marked(
        "(S (NP-TMP (NN Today)) (NP-SBJ (NNP Ann)) (VP (VBD put) (NP (NNS eggs)) (PP (IN in) (NP (NN water)))))",
    );
    for part in ["(S[put] (NP+NPB[Today]", "(NP-C+NPB[Ann]", "(NP-C+NPB[eggs]", "(PP[in] (IN in) (NP-C+NPB[water]"] {
        assert!(shown.contains(part), "{part} in {shown}");
    }
}

#[test]
fn a_base_np_heads_a_larger_one_and_a_clause_without_a_subject_is_marked() {
    let shown =
        marked("(S (VP (VB Try) (S (VP (TO to) (VP (VB read) (NP (NP (NNS maps)) (PP (IN of) (NP (NNP Fife)))))))))");
    for part in ["(SG-C[to] (VP[to] (TO to) (VP-C[read]", "(NP-C[maps] (NPB[maps] (NNS maps))"] {
        assert!(shown.contains(part), "{part} in {shown}");
    }
}

#[test]
fn the_first_conjunct_is_the_head_and_the_others_are_no_complements() {
    let tree = "(S (NP (PRP We)) (VP (VP (VBD came)) (CC and) (VP (VBZ stays))) (. .))";
    let links = lexical::dependencies(&best(&learn(&tree.repeat(3)), "We came and stays .")).unwrap();
    let links: Vec<_> = links.iter().map(|link| (link.head, link.relation)).collect();
    assert_eq!(links, [(Some(1), "subj"), (None, "root"), (Some(1), "cc"), (Some(1), "conj"), (Some(1), "punct")]);
}

#[test]
fn punctuation_rises_until_it_lies_between_sisters() {
    let tree = "(S (ADVP (RB Well) (, ,)) (NP (PRP we)) (VP (VBD left) (. .)))";
    let expected = "(ROOT (S (ADVP (RB Well)) (, ,) (NP (PRP we)) (VP (VBD left)) (. .)))";
    assert_eq!(best(&learn(&tree.repeat(3)), "Well , we left .").to_string(), expected);
}

#[test]
fn conllu_has_ten_columns_and_real_brackets() {
    let tree = "(S (NP (PRP We)) (VP (VBD left) (PRN (-LRB- -LRB-) (RB early) (-RRB- -RRB-))))";
    let text = lexical::conllu(&best(&learn(&tree.repeat(3)), "We left (early)")).unwrap();
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(lines[0], "# text = We left ( early )");
    assert_eq!(lines[1], "1\tWe\t_\tPRON\tPRP\t_\t2\tsubj\t_\tTriple=S/VP/NP");
    assert_eq!(lines[2], "2\tleft\t_\tVERB\tVBD\t_\t0\troot\t_\t_");
    assert!(
        lines[3].starts_with("3\t(\t_\tPUNCT\t-LRB-\t") && lines[4].starts_with("4\tearly\t_\tADV\tRB\t"),
        "{text}"
    );
    assert!(text.ends_with("\n\n") && lines[1..6].iter().all(|line| line.split('\t').count() == 10));
    assert_eq!(lexical::conllu(&treebank::read(tree).unwrap()[0]), None);
}
