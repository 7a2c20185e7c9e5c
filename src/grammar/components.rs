//! Strongly connected components of a directed graph, by Tarjan's method without recursion.

/// The components of the graph in which vertex `v` points at each of `successors[v]`.
///
/// A component comes after every component that it points at.
pub(crate) fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = usize::MAX;
    const PLACED: usize = usize::MAX - 1;
    // A vertex's number is its place in `open`, which grows along any path of the search.
    let mut lowest = vec![UNSEEN; successors.len()];
    let (mut open, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for first in 0..successors.len() {
        let mut entering = (lowest[first] == UNSEEN).then_some(first);
        loop {
            if let Some(vertex) = entering.take() {
                lowest[vertex] = open.len();
                path.push((vertex, open.len(), 0));
                open.push(vertex);
            }
            let Some((vertex, place, cursor)) = path.last_mut() else { break };
            match successors[*vertex].get(*cursor) {
                Some(&next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    lowest[*vertex] = lowest[*vertex].min(lowest[next]);
                    *cursor += 1;
                }
                None => {
                    if lowest[*vertex] == *place {
                        let members = open.split_off(*place);
                        members.iter().for_each(|&member| lowest[member] = PLACED);
                        found.push(members);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_cycle_comes_after_what_it_points_at() {
        let graph = [vec![1], vec![2, 3], vec![1], vec![]];
        assert_eq!(super::components(&graph), [vec![3], vec![1, 2], vec![0]]);
    }
}
