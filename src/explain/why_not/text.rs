//! The answer about a tree as readable text.

use super::{BracketFault, RuleUse, TreeStanding, WhyNot};
use crate::explain::cite::{counted, spaced};
use std::fmt::{Display, Formatter, Result};

impl Display for WhyNot {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.standing {
            Some(standing) => write!(f, "{standing}")?,
            None if self.asked.is_some() => writeln!(f, "the grammar does not give this tree")?,
            None => writeln!(f, "no tree has these brackets")?,
        }
        self.spellings.iter().try_for_each(|unknown| writeln!(f, "  {unknown}"))?;
        for missing in &self.missing {
            writeln!(f, "  missing rule: {}, for {}", missing.text, missing.phrase)?;
            missing.similar.iter().try_for_each(|rule| writeln!(f, "    similar: {rule}"))?;
        }
        self.blocked.iter().try_for_each(|phrase| writeln!(f, "  not built: {phrase}"))?;
        self.faults.iter().try_for_each(|fault| writeln!(f, "  {fault}"))?;
        self.notes.iter().try_for_each(|note| writeln!(f, "  {note}"))?;
        self.reasons.iter().try_for_each(|reason| writeln!(f, "  {reason}"))
    }
}

impl Display for TreeStanding {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.rank {
            Some(rank) => write!(f, "rank {rank} of {}", self.count)?,
            None => write!(f, "rank past the limit of 10,000, of {}", self.count)?,
        }
        if self.ties > 0 {
            write!(f, ", tied with {}", counted(self.ties, "other"))?;
        }
        writeln!(f)?;
        for (name, tree, steps) in [("this", &self.tree, &self.own), ("best", &self.best, &self.rival)] {
            let Some(tree) = tree else { continue };
            writeln!(f, "  {name}: {tree}\t{:.6}", tree.logprob())?;
            steps.iter().filter(|step| !step.cancels).try_for_each(|step| writeln!(f, "    {step}"))?;
        }
        if self.best.is_some() && self.own.iter().chain(&self.rival).all(|step| step.cancels) {
            writeln!(f, "  Both use the same rules, over different words.")?;
        }
        Ok(())
    }
}

impl Display for RuleUse {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{:.6}  {}", self.logprob, self.text)?;
        self.rule.iter().try_for_each(|rule| write!(f, " (line {})", rule.line))?;
        write!(f, " over \"{}\"", self.phrase.text)
    }
}

impl Display for BracketFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let (bracket, pieces) = (&self.bracket, spaced(&self.pieces));
        match &self.rule {
            Some(rule) => write!(f, "missing rule: {rule}, to make {bracket} of {pieces}"),
            None => write!(f, "{bracket} is built as {}, but no rules join {pieces}", self.built.join(" or ")),
        }
    }
}
