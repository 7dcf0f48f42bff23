//! What the vector kernels share: finding the vector unit, table look-ups, bit masks and short loads.
//!
//! Each target has one vector [`Unit`] that is worth a second copy of an engine's inner loop:
//!
//! | Target | Unit | Found |
//! |---|---|---|
//! | x86 | AVX2 | At run time with `std`; without it, if the build enables AVX2 |
//! | AArch64 | NEON | If the build enables it, as the usual targets do |
//! | WebAssembly | SIMD128 | If the build enables it |
//!
//! Anywhere else an engine takes its plain loop. We avoid `fearless_simd::dispatch!`, which makes
//! four copies for x86; the one for SSE2 has to emulate byte shuffles, in six times the code.
//!
//! A kernel is called like this, once for a whole block of work:
//!
//! ```text
//! match vector::detect() {
//!     Some(unit) => unit.vectorize(#[inline(always)] || kernel(unit, text)),
//!     None => plain_loop(text),
//! }
//! ```
//!
//! Only code that is inlined into `vectorize` is compiled for the unit. So every function and
//! closure that handles a vector is `#[inline(always)]`: one that is not still works, but makes a
//! call for each instruction.

#[cfg(any(test, fuzzing))]
mod levels;
mod look_up;
mod masks;
mod offsets;
mod short;

pub(crate) use fearless_simd::prelude;
use fearless_simd::{Level, prelude::*};

#[cfg(any(test, fuzzing))]
pub use levels::{at_each_level, same_at_each_level};
pub(crate) use look_up::{
    by_bit, from_rows, look_up, look_up_ascii, look_up_packed, pack, shuffle, unpack,
};
pub(crate) use masks::{
    bits_below, carry_across, has_bit, is_equal, take_lowest, where_above, where_bit, where_equal,
};
pub(crate) use offsets::{
    pick_bytes, reset, set_bits, set_bits_widened, write_chosen, write_few_offsets, write_offsets,
};
pub(crate) use short::{keep_first, load_padded, load_up_to_16, load_whole_or_padded};

/// Proof that the processor has the vector instructions of this target. It has no size.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub(crate) type Unit = fearless_simd::Avx2;
#[cfg(target_arch = "aarch64")]
pub(crate) type Unit = fearless_simd::Neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) type Unit = fearless_simd::WasmSimd128;
/// There is no unit here. This one lets the kernels compile, but [`detect`] never gives it.
#[cfg(not(any(
    target_arch = "x86",
    target_arch = "x86_64",
    target_arch = "aarch64",
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
pub(crate) type Unit = fearless_simd::Fallback;

/// 32 bytes: one register of AVX2, or two of the others.
pub(crate) type Vector = fearless_simd::u8x32<Unit>;
/// 16 bytes.
pub(crate) type HalfVector = fearless_simd::u8x16<Unit>;
/// A truth value for each byte of a [`Vector`].
pub(crate) type Mask = fearless_simd::mask8x32<Unit>;

/// As many bytes as a `u64` has bits.
pub(crate) type Window = [Vector; 2];
pub(crate) const WINDOW_LEN: usize = 64;

/// A buffer in which no window lies across two cache lines.
#[repr(align(64))]
pub(crate) struct Aligned<const LEN: usize>(pub [u8; LEN]);

/// The vector unit, if this processor has one. The answer is cached, so asking costs a load.
#[inline]
pub(crate) fn detect() -> Option<Unit> {
    #[cfg(any(test, fuzzing))]
    if levels::is_switched_off() {
        return None;
    }
    // The kernels see bytes as parts of wider numbers, lowest first.
    if cfg!(target_endian = "big") {
        return None;
    }
    #[cfg(feature = "std")]
    let level = Level::new();
    #[cfg(not(feature = "std"))]
    let level = Level::baseline();
    unit_of(level)
}

/// The unit that every processor of this target has, so that its code needs no `vectorize`. On x86 it has
/// 16 bytes, and no shuffles.
#[inline(always)]
pub(crate) fn base_unit() -> Option<impl Simd> {
    #[cfg(any(test, fuzzing))]
    if levels::is_switched_off() {
        return None;
    }
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return Level::baseline().as_sse2();
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    return detect();
}

#[inline]
#[allow(unreachable_code, unused_variables, reason = "each target has one of the answers")]
fn unit_of(level: Level) -> Option<Unit> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return level.as_avx2();
    #[cfg(target_arch = "aarch64")]
    return level.as_neon();
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return level.as_wasm_simd128();
    None
}

/// Does `work` in place; but in a debug build, in a function of its own.
///
/// Unoptimized code has a stack slot for every value of every inlined call, which for a whole kernel
/// comes to megabytes. So the helpers that are used many times over go through this.
#[inline(always)]
pub(crate) fn in_own_frame<T>(unit: Unit, work: impl FnOnce() -> T) -> T {
    if cfg!(debug_assertions) { unit.vectorize(work) } else { work() }
}

/// The first 32 of `bytes`, which must have that many.
#[inline(always)]
pub(crate) fn load(unit: Unit, bytes: &[u8]) -> Vector {
    Vector::from_slice(unit, &bytes[..32])
}

/// Overwrites the first 32 of `bytes`, which must have that many.
#[inline(always)]
pub(crate) fn store(vector: Vector, bytes: &mut [u8]) {
    vector.store_slice(&mut bytes[..32]);
}

/// The first 64 of `bytes`, which must have that many.
#[inline(always)]
pub(crate) fn load_window(unit: Unit, bytes: &[u8]) -> Window {
    let bytes = &bytes[..WINDOW_LEN];
    [load(unit, bytes), load(unit, &bytes[32..])]
}

/// Overwrites the first 64 of `bytes`, which must have that many.
#[inline(always)]
pub(crate) fn store_window([low, high]: Window, bytes: &mut [u8]) {
    let bytes = &mut bytes[..WINDOW_LEN];
    store(low, bytes);
    store(high, &mut bytes[32..]);
}
