//! Narrowing two vectors into one, when the order of the lanes does not matter.

use fearless_simd::prelude::*;

/// The lanes of `a` and `b`, in any order, each read as an `i32` and clamped to an `i16`.
#[inline(always)]
pub(crate) fn saturate<S: Simd>(a: S::u32s, b: S::u32s) -> S::u16s {
    // The portable way keeps the order, which on x86 costs a second instruction.
    #[cfg(target_arch = "x86_64")]
    if let Some(packed) = x86::pack::<S>(a, b) {
        return packed;
    }
    a.cast_signed().saturating_narrow(b.cast_signed()).cast_unsigned()
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{_mm256_packs_epi32, _mm512_packs_epi32};

    use fearless_simd::{Avx2, Avx512, kernel, prelude::*, u16x16, u16x32, u32x8, u32x16};

    kernel!(
        #[inline(always)]
        fn pack_512(simd: Avx512, a: &[u32], b: &[u32]) -> u16x32<Avx512> {
            let (a, b) = (u32x16::from_slice(simd, a), u32x16::from_slice(simd, b));
            _mm512_packs_epi32(a.into(), b.into()).simd_into(simd)
        }
    );

    kernel!(
        #[inline(always)]
        fn pack_256(simd: Avx2, a: &[u32], b: &[u32]) -> u16x16<Avx2> {
            let (a, b) = (u32x8::from_slice(simd, a), u32x8::from_slice(simd, b));
            _mm256_packs_epi32(a.into(), b.into()).simd_into(simd)
        }
    );

    #[inline(always)]
    pub(super) fn pack<S: Simd>(a: S::u32s, b: S::u32s) -> Option<S::u16s> {
        let (simd, a, b) = (a.token(), a.as_slice(), b.as_slice());
        let level = simd.level();
        Some(match a.len() {
            16 => S::u16s::from_slice(simd, pack_512(level.as_avx512()?, a, b).as_slice()),
            8 => S::u16s::from_slice(simd, pack_256(level.as_avx2()?, a, b).as_slice()),
            _ => return None,
        })
    }
}
