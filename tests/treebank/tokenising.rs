use bitgrove::treebank::tokenize;

fn split(text: &str, known: &str) -> String {
    tokenize(text, |word| known.split(' ').any(|entry| entry == word)).join(" ")
}

#[test]
fn raw_text_is_split_as_a_treebank_does_it() {
    for (raw, tokens) in [
        ("I don't know, and she can't.", "I do n't know , and she ca n't ."),
        ("We’re sure it’s John’s!", "We ’re sure it ’s John ’s !"),
        ("They cannot pay $5,000.50 (or 10%).", "They can not pay $ 5,000.50 -LRB- or 10 % -RRB- ."),
        ("Mr. J. Smith left the U.S. at 10:30, e.g. by air.", "Mr. J. Smith left the U.S. at 10:30 , e.g. by air ."),
        ("The dogs' bowls—all three—are empty...", "The dogs ' bowls — all three — are empty ..."),
        ("He asked: 'why?'", "He asked : ' why ? '"),
        ("See http://a.org/x--y.", "See http://a.org/x--y ."),
        ("It ended in 1999.", "It ended in 1999 ."),
        ("I don't know .", "I do n't know ."),
        ("the dog isn't here", "the dog is n't here"),
        ("  ", ""),
    ] {
        assert_eq!(split(raw, ""), tokens);
    }
}

#[test]
fn quotes_brackets_and_hyphens_follow_the_treebank() {
    let raw = "\"A well-known, non-stop [sic] show,\" he said.";
    assert_eq!(split(raw, "`` '' -LSB- -RSB-"), "`` A well-known , non-stop -LSB- sic -RSB- show , '' he said .");
    assert_eq!(split(raw, "\" [ ] -"), "\" A well - known , non-stop [ sic ] show , \" he said .");
}

#[test]
fn tokenised_text_keeps_its_tokens() {
    for tokens in [
        "Yahoo! 's 1930's ads , in US$ , did n't run approx. twice .",
        "`` Wait '' , said -LRB-a-RRB- to y- you [...] ?",
        "2.1. Cross-clause effects",
        "3.",
        "Martin Luther King Jr.",
        "Rock 'n' roll in the '90s",
        "Spouse-LRB-s-RRB- : Mlle. Roy",
    ] {
        assert_eq!(split(tokens, "- \""), tokens);
    }
}
