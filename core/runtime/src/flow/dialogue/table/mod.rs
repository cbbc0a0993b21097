//! String tables as translators hand them back: CSV or gettext PO.

pub mod csv;
mod po;

use std::collections::HashMap;

/// The lines of one locale.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StringTable {
    /// The lines, in the file's order.
    pub rows: Vec<Row>,
    /// A PO file's header: its `Name: value` lines.
    pub header: String,
    /// The CSV columns that are none of [`csv::COLUMNS`].
    pub other_columns: Vec<String>,
}

/// One line and its translation.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    /// The [`Line::id`](crate::program::flow::Line::id).
    pub id: String,
    /// The wording that was translated.
    pub source: String,
    /// Empty until it is translated.
    pub translation: String,
    /// Whether the translation awaits review, and so is not used.
    pub is_fuzzy: bool,
    /// The translator's own remarks.
    pub comment: String,
    /// What the translator has written in [`StringTable::other_columns`].
    pub other_cells: Vec<String>,
    /// Where it starts in the file, from 1.
    pub line: usize,
}

/// What is wrong with a table's file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableError {
    /// The line, from 1.
    pub line: usize,
    /// The cause.
    pub message: String,
}

impl TableError {
    fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }
}

impl Row {
    /// Whether players get to read the translation.
    pub fn is_translated(&self) -> bool {
        !self.is_fuzzy && !self.translation.is_empty()
    }
}

impl StringTable {
    /// Reads either format, which it tells apart by content, or gives all the errors.
    pub fn read(bytes: &[u8]) -> Result<Self, Vec<TableError>> {
        let text = decode(bytes).map_err(|error| vec![error])?.replace("\r\n", "\n").replace('\r', "\n");
        let (mut table, mut errors) = (Self::default(), Vec::new());
        let is_po = ["#", "msgid ", "msgctxt "].iter().any(|start| text.trim_start().starts_with(start));
        if is_po {
            po::read(&text, &mut table, &mut errors);
        } else {
            errors.extend(csv::read(&text, &mut table).err());
        }
        table.check_ids(&mut errors);
        errors.sort_by_key(|error| error.line);
        if errors.is_empty() { Ok(table) } else { Err(errors) }
    }

    fn check_ids(&self, errors: &mut Vec<TableError>) {
        let mut lines = HashMap::new();
        for Row { id, line, .. } in &self.rows {
            if id.is_empty() {
                errors.push(TableError::new(*line, "this entry has no line id"));
            } else if let Some(earlier) = lines.insert(id, line) {
                errors.push(TableError::new(*line, format!("`{id}` is already on line {earlier}")));
            }
        }
    }
}

/// UTF-8, or the UTF-16 that spreadsheets save as "Unicode text". A guess at others would garble the lines.
fn decode(bytes: &[u8]) -> Result<String, TableError> {
    let refusal = |line| TableError::new(line, "this is not valid Unicode; save the file as UTF-8");
    if let Some((mark @ (b"\xFF\xFE" | b"\xFE\xFF"), units)) = bytes.split_first_chunk() {
        let unit = if mark[0] == 0xFF { u16::from_le_bytes } else { u16::from_be_bytes };
        let units: Vec<_> = units.as_chunks().0.iter().copied().map(unit).collect();
        return String::from_utf16(&units).map_err(|_| refusal(1));
    }
    let text = str::from_utf8(bytes)
        .map_err(|error| refusal(bytes[..error.valid_up_to()].split(|byte| *byte == b'\n').count()))?;
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_line_ending_and_byte_order_gives_the_same_row() {
        let text = "\u{FEFF}msgctxt \"hello\"\rmsgid \"Hi\"\r\nmsgstr \"Grüß dich\"";
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            let row = StringTable::read(&bytes).unwrap().rows.remove(0);
            assert_eq!([row.id, row.translation], ["hello", "Grüß dich"]);
        }
    }
}
