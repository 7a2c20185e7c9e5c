use bitgrove::{Parser, explain::symbol_table};

#[test]
fn first_words_look_past_empty_symbols_and_ignore_dead_rules() {
    let parser = Parser::new("S -> A N | 'x' L\nA -> 'big' A |\nN -> 'dog' | N 'too'\nL -> 'y' L").unwrap();
    let table: Vec<_> = symbol_table(&parser).iter().map(ToString::to_string).collect();
    assert_eq!(table, ["S\t2\t-\tbig dog\tdog", "A\t2\tnullable\tbig\tε", "N\t2\t-\tdog\tdog", "L\t1\t-\t\t-"]);
}

#[test]
fn a_sentence_of_a_billion_words_is_cut_short() {
    let doubling: String = (0..30).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    let top = &symbol_table(&Parser::new(&(doubling + "A30 -> 'a'")).unwrap())[0];
    assert_eq!((top.shortest.as_ref().unwrap().len(), top.more_shortest), (30, true));
}
