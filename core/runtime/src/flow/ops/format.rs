//! Numbered placeholders, as `format` and translated lines have them.

use std::borrow::Cow;

use super::math::rounded;
use super::operators::float;
use super::text::{self, Builder};
use crate::{Fault, Runtime, Value};

/// Far more than a float has.
const MOST_DECIMALS: u8 = 30;
/// Looking no further for a closing brace keeps a text full of opening ones linear.
const LONGEST_PLACEHOLDER: usize = 24;

/// What becomes of a placeholder that cannot be filled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unknown {
    /// It is an error.
    Fails,
    /// It shows as it is written, since a translator's slip should not stop a scene.
    Shows,
}

/// `pattern` with `{0}` and `{0:F2}` filled in, and `{{` and `}}` as braces.
pub(crate) fn fill<'v>(
    mut pattern: &str,
    argument: impl Fn(usize) -> Option<&'v Value>,
    unknown: Unknown,
    runtime: &Runtime,
) -> Result<Value, Fault> {
    let mut filled = Builder::new(runtime);
    while let Some(start) = pattern.find(['{', '}']) {
        filled.push(&pattern[..start])?;
        let (brace, rest) = pattern[start..].split_at(1);
        let Some((index, style, after)) = placeholder(rest).filter(|_| brace == "{") else {
            filled.push(brace)?;
            pattern = rest.strip_prefix(brace).unwrap_or(rest);
            continue;
        };
        let written = &pattern[start..pattern.len() - after.len()];
        let value =
            argument(index).ok_or_else(|| Fault::new(format!("there is no argument for `{written}`")));
        match value.and_then(|value| styled(value, style)) {
            Ok(text) => filled.push(&text)?,
            Err(_) if unknown == Unknown::Shows => filled.push(written)?,
            Err(fault) => return Err(fault),
        }
        pattern = after;
    }
    filled.push(pattern)?;
    Ok(filled.finish())
}

impl crate::program::flow::Line {
    /// The first placeholder of `translation` that this line has no value for.
    pub fn unknown_placeholder(&self, translation: &str) -> Option<usize> {
        let unescaped = translation.replace("{{", "");
        let mut numbers = unescaped.split('{').skip(1).filter_map(|rest| Some(placeholder(rest)?.0));
        numbers.find(|number| *number >= self.placeholders.len())
    }
}

/// The number and the style of the placeholder whose opening brace came before `text`, and what follows it.
fn placeholder(text: &str) -> Option<(usize, Option<&str>, &str)> {
    let end = text.bytes().take(LONGEST_PLACEHOLDER).position(|byte| byte == b'}')?;
    let (index, style) =
        text[..end].split_once(':').map_or((&text[..end], None), |(index, style)| (index, Some(style)));
    Some((index.parse().ok()?, style, &text[end + 1..]))
}

fn styled<'v>(value: &'v Value, style: Option<&str>) -> Result<Cow<'v, str>, Fault> {
    let Some(style) = style.filter(|_| !value.is_null()) else { return Ok(text::of(value)) };
    let decimals = style
        .strip_prefix(['F', 'f'])
        .and_then(|digits| if digits.is_empty() { Some(2) } else { digits.parse().ok() });
    let decimals = decimals.filter(|decimals| *decimals <= MOST_DECIMALS);
    let decimals =
        decimals.ok_or_else(|| Fault::new(format!("unknown style `{style}`; `F2` gives two decimals")))?;
    // Adding zero turns -0 into 0.
    Ok(format!("{:.*}", usize::from(decimals), rounded(float(value)?, decimals.into()) + 0.0).into())
}
