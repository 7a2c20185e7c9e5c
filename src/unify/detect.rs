//! Tells a feature grammar from the other notations, without reading it.

/// Whether some rule of `text` has features (`NP[NUM=sg]`, `V[+AUX]`) or a slash variable (`VP/?x`).
///
/// Slash categories alone do not count: `VP/NP` is then an ordinary name, and means the same.
pub(crate) fn is_feature_grammar(text: &str) -> bool {
    // The search for these two is much quicker than the look at each line.
    if !text.contains('[') && !text.contains("/?") {
        return false;
    }
    text.split(['\n', '\r']).any(|line| {
        let is_rule = line.contains("->") || line.contains('→') || line.trim_start().starts_with('%');
        is_rule && has_features(line)
    })
}

fn has_features(line: &str) -> bool {
    let mut closing_quote = None;
    let mut previous = ' ';
    for (at, character) in line.char_indices() {
        let rest = &line[at + character.len_utf8()..];
        match (closing_quote, character) {
            (Some(quote), _) if quote == character => closing_quote = None,
            (Some(_), _) => {}
            // After a letter it is a prime, as in N'.
            (None, '\'') if previous.is_alphanumeric() => continue,
            (None, '\'' | '"') => closing_quote = Some(character),
            (None, '#') => return false,
            (None, '[') if is_name(previous) && opens_features(rest) => return true,
            (None, '/') if is_name(previous) && rest.strip_prefix('?').is_some_and(starts_name) => return true,
            _ => {}
        }
        if !character.is_whitespace() || !rest.starts_with('[') || !opens_assignment(&rest[1..]) {
            previous = character;
        }
    }
    false
}

fn opens_features(inside: &str) -> bool {
    let inside = inside.trim_start();
    inside.strip_prefix(['+', '-']).is_some_and(starts_name) || opens_assignment(inside)
}

fn opens_assignment(inside: &str) -> bool {
    let inside = inside.trim_start();
    let rest = inside.trim_start_matches(|c| is_name(c) || matches!(c, '*' | '.' | '-'));
    rest.len() < inside.len() && rest.trim_start().starts_with('=')
}

fn is_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn starts_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

#[cfg(test)]
mod tests {
    use super::is_feature_grammar;

    #[test]
    fn features_and_slash_variables_are_found() {
        for text in [
            "S -> NP[NUM=?n] VP",
            "S -> A\rA[ +AUX ] -> 'a'",
            "S/?x -> NP VP/?x",
            "S -> NP [NUM=sg]",
            "% start S[-INV]\nS -> 'a'",
            "S -> \"it's\" A[F = 1]",
        ] {
            assert!(is_feature_grammar(text), "{text}");
        }
    }

    #[test]
    fn other_notations_are_left_alone() {
        for text in [
            "S -> NP VP[0.5] | VP [-0.5]",
            "S -> 'a[b=c]' # A[B=c]",
            "S/NP -> NP VP/NP",
            "S -> A[B] NP[nom] [+x]",
            "3 S NP[case=nom] VP",
        ] {
            assert!(!is_feature_grammar(text), "{text}");
        }
    }
}
