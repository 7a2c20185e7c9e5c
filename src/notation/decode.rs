//! Bytes to text, however the file was saved.

use serde::Serialize;

/// How a file's bytes were read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Encoding {
    /// UTF-8, with or without a byte order mark.
    #[serde(rename = "UTF-8")]
    Utf8,
    /// UTF-16 in either byte order.
    #[serde(rename = "UTF-16")]
    Utf16,
    /// UTF-32 in either byte order.
    #[serde(rename = "UTF-32")]
    Utf32,
    /// Latin-1 as Windows extends it (code page 1252), wherever the bytes were not UTF-8.
    #[serde(rename = "Latin-1")]
    Latin1,
}

/// Decodes a saved file. The byte order mark is dropped and every line ends in `\n`.
///
/// ```
/// let (text, encoding) = bitgrove::notation::decode(b"N -> 'ni\xf1a'\r\n");
/// assert_eq!(text, "N -> 'niña'\n");
/// assert_eq!(encoding, bitgrove::notation::Encoding::Latin1);
/// ```
pub fn decode(bytes: &[u8]) -> (String, Encoding) {
    let (mut text, encoding) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => (utf32(bytes, u32::from_le_bytes), Encoding::Utf32),
        [0, 0, 0xFE, 0xFF, ..] => (utf32(bytes, u32::from_be_bytes), Encoding::Utf32),
        [0xFF, 0xFE, ..] => (utf16(bytes, u16::from_le_bytes), Encoding::Utf16),
        [0xFE, 0xFF, ..] => (utf16(bytes, u16::from_be_bytes), Encoding::Utf16),
        _ if often_zero(bytes, 1) => (utf16(bytes, u16::from_le_bytes), Encoding::Utf16),
        _ if often_zero(bytes, 0) => (utf16(bytes, u16::from_be_bytes), Encoding::Utf16),
        _ => eight_bit(bytes),
    };
    // Files that were joined carry a mark at each seam, and old editors end a file with Ctrl-Z.
    if text.contains('\u{feff}') {
        text = text.replace('\u{feff}', "");
    }
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    (text, encoding)
}

/// UTF-16 without a mark shows in the zero half of its spaces and punctuation.
fn often_zero(bytes: &[u8], half: usize) -> bool {
    let pairs = bytes.chunks_exact(2).take(512);
    let count = pairs.len();
    let narrow = pairs.filter(|pair| pair[half] == 0 && pair[1 - half] != 0);
    // In other scripts little more than the spaces has a zero half.
    let spaces = narrow.clone().filter(|pair| b" \n".contains(&pair[1 - half])).count();
    let others = bytes.chunks_exact(2).take(512).filter(|pair| pair[1 - half] == 0).count();
    narrow.count() * 4 > count || spaces > 1 && spaces > 2 * others
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair)))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let decoded = |&quad| char::from_u32(unit(quad)).unwrap_or(char::REPLACEMENT_CHARACTER);
    bytes.as_chunks().0.iter().map(decoded).collect()
}

/// Valid UTF-8 stays, so a file that was pasted together from both encodings reads rightly.
fn eight_bit(bytes: &[u8]) -> (String, Encoding) {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return (text.to_owned(), Encoding::Utf8);
    }
    let mut text = String::with_capacity(bytes.len());
    let mut encoding = Encoding::Utf8;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            encoding = Encoding::Latin1;
            text.push(windows_1252(byte));
        }
    }
    (text, encoding)
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let extension = byte.checked_sub(0x80).and_then(|i| FROM_0X80.chars().nth(i.into()));
    extension.unwrap_or(char::from(byte))
}
