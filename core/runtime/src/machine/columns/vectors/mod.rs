//! The loops that look at a whole column, or a whole mask, at once.
//!
//! Each gives the same bits on every path. A mask has a bit for each row, and columns are at least as long as
//! the masks that are made from them.
#![allow(unsafe_code, reason = "calling the AVX2 versions needs the check that `Vectors::new` makes")]

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use std::cell::Cell;

use super::queue::{Mask, RowBuffer};

/// Which instructions crowds use. The results are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum VectorPath {
    /// The widest that the processor has.
    #[default]
    Best,
    /// Only what every processor of the target has.
    Portable,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Vectors {
    #[cfg(target_arch = "x86_64")]
    has_avx2: bool,
}

/// Declares methods that call the function of the same name in `avx2` or `portable`.
macro_rules! kernels {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(self, $($argument: $type),*) $(-> $result)? {
            #[cfg(target_arch = "x86_64")]
            if self.has_avx2 {
                // SAFETY: `new` saw that the processor has all the features that the module enables.
                return unsafe { avx2::$name($($argument),*) };
            }
            portable::$name($($argument),*)
        }
    )*};
}

impl Vectors {
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables, reason = "there is only one path"))]
    pub fn new(path: VectorPath) -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            has_avx2: path == VectorPath::Best && avx2::is_available(),
        }
    }

    kernels! {
        /// Which of the floats in `bytes` are less than `bound`. False if any is NaN.
        fn floats_below(bytes: &[u8], bound: f32, mask: &mut [u64]) -> bool;
        /// Which `bytes` are in `first..first + count`, wrapping.
        fn bytes_within(bytes: &[u8], first: u8, count: u8, mask: &mut [u64]);
        /// Which `cells`, with only `bits` kept, are in `first..first + count`, wrapping.
        fn cells_within(cells: &[Cell<u32>], bits: u32, first: u32, count: u32, mask: &mut [u64]);
        /// Each cell less `first`, wrapping, or 255 if that is more.
        fn narrow(cells: &[Cell<u32>], first: u32, bytes: &mut [u8]);
        /// As `cells_within`, for the 32-bit integers in `bytes`.
        fn ints_within(bytes: &[u8], first: u32, count: u32, mask: &mut [u64]);
        /// Moves the rows that are in `test ^ flip` from `rows` to `moved`. Says whether each has any.
        fn split(rows: &mut Mask, test: &Mask, flip: u64, moved: &mut Mask) -> (bool, bool);
        /// Adds the rows of `other`.
        fn merge(mask: &mut Mask, other: &Mask);
        fn clear(mask: &mut Mask);
        /// Copies each of the first `count` rows to `yes` or `no`, by the bit for its place. Gives the count of
        /// `yes`. The bits from `count` to the next multiple of eight must be clear.
        fn distribute(rows: &RowBuffer, count: usize, bits: &Mask, no: &mut RowBuffer, yes: &mut RowBuffer) -> usize;
        /// How many rows a mask has.
        fn count(mask: &Mask) -> usize;
        /// Lists the rows of a mask in order, and gives their count. `rows` needs [`SLACK`] places more.
        fn list(mask: &Mask, rows: &mut [u16]) -> usize;
    }
}

/// Listing writes several rows at a time, and the surplus needs somewhere to go.
pub(super) const SLACK: usize = 8;

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    fn mask_of(tests: impl Iterator<Item = bool>) -> Vec<u64> {
        let tests: Vec<_> = tests.collect();
        tests.chunks(64).map(|word| word.iter().rfold(0, |bits, test| bits << 1 | u64::from(*test))).collect()
    }

    fn paths() -> [Vectors; 2] {
        [VectorPath::Best, VectorPath::Portable].map(Vectors::new)
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn floats_compare_as_one_by_one(floats in vec(-4f32..4.0, 1..200), bound in -4f32..4.0, nan_at in 0usize..400) {
            let mut floats = floats;
            let has_nan = floats.get_mut(nan_at).map(|float| *float = f32::NAN).is_some();
            let bytes: Vec<u8> = floats.iter().flat_map(|float| float.to_ne_bytes()).collect();
            for vectors in paths() {
                let mut mask = vec![0; floats.len().div_ceil(64)];
                prop_assert_eq!(vectors.floats_below(&bytes, bound, &mut mask), !has_nan);
                prop_assert_eq!(mask, mask_of(floats.iter().map(|float| *float < bound)));
            }
        }

        #[test]
        fn cells_compare_as_one_by_one(
            values in vec(prop_oneof![0u32..300, any::<u32>()], 128), first in 0u32..40, count in 1u8..,
        ) {
            let cells: Vec<_> = values.iter().copied().map(Cell::new).collect();
            let expected = mask_of(values.iter().map(|value| value.wrapping_sub(first) < count.into()));
            for vectors in paths() {
                let (mut wide, mut narrow, mut bytes) = ([0; 2], [0; 2], [0; 128]);
                vectors.cells_within(&cells, u32::MAX, first, count.into(), &mut wide);
                let (ints, mut of_ints) = (Vec::from_iter(values.iter().flat_map(|value| value.to_ne_bytes())), [0; 2]);
                vectors.ints_within(&ints, first, count.into(), &mut of_ints);
                prop_assert_eq!(of_ints, wide);
                vectors.narrow(&cells, first, &mut bytes);
                vectors.bytes_within(&bytes, 0, count, &mut narrow);
                prop_assert_eq!((&wide[..], &narrow[..]), (&expected[..], &expected[..]));
            }
        }

        #[test]
        fn rows_go_by_their_bits(answers in vec(any::<bool>(), 0..=4096)) {
            let bits: Mask = mask_of((0..4096).map(|place| answers.get(place) == Some(&true))).try_into().unwrap();
            let rows: RowBuffer = std::array::from_fn(|place| place as u16 * 3);
            let with = |wanted| Vec::from_iter(rows.iter().zip(&answers).filter(|it| *it.1 == wanted).map(|it| *it.0));
            for vectors in paths() {
                let (mut no, mut yes) = (rows, rows);
                let yeses = vectors.distribute(&rows, answers.len(), &bits, &mut no, &mut yes);
                prop_assert_eq!((&no[..answers.len() - yeses], &yes[..yeses]), (&with(false)[..], &with(true)[..]));
            }
        }

        #[test]
        fn masks_list_their_rows(chances in vec(0u8..100, 1..4096), density in 0u8..=100) {
            let mask: Mask = mask_of((0..4096).map(|row| chances.get(row).is_some_and(|it| *it < density))).try_into().unwrap();
            let expected: Vec<u16> = (0..).zip(&chances).filter(|(_, chance)| **chance < density).map(|it| it.0).collect();
            for vectors in paths() {
                let mut rows = vec![0; expected.len() + SLACK];
                prop_assert_eq!([vectors.list(&mask, &mut rows), vectors.count(&mask)], [expected.len(); 2]);
                prop_assert_eq!(&rows[..expected.len()], &expected);
            }
        }
    }
}
