//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// The path of a file's URI. Other schemes, such as that of an unsaved buffer, have none.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = percent_decode_str(uri.strip_prefix("file://")?).decode_utf8().ok()?;
    Some(match rest.as_bytes() {
        [b'/', _, b':', ..] if cfg!(windows) => rest[1..].into(),
        [b'/', ..] => rest.as_ref().into(),
        _ => format!("//{rest}").into(),
    })
}

/// The URI of an absolute path.
pub fn of_path(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let escaped = utf8_percent_encode(&path, ESCAPED);
    match path.as_bytes() {
        [b'/', b'/', ..] => format!("file:{escaped}"),
        [b'/', ..] => format!("file://{escaped}"),
        _ => format!("file:///{escaped}"),
    }
}
