//! Converts between bytes of a text and an editor's offsets, which count UTF-16 units and take
//! CRLF as one.

/// Both offsets after each character at which the two drift apart.
#[derive(Debug, Default)]
pub(crate) struct Offsets(Vec<(u32, u32)>);

impl Offsets {
    pub(crate) fn new(text: &str) -> Self {
        let (mut drifts, mut units) = (Vec::new(), 0);
        for (at, character) in text.char_indices() {
            let silent = character == '\n' && text[..at].ends_with('\r');
            units += if silent { 0 } else { character.len_utf16() as u32 };
            if silent || !character.is_ascii() {
                drifts.push(((at + character.len_utf8()) as u32, units));
            }
        }
        Self(drifts)
    }

    pub(crate) fn unit_of(&self, byte: u32) -> u32 {
        let (bytes, units) = self.last_drift(|drift| drift.0 <= byte);
        units + (byte - bytes)
    }

    pub(crate) fn byte_of(&self, unit: u32) -> u32 {
        let (bytes, units) = self.last_drift(|drift| drift.1 <= unit);
        bytes.saturating_add(unit - units)
    }

    fn last_drift(&self, is_before: impl FnMut(&(u32, u32)) -> bool) -> (u32, u32) {
        self.0[..self.0.partition_point(is_before)].last().copied().unwrap_or_default()
    }
}
