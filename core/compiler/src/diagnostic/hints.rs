//! Guesses at what the author meant.

/// Looking further would make a project with many unknown names cost quadratic time.
const MOST_CANDIDATES: usize = 2000;
const LONGEST_NAME: usize = 100;

/// The candidate that `name` is most likely a slip for.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let lower_case = name.to_lowercase();
    let most_edits = (name.chars().count() / 3).max(1);
    candidates
        .into_iter()
        .take(MOST_CANDIDATES)
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= most_edits)
        .map(|candidate| (strsim::osa_distance(&lower_case, &candidate.to_lowercase()), candidate))
        .filter(|(edits, _)| *edits <= most_edits)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Names the cause when `character` is one that word processors put in place of a plain one.
pub fn lookalike_hint(character: char) -> Option<&'static str> {
    Some(match character {
        '“' | '”' | '„' | '«' | '»' => "this is a curly quote; write a straight `\"`",
        '‘' | '’' | '‚' => "this is a curly quote; write a straight `'`",
        '\u{A0}' | '\u{2007}' | '\u{202F}' => "this is a no-break space; write a plain space",
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => "this is an invisible character; delete it",
        '–' | '—' | '−' => "this is a typographic dash; write a plain `-`",
        '…' => "this is an ellipsis character; write plain dots",
        '\u{FF01}'..='\u{FF5E}' | '\u{3000}' => "this is a full-width character; write the plain one",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_near_names_are_suggested() {
        assert_eq!(closest("patorl", ["sleep", "Patrol"]), Some("Patrol"));
        assert_eq!(closest("flee", ["sleep", "patrol"]), None);
    }
}
