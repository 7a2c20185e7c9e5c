//! The part of the program that one sentence needs, and where in the sentence it is needed.
//!
//! Before any score is computed, each slot gets a [`Reach`]. Reaches spread up from the tags, and
//! then down from the author's symbols, which are wanted wherever they can be. An invented symbol is
//! wanted only beside a possible sister, so `⟨NP VP⟩` of `S → NP VP '.'` is scored only where it ends
//! at a full stop. No tree of an author's symbol is lost.

use super::program::{Link, Product, Program, Slot, Step};
use super::reach::{Page, Reach};
use super::seeds::Word;

/// A grammar that needs more rounds than this to settle is taken to reach everywhere.
const MOST_ROUNDS: u8 = 24;

#[derive(Default)]
pub(super) struct Plan {
    pub(super) products: Vec<Product>,
    /// Each hook that is wanted, with those of its sources that are possible.
    pub(super) hooks: Vec<(Slot, Vec<Link>)>,
    /// The pages in one reach.
    pages: usize,
    /// The reach of each product, one after another.
    pub(super) product_reaches: Vec<Page>,
    slot_reaches: Vec<Page>,
}

impl Plan {
    pub(super) fn new(program: &Program, words: &[Word]) -> Self {
        match words.len().div_ceil(64) {
            ..=1 => spread_down(program, &spread_up::<1>(program, words)),
            2..=4 => spread_down(program, &spread_up::<4>(program, words)),
            5..=16 => spread_down(program, &spread_up::<16>(program, words)),
            // Only a sparse grammar can parse so many words, and its rows say where they are live.
            _ => Self::whole(program),
        }
    }

    /// All of the program, everywhere.
    pub(super) fn whole(program: &Program) -> Self {
        let [everywhere] = Reach::EVERYWHERE.pages();
        Self {
            products: program.products.clone(),
            hooks: program.hooks.iter().map(|hook| (hook.target, program.links(&hook.sources).to_vec())).collect(),
            pages: 1,
            product_reaches: vec![everywhere; program.products.len()],
            slot_reaches: vec![everywhere; program.slots],
        }
    }

    /// Where a slot is wanted. Elsewhere a lane may hold some of its trees, or none.
    #[inline(always)]
    pub(super) fn wanted(&self, slot: Slot) -> &[Page] {
        &self.slot_reaches[slot as usize * self.pages..][..self.pages]
    }

    /// Each product, with where it is wanted.
    #[inline(always)]
    pub(super) fn placed_products(&self) -> impl Iterator<Item = (&Product, &[Page])> {
        self.products.iter().zip(self.product_reaches.chunks_exact(self.pages))
    }
}

/// Where each slot can be, from the words alone.
#[inline(never)]
fn spread_up<const PAGES: usize>(program: &Program, words: &[Word]) -> Vec<Reach<PAGES>> {
    let mut up = Upward { program, possible: vec![Reach::NOWHERE; program.slots], grown_in: vec![0; program.slots] };
    for (position, word) in words.iter().enumerate() {
        word.seeds.iter().for_each(|seed| up.add(seed.slot, Reach::of_word(position), 1));
    }
    let (plain, hooked) = program.products.split_at(program.first_hooked);
    for round in 2..MOST_ROUNDS {
        for (steps, products) in [(&program.chain_steps, plain), (&program.hooks, hooked)] {
            steps.iter().for_each(|step| up.through_step(step, round));
            products.iter().for_each(|product| up.through_product(product, round));
        }
        if !up.grown_in.contains(&round) {
            return up.possible;
        }
    }
    vec![Reach::EVERYWHERE; program.slots]
}

struct Upward<'a, const PAGES: usize> {
    program: &'a Program,
    possible: Vec<Reach<PAGES>>,
    /// For each slot, the last round in which its reach grew.
    grown_in: Vec<u8>,
}

impl<const PAGES: usize> Upward<'_, PAGES> {
    #[inline]
    fn add(&mut self, slot: Slot, reach: Reach<PAGES>, round: u8) {
        let (old, grown_in) = (self.possible[slot as usize], &mut self.grown_in[slot as usize]);
        *grown_in = if old.or(reach) == old { *grown_in } else { round };
        self.possible[slot as usize] = old.or(reach);
    }

    #[inline]
    fn through_step(&mut self, step: &Step, round: u8) {
        self.add(step.target, union(&self.possible, self.program.links(&step.sources)), round);
    }

    #[inline]
    fn through_product(&mut self, product: &Product, round: u8) {
        if self.grown_in[product.left as usize].max(self.grown_in[product.right as usize]) + 1 >= round {
            let [left, right] = fit(product, &self.possible, Reach::EVERYWHERE);
            for link in self.program.links(&product.parents) {
                self.add(link.slot, Reach { first: left.first, last: right.last }, round);
            }
        }
    }
}

/// One pass is enough, since the program makes each invented symbol before it uses it.
#[inline(never)]
fn spread_down<const PAGES: usize>(program: &Program, possible: &[Reach<PAGES>]) -> Plan {
    let mut wanted = possible.to_vec();
    wanted[program.first_invented as usize..].fill(Reach::NOWHERE);
    for source in program.chain_steps.iter().flat_map(|step| program.links(&step.sources)) {
        wanted[source.slot as usize] = possible[source.slot as usize];
    }
    let mut down = Downward { program, possible, wanted, plan: Plan::default() };
    let (plain, hooked) = program.products.split_at(program.first_hooked);
    for (hooks, products) in [(&[][..], hooked), (&program.hooks[..], plain)] {
        hooks.iter().for_each(|hook| down.through_hook(hook));
        products.iter().rev().for_each(|product| down.through_product(product));
    }
    Plan { pages: PAGES, slot_reaches: down.wanted.into_iter().flat_map(Reach::pages).collect(), ..down.plan }
}

struct Downward<'a, const PAGES: usize> {
    program: &'a Program,
    possible: &'a [Reach<PAGES>],
    wanted: Vec<Reach<PAGES>>,
    plan: Plan,
}

impl<const PAGES: usize> Downward<'_, PAGES> {
    #[inline]
    fn want(&mut self, slot: Slot, reach: Reach<PAGES>) {
        self.wanted[slot as usize] = self.wanted[slot as usize].or(reach);
    }

    #[inline]
    fn through_product(&mut self, product: &Product) {
        let [left, right] = fit(product, self.possible, union(&self.wanted, self.program.links(&product.parents)));
        if !left.is_nowhere() {
            self.want(product.left, left);
            self.want(product.right, right);
            self.plan.products.push(product.clone());
            self.plan.product_reaches.extend(Reach { first: left.first, last: right.last }.pages());
        }
    }

    fn through_hook(&mut self, hook: &Step) {
        let (reach, possible) = (self.wanted[hook.target as usize], self.possible);
        let narrowed = |link: &Link| reach.and(possible[link.slot as usize]);
        let sources = self.program.links(&hook.sources).iter().filter(|link| !narrowed(link).is_nowhere());
        let sources: Vec<Link> = sources.copied().collect();
        sources.iter().for_each(|link| self.want(link.slot, narrowed(link)));
        if !sources.is_empty() {
            self.plan.hooks.push((hook.target, sources));
        }
    }
}

#[inline(always)]
fn union<const PAGES: usize>(reaches: &[Reach<PAGES>], links: &[Link]) -> Reach<PAGES> {
    links.iter().fold(Reach::NOWHERE, |union, link| union.or(reaches[link.slot as usize]))
}

/// Narrows the reaches of a product's children to where they meet, and make up something within `whole`.
#[inline(always)]
fn fit<const PAGES: usize>(product: &Product, possible: &[Reach<PAGES>], whole: Reach<PAGES>) -> [Reach<PAGES>; 2] {
    let (left, right) = (possible[product.left as usize], possible[product.right as usize]);
    let [left_width, right_width] = product.fixed_widths;
    let (first, last) = (whole.first & left.first, whole.last & right.last);
    let right_first = (left.last & first.lasts(left_width)).later(1) & right.first & last.firsts(right_width);
    let left_last = right_first.earlier(1);
    [
        Reach { first: first & left_last.firsts(left_width), last: left_last },
        Reach { first: right_first, last: last & right_first.lasts(right_width) },
    ]
}
