//! The three algebras that one sweep of the chart runs in, each over many start positions at once.
//!
//! | lanes | a lane holds | plus | times |
//! | --- | --- | --- | --- |
//! | [`Bits`] | whether the symbol is found | OR | AND |
//! | [`Costs`] | minus the log probability of its best tree | minimum | sum |
//! | [`Sums`] | the summed probability of its trees, scaled | sum | product |

use super::program::Link;
use fearless_simd::prelude::*;

/// A semiring on vectors of lanes that are stored in a slice of cells. Places count lanes.
pub(super) trait Lanes: Copy {
    type Cell: Copy;
    type Vector: Copy;
    /// Lanes in a vector.
    const LEN: usize;
    /// Rows begin at multiples of this. The descent needs whole vectors.
    const ALIGN: usize = Self::LEN;
    const LANES_PER_CELL: usize = 1;
    /// A cell in which nothing is found.
    const DEAD: Self::Cell;

    /// Runs `work`, which is inlined, as a function of its own that has these vectors' instructions.
    #[inline(never)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    /// `N` vectors from a place that is a multiple of `ALIGN`.
    fn load<const N: usize>(self, cells: &[Self::Cell], at: usize) -> [Self::Vector; N];
    fn store<const N: usize>(self, cells: &mut [Self::Cell], at: usize, vectors: [Self::Vector; N]);

    /// `N` vectors from any place.
    #[inline(always)]
    fn load_shifted<const N: usize>(self, cells: &[Self::Cell], at: usize) -> [Self::Vector; N] {
        self.load(cells, at)
    }

    /// Adds to the vector at any place.
    #[inline(always)]
    fn add_shifted(self, cells: &mut [Self::Cell], at: usize, vector: Self::Vector) {
        let [old] = self.load(cells, at);
        self.store(cells, at, [self.plus(old, vector)]);
    }

    /// Adds a probability, given as its log, to one lane.
    fn seed(cells: &mut [Self::Cell], at: usize, logprob: f64);

    fn zero(self) -> Self::Vector;
    /// One in the first `count` lanes, and zero in the rest.
    fn ones(self, count: usize) -> Self::Vector;
    /// A link's weight, in every lane.
    fn weight(self, link: &Link) -> Self::Vector;
    fn plus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn times(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn is_live(self, vector: Self::Vector) -> bool;

    /// `sum + a × b`.
    #[inline(always)]
    fn plus_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.plus(sum, self.times(a, b))
    }
}

/// Recognition: 64 start positions in a word.
#[derive(Clone, Copy)]
pub(super) struct Bits;

impl Lanes for Bits {
    type Cell = u64;
    type Vector = u64;
    const LEN: usize = 64;
    const LANES_PER_CELL: usize = 64;
    const DEAD: u64 = 0;

    #[inline(always)]
    fn load<const N: usize>(self, cells: &[u64], at: usize) -> [u64; N] {
        let words = &cells[at / 64..][..N];
        std::array::from_fn(|index| words[index])
    }

    #[inline(always)]
    fn store<const N: usize>(self, cells: &mut [u64], at: usize, vectors: [u64; N]) {
        cells[at / 64..][..N].copy_from_slice(&vectors);
    }

    #[inline(always)]
    fn load_shifted<const N: usize>(self, cells: &[u64], at: usize) -> [u64; N] {
        let words = &cells[at / 64..][..N + 1];
        std::array::from_fn(|index| funnel(words[index], words[index + 1], at % 64))
    }

    #[inline(always)]
    fn add_shifted(self, cells: &mut [u64], at: usize, vector: u64) {
        cells[at / 64] |= vector << (at % 64);
        cells[at / 64 + 1] |= vector >> 1 >> (63 - at % 64);
    }

    fn seed(cells: &mut [u64], at: usize, _logprob: f64) {
        cells[at / 64] |= 1 << (at % 64);
    }

    #[inline(always)]
    fn zero(self) -> u64 {
        0
    }

    #[inline(always)]
    fn ones(self, count: usize) -> u64 {
        u64::MAX >> (64 - count)
    }

    #[inline(always)]
    fn weight(self, _link: &Link) -> u64 {
        u64::MAX
    }

    #[inline(always)]
    fn plus(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn times(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn is_live(self, vector: u64) -> bool {
        vector != 0
    }
}

/// The 64 bits from bit `shift` of a two-word number.
#[inline(always)]
pub(super) fn funnel(low: u64, high: u64, shift: usize) -> u64 {
    low >> shift | high << 1 << (63 - shift)
}

/// The cost that stands in for probability 0, which must still count as found.
const IMPOSSIBLE: f64 = 1e20;

/// A log probability as a cost. It is never negative, not even minus zero.
pub(super) fn cost(logprob: f64) -> f32 {
    (-logprob).clamp(0.0, IMPOSSIBLE).abs() as f32
}

/// The loads and stores of an algebra whose cells are single lanes.
macro_rules! lane_per_cell {
    ($cell:ty, $vector:ty) => {
        type Cell = $cell;
        type Vector = $vector;
        const LEN: usize = <$vector>::LEN;

        #[inline(never)]
        fn apart<T>(self, work: impl FnOnce() -> T) -> T {
            self.0.vectorize(work)
        }

        #[inline(always)]
        fn load<const N: usize>(self, cells: &[$cell], at: usize) -> [$vector; N] {
            let (cells, mut vectors) = (&cells[at..at + N * Self::LEN], [self.zero(); N]);
            for index in 0..N {
                vectors[index] = <$vector>::from_slice(self.0, &cells[index * Self::LEN..][..Self::LEN]);
            }
            vectors
        }

        #[inline(always)]
        fn store<const N: usize>(self, cells: &mut [$cell], at: usize, vectors: [$vector; N]) {
            let cells = &mut cells[at..at + N * Self::LEN];
            for index in 0..N {
                vectors[index].store_slice(&mut cells[index * Self::LEN..][..Self::LEN]);
            }
        }

        #[inline(always)]
        fn zero(self) -> $vector {
            <$vector>::splat(self.0, Self::DEAD)
        }

        #[inline(always)]
        fn is_live(self, vector: $vector) -> bool {
            vector.simd_eq(self.zero()).any_false()
        }
    };
}

/// Viterbi scoring in `f32`, at the machine's vector width.
#[derive(Clone, Copy)]
pub(super) struct Costs<S>(pub(super) S);

impl<S: Simd> Lanes for Costs<S> {
    lane_per_cell!(f32, S::f32s);
    const DEAD: f32 = f32::INFINITY;
    const ALIGN: usize = 1;

    fn seed(cells: &mut [f32], at: usize, logprob: f64) {
        cells[at] = cells[at].min(cost(logprob));
    }

    #[inline(always)]
    fn ones(self, count: usize) -> S::f32s {
        S::f32s::from_fn(self.0, |lane| if lane < count { 0.0 } else { Self::DEAD })
    }

    #[inline(always)]
    fn weight(self, link: &Link) -> S::f32s {
        S::f32s::splat(self.0, link.cost)
    }

    /// Floats that are not negative sort as their bits do, and the integer minimum is one
    /// instruction in wasm, where the float minimum is about eight.
    #[inline(always)]
    fn plus(self, a: S::f32s, b: S::f32s) -> S::f32s {
        a.bitcast::<S::u32s>().min(b.bitcast::<S::u32s>()).bitcast()
    }

    #[inline(always)]
    fn times(self, a: S::f32s, b: S::f32s) -> S::f32s {
        a + b
    }
}

/// Inside and outside scores in `f64`, at the machine's vector width.
#[derive(Clone, Copy)]
pub(super) struct Sums<S>(pub(super) S);

impl<S: Simd> Lanes for Sums<S> {
    lane_per_cell!(f64, S::f64s);
    const DEAD: f64 = 0.0;

    fn seed(cells: &mut [f64], at: usize, logprob: f64) {
        cells[at] += logprob.exp();
    }

    #[inline(always)]
    fn ones(self, count: usize) -> S::f64s {
        S::f64s::from_fn(self.0, |lane| if lane < count { 1.0 } else { 0.0 })
    }

    #[inline(always)]
    fn weight(self, link: &Link) -> S::f64s {
        S::f64s::splat(self.0, link.probability)
    }

    #[inline(always)]
    fn plus(self, a: S::f64s, b: S::f64s) -> S::f64s {
        a + b
    }

    #[inline(always)]
    fn times(self, a: S::f64s, b: S::f64s) -> S::f64s {
        a * b
    }

    #[inline(always)]
    fn plus_product(self, sum: S::f64s, a: S::f64s, b: S::f64s) -> S::f64s {
        a.mul_add(b, sum)
    }
}
