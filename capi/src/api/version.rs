//! Versions

use super::bhv_string;

/// The version of this header. The ABI only grows: this rises when something is added.
pub const BHV_ABI_VERSION: u32 = 1;

/// The library's `BHV_ABI_VERSION`. A host works with any library whose version is at least its header's.
#[unsafe(no_mangle)]
pub extern "C" fn bhv_abi_version() -> u32 {
    BHV_ABI_VERSION
}

/// The library's release, such as "1.2.0". It lasts forever.
#[unsafe(no_mangle)]
pub extern "C" fn bhv_version() -> bhv_string {
    bhv_string::terminated(concat!(env!("CARGO_PKG_VERSION"), "\0"))
}
