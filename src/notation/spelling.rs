//! Did you mean: the name that a slip of the keyboard could have come from.

/// The candidate nearest to a name, if one is near. A difference of letter case alone is nearest.
pub(crate) fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let (folded, length) = (name.to_lowercase(), name.chars().count());
    let most = match length {
        0..=1 | 200.. => 0,
        2..=5 => 1,
        _ => 2,
    };
    let letters = letter_set(name);
    let distance = |candidate: &'c str| {
        // One edit changes at most two letters of the set, which spares most of the comparisons.
        let may_be_near = candidate.chars().count().abs_diff(length) <= most
            && (letter_set(candidate) ^ letters).count_ones() as usize <= 2 * most;
        let distance = may_be_near.then(|| edits(&folded, &candidate.to_lowercase()))?;
        (distance <= most && candidate != name).then_some((distance, candidate))
    };
    candidates.into_iter().filter_map(distance).min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

fn letter_set(name: &str) -> u64 {
    name.bytes().filter(u8::is_ascii).fold(0, |set, byte| set | 1 << (byte.to_ascii_uppercase() % 64))
}

/// The edit distance, computed only on what lies between the shared start and the shared end.
fn edits(a: &str, b: &str) -> usize {
    let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
        pairs.take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum()
    };
    let start = shared(&mut a.chars().zip(b.chars()));
    let (a, b) = (&a[start..], &b[start..]);
    let end = shared(&mut a.chars().rev().zip(b.chars().rev()));
    strsim::osa_distance(&a[..a.len() - end], &b[..b.len() - end])
}
