//! Writes the lines of an answer with AVX-512, four at a time. Without this, `evaluador` takes about
//! 6% longer.
//!
//! Each of the eight numbers gets a word of its own. This is what happens to 20517:
//!
//! ```text
//! split by 10,000    |           2 |         517 |
//! split by 100       |    0 |    2 |    5 |   17 |
//! split by 10        | 0| 0 | 0| 2 | 0| 5 | 1| 7 |
//! as text             '0''0' '2''0' '5''1' '7'' '      the first digit makes room for the blank
//! kept                       '2''0' '5''1' '7'' '
//! ```
//!
//! One instruction then packs the bytes that are kept of all eight words.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx512::Avx512;
use super::kernels::{BLOCK, Written};

const LINES_AT_ONCE: usize = 4;
/// A number must leave one byte of its word for the blank after it.
const TOO_LARGE: i64 = 10_000_000;

/// It stops at a number that is too large, at the end of `room`, or with under four pairs left.
pub(super) fn put_pairs(_proof: Avx512, left: &[i32], right: &[i32], room: &mut [u8]) -> Written {
    // SAFETY: an `Avx512` shows that the processor has the features.
    unsafe { put_fours(left.as_chunks().0, right.as_chunks().0, room) }
}

#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn put_fours(
    left: &[[i32; LINES_AT_ONCE]],
    right: &[[i32; LINES_AT_ONCE]],
    room: &mut [u8],
) -> Written {
    let mut written = Written::default();
    for (&left, &right) in left.iter().zip(right) {
        debug_assert!(left.iter().chain(&right).all(|&number| number > 0));
        let numbers = interleave(left, right);
        let Some(out) = room[written.bytes..].first_chunk_mut::<BLOCK>() else { break };
        if _mm512_cmpge_epu64_mask(numbers, _mm512_set1_epi64(TOO_LARGE)) != 0 {
            break;
        }

        let digits = _mm512_srli_epi64(eight_digits(numbers), 8);
        let text = _mm512_or_si512(digits, cast([*b"0000000 0000000\n"; LINES_AT_ONCE]));
        // `x | -x` sets every bit from the lowest of `x` up, so only the leading zeros stay 0.
        let negated = _mm512_sub_epi64(_mm512_setzero_si512(), digits);
        let from_first_digit = _mm512_or_si512(digits, negated);
        let kept = _mm512_test_epi8_mask(from_first_digit, from_first_digit);
        *out = cast(_mm512_maskz_compress_epi8(kept, text));

        written.lines += LINES_AT_ONCE;
        written.bytes += kept.count_ones() as usize;
    }
    written
}

/// Gives each number a word, in the order in which they are printed.
#[inline]
#[target_feature(enable = "avx512bw")]
fn interleave(left: [i32; LINES_AT_ONCE], right: [i32; LINES_AT_ONCE]) -> __m512i {
    let both = _mm256_set_m128i(cast(right), cast(left));
    _mm512_cvtepu32_epi64(_mm256_permutevar8x32_epi32(both, cast([0, 4, 1, 5, 2, 6, 3, 7])))
}

/// Turns each word into the values of its eight digits, the first digit in the first byte.
#[inline]
#[target_feature(enable = "avx512bw")]
fn eight_digits(numbers: __m512i) -> __m512i {
    // To divide by d, multiply by 2^k / d, rounded up, and shift by k. `mulhi` shifts by 16 itself.
    const BY_10_000: i64 = (1_u64 << 45).div_ceil(10_000) as i64;
    const BY_100: i16 = (1_u32 << 19).div_ceil(100) as i16;
    const BY_10: i16 = (1_u32 << 16).div_ceil(10) as i16;

    let high = _mm512_srli_epi64(_mm512_mul_epu32(numbers, _mm512_set1_epi64(BY_10_000)), 45);
    let low = _mm512_sub_epi64(numbers, _mm512_mul_epu32(high, _mm512_set1_epi64(10_000)));
    let fours = _mm512_or_si512(high, _mm512_slli_epi64(low, 32));

    let high = _mm512_srli_epi16(_mm512_mulhi_epu16(fours, _mm512_set1_epi16(BY_100)), 19 - 16);
    let low = _mm512_sub_epi16(fours, _mm512_mullo_epi16(high, _mm512_set1_epi16(100)));
    let pairs = _mm512_or_si512(high, _mm512_slli_epi32(low, 16));

    let high = _mm512_mulhi_epu16(pairs, _mm512_set1_epi16(BY_10));
    let low = _mm512_sub_epi16(pairs, _mm512_mullo_epi16(high, _mm512_set1_epi16(10)));
    _mm512_or_si512(high, _mm512_slli_epi16(low, 8))
}
