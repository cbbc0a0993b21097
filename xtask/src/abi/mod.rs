//! The ABI guard: what the headers promise, compared with what the last release promised.

mod parse;

use std::collections::BTreeMap;
use std::fmt;

use anyhow::{Context, Result};

/// The one constant that may change, by rising.
const VERSION: &str = "constant BHV_ABI_VERSION";

/// All that compiled programs rely on: each thing, such as `field bhv_string.0`, with what it is.
///
/// The order and the types of a struct's fields fix its layout on every platform.
#[derive(Default)]
pub struct Abi(BTreeMap<String, String>);

impl Abi {
    /// Reads what [`fmt::Display`] wrote. Lines that start with `#` are comments.
    pub fn from_baseline(text: &str) -> Result<Self> {
        let facts = text.lines().filter(|line| !line.starts_with('#')).map(|line| {
            let (thing, fact) = line.split_once(": ").with_context(|| format!("`{line}` has no colon"))?;
            Ok((thing.to_owned(), fact.to_owned()))
        });
        facts.collect::<Result<_>>().map(Self)
    }

    /// A sentence for each way in which a program that was built for `released` would break.
    pub fn breaks(&self, released: &Self) -> Vec<String> {
        let has_risen = |was: &str, now: &str| now.parse::<u32>().ok() > was.parse().ok();
        let compare = |(thing, was): (&String, &String)| match self.0.get(thing) {
            None => Some(format!("{thing} is gone")),
            Some(now) if now == was || (thing == VERSION && has_risen(was, now)) => None,
            Some(now) => Some(format!("{thing} was `{was}`, and is now `{now}`")),
        };
        released.0.iter().filter_map(compare).collect()
    }
}

impl fmt::Display for Abi {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(thing, fact)| writeln!(out, "{thing}: {fact}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RELEASED: &str = r#"
#ifdef __cplusplus
extern "C" {
#endif
#define BHV_ABI_VERSION 2
#define BHV_OK 0
/* A comment; with (punctuation). */
typedef uint32_t bhv_status;
typedef struct bhv_world bhv_world;
typedef void (*bhv_free_fn)(void *user, uint64_t size);
typedef struct bhv_point { float x; float y; } bhv_point;
typedef union bhv_number { int32_t whole; } bhv_number;
typedef struct bhv_options { uint32_t size; const char *name; } bhv_options;
typedef struct bhv_inner { uint32_t size; uint8_t flag; } bhv_inner;
typedef struct bhv_outer { uint32_t size; struct bhv_inner inner; } bhv_outer;
// Another comment;
bhv_status bhv_move(struct bhv_world *world, bhv_point to);
static inline int bhv_helper(void) { if (1) { return 1; } }
uint32_t bhv_count(void);
#ifdef __cplusplus
}
#endif
"#;

    fn breaks_after(old: &str, new: &str) -> Vec<String> {
        assert!(RELEASED.contains(old), "no `{old}`");
        let baseline = Abi::from_baseline(&Abi::from_header(RELEASED).unwrap().to_string()).unwrap();
        Abi::from_header(&RELEASED.replace(old, new)).unwrap().breaks(&baseline)
    }

    #[test]
    fn additions_and_changes_that_no_program_sees_pass() {
        for (old, new) in [
            ("uint32_t bhv_count", "void bhv_new(void);\nuint32_t bhv_count"),
            ("#define BHV_OK 0", "#define BHV_OK 0\n#define BHV_LATE 1"),
            ("const char *name;", "const char *name; double later;"),
            ("BHV_ABI_VERSION 2", "BHV_ABI_VERSION 10"),
            ("struct bhv_world *world", "bhv_world* renamed"),
            ("return 1", "return 2"),
        ] {
            assert_eq!(breaks_after(old, new), [""; 0], "{new}");
        }
    }

    #[test]
    fn every_other_change_is_named() {
        for (old, new, first_break) in [
            ("uint32_t bhv_count(void);", "", "function bhv_count is gone"),
            ("uint32_t bhv_count", "uint64_t bhv_count", "function bhv_count was `uint32_t ()`"),
            ("bhv_point to", "bhv_point to, int fast", "function bhv_move was"),
            ("BHV_OK 0", "BHV_OK 1", "constant BHV_OK was `0`, and is now `1`"),
            ("BHV_ABI_VERSION 2", "BHV_ABI_VERSION 1", "constant BHV_ABI_VERSION was"),
            ("uint32_t bhv_status", "uint16_t bhv_status", "type bhv_status was `uint32_t`"),
            ("uint64_t size", "uint32_t size", "type bhv_free_fn was `void (*)(void *, uint64_t)`"),
            ("float x; float y;", "float y; float x;", "field bhv_point.00 was `x float`"),
            ("float y;", "double y;", "field bhv_point.01 was `y float`"),
            ("float y;", "float y; float z;", "struct bhv_point was `2 fields`"),
            ("int32_t whole;", "int32_t whole; double wide;", "union bhv_number was"),
            ("const char *name;", "int early; const char *name;", "field bhv_options.01 was"),
            ("uint8_t flag;", "uint8_t flag; double later;", "struct bhv_inner was `2 fields`"),
        ] {
            let breaks = breaks_after(old, new);
            assert!(breaks.first().is_some_and(|it| it.starts_with(first_break)), "{new}: {breaks:?}");
        }
    }

    #[test]
    fn what_the_guard_cannot_read_is_an_error() {
        for text in ["typedef enum bhv_e { A } bhv_e;", "#pragma pack(1)", "int bhv_global;", "int f(void)"] {
            assert!(Abi::from_header(text).is_err(), "{text}");
        }
    }
}
