//! The one reader for every notation that writes an arrow between a rule's two sides.
//!
//! `mask` blanks out what is not grammar, `statement` finds the rules and `token` cuts them up.
//! `tail` and `dialect` then survey the whole text, and by their findings `atom`, `operators` and
//! `expand` turn each right side into rules. Every step is linear in the text.

mod atom;
mod dialect;
mod expand;
mod head;
mod letters;
mod lists;
mod mask;
mod names;
mod operators;
mod outline;
mod pasted;
mod quote;
mod ranges;
mod statement;
mod tail;
mod token;
mod yacc;

use std::ops::Range;

use self::atom::Cutter;
pub(super) use self::atom::is_epsilon;
use self::dialect::Dialect;
use self::head::{Arrow, arrow};
pub(crate) use self::mask::blank;
use self::names::Names;
use self::operators::Judge;
pub(crate) use self::outline::outline;
pub(crate) use self::quote::unquoted;
use self::statement::{Statement, statements};
use self::tail::Body;
pub(super) use self::token::is_bar;
use self::token::{Kind, Lexer, Token};
use super::draft::Draft;
use super::marks::MarkKind;
use super::reading::{Notation, WordRule};
use super::text::{is_letter, runs, shown, trimmed};

/// Whether a line begins a rule with an arrow that could be nothing else.
pub(crate) fn begins_rule(line: &str) -> bool {
    head::head(line, trimmed(line, 0..line.len())).is_some_and(|head| !head.arrow.is_weak())
}

/// Whether a line begins a rule with any arrow, a colon included.
pub(super) fn has_head(line: &str) -> bool {
    head::head(line, trimmed(line, 0..line.len())).is_some()
}

/// Whether a name has an arrow in it that could be nothing else.
pub(super) fn has_arrow(name: &str) -> bool {
    name.char_indices().any(|(at, _)| arrow(&name[at..]).is_some_and(|(kind, _)| !kind.is_weak()))
}

/// Reads the rules of a text into the draft.
pub(super) fn read(text: &str, chosen: Option<Notation>, draft: &mut Draft) -> (Notation, WordRule) {
    let masked = mask::mask(text, draft);
    let statements = statements(&masked, draft);
    let with_bars = lists::with_bars(&masked, &statements, draft);
    let text = with_bars.as_deref().unwrap_or(&masked);
    let Some(first) = statements.first() else { return (Notation::Nltk, WordRule::Quoted) };
    let has_lexicon = draft.has_rules();
    let names = Names::new(text, &statements, draft);
    let lines = statements.iter().flat_map(|statement| &statement.lines).map(|line| &text[line.clone()]);
    let mostly_bare = quote::is_mostly_bare(lines.clone(), &names);
    let quoted = chosen == Some(Notation::Nltk)
        || !mostly_bare && lines.clone().any(|line| quote::has_quoted_word(line, &names));
    let lexer = Lexer {
        text,
        names: &names,
        quoted,
        mostly_bare,
        weighted: quoted || lines.clone().any(token::has_weight),
        logical: !quoted && text.contains("&&"),
        pointed: first.head.arrow == Arrow::Pointed,
        prolog: chosen.map_or_else(|| is_prolog(text, first), |chosen| chosen == Notation::Prolog),
    };
    let mut bodies: Vec<Body> = statements.iter().map(|statement| tokens(&lexer, statement, draft)).collect();
    let (terminator, weights) = strip_tails(&lexer, &statements, &mut bodies, chosen, draft);
    let mut dialect = Dialect::new(&lexer, &bodies, first.head.arrow, terminator, chosen, has_lexicon);
    dialect.weights = weights;

    let weighted_first = has_leading_weights(&statements, &bodies, draft);
    let (mut atoms, mut used_operators) = (Vec::new(), false);
    for ((statement, body), &head) in statements.iter().zip(&bodies).zip(&names.heads) {
        let leading = statement.head.leading.as_ref().filter(|_| weighted_first);
        leading.into_iter().for_each(|leading| draft.mark(leading.range.clone(), MarkKind::Weight));
        draft.mark(statement.head.name.clone(), MarkKind::Head(head));
        draft.mark(statement.head.arrow_range.clone(), MarkKind::Operator);
        refuse_quoted_head(text, statement, draft);
        refuse_second_arrow(text, statement, body, &dialect, draft);
        atoms.clear();
        Cutter { text, names: &names, dialect: &dialect, draft, atoms: &mut atoms, listing: false }.body(head, body);
        if let Some(used) = (Judge { text, names: &names, dialect: &dialect, draft, head, atoms: &mut atoms }).decide()
        {
            used_operators |= used;
            expand::expand(head, &atoms, statement.head.arrow_range.end, leading.map(|l| l.value), draft);
        }
    }
    let split_names = names.all().all(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('_'));
    (chosen.unwrap_or(dialect.notation(used_operators, weighted_first, split_names)), dialect.words)
}

fn is_prolog(text: &str, first: &Statement) -> bool {
    let last_line = first.lines.last().map_or("", |line| &text[line.clone()]);
    let lists_words =
        || text.match_indices('[').any(|(at, _)| !text[at + 1..].starts_with(|c: char| c.is_ascii_digit() || c == '.'));
    &text[first.head.arrow_range.clone()] == "-->"
        && last_line.split('%').next().is_some_and(|rule| rule.trim_end().ends_with('.'))
        && lists_words()
}

/// The tokens of a statement, up to the first that cannot be read.
fn tokens(lexer: &Lexer, statement: &Statement, draft: &mut Draft) -> Body {
    let mut body = Body::new();
    for (index, line) in statement.lines.iter().enumerate() {
        let runs_on = index > 0 && !lexer.text[statement.lines[index - 1].end..].starts_with('\\');
        if runs_on && lacks_its_arrow(lexer, line, draft) || !lexer.line(line.clone(), &mut body, draft) {
            break;
        }
    }
    // Some people put a bar before every alternative of a list, the first included.
    let listed = statement.lines.len() > 1 && trimmed(lexer.text, statement.lines[0].clone()).is_empty();
    if listed && statement.head.arrow != Arrow::Colon && body.first().is_some_and(|first| first.kind == Kind::Bar) {
        let hint = "For an empty first alternative, write `ε` before it.";
        draft.note(body.remove(0).range, "A `|` before the first alternative is skipped.", hint);
    }
    // yacc's `%prec NAME` only settles conflicts, and Lark's `-> name` only labels an alternative.
    let is_aside = |token: &Token| matches!(&lexer.text[token.range.clone()], "%prec" | "->");
    if statement.head.arrow == Arrow::Colon {
        let mut after_aside = false;
        body.retain(|token| {
            let aside = is_aside(token) && (lexer.quoted || token.range.len() > 2);
            !std::mem::replace(&mut after_aside, aside) && !aside
        });
    }
    body
}

/// Reports a line such as `NP 'she'` that seems to go on with the rule above, though `NP` has no rules.
fn lacks_its_arrow(lexer: &Lexer, line: &Range<usize>, draft: &mut Draft) -> bool {
    let mut parts = runs(lexer.text, line.clone());
    let (Some(first), Some(_)) = (parts.next(), parts.next()) else { return false };
    let name = &lexer.text[first.clone()];
    let lacks = lexer.quoted
        && lexer.pointed
        && name.starts_with(char::is_uppercase)
        && name.chars().all(is_letter)
        && lexer.names.get(name).is_none();
    if lacks {
        draft.error(first, format!("Expected an arrow after {}.", shown(name)), "A rule looks like `S -> NP VP`.");
    }
    lacks
}

fn strip_tails(
    lexer: &Lexer,
    statements: &[Statement],
    bodies: &mut [Body],
    chosen: Option<Notation>,
    draft: &mut Draft,
) -> (Option<char>, Option<tail::WeightStyle>) {
    if matches!(chosen, Some(Notation::Nltk | Notation::Unquoted | Notation::Letters)) {
        return (None, None);
    }
    let terminator = match chosen {
        Some(Notation::Grammophone | Notation::Prolog) => Some('.'),
        Some(Notation::Yacc) => Some(';'),
        _ => tail::terminator(lexer.text, bodies, statements[0].head.arrow, lexer.quoted),
    };
    if let Some(sign) = terminator {
        if let ([body], false, None) = (&*bodies, lexer.quoted, chosen)
            && let Some(last) = body.last()
        {
            let hint = "If it is a word, put it in quotes or choose the notation with unquoted words.";
            draft.note(
                last.range.end - 1..last.range.end,
                format!("The last `{sign}` is read as the end of the rule."),
                hint,
            );
        }
        bodies.iter_mut().for_each(|body| tail::strip_terminator(lexer.text, body, sign, lexer.names));
    }
    let style = tail::weight_style(lexer.text, bodies, lexer.quoted);
    if let Some(style) = style {
        bodies.iter_mut().for_each(|body| tail::read_weights(lexer.text, body, style, lexer.names, draft));
    }
    (terminator, style)
}

/// Tells weights before the rules from the numbers of a list.
fn has_leading_weights(statements: &[Statement], bodies: &[Body], draft: &mut Draft) -> bool {
    let leading: Vec<_> = statements.iter().filter_map(|statement| statement.head.leading.as_ref()).collect();
    let Some(first) = leading.first() else { return false };
    if bodies.iter().flatten().any(|token| matches!(token.kind, Kind::Weight(_))) {
        return false;
    }
    let counts_up = leading.windows(2).all(|pair| pair[1].value == pair[0].value + 1.0);
    let numbered = leading.len() > 2 && first.value <= 1.0 && counts_up;
    if numbered {
        let hint = "If they are weights, write one of them in another order or after its rule, as `[0.5]`.";
        draft.note(first.range.clone(), "The numbers count up, so they are read as labels of the rules.", hint);
    }
    !numbered
}

fn refuse_quoted_head(text: &str, statement: &Statement, draft: &mut Draft) {
    let name = &text[statement.head.name.clone()];
    if quote::quoted_length(name) == Some(name.len()) && name.contains(char::is_alphanumeric) {
        let hint = "The category goes on the left and the word on the right, as in `N -> 'dog'`.";
        draft.error(statement.head.name.clone(), format!("The left side {} is a word.", shown(name)), hint);
    }
}

/// `S -> A B A -> 'a'` has lost a line end.
fn refuse_second_arrow(text: &str, statement: &Statement, body: &Body, dialect: &Dialect, draft: &mut Draft) {
    let own = &text[statement.head.arrow_range.clone()];
    if !dialect.quoted && statement.head.arrow.is_weak() {
        return;
    }
    let is_arrow = |run: &str| match arrow(run) {
        Some((kind, length)) if dialect.quoted && length == run.len() => !kind.is_weak() || run == own,
        _ => run.contains(own) && !statement.head.arrow.is_weak() && (dialect.quoted || body.len() > 1 || run != own),
    };
    if let Some(token) = body.iter().find(|token| token.kind == Kind::Bare && is_arrow(&text[token.range.clone()])) {
        let hint = "Begin each rule on a line of its own. If this is a word, put it in quotes.";
        draft.error(
            token.range.clone(),
            format!("This rule has a second arrow, {}.", shown(&text[token.range.clone()])),
            hint,
        );
    }
}
