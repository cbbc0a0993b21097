//! Strings and values
//!
//! Plain structs, the same in both directions. The end of this header has helpers that make and read them.

use std::ffi::c_char;

use behavior_runtime::Text;

/// UTF-8 text. `data` may be null if `length` is 0.
///
/// The host's need no terminator. The library's are never null, and are followed by a zero byte.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_string {
    /// The first byte.
    pub data: *const c_char,
    /// The number of bytes.
    pub length: u64,
}

/// An array of strings.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_strings {
    /// The first string.
    pub items: *const bhv_string,
    /// The number of strings.
    pub count: u32,
}

/// What a value holds.
pub type bhv_type = u32;
/// Nothing. An unset variable reads as this.
pub const BHV_NULL: bhv_type = 0;
/// `as.boolean`
pub const BHV_BOOL: bhv_type = 1;
/// `as.integer`
pub const BHV_INT: bhv_type = 2;
/// `as.number`
pub const BHV_FLOAT: bhv_type = 3;
/// `as.time`
pub const BHV_TIME: bhv_type = 4;
/// `as.text`
pub const BHV_TEXT: bhv_type = 5;
/// `as.list`
pub const BHV_LIST: bhv_type = 6;
/// `as.map`
pub const BHV_MAP: bhv_type = 7;

/// An entry of a map, or an argument.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_entry {
    /// Its name. A positional argument's is empty.
    pub name: bhv_string,
    /// Its value.
    pub value: bhv_value,
}

/// A value of any of the four languages. A duration is its seconds; an enum value or an entity is text.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_value {
    /// Says which member of `as` is set.
    pub r#type: bhv_type,
    /// The content.
    pub r#as: bhv_data,
}

/// The content of a value.
#[repr(C)]
#[derive(Clone, Copy)]
pub union bhv_data {
    /// Anything but 0 is true.
    pub boolean: u32,
    /// A whole number.
    pub integer: i64,
    /// Any other number.
    pub number: f64,
    /// A time of day, in seconds since midnight.
    pub time: u32,
    /// Text.
    pub text: bhv_string,
    /// Values in order.
    pub list: bhv_list,
    /// Values by name.
    pub map: bhv_map,
}

/// Values in order.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_list {
    /// The first value.
    pub items: *const bhv_value,
    /// The number of values.
    pub count: u32,
}

/// Named values in order: a map, or the arguments of a call.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_map {
    /// The first entry.
    pub entries: *const bhv_entry,
    /// The number of entries.
    pub count: u32,
}

/// A place in the sources.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_origin {
    /// The source's name. It is empty where the place is not known.
    pub file: bhv_string,
    /// The line, from 1.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
}

impl bhv_string {
    /// A view of `text`, whose last byte is its terminator.
    pub(crate) fn terminated(text: &str) -> Self {
        Self { data: text.as_ptr().cast(), length: text.len() as u64 - 1 }
    }
}

impl Default for bhv_string {
    fn default() -> Self {
        Self::terminated("\0")
    }
}

/// A view, which lasts as long as the text does.
impl From<&Text> for bhv_string {
    #[inline]
    fn from(text: &Text) -> Self {
        Self { data: text.as_ptr().cast(), length: text.len() as u64 }
    }
}
