//! A rejection as readable text.

use super::{Change, Misspelling, NearMiss, Rejection};
use crate::explain::cite::{counted, quoted, spaced};
use std::fmt::{Display, Formatter, Result};

const MOST_EXPECTED_SHOWN: usize = 20;

impl Display for Rejection {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.spellings.iter().try_for_each(|unknown| writeln!(f, "  {unknown}"))?;
        self.reasons.iter().try_for_each(|reason| writeln!(f, "  {reason}"))?;
        let mut next: Vec<String> = self.expected.iter().take(MOST_EXPECTED_SHOWN).map(|word| quoted(word)).collect();
        if self.expected.len() > next.len() {
            next.push(format!("{} more", self.expected.len() - next.len()));
        }
        next.extend(self.open_class.then(|| "any unknown word".to_owned()));
        next.extend(self.could_end.then(|| "the end".to_owned()));
        let at_least = if self.prefix_at_most.is_some_and(|most| most > self.prefix) { "at least " } else { "" };
        write!(f, "  prefix: {at_least}{} can begin a sentence", counted(self.prefix, "word"))?;
        if !next.is_empty() {
            write!(f, "; next could come {}", next.join(", "))?;
        }
        writeln!(f)?;
        if !self.fragments.is_empty() {
            writeln!(f, "  fragments:")?;
        }
        for fragment in &self.fragments {
            let shown = fragment.tree.as_ref().map_or_else(|| quoted(&fragment.symbol), ToString::to_string);
            writeln!(f, "    {}-{} {shown}", fragment.begin, fragment.end)?;
        }
        if !self.nearest.is_empty() {
            writeln!(f, "  nearest rules:")?;
        }
        self.nearest.iter().try_for_each(|miss| writeln!(f, "    {miss}"))?;
        if let Some(repair) = &self.repair {
            let changes: Vec<String> = repair.changes.iter().map(Change::to_string).collect();
            let name = if repair.smallest { "smallest edit" } else { "an edit" };
            writeln!(f, "  {name}: {}\n    {}", changes.join(", "), repair.words.join(" "))?;
        }
        self.omitted.iter().try_for_each(|note| writeln!(f, "  {note}"))
    }
}

impl Display for Misspelling {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "unknown word: {}", quoted(&self.word))?;
        let near: Vec<String> = self.near.iter().map(|word| quoted(word)).collect();
        if near.is_empty() { Ok(()) } else { write!(f, "; did you mean {}?", near.join(" or ")) }
    }
}

impl Display for NearMiss {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut found = self.children.clone();
        let lacking = found.remove(self.lacking);
        write!(f, "{} ", self.rule)?;
        if !found.is_empty() {
            write!(f, "has {} but ", spaced(&found))?;
        }
        match lacking.text.as_str() {
            "" => write!(f, "lacks {} at {}", lacking.symbol, lacking.begin)?,
            text => write!(f, "lacks {} over \"{text}\"", lacking.symbol)?,
        }
        if !self.instead.is_empty() {
            write!(f, ", which is {}", self.instead.join(" or "))?;
        }
        if self.undefined { write!(f, "; {} has no rules", lacking.symbol) } else { Ok(()) }
    }
}

impl Display for Change {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match (self.old.as_deref().map(quoted), self.new.as_deref().map(quoted)) {
            (Some(old), Some(new)) => write!(f, "replace {old} at {} with {new}", self.at),
            (Some(old), None) => write!(f, "delete {old} at {}", self.at),
            (None, new) => write!(f, "insert {} at {}", new.unwrap_or_default(), self.at),
        }
    }
}
