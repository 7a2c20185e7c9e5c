//! Raw English to treebank tokens. Text that is tokenised already keeps its tokens.

use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

/// Endings that the treebank writes as words of their own.
const CLITICS: [&str; 7] = ["n't", "'s", "'re", "'ve", "'ll", "'m", "'d"];
/// Words that the treebank writes as two, with the length of the first.
const FUSED: [(&str, usize); 4] = [("cannot", 3), ("gonna", 3), ("wanna", 3), ("gotta", 3)];
const ABBREVIATIONS: &str = "mr mrs ms dr prof st jr sr inc ltd co corp bros dept etc vs al cf \
    approx ca fig vol pp ed eds ave blvd rd mt ft jan feb aug sept oct nov dec";
/// A treebank that splits at hyphens still keeps these with what follows.
const PREFIXES: &str = "anti bi co counter cross de ex extra inter intra macro micro mid mini \
    multi neo non over pan post pre pro pseudo quasi re semi sub super tri ultra un under vice";

/// Splits a sentence as a treebank does: `don't` into `do n't`, punctuation off its word, round
/// brackets into `-LRB-` and `-RRB-`.
///
/// `known` says whether the treebank has a word. A known word is never split, and quotes, square
/// brackets and hyphens follow the treebank's own habit. A line that shows signs of being tokenised
/// (a full stop or a comma that stands alone) keeps tokens such as `Yahoo!` and `1930's`.
///
/// ```
/// let tokens = bitgrove::treebank::tokenize("She doesn't (yet).", |_| false);
/// assert_eq!(tokens, ["She", "does", "n't", "-LRB-", "yet", "-RRB-", "."]);
/// ```
pub fn tokenize(text: &str, known: impl Fn(&str) -> bool) -> Vec<String> {
    let chunks: Vec<&str> = text.split_whitespace().collect();
    let splitter = Splitter { known: &known, raw: !looks_tokenised(&chunks) };
    let mut pieces = Vec::with_capacity(chunks.len());
    for (index, chunk) in chunks.iter().enumerate() {
        // A number that stands alone, such as `3.`, is a heading and ends no sentence.
        let is_heading = chunks.len() == 1 && chunk.starts_with(|c: char| c.is_ascii_digit());
        splitter.split(chunk, index + 1 == chunks.len() && !is_heading, &mut pieces);
    }
    // A heading such as `Cross-clause effects` is the same raw or tokenised, so it stays.
    if splitter.raw && pieces.len() > chunks.len() && known("-") {
        pieces = pieces.into_iter().flat_map(|piece| splitter.at_hyphens(piece)).collect();
    }
    spell(&pieces, &known)
}

fn looks_tokenised(chunks: &[&str]) -> bool {
    let ends_raw = chunks.last().is_some_and(|last| {
        last.strip_suffix(['.', '?'])
            .is_some_and(|stem| stem.chars().all(char::is_lowercase) && !stem.is_empty() && !is_abbreviation(stem))
    });
    chunks.iter().any(|chunk| {
        matches!(*chunk, "." | "," | "?" | "!" | "``" | "''")
            || chunk.contains("-LRB-")
            || chunk.contains("-RRB-")
            || clitic_start(chunk) == Some(0)
            || (!ends_raw && matches!(*chunk, ":" | ";" | "\"" | "“" | "”" | "[" | "]"))
    })
}

struct Splitter<'a> {
    known: &'a dyn Fn(&str) -> bool,
    /// Whether to make the splits that could damage a treebank's token.
    raw: bool,
}

impl Splitter<'_> {
    fn split<'t>(&self, chunk: &'t str, last: bool, out: &mut Vec<&'t str>) {
        if fold(chunk) == "'n'" {
            return out.push(chunk);
        }
        let mut rest = chunk;
        while let Some((at, dash)) = self.inner_dash(rest) {
            self.peel(&rest[..at], false, out);
            out.push(dash);
            rest = &rest[at + dash.len()..];
        }
        self.peel(rest, last, out);
    }

    fn inner_dash<'t>(&self, text: &'t str) -> Option<(usize, &'t str)> {
        if !self.raw || is_address(text) || !text.chars().any(char::is_alphanumeric) {
            return None;
        }
        text.char_indices().find_map(|(at, _)| {
            let dash = ["—", "---", "--"].into_iter().find(|dash| text[at..].starts_with(dash))?;
            Some((at, &text[at..at + dash.len()]))
        })
    }

    /// Takes punctuation and clitics off both ends of a word.
    fn peel<'t>(&self, mut word: &'t str, last: bool, out: &mut Vec<&'t str>) {
        while let Some(length) = self.opening(word) {
            out.push(&word[..length]);
            word = &word[length..];
        }
        let mut endings = Vec::new();
        while let Some(at) = self.closing(word, last) {
            endings.push(&word[at..]);
            word = &word[..at];
        }
        out.extend((!word.is_empty()).then_some(word));
        out.extend(endings.into_iter().rev());
    }

    /// The length of a token to take off the front.
    fn opening(&self, word: &str) -> Option<usize> {
        let first = word.chars().next()?;
        let rest = &word[first.len_utf8()..];
        if rest.is_empty() || (self.known)(word) {
            return None;
        }
        let splits = match first {
            '(' | '"' | '“' | '«' => true,
            '[' | '{' | '‘' | '`' => self.raw && rest.starts_with(char::is_alphanumeric),
            '\'' => self.raw && rest.starts_with(char::is_alphabetic) && clitic_start(word) != Some(0),
            '$' | '£' | '€' | '¥' | '#' => self.raw && rest.starts_with(|c: char| c.is_ascii_digit()),
            _ => false,
        };
        splits.then_some(first.len_utf8())
    }

    /// Where a token to take off the end begins.
    fn closing(&self, word: &str, last: bool) -> Option<usize> {
        let (at, end) = word.char_indices().next_back()?;
        let stem = &word[..at];
        if let Some(start) = clitic_start(word).filter(|&start| start > 0) {
            let negation = word[start..].starts_with(['n', 'N']);
            let after_letter = word[..start].ends_with(|c: char| c.is_alphabetic() || c == '.');
            // Treebanks hold the odd unsplit `it's`, a slip for `its`: being known is not enough.
            let splits = (self.raw && after_letter) || (negation && !(self.known)(word));
            return splits.then_some(start);
        }
        if stem.is_empty() || ((self.known)(word) && !(self.raw && last && is_plain_word(stem))) {
            return None;
        }
        if let Some(&(_, length)) = FUSED.iter().find(|(fused, _)| word.eq_ignore_ascii_case(fused)) {
            return self.raw.then_some(length);
        }
        let has_word = stem.chars().any(char::is_alphanumeric);
        let splits = match end {
            '"' | '”' | '»' => true,
            ')' => stem.ends_with(')') || !stem.contains('('),
            ',' | ';' => has_word || stem.ends_with([')', '"', '”']),
            _ if !self.raw || !has_word => false,
            '.' if word.ends_with("...") => return Some(word.trim_end_matches('.').len()),
            '.' => ends_sentence(stem, last),
            '?' | '!' | ':' | '%' | ']' | '}' | '\'' | '’' | '…' => true,
            _ => false,
        };
        splits.then_some(at)
    }

    fn at_hyphens<'t>(&self, word: &'t str) -> Vec<&'t str> {
        let parts: Vec<&str> = word.split('-').collect();
        let splits = !(self.known)(word)
            && !is_listed(PREFIXES, parts[0])
            && parts.iter().all(|part| part.len() > 1 && part.chars().all(char::is_alphanumeric))
            && parts[1..].iter().all(|part| part.starts_with(char::is_lowercase));
        if !splits {
            return vec![word];
        }
        parts.into_iter().flat_map(|part| ["-", part]).skip(1).collect()
    }
}

/// Whether a full stop after `stem` is punctuation rather than part of the word.
fn ends_sentence(stem: &str, last: bool) -> bool {
    if !stem.ends_with(char::is_alphanumeric) {
        return !stem.ends_with('.');
    }
    let numbering = stem.split('.').all(|part| part.len() <= 2 && part.parse::<u8>().is_ok());
    !is_abbreviation(stem) && (last || (!numbering && stem.len() > 3))
}

fn is_abbreviation(stem: &str) -> bool {
    let short = |part: &str| part.chars().count() <= 2 && part.chars().all(char::is_alphabetic);
    let initial = stem.chars().count() == 1 && stem != "I" && short(stem);
    initial || (stem.contains('.') && stem.split('.').all(short)) || is_listed(ABBREVIATIONS, stem)
}

/// `No.` may be known as an abbreviation, but at the end of raw text it is a word and a stop.
fn is_plain_word(stem: &str) -> bool {
    stem.eq_ignore_ascii_case("no")
}

fn is_address(text: &str) -> bool {
    text.contains("://") || text.starts_with("www.")
}

pub(super) fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry.eq_ignore_ascii_case(word))
}

/// Where the clitic that ends `word` begins, with either kind of apostrophe.
fn clitic_start(word: &str) -> Option<usize> {
    CLITICS.iter().find_map(|clitic| {
        let mut letters = word.char_indices().rev();
        let mut start = word.len();
        for wanted in clitic.chars().rev() {
            let (at, found) = letters.next()?;
            if found.to_ascii_lowercase() != wanted && (found, wanted) != ('’', '\'') {
                return None;
            }
            start = at;
        }
        Some(start)
    })
}

/// Writes brackets and quotes as the treebank does.
fn spell(pieces: &[&str], known: &dyn Fn(&str) -> bool) -> Vec<String> {
    let mut in_quotes = false;
    let mut respell = |piece: &str| {
        let penn = match piece {
            "\"" => {
                in_quotes = !in_quotes;
                if in_quotes { "``" } else { "''" }
            }
            "“" => "``",
            "”" => "''",
            "‘" => "`",
            "[" => "-LSB-",
            "]" => "-RSB-",
            "{" => "-LCB-",
            "}" => "-RCB-",
            _ => return piece.replace('(', "-LRB-").replace(')', "-RRB-"),
        };
        if known(penn) && !known(piece) { penn } else { piece }.to_owned()
    };
    pieces.iter().map(|piece| respell(piece)).collect()
}

/// One spelling for the ways to write a word: Penn's escapes undone, and apostrophes straight.
pub(crate) fn fold(word: &str) -> Cow<'_, str> {
    match word {
        "-LSB-" => "[".into(),
        "-RSB-" => "]".into(),
        "-LCB-" => "{".into(),
        "-RCB-" => "}".into(),
        "’" => word.into(),
        _ if word.is_ascii() && !word.contains('\\') => word.into(),
        _ => word.replace('’', "'").replace("\\/", "/").replace("\\*", "*").nfc().collect::<String>().into(),
    }
}
