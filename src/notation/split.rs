//! Splits a sentence into a grammar's words.
//!
//! A run between spaces that the grammar knows is never cut. Any other is cut into the fewest known
//! words, if it can be: `works.`, `don't`, `(1+2)`, `aabb`.

use std::sync::Arc;

use unicode_normalization::char::is_combining_mark;

use super::reading::Split;
use super::text::{composed, is_letter, is_space};
use crate::grammar::Grammar;

/// No piece of a run is looked up that has more characters than this.
const LONGEST_PIECE: usize = 48;

/// Signs, and how a grammar that lacks them may spell them. Most are those of treebanks.
const ALIASES: [(&str, &str); 10] = [
    ("…", "..."),
    ("...", "…"),
    ("“", "``"),
    ("”", "''"),
    ("(", "-LRB-"),
    (")", "-RRB-"),
    ("[", "-LSB-"),
    ("]", "-RSB-"),
    ("{", "-LCB-"),
    ("}", "-RCB-"),
];

pub(crate) struct Splitter {
    grammar: Arc<Grammar>,
    pub(super) method: Split,
    /// Whether numbers are spelt out of single digits.
    digits: bool,
    /// Whether to cut even a run that has unknown letters in it.
    eager: bool,
}

/// Scripts that are written without spaces: Thai, Lao, kana and Han.
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{3000}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{2ffff}')
}

impl Splitter {
    /// A splitter that follows `method`, or else what the grammar's words suggest.
    pub(crate) fn new(grammar: Arc<Grammar>, method: Option<Split>) -> Self {
        let (mut letters, mut longer, mut numbers, mut is_formal) = (0, 0, 0, true);
        for word in grammar.symbols.iter().filter(|&symbol| grammar.symbols.is_word(symbol)) {
            let word = grammar.symbols.name(word);
            is_formal &= word.chars().all(|c| matches!(c, 'a'..='c') || !c.is_alphabetic());
            match (word.contains(char::is_alphabetic), word.chars().nth(1)) {
                (true, None) => letters += 1,
                (true, Some(_)) => longer += 1,
                (false, Some(_)) if word.contains(char::is_numeric) => numbers += 1,
                _ => {}
            }
        }
        let open = !grammar.open_class.is_empty();
        let guess = if (is_formal || letters >= 3 * longer) && !open { Split::Anywhere } else { Split::Punctuation };
        Self {
            grammar,
            method: method.unwrap_or(guess),
            digits: numbers == 0 && !open,
            eager: method == Some(Split::Anywhere),
        }
    }

    /// The splitter of a grammar in textbook letters.
    pub(super) fn for_letters(grammar: Arc<Grammar>, method: Option<Split>) -> Self {
        Self::new(grammar, method.or(Some(Split::Anywhere)))
    }

    pub(crate) fn split(&self, sentence: &str) -> Vec<String> {
        let sentence = composed(sentence);
        let mut words = Vec::new();
        if matches!(sentence.trim(), "ε" | "ϵ" | "λ") && self.known(sentence.trim()).is_none() {
            return words;
        }
        for run in sentence.split(is_space).filter(|run| !run.is_empty()) {
            match (self.method, self.known(run)) {
                (Split::Characters, _) => words.extend(characters(run).map(str::to_owned)),
                (_, Some(word)) => words.push(word),
                (Split::Spaces, None) => words.push(run.to_owned()),
                _ => self.cut(run, &mut words),
            }
        }
        words
    }

    /// The grammar's spelling of a word. Keyboards swap straight and curly quote marks unasked.
    fn known(&self, piece: &str) -> Option<String> {
        let has = |spelling: &str| self.grammar.symbols.word(spelling).is_some();
        if has(piece) {
            return Some(piece.to_owned());
        }
        let alias = ALIASES.iter().find(|(sign, alias)| *sign == piece && has(alias));
        if alias.is_some() || !piece.contains(['\'', '’', '‘', '“', '”']) {
            return alias.map(|(_, alias)| (*alias).to_owned());
        }
        let straight = piece.replace(['’', '‘'], "'").replace(['“', '”'], "\"");
        [straight, piece.replace('\'', "’")].into_iter().find(|spelling| has(spelling))
    }

    fn may_cut(&self, before: &str, after: &str) -> bool {
        let (Some(left), Some(right)) = (before.chars().next_back(), after.chars().next()) else { return true };
        !is_combining_mark(right)
            && (self.method == Split::Anywhere
                || !is_letter(left)
                || !is_letter(right)
                || is_unspaced(left)
                || is_unspaced(right)
                || self.digits && left.is_ascii_digit() && right.is_ascii_digit()
                || ["n't", "n’t"].iter().any(|clitic| after.starts_with(clitic)))
    }

    fn cut(&self, run: &str, words: &mut Vec<String>) {
        let is_treebank = run.contains('"') && self.known("\"").is_none() && self.known("``").is_some();
        let curled = is_treebank.then(|| run.strip_prefix('"').map_or(run.to_owned(), |rest| format!("“{rest}")));
        let curled = curled.map(|run| run.replace('"', "”"));
        let run = curled.as_deref().unwrap_or(run);
        let eager = self.eager || run.contains(is_unspaced);
        match self.fewest_pieces(run, eager) {
            Some(pieces) => words.extend(pieces),
            None => self.peel(run, words),
        }
    }

    /// The run as the fewest known words. If `eager`, stretches that are unknown may lie between them.
    fn fewest_pieces(&self, run: &str, eager: bool) -> Option<Vec<String>> {
        let ends = run.char_indices().map(|(at, _)| at).chain([run.len()]);
        let cuts: Vec<usize> = ends.filter(|&at| self.may_cut(&run[..at], &run[at..])).collect();
        // For the rest of the run from each cut: the unknown pieces, all pieces, and the next cut.
        let mut best: Vec<Option<(usize, usize, usize)>> = vec![None; cuts.len()];
        best[cuts.len() - 1] = Some((0, 0, 0));
        for from in (0..cuts.len() - 1).rev() {
            let reach =
                (from + 1..cuts.len()).take_while(|&to| to == from + 1 || cuts[to] - cuts[from] <= LONGEST_PIECE);
            let options = reach.filter_map(|to| {
                let (unknown, pieces, _) = best[to]?;
                let known = self.known(&run[cuts[from]..cuts[to]]).is_some();
                (known || eager && to == from + 1).then_some((unknown + usize::from(!known), pieces + 1, to))
            });
            best[from] = options.min_by_key(|&(unknown, pieces, to)| (unknown, pieces, std::cmp::Reverse(to)));
        }
        let (mut from, mut pieces, mut after_unknown) = (0, Vec::<String>::new(), false);
        while from + 1 < cuts.len() {
            let (_, _, to) = best[from]?;
            let piece = &run[cuts[from]..cuts[to]];
            let known = self.known(piece);
            let unknown = known.is_none();
            match pieces.last_mut().filter(|_| unknown && after_unknown && !self.eager) {
                Some(last) => last.push_str(piece),
                None => pieces.push(known.unwrap_or_else(|| piece.to_owned())),
            }
            (from, after_unknown) = (to, unknown);
        }
        Some(pieces)
    }

    /// Takes punctuation off both ends, so that the part that is unknown gets the blame.
    fn peel(&self, run: &str, words: &mut Vec<String>) {
        let is_punctuation = |c: char| ".,;:!?()[]{}\"“”«»¿¡…。，".contains(c);
        let core = run.trim_matches(is_punctuation);
        let start = run.len() - run.trim_start_matches(is_punctuation).len();
        let (before, after) = (&run[..start], &run[(start + core.len()).min(run.len())..]);
        let spelt = |piece: &str| self.known(piece).unwrap_or_else(|| piece.to_owned());
        let signs_known = characters(before).chain(characters(after)).all(|sign| self.known(sign).is_some());
        let abbreviation = after.starts_with('.') && core.contains('.');
        if !core.is_empty() && (self.known(core).is_some() || signs_known && !abbreviation) {
            words.extend(characters(before).chain([core]).chain(characters(after)).map(spelt));
        } else {
            words.push(run.to_owned());
        }
    }
}

/// Each character with the accents that follow it.
fn characters(mut run: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = run.chars().next()?.len_utf8();
        let character;
        (character, run) = run.split_at(run.len() - run[first..].trim_start_matches(is_combining_mark).len());
        Some(character)
    })
}
