//! [`Pattern::read`] with AVX-512, where the processor has it: sixteen numbers in one step.
//!
//! The only `unsafe` is the call after the test for the processor's features, and moving arrays
//! into and out of vectors.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::LazyLock;

use super::pattern::{Pattern, WINDOW};

static IS_SUPPORTED: LazyLock<bool> = LazyLock::new(|| {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
});

/// `None` if the processor lacks the instructions.
#[inline]
pub(super) fn read(pattern: &Pattern, text: &[u8], numbers: &mut Vec<u32>) -> Option<usize> {
    // SAFETY: the processor has every feature that the function enables.
    IS_SUPPORTED.then(|| unsafe { read_by_vectors(pattern, text, numbers) })
}

#[inline(always)]
fn vector(bytes: [u8; 64]) -> __m512i {
    // SAFETY: the sizes are equal, and any bits are a valid vector.
    unsafe { transmute(bytes) }
}

#[inline(always)]
fn lanes(vector: __m256i) -> [u32; 8] {
    // SAFETY: the sizes are equal, and any bits are valid numbers.
    unsafe { transmute(vector) }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
fn read_by_vectors(pattern: &Pattern, text: &[u8], numbers: &mut Vec<u32>) -> usize {
    let places = vector(std::array::from_fn(|place| place as u8));
    let mut at = 0;
    while let Some(window) = text[at..].first_chunk::<WINDOW>().and_then(|window| window.first_chunk()) {
        let bytes = vector(*window);
        let values = _mm512_sub_epi8(bytes, _mm512_set1_epi8(b'0' as i8));
        let digits = _mm512_cmplt_epu8_mask(values, _mm512_set1_epi8(10));
        let (stops, starts, ends) = (!digits, digits & !(digits << 1), !digits & digits << 1);

        let leading_zeros = _mm512_testn_epi8_mask(values, values) & starts & digits >> 1;
        let nine_in_a_row = [1, 2, 4, 1].iter().fold(digits, |run, shift| run & run >> shift);
        let usable_stops = _bzhi_u64(stops, (leading_zeros | nine_in_a_row).trailing_zeros()).count_ones();
        let wrong_stops =
            _mm512_cmpneq_epi8_mask(_mm512_maskz_compress_epi8(stops, bytes), vector(pattern.stops))
                | _pext_u64(ends, stops) ^ pattern.after_number;
        let repeats = usize::from(pattern.repeats[wrong_stops.trailing_zeros().min(usable_stops) as usize]);
        if repeats == 0 {
            break;
        }

        let (starts, ends) =
            (_mm512_maskz_compress_epi8(starts, places), _mm512_maskz_compress_epi8(ends, places));
        // Appending a fixed number and cutting back is faster than appending a varying one.
        let kept = numbers.len() + repeats * pattern.width;
        numbers
            .extend_from_slice([0, 8].map(|first| eight_numbers(values, starts, ends, first)).as_flattened());
        numbers.truncate(kept);
        at += _pdep_u64(1 << (repeats * pattern.period - 1), stops).trailing_zeros() as usize + 1;
    }
    at
}

/// The numbers from `first` on, given every number's start and end among the digit `values`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn eight_numbers(values: __m512i, starts: __m512i, ends: __m512i, first: u8) -> [u32; 8] {
    // Each number gets eight bytes: those just before its end, with zeros before its start.
    let owners = vector(std::array::from_fn(|place| first + place as u8 / 8));
    let back = vector(std::array::from_fn(|place| 8 - place as u8 % 8));
    let sources = _mm512_sub_epi8(_mm512_permutexvar_epi8(owners, ends), back);
    let inside = _mm512_cmpge_epi8_mask(sources, _mm512_permutexvar_epi8(owners, starts));
    let digits = _mm512_maskz_permutexvar_epi8(inside, sources, values);
    let pairs = _mm512_maddubs_epi16(digits, _mm512_set1_epi16(1 << 8 | 10));
    let fours = _mm512_madd_epi16(pairs, _mm512_set1_epi32(1 << 16 | 100));
    let eights =
        _mm512_add_epi64(_mm512_mul_epu32(fours, _mm512_set1_epi64(10_000)), _mm512_srli_epi64::<32>(fours));
    lanes(_mm512_cvtepi64_epi32(eights))
}
