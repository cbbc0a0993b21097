//! The host's allocator

use std::alloc::{GlobalAlloc, Layout};
use std::ffi::c_void;
use std::sync::OnceLock;

#[cfg(feature = "mimalloc")]
use mimalloc::MiMalloc as BuiltIn;
#[cfg(not(feature = "mimalloc"))]
use std::alloc::System as BuiltIn;

use super::*;

/// Gives `size` bytes, never 0, at a multiple of `alignment`, a power of two. Null aborts the process.
pub type bhv_allocate_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, size: u64, alignment: u64) -> *mut c_void>;

/// Takes `memory` back, with the size and alignment that it was allocated with.
pub type bhv_free_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, memory: *mut c_void, size: u64, alignment: u64)>;

/// Makes the library take all its memory from the host. The callbacks are called from any thread, for as
/// long as the library is loaded, and must not call it.
///
/// This is the library's only process-wide setting. Once it has been made, or the library has allocated,
/// any other choice gives `BHV_ERROR_BUSY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_set_allocator(
    allocate: bhv_allocate_fn,
    free: bhv_free_fn,
    user: *mut c_void,
) -> bhv_status {
    let (Some(allocate), Some(free)) = (allocate, free) else { return BHV_ERROR_NULL };
    let hook = Hook { allocate, free, user };
    let chosen = CHOICE.get_or_init(|| Some(hook));
    if chosen.is_some_and(|chosen| chosen.addresses() == hook.addresses()) { BHV_OK } else { BHV_ERROR_BUSY }
}

#[derive(Clone, Copy)]
struct Hook {
    allocate: unsafe extern "C" fn(*mut c_void, u64, u64) -> *mut c_void,
    free: unsafe extern "C" fn(*mut c_void, *mut c_void, u64, u64),
    user: *mut c_void,
}

// SAFETY: the host promises that its allocator works from any thread.
unsafe impl Send for Hook {}
// SAFETY: as above.
unsafe impl Sync for Hook {}

impl Hook {
    fn addresses(self) -> [usize; 3] {
        [self.allocate as usize, self.free as usize, self.user.addr()]
    }
}

/// Settled by the first allocation, so that memory always goes back to where it came from.
static CHOICE: OnceLock<Option<Hook>> = OnceLock::new();

#[inline]
fn hook() -> &'static Option<Hook> {
    CHOICE.get_or_init(|| None)
}

struct Chosen;

#[global_allocator]
static ALLOCATOR: Chosen = Chosen;

// SAFETY: all calls go to one allocator, which is either Rust's kind or bound by the contract above.
unsafe impl GlobalAlloc for Chosen {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match hook() {
            Some(hook) => (hook.allocate)(hook.user, layout.size() as u64, layout.align() as u64).cast(),
            None => BuiltIn.alloc(layout),
        }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        match hook() {
            Some(hook) => (hook.free)(hook.user, memory.cast(), layout.size() as u64, layout.align() as u64),
            None => BuiltIn.dealloc(memory, layout),
        }
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        if hook().is_none() {
            return BuiltIn.realloc(memory, layout, new_size);
        }
        let moved = self.alloc(Layout::from_size_align_unchecked(new_size, layout.align()));
        if !moved.is_null() {
            moved.copy_from_nonoverlapping(memory, layout.size().min(new_size));
            self.dealloc(memory, layout);
        }
        moved
    }
}
