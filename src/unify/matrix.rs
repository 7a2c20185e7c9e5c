//! Feature structures for people: as attribute-value matrices, and as text in the grammar's notation.

use super::term::{Shape, Vocabulary, Word, pairs, resolve, shape};
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::fmt;

/// Deeper values are shown as an ellipsis, which also bounds the recursion here and in the page.
const DEEPEST: usize = 16;

/// A value: an atom, a variable, or a structure with its name and features.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct FeatureMatrix {
    /// The atom, the variable or the structure's name. It is empty where a tag says it all.
    text: String,
    /// The number of a structure that is reached in several ways. Its features come with the first.
    tag: Option<usize>,
    /// `None` unless this is a structure. What follows a slash is the feature `/`.
    features: Option<Vec<FeatureRow>>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct FeatureRow {
    name: String,
    value: FeatureMatrix,
}

impl FeatureMatrix {
    /// The matrix of `value`, which is the value of `feature`.
    pub(super) fn new(vocabulary: &Vocabulary, words: &[Word], feature: Word, value: Word) -> Self {
        let mut visits = FxHashMap::<Word, usize>::default();
        let mut pending = vec![(value, 0)];
        while let Some((value, depth)) = pending.pop() {
            let visits = visits.entry(resolve(words, value)).or_default();
            *visits += 1;
            if *visits == 1 && depth < DEEPEST {
                pending.extend(pairs(words, value).iter().map(|pair| (pair[1], depth + 1)));
            }
        }
        let mut writer =
            Writer { vocabulary, words, visits, tags: FxHashMap::default(), variables: FxHashMap::default() };
        writer.value(feature, value, 0)
    }

    fn leaf(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

struct Writer<'a> {
    vocabulary: &'a Vocabulary,
    words: &'a [Word],
    visits: FxHashMap<Word, usize>,
    tags: FxHashMap<Word, usize>,
    variables: FxHashMap<Word, usize>,
}

impl Writer<'_> {
    fn value(&mut self, feature: Word, value: Word, depth: usize) -> FeatureMatrix {
        let value = resolve(self.words, value);
        match shape(self.words, value) {
            Shape::Atom(atom) => FeatureMatrix::leaf(self.vocabulary.value_text(feature, atom)),
            Shape::Variable => {
                let fresh = self.variables.len();
                let number = *self.variables.entry(value).or_insert(fresh);
                let round = if number < 26 { String::new() } else { (number / 26 + 1).to_string() };
                FeatureMatrix::leaf(format!("?{}{round}", char::from(b'a' + (number % 26) as u8)))
            }
            Shape::Structure(_) if self.tags.contains_key(&value) => {
                FeatureMatrix { tag: Some(self.tags[&value]), ..FeatureMatrix::default() }
            }
            Shape::Structure(_) if depth >= DEEPEST => FeatureMatrix::leaf("…"),
            Shape::Structure(pairs) => self.structure(value, pairs, depth),
        }
    }

    fn structure(&mut self, structure: Word, pairs: &[[Word; 2]], depth: usize) -> FeatureMatrix {
        let tag = (self.visits.get(&structure) != Some(&1)).then_some(self.tags.len() + 1);
        self.tags.extend(tag.map(|tag| (structure, tag)));
        let is_said = |&&[feature, value]: &&[Word; 2]| {
            feature != Word::LIST && (feature != Word::SLASH || resolve(self.words, value) != Word::FALSE)
        };
        let mut pairs: Vec<_> = pairs.iter().filter(is_said).collect();
        pairs.sort_by_key(|pair| {
            let name = self.vocabulary.feature_name(pair[0]);
            (pair[0] == Word::SLASH, name.parse::<usize>().ok(), name)
        });
        let (mut text, mut rows) = (String::new(), Vec::new());
        for &[feature, value] in pairs {
            let value = self.value(feature, value, depth + 1);
            match feature {
                Word::NAME if value.features.is_none() && value.tag.is_none() => text = value.text,
                Word::SLASH => rows.push(FeatureRow { name: "/".into(), value }),
                _ => rows.push(FeatureRow { name: self.vocabulary.feature_name(feature).into(), value }),
            }
        }
        FeatureMatrix { text, tag, features: Some(rows) }
    }
}

/// No spaces are added, so that the text can be a label in a bracketed tree: `VP[+AUX,NUM=sg]/NP`.
impl fmt::Display for FeatureMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tag.iter().try_for_each(|tag| write!(f, "({tag})"))?;
        f.write_str(&self.text)?;
        let Some(rows) = &self.features else { return Ok(()) };
        let (rows, slash) = rows.split_at(rows.partition_point(|row| row.name != "/"));
        if !rows.is_empty() || self.text.is_empty() {
            f.write_str("[")?;
            for (place, FeatureRow { name, value }) in rows.iter().enumerate() {
                f.write_str(if place > 0 { "," } else { "" })?;
                match (value.text.as_str(), &value.features, value.tag) {
                    (sign @ ("+" | "-"), None, _) => write!(f, "{sign}{name}")?,
                    (_, None, Some(_)) => write!(f, "{name}->{value}")?,
                    _ => write!(f, "{name}={value}")?,
                }
            }
            f.write_str("]")?;
        }
        slash.iter().try_for_each(|row| write!(f, "/{}", row.value))
    }
}
