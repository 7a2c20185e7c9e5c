//! The least solution of `x = f(x)`, where `f` is a polynomial with no negative coefficient.
//!
//! Summing over infinitely many trees leads to such systems: the probability that a symbol is empty,
//! that it ends at all, or that a cycle of chain rules is left.

use super::components;
use smallvec::SmallVec;

/// Newton's method costs the cube of a component's size; larger ones are iterated.
const NEWTON_SIZE: usize = 150;
/// Newton's method gains at least one bit a round.
const NEWTON_ROUNDS: usize = 100;
const ITERATION_WORK: usize = 200_000_000;
/// At a double root, rounding makes an error this large look like divergence.
const DOUBLE_ROOT_ERROR: f64 = 1e-9;

#[derive(Clone)]
struct Term {
    coefficient: f64,
    factors: SmallVec<[usize; 2]>,
}

/// One equation for each unknown: the unknown is the sum of its terms.
pub(crate) struct Equations {
    terms: Vec<Vec<Term>>,
}

impl Equations {
    pub(crate) fn new(unknowns: usize) -> Self {
        Self { terms: vec![Vec::new(); unknowns] }
    }

    /// Adds `coefficient` times the product of the unknowns `factors` to the unknown `target`.
    pub(crate) fn add(&mut self, target: usize, coefficient: f64, factors: impl IntoIterator<Item = usize>) {
        if coefficient > 0.0 {
            self.terms[target].push(Term { coefficient, factors: factors.into_iter().collect() });
        }
    }

    /// The least solution. An unknown whose sum diverges is infinite.
    pub(crate) fn solve(&self) -> Vec<f64> {
        let uses = |terms: &Vec<Term>| terms.iter().flat_map(|term| term.factors.clone()).collect();
        let successors: Vec<Vec<usize>> = self.terms.iter().map(uses).collect();
        let mut values = vec![0.0; self.terms.len()];
        let mut place = vec![None; self.terms.len()];
        for members in components(&successors) {
            if let [only] = members[..]
                && !successors[only].contains(&only)
            {
                values[only] = self.evaluate(only, &values);
                continue;
            }
            members.iter().enumerate().for_each(|(index, &member)| place[member] = Some(index));
            let converged = if members.len() <= NEWTON_SIZE {
                self.newton(&members, &place, &mut values)
            } else {
                self.iterate(&members, &mut values)
            };
            for &member in &members {
                place[member] = None;
                if !converged {
                    values[member] = f64::INFINITY;
                }
            }
        }
        values
    }

    fn evaluate(&self, unknown: usize, values: &[f64]) -> f64 {
        let value = |term: &Term| product(term.coefficient, term.factors.iter().map(|&factor| values[factor]));
        self.terms[unknown].iter().map(value).fold(0.0, |sum, term| sum + term)
    }

    fn newton(&self, members: &[usize], place: &[Option<usize>], values: &mut [f64]) -> bool {
        let size = members.len();
        for _ in 0..NEWTON_ROUNDS {
            let residual: Vec<f64> = members.iter().map(|&m| self.evaluate(m, values) - values[m]).collect();
            let within = |error: f64| members.iter().zip(&residual).all(|(&m, r)| r.abs() <= error * values[m]);
            if within(2.0 * f64::EPSILON) {
                return true;
            }
            let mut slopes = vec![0.0; size * size];
            for (row, &member) in members.iter().enumerate() {
                for term in &self.terms[member] {
                    for (varied, &factor) in term.factors.iter().enumerate() {
                        let Some(column) = place[factor] else { continue };
                        let others = term.factors.iter().enumerate().filter(|&(at, _)| at != varied);
                        slopes[row * size + column] += product(term.coefficient, others.map(|(_, &f)| values[f]));
                    }
                }
            }
            if residual.iter().any(|r| !r.is_finite()) || !invert_from_identity(&mut slopes, size) {
                return within(DOUBLE_ROOT_ERROR);
            }
            for (row, &member) in slopes.chunks(size).zip(members) {
                values[member] += row.iter().zip(&residual).map(|(a, b)| a * b).sum::<f64>();
            }
        }
        true
    }

    fn iterate(&self, members: &[usize], values: &mut [f64]) -> bool {
        let round_work: usize = members.iter().map(|&member| self.terms[member].len()).sum();
        for _ in 0..=ITERATION_WORK / round_work {
            let mut moved = false;
            for &member in members.iter().rev() {
                let value = self.evaluate(member, values);
                if !value.is_finite() {
                    return false;
                }
                moved |= value - values[member] > 1e-14 * value;
                values[member] = value;
            }
            if !moved {
                break;
            }
        }
        true
    }
}

/// A product in which zero beats infinity.
fn product(first: f64, rest: impl Iterator<Item = f64>) -> f64 {
    rest.fold(first, |so_far, factor| if so_far == 0.0 || factor == 0.0 { 0.0 } else { so_far * factor })
}

/// Turns a square matrix `M` with no negative entry into `I + M + M² + …`, the inverse of `I - M`.
///
/// Returns false, and leaves the matrix spoilt, if that sum diverges.
pub(crate) fn invert_from_identity(matrix: &mut [f64], size: usize) -> bool {
    for via in 0..size {
        let stay = matrix[via * size + via];
        if stay.is_nan() || stay >= 1.0 {
            return false;
        }
        let onward: Vec<f64> = matrix[via * size..][..size].iter().map(|entry| entry / (1.0 - stay)).collect();
        for row in matrix.chunks_mut(size) {
            let reach = row[via];
            if reach != 0.0 {
                row.iter_mut().zip(&onward).for_each(|(entry, step)| *entry += reach * step);
            }
        }
    }
    (0..size).for_each(|index| matrix[index * size + index] += 1.0);
    matrix.iter().all(|entry| entry.is_finite())
}

#[cfg(test)]
mod tests {
    use super::Equations;

    fn solve_quadratic(square: f64, constant: f64) -> f64 {
        let mut equations = Equations::new(1);
        equations.add(0, square, [0, 0]);
        equations.add(0, constant, []);
        equations.solve()[0]
    }

    #[test]
    fn finds_the_smaller_root() {
        assert!((solve_quadratic(0.25, 0.5) - (2.0 - 2f64.sqrt())).abs() < 1e-12);
    }

    #[test]
    fn reaches_a_double_root() {
        assert!((solve_quadratic(0.5, 0.5) - 1.0).abs() < 1e-6);
    }

    #[test]
    fn a_sum_without_bound_is_infinite() {
        assert_eq!(solve_quadratic(0.9, 0.9), f64::INFINITY);
    }
}
