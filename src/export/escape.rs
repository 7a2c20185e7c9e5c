//! The user's symbols and words, made to stay text in each format.

/// For the content of an XML element.
pub(super) fn xml(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// For a quoted Graphviz label, which also reads entities and `\N`.
pub(super) fn dot(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\"")
}

/// For LaTeX's text mode, inside braces.
pub(super) fn latex(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            // Braces stop ligatures such as `--`, and babel's shorthands.
            '-' | '`' | '\'' | '"' | ',' | '[' | ']' => escaped.extend(['{', character, '}']),
            '\\' => escaped.push_str("\\textbackslash{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '<' => escaped.push_str("\\textless{}"),
            '>' => escaped.push_str("\\textgreater{}"),
            '|' => escaped.push_str("\\textbar{}"),
            'ε' if text == "ε" => escaped.push_str("$\\varepsilon$"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// XML forbids these characters even as entities, and TeX stops at some.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}
