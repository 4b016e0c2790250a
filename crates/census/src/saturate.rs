//! Narrowing two vectors into one, when the order of the lanes does not matter.
//!
//! The portable way keeps the order, which on x86 costs a second instruction.

use fearless_simd::prelude::*;

/// The lanes of `a` and `b`, in any order, each clamped to an `i16`.
#[inline(always)]
pub(crate) fn saturate_to_i16<S: Simd>(a: S::i32s, b: S::i32s) -> S::i16s {
    #[cfg(target_arch = "x86_64")]
    if let Some(packed) = x86::to_i16::<S>(a, b) {
        return packed;
    }
    a.saturating_narrow(b)
}

/// The lanes of `a` and `b`, in any order, each clamped to a `u8`.
#[inline(always)]
pub(crate) fn saturate_to_u8<S: Simd>(a: S::i16s, b: S::i16s) -> S::u8s {
    #[cfg(target_arch = "x86_64")]
    if let Some(packed) = x86::to_u8::<S>(a, b) {
        return packed;
    }
    a.max(0).cast_unsigned().saturating_narrow(b.max(0).cast_unsigned())
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{
        _mm_packus_epi16, _mm256_packs_epi32, _mm256_packus_epi16, _mm512_packs_epi32,
        _mm512_packus_epi16,
    };

    use fearless_simd::{
        Avx2, Avx512, Sse2, i16x8, i16x16, i16x32, i32x8, i32x16, kernel, prelude::*, u8x16, u8x32,
        u8x64,
    };

    macro_rules! packs {
        ($($name:ident($level:ident, $lane:ty, $from:ident) -> $to:ident = $pack:ident;)*) => {$(
            kernel!(
                #[inline(always)]
                fn $name(simd: $level, a: &[$lane], b: &[$lane]) -> $to<$level> {
                    let (a, b) = ($from::from_slice(simd, a), $from::from_slice(simd, b));
                    $pack(a.into(), b.into()).simd_into(simd)
                }
            );
        )*};
    }

    packs! {
        to_i16_512(Avx512, i32, i32x16) -> i16x32 = _mm512_packs_epi32;
        to_i16_256(Avx2, i32, i32x8) -> i16x16 = _mm256_packs_epi32;
        to_u8_512(Avx512, i16, i16x32) -> u8x64 = _mm512_packus_epi16;
        to_u8_256(Avx2, i16, i16x16) -> u8x32 = _mm256_packus_epi16;
        to_u8_128(Sse2, i16, i16x8) -> u8x16 = _mm_packus_epi16;
    }

    #[inline(always)]
    pub(super) fn to_i16<S: Simd>(a: S::i32s, b: S::i32s) -> Option<S::i16s> {
        let (simd, a, b) = (a.token(), a.as_slice(), b.as_slice());
        let level = simd.level();
        Some(match a.len() {
            16 => S::i16s::from_slice(simd, to_i16_512(level.as_avx512()?, a, b).as_slice()),
            8 => S::i16s::from_slice(simd, to_i16_256(level.as_avx2()?, a, b).as_slice()),
            _ => return None,
        })
    }

    #[inline(always)]
    pub(super) fn to_u8<S: Simd>(a: S::i16s, b: S::i16s) -> Option<S::u8s> {
        let (simd, a, b) = (a.token(), a.as_slice(), b.as_slice());
        let level = simd.level();
        Some(match a.len() {
            32 => S::u8s::from_slice(simd, to_u8_512(level.as_avx512()?, a, b).as_slice()),
            16 => S::u8s::from_slice(simd, to_u8_256(level.as_avx2()?, a, b).as_slice()),
            _ => S::u8s::from_slice(simd, to_u8_128(level.as_sse2()?, a, b).as_slice()),
        })
    }
}
