use crate::ENGLISH;
use crate::common::fuzz::fuzz;
use bitgrove::explain::{TestList, why_not};
use bitgrove::{Options, Parser};

const TREE: &str = "(S (NP she) (VP (V saw) (NP (NP (Det the) (N cat)) (PP (P with) (NP she)))))";

fn parser() -> Parser {
    Parser::new(&format!("{ENGLISH}E -> [0.5] | '(' E ')' [0.5]")).unwrap()
}

#[test]
fn test_lists() {
    let (parser, list) =
        (parser(), format!("# list\nshe saw she\n* saw she\n2 : she saw she with she\nbest : {TREE}\n(S\n  (NP she))"));
    fuzz(&[&list, "True: she saw the cat\n1,000: ( )\ninfinite : ε"], 1500, move |text| {
        let run = TestList::read(text).run(&parser, &Options::default());
        assert!(run.outcomes.iter().all(|outcome| !outcome.message.is_empty()));
    });
}

#[test]
fn trees_and_brackets() {
    let parser = parser();
    let samples =
        [TREE, "she [saw [NP the cat] with she]", "[.S [NP-SBJ she] [VP saw [E]]]", "( (S (NP 1=she) (VP 0=saw (E))))"];
    fuzz(&samples, 3000, move |text| {
        let said =
            why_not(&parser, text, &Options::default()).map_or_else(|error| error.to_string(), |it| it.to_string());
        assert!(said.lines().count() > 1 || said.contains("limit"), "{said}");
    });
}
