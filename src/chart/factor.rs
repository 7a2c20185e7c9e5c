//! Covers the binary rules with as few products as it can.
//!
//! A product loops over splits, so it costs many times what a weighted sum of rows does. Rules with
//! the same children share one product. So can rules with the same parent and one same child:
//! `A → B C | B D` becomes `A → B H`, where the *hook* `H` is the weighted sum of `C` and `D`.

use super::program::{Binary, Slot, Weight};
use std::collections::BinaryHeap;

/// Rough costs, in products that have a single split because one child is a tag.
const WIDE_PRODUCT: u32 = 6;
const HOOK: u32 = 3;
/// Hooks have rows of their own. In a larger grammar, fetching those from memory costs more than they save.
const MOST_SLOTS: usize = 4096;

/// What the rules of a group have in common.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Shared {
    Children,
    ParentAndLeft,
    ParentAndRight,
}

struct Group {
    shared: Shared,
    /// The rules, as a range of [`Cover::members`].
    members: std::ops::Range<usize>,
    cost: u32,
    /// What the rules that are not covered yet would cost each by itself.
    worth: u32,
}

impl Group {
    fn merit(&self) -> u32 {
        self.worth.saturating_mul(64) / self.cost
    }
}

/// The rules after factoring, and the sources of each hook. Hooks are numbered on from the other slots.
pub(super) struct Factored {
    pub(super) binaries: Vec<Binary>,
    pub(super) hooks: Vec<Vec<(Slot, Weight)>>,
}

/// A greedy set cover: the group that saves most for its cost goes first.
#[inline(never)]
pub(super) fn factor(widest: &[u8], rules: &[Binary]) -> Factored {
    if widest.len() > MOST_SLOTS {
        return Factored { binaries: rules.to_vec(), hooks: Vec::new() };
    }
    let mut cover = Cover::new(widest, rules);
    let mut factored = Factored { binaries: Vec::new(), hooks: Vec::new() };
    let is_sharing = |(_, group): &(usize, &Group)| group.members.len() > 1;
    let mut queue: BinaryHeap<_> =
        cover.groups.iter().enumerate().filter(is_sharing).map(|(id, group)| (group.merit(), id)).collect();
    while let Some((queued, id)) = queue.pop().filter(|&(merit, _)| merit > 64) {
        if cover.groups[id].merit() < queued {
            queue.push((cover.groups[id].merit(), id));
            continue;
        }
        let taken = cover.take(id);
        let hook = (widest.len() + factored.hooks.len()) as Slot;
        let sources = |child: fn(&Binary) -> Slot| taken.iter().map(|rule| (child(rule), rule.weight)).collect();
        match cover.groups[id].shared {
            Shared::Children => factored.binaries.extend(taken),
            Shared::ParentAndLeft => {
                factored.binaries.push(Binary { right: hook, weight: Weight::ONE, ..taken[0] });
                factored.hooks.push(sources(|rule| rule.right));
            }
            Shared::ParentAndRight => {
                factored.binaries.push(Binary { left: hook, weight: Weight::ONE, ..taken[0] });
                factored.hooks.push(sources(|rule| rule.left));
            }
        }
    }
    factored.binaries.extend(rules.iter().zip(&cover.worths).filter(|&(_, &worth)| worth > 0).map(|(rule, _)| rule));
    factored
}

struct Cover<'a> {
    rules: &'a [Binary],
    /// For each rule, the cost of a product of its own, or 0 once it is covered.
    worths: Vec<u32>,
    /// For each rule, its three groups.
    memberships: Vec<[usize; 3]>,
    groups: Vec<Group>,
    members: Vec<usize>,
}

impl<'a> Cover<'a> {
    #[inline(never)]
    fn new(widest: &[u8], rules: &'a [Binary]) -> Self {
        let is_wide = |&child: &Slot| usize::from(widest[child as usize]) == super::layout::SHORT;
        let product = |children: &[Slot]| if children.iter().all(is_wide) { WIDE_PRODUCT } else { 1 };
        let worths: Vec<u32> = rules.iter().map(|rule| product(&[rule.left, rule.right])).collect();
        let (mut groups, mut members, mut memberships) = (Vec::new(), Vec::new(), vec![[0; 3]; rules.len()]);
        // Later groups win ties, and sharing children needs no hook.
        for shared in [Shared::ParentAndLeft, Shared::ParentAndRight, Shared::Children] {
            let key = |rule: &Binary| match shared {
                Shared::Children => (rule.left, rule.right),
                Shared::ParentAndLeft => (rule.parent, rule.left),
                Shared::ParentAndRight => (rule.parent, rule.right),
            };
            let mut keyed: Vec<_> = rules.iter().map(key).zip(0u32..).collect();
            keyed.sort_unstable();
            for alike in keyed.chunk_by(|a, b| a.0 == b.0) {
                let (first, second) = alike[0].0;
                let cost =
                    if shared == Shared::Children { product(&[first, second]) } else { product(&[second]) + HOOK };
                let begin = members.len();
                members.extend(alike.iter().map(|&(_, rule)| rule as usize));
                members[begin..].iter().for_each(|&rule| memberships[rule][shared as usize] = groups.len());
                let worth = members[begin..].iter().map(|&rule| worths[rule]).sum();
                groups.push(Group { shared, members: begin..members.len(), cost, worth });
            }
        }
        Self { rules, worths, memberships, groups, members }
    }

    /// Covers a group's remaining rules, and returns them.
    fn take(&mut self, group: usize) -> Vec<Binary> {
        let mut taken = Vec::new();
        for &rule in &self.members[self.groups[group].members.clone()] {
            let worth = std::mem::take(&mut self.worths[rule]);
            if worth > 0 {
                self.memberships[rule].iter().for_each(|&group| self.groups[group].worth -= worth);
                taken.push(self.rules[rule]);
            }
        }
        taken
    }
}
