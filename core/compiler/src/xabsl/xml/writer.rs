//! Writes indented XML in ISO-8859-1, a line for each tag.

/// Every `else if` is one level deeper, so without a cap the output could grow quadratically.
const DEEPEST_INDENT: usize = 512;

pub(super) const DECLARATION: &str = r#"<?xml version="1.0" encoding="ISO-8859-1"?>"#;

/// Attribute names with their values, which are not yet escaped.
pub(super) type Attributes<'a> = [(&'a str, &'a str)];

pub(super) struct Writer {
    text: String,
    open: Vec<String>,
    /// Whether the last start tag still lacks its `>`, and may turn out to be empty.
    in_tag: bool,
}

impl Writer {
    pub fn new() -> Self {
        let mut writer = Self { text: String::new(), open: Vec::new(), in_tag: false };
        writer.line(DECLARATION);
        writer
    }

    /// Writes markup as it is.
    pub fn line(&mut self, markup: &str) {
        self.start_line();
        self.text += markup;
        self.text += "\r\n";
    }

    pub fn open(&mut self, tag: &str, attributes: &Attributes) {
        self.start_line();
        self.text += &format!("<{tag}");
        for (name, value) in attributes {
            self.text += &format!(" {name}=\"{}\"", escape(value));
        }
        self.open.push(tag.to_owned());
        self.in_tag = true;
    }

    pub fn close(&mut self) {
        let Some(tag) = self.open.pop() else { return };
        if std::mem::take(&mut self.in_tag) {
            self.text += "/>\r\n";
        } else {
            self.line(&format!("</{tag}>"));
        }
    }

    pub fn empty(&mut self, tag: &str, attributes: &Attributes) {
        self.open(tag, attributes);
        self.close();
    }

    /// An element that holds only `text`.
    pub fn text(&mut self, tag: &str, text: &str) {
        match text {
            "" => self.empty(tag, &[]),
            _ => self.line(&format!("<{tag}>{}</{tag}>", escape(text))),
        }
    }

    /// Closes what is still open.
    pub fn finish(mut self) -> Vec<u8> {
        while !self.open.is_empty() {
            self.close();
        }
        // Escaping has left nothing beyond Latin-1.
        self.text.chars().map(|character| character as u8).collect()
    }

    fn start_line(&mut self) {
        if std::mem::take(&mut self.in_tag) {
            self.text += ">\r\n";
        }
        self.text.extend(std::iter::repeat_n("  ", self.open.len().min(DEEPEST_INDENT)));
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\t' | '\n' | ' '..='\u{FF}' => escaped.push(character),
            // XML has no way to write these.
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(' '),
            _ => escaped += &format!("&#{};", u32::from(character)),
        }
    }
    escaped
}
