//! Structs that start with their size, and so can grow.

use super::{Failure, Result, slice};
use crate::api::BHV_ERROR_OPTIONS;

/// Larger than any of them will grow, and smaller than most garbage.
const LARGEST: usize = 1024;

/// # Safety
/// The type is `repr(C)`, starts with a `u32` size, and is valid with any bytes. Fields are only ever
/// appended, and zero in a new one means "as before".
pub unsafe trait Options: Copy + Default {
    /// The caller's struct, with defaults for the fields that its version lacks. `None` for null.
    unsafe fn read(given: *const Self) -> Result<Option<Self>> {
        if given.is_null() {
            return Ok(None);
        }
        let size = checked_size::<Self>(given.cast::<u32>().read())?;
        let known = size.min(size_of::<Self>());
        let newer = slice(given.cast::<u8>().add(known), (size - known) as u64, "options")?;
        if newer.iter().any(|byte| *byte != 0) {
            return Err(refusal::<Self>("sets a field that this version of the library does not have"));
        }
        let mut options = Self::default();
        (&raw mut options).cast::<u8>().copy_from(given.cast(), known);
        Ok(Some(options))
    }

    unsafe fn read_or_default(given: *const Self) -> Result<Self> {
        Ok(Self::read(given)?.unwrap_or_default())
    }

    /// Fills the caller's struct of `size` bytes.
    unsafe fn write(self, out: *mut Self, size: u32) -> Result {
        if out.is_null() {
            return Err(Failure::null("out"));
        }
        let bytes = checked_size::<Self>(size)?;
        out.cast::<u8>().write_bytes(0, bytes);
        out.cast::<u8>().copy_from((&raw const self).cast(), bytes.min(size_of::<Self>()));
        out.cast::<u32>().write(size);
        Ok(())
    }
}

/// A size that is a multiple of the alignment cuts no number or pointer in two.
fn checked_size<T>(size: u32) -> Result<usize> {
    let size = size as usize;
    if (1..=LARGEST).contains(&size) && size.is_multiple_of(align_of::<T>()) {
        return Ok(size);
    }
    Err(refusal::<T>(&format!("has a `size` of {size}; set that to its `sizeof`")))
}

fn refusal<T>(cause: &str) -> Failure {
    let name = std::any::type_name::<T>().rsplit("::").next().unwrap_or_default();
    Failure::new(BHV_ERROR_OPTIONS, format!("the `{name}` {cause}"))
}
