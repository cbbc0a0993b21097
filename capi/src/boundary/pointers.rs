//! Pointers from C, checked for null. Each check is given the parameter's name, for its message.

use std::ptr::{self, NonNull};

use super::{Failure, Result, status_of};
use crate::api::bhv_status;

#[inline]
pub unsafe fn borrow<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    pointer.as_ref().ok_or_else(|| Failure::null(name))
}

/// An empty array may be null.
#[inline]
pub unsafe fn slice<'a, T>(first: *const T, count: impl Into<u64>, name: &str) -> Result<&'a [T]> {
    let count = count.into();
    if count == 0 {
        return Ok(&[]);
    }
    if first.is_null() {
        return Err(Failure::null(name));
    }
    if count > (isize::MAX as usize / size_of::<T>()) as u64 {
        return Err(Failure::invalid(format!("`{name}` cannot be {count} long")));
    }
    Ok(std::slice::from_raw_parts(first, count as usize))
}

/// Frees what [`Out::put_new`] made, unless `object` is null.
pub unsafe fn destroy<T>(object: *mut T) -> bhv_status {
    status_of(|| {
        if !object.is_null() {
            drop(Box::from_raw(object));
        }
        Ok(())
    })
}

/// Where a result goes. It is checked before the call has any effect, and written once that has succeeded.
pub struct Out<T>(Option<NonNull<T>>);

impl<T> Out<T> {
    #[inline]
    pub unsafe fn required(pointer: *mut T, name: &str) -> Result<Self> {
        if pointer.is_null() { Err(Failure::null(name)) } else { Ok(Self::optional(pointer)) }
    }

    #[inline]
    pub unsafe fn optional(pointer: *mut T) -> Self {
        Self(NonNull::new(pointer))
    }

    /// Ends a call with its result.
    #[inline]
    pub fn put(self, result: T) -> Result {
        if let Some(pointer) = self.0 {
            // SAFETY: whoever made this vouched for the pointer.
            unsafe { pointer.write(result) };
        }
        Ok(())
    }
}

impl<T> Out<*mut T> {
    /// For a new object. It stays null if the call fails, so that destroying it is harmless.
    pub unsafe fn object(pointer: *mut *mut T, name: &str) -> Result<Self> {
        Out::required(pointer, name)?.put(ptr::null_mut())?;
        Ok(Self::optional(pointer))
    }

    pub fn put_new(self, object: T) -> Result {
        self.put(Box::into_raw(Box::new(object)))
    }
}
