//! Finds the start symbol.

use super::draft::{Draft, without_angles};
use super::escape::unescaped;
use super::marks::{Mark, MarkKind};
use super::reading::{Notation, StartRule};
use super::spelling::nearest;
use super::text::{composed, shown};
use crate::diagnostic::{Diagnostic, Edit, Span};
use crate::grammar::{Kind, Symbol};

/// The start symbol, and why it is that.
#[inline(never)]
pub(super) fn start(draft: &mut Draft, chosen: Option<&str>, notation: Notation) -> (Symbol, StartRule) {
    let heads =
        draft.marks.iter().filter_map(|mark| if let MarkKind::Head(head) = mark.kind { Some(head) } else { None });
    let mut defined = vec![false; draft.symbols.len()];
    heads.clone().for_each(|head| defined[head.index()] = true);
    let first = heads.clone().find(|&head| draft.symbols.kind(head) == Kind::Category);
    let Some(first) = first else {
        if draft.diagnostics.is_empty() || draft.diagnostics.iter().all(|found| found.code == "reading") {
            let error = Diagnostic::error("syntax", Span::default(), "The text has no rules.");
            draft.diagnostics.push(error.with_hint("Write one such as `S -> NP VP` or `NP -> 'she'`."));
        }
        return (draft.category("S"), StartRule::First);
    };
    let find = |draft: &Draft, spelling: &str| {
        let names = [spelling.to_owned(), spelling.replace(' ', "_"), without_angles(spelling)];
        let plain = if spelling.starts_with(['<', '⟨', '\'', '"']) { &names[..] } else { &names[..2] };
        let known = plain.iter().filter_map(|name| draft.symbols.category(&unescaped(&composed(name))));
        known.into_iter().find(|symbol| defined[symbol.index()])
    };
    let declared = draft.declared_start.take().map(|(name, span)| (find(draft, &name), name, span));
    if let Some((Some(symbol), _, span)) = declared {
        let place = draft.marks.partition_point(|mark| mark.span < span);
        draft.marks.insert(place, Mark { span, kind: MarkKind::Use(symbol) });
    }
    let (found, name, span, rule) = match (chosen, declared) {
        (Some(name), _) => (find(draft, name), name.to_owned(), Span::default(), StartRule::Chosen),
        (None, Some((found, name, span))) => (found, name, span, StartRule::Declared),
        (None, None) => {
            let customary: &[&str] = match notation {
                Notation::WeightFirst => &["ROOT", "START", "TOP"],
                Notation::Berkeley => &["ROOT_0", "ROOT", "TOP_0"],
                _ => &[],
            };
            let root = customary.iter().find_map(|name| find(draft, name)).filter(|&root| root != first);
            return root.map_or((first, StartRule::First), |root| (root, StartRule::Customary));
        }
    };
    if found.is_none() {
        let mut error =
            Diagnostic::error("undefined", span, format!("The start symbol {} has no rules.", shown(&name)));
        let categories = draft.symbols.iter().filter(|symbol| defined[symbol.index()]);
        error = match nearest(&name, categories.map(|symbol| draft.name(symbol))) {
            Some(near) if rule == StartRule::Chosen => error.with_hint(format!("Did you mean {}?", shown(near))),
            Some(near) => error
                .with_hint(format!("Did you mean {}?", shown(near)))
                .with_fix(format!("Change to {near}"), vec![Edit { span, text: near.to_owned() }]),
            None if rule == StartRule::Chosen => error.with_hint("Choose the left side of some rule."),
            None => error.with_hint("Name the left side of some rule. If this line is a title, begin it with `#`."),
        };
        draft.diagnostics.push(error);
    }
    (found.unwrap_or(first), rule)
}
