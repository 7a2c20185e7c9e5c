//! Runs `spellings.toml`: a grammar, a sentence, its best tree and perhaps that tree's probability.

use crate::{assert_none, best, complaints};
use bitgrove::Source;
use toml::{Table, Value};

/// Every case, with the name of its group.
pub fn cases() -> Vec<(String, Vec<Value>)> {
    let groups: Table = include_str!("spellings.toml").parse().unwrap();
    let rows = |(name, rows): (String, Value)| {
        rows.as_array().unwrap().iter().map(|row| (name.clone(), row.as_array().unwrap().clone())).collect::<Vec<_>>()
    };
    groups.into_iter().flat_map(rows).collect()
}

fn fault(text: &str, row: &[Value]) -> Option<String> {
    let (sentence, tree) = (row[1].as_str().unwrap(), row[2].as_str().unwrap());
    let probability = row.get(3).map(|value| value.as_float().unwrap());
    match best(Source::new(text), sentence) {
        Ok((got, p)) if got == tree && probability.is_none_or(|wanted| (p - wanted).abs() < 1e-9) => None,
        got => Some(format!("{text:?} gives {got:?}")),
    }
}

#[test]
fn each_spelling_gives_its_tree_and_draws_no_warning() {
    assert_none(cases().into_iter().filter_map(|(group, row)| {
        let text = row[0].as_str().unwrap();
        let warned = complaints(Source::new(text)).first().map(|first| format!("{text:?} draws {first}"));
        let unexpected =
            if group == "doubtful" { warned.is_none().then(|| format!("{text:?} draws nothing")) } else { warned };
        fault(text, &row).or(unexpected).map(|fault| format!("{group}: {fault}"))
    }));
}

#[test]
fn line_ends_indentation_and_blank_lines_change_nothing() {
    let variants: [fn(&str) -> String; 5] = [
        |text| format!("\u{feff}{}\r\n", text.replace('\n', "\r\n")),
        |text| text.replace('\n', "\r"),
        |text| format!("\n    {}  \n", text.replace('\n', " \n    ")),
        |text| format!("# It's a \"grammar\" -> for | you\n{}", text.replace('\n', "\n\n")),
        |text| text.replace(' ', "\u{a0}"),
    ];
    let cases = cases();
    let plain = cases.iter().filter(|(group, _)| !["wrapped", "comments", "pasted", "lists"].contains(&group.as_str()));
    assert_none(
        plain.flat_map(|(_, row)| variants.iter().filter_map(|vary| fault(&vary(row[0].as_str().unwrap()), row))),
    );
}
