//! The dial changes the work, and never the parses.

use crate::{QUESTIONS, at};
use bitgrove::{Dial, Error, Parser};
use fastrand::Rng;

const MOST_TREES: usize = 60;

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// A category whose gap is a slash, or else the feature GAP.
fn category(random: &mut Rng, name: &str, slashes: bool) -> String {
    let feature = pick(random, &["", "", "F=a,", "F=b,", "F=?x,", "F=?x,", "F=[G=?y],", "F=?g,"]);
    match slashes {
        true => format!("{name}[{feature}]{}", pick(random, &["", "", "", "/?g", "/?g", "/A", "/B[F=?x]"])),
        false => format!(
            "{name}[{feature}{}]",
            pick(random, &["", "GAP=no", "GAP=?g", "GAP=?g", "GAP=a", "GAP=A[]", "GAP=[]"])
        ),
    }
}

fn grammar(random: &mut Rng) -> String {
    let slashes = random.bool();
    let mut text = "% start S\nA[F=a] -> 'p'\nB -> 'q'\n".to_owned();
    for _ in 0..random.usize(6..14) {
        let mother = pick(random, &["S", "S", "A", "B"]);
        text += &format!("{} ->", category(random, mother, slashes));
        for _ in 0..[0, 1, 2, 2, 2, 3][random.usize(..6)] {
            let name = pick(random, &["S", "A", "A", "B", "B", "'p'", "'q'"]);
            text += &format!(" {}", if name.len() > 1 { name.to_owned() } else { category(random, name, slashes) });
        }
        text += "\n";
    }
    text
}

/// The count, and all the trees with their features if they are few.
fn parses(parser: &Parser, sentence: &str, dial: Dial) -> Result<(String, Vec<String>), Error> {
    let parse = parser.parse(sentence, &at(dial))?;
    let count = parse.forest().count()?.to_string();
    let wanted = count.parse().ok().filter(|&count| count <= MOST_TREES).unwrap_or(0);
    let mut trees: Vec<_> = parse.trees(wanted)?.into_iter().map(|tree| tree.annotated().to_string()).collect();
    trees.sort();
    Ok((count, trees))
}

#[test]
fn the_parses_never_change_with_the_dial() {
    let (mut random, mut accepted) = (Rng::with_seed(8), 0);
    for _ in 0..600 {
        let text = grammar(&mut random);
        let parser = Parser::new(&text).unwrap();
        for length in 0..5 {
            let sentence = (0..length).map(|_| pick(&mut random, &["p", "q"])).collect::<Vec<_>>().join(" ");
            let Ok(bottom_up) = parses(&parser, &sentence, Dial::None) else { break };
            accepted += usize::from(bottom_up.0 != "0");
            let names = ["S", "A", "B", "S/A", "A/A", "B/?", "A/a", "gaps"].into_iter().filter(|_| random.u8(..3) == 0);
            for dial in [Dial::Gaps, Dial::All, Dial::Only(names.map(str::to_owned).collect())] {
                assert_eq!(
                    parses(&parser, &sentence, dial.clone()).unwrap(),
                    bottom_up,
                    "{dial:?} on {sentence:?}\n{text}"
                );
            }
        }
    }
    assert!(accepted > 500, "only {accepted} sentences had a parse");
}

#[test]
fn a_name_that_the_grammar_lacks_is_noted() {
    let dial = "VP/NP,XP".parse().unwrap();
    let parse = Parser::new(QUESTIONS).unwrap().parse("we trust Ada", &at(dial)).unwrap();
    assert_eq!(parse.notes(), ["the dial names XP, which the grammar cannot build"]);
}
