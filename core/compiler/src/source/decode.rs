//! Turns a file's bytes into text, however an editor saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(super) struct Decoded {
    /// UTF-8 with no byte order mark, and `\n` as the only line ending.
    pub text: String,
    /// Where in `text` the first byte was that did not fit the file's Unicode encoding.
    pub first_bad_byte: Option<usize>,
}

pub(super) fn decode(bytes: &[u8]) -> Decoded {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_unmarked(bytes), 0));
    let mut bytes = &bytes[mark_length..];
    // A tool that adds a mark may not see the one that is there, and `copy /a` ends a file with Ctrl-Z.
    if encoding == UTF_8 {
        bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
        bytes = bytes.strip_suffix(b"\x1A").unwrap_or(bytes);
    }
    let (text, first_bad_byte) = if encoding == UTF_8 {
        decode_utf8(bytes)
    } else {
        let (text, damaged) = encoding.decode_without_bom_handling(bytes);
        let first_bad_byte = text.find(char::REPLACEMENT_CHARACTER).filter(|_| damaged);
        (text.into_owned(), first_bad_byte)
    };
    let first_bad_byte = first_bad_byte.map(|offset| unify_line_endings(text[..offset].to_owned()).len());
    Decoded { text: unify_line_endings(text), first_bad_byte }
}

/// Sources start with an ASCII character, so a zero beside it gives UTF-16 away.
fn guess_unmarked(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

/// Reads as Windows-1252 only the bytes that are not UTF-8, so a file that mixes the two loses nothing.
fn decode_utf8(bytes: &[u8]) -> (String, Option<usize>) {
    let mut text = String::with_capacity(bytes.len());
    let mut first_bad_byte = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            first_bad_byte.get_or_insert(text.len());
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
    }
    (text, first_bad_byte)
}

fn unify_line_endings(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let utf16: Vec<u8> = "a\r\né".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let marked_utf16 = [&[0xFF, 0xFE], &utf16[..]].concat();
        for bytes in ["a\né".as_bytes(), "\u{FEFF}a\ré".as_bytes(), &utf16, &marked_utf16] {
            let decoded = decode(bytes);
            assert_eq!((decoded.text.as_str(), decoded.first_bad_byte), ("a\né", None));
        }
    }

    #[test]
    fn windows_1252_is_read_and_located() {
        let decoded = decode(b"a\r\n\xE9\x80");
        assert_eq!((decoded.text.as_str(), decoded.first_bad_byte), ("a\né€", Some(2)));
    }
}
