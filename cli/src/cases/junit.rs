//! Verdicts as JUnit XML, which build servers show.

use super::Verdict;

/// The report, with a suite for each test file.
pub fn report(verdicts: &[Verdict]) -> String {
    let mut xml = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", counts(verdicts));
    for suite in verdicts.chunk_by(|left, right| left.file == right.file) {
        xml += &format!("  <testsuite name=\"{}\" {}>\n", escape(&suite[0].file), counts(suite));
        xml.extend(suite.iter().map(test_case));
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn counts(verdicts: &[Verdict]) -> String {
    let failures = verdicts.iter().filter(|verdict| !verdict.passed).count();
    format!("tests=\"{}\" failures=\"{failures}\"", verdicts.len())
}

fn test_case(verdict: &Verdict) -> String {
    let (name, file, line) = (escape(&verdict.name), escape(&verdict.file), verdict.line);
    let opening =
        format!("    <testcase name=\"{name}\" classname=\"{file}\" file=\"{file}\" line=\"{line}\"");
    let Some(message) = verdict.message.as_deref().map(escape) else { return opening + "/>\n" };
    let headline = message.lines().next().unwrap_or_default();
    format!("{opening}>\n      <failure message=\"{headline}\">{message}</failure>\n    </testcase>\n")
}

fn escape(text: &str) -> String {
    // XML cannot hold these even as character references.
    let is_forbidden = |c: char| (c < ' ' && !"\t\n\r".contains(c)) || c == '\u{FFFE}' || c == '\u{FFFF}';
    let text = text.replace(is_forbidden, "\u{FFFD}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
