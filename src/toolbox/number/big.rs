//! Whole numbers large enough to scale any 80-bit value exactly.

use core::cmp::Ordering;

use arrayvec::ArrayVec;

/// 13,312 bits. The powers of two cancel, which leaves about 5^5206 and a quotient as the most.
const LIMBS: usize = 416;

/// The lowest limb is first, and the highest is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Big(ArrayVec<u32, LIMBS>);

impl Big {
    pub fn new(value: u128) -> Self {
        let limbs = (128 - value.leading_zeros()).div_ceil(32);
        Self((0..limbs).map(|limb| (value >> (32 * limb)) as u32).collect())
    }

    pub fn bits(&self) -> i32 {
        self.0.last().map_or(0, |top| 32 * self.0.len() as i32 - top.leading_zeros() as i32)
    }

    pub fn multiply_add(&mut self, factor: u32, addend: u32) {
        let mut carry = u64::from(addend);
        for limb in &mut self.0 {
            carry += u64::from(*limb) * u64::from(factor);
            *limb = carry as u32;
            carry >>= 32;
        }
        if carry != 0 {
            let pushed = self.0.try_push(carry as u32);
            debug_assert!(pushed.is_ok());
        }
    }

    /// For a base of 2 or 5.
    fn multiply_by_power(&mut self, base: u32, mut power: u32) {
        while power > 0 {
            let step = power.min(u32::MAX.ilog(base));
            self.multiply_add(base.pow(step), 0);
            power -= step;
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        let by_limbs = || self.0.iter().rev().cmp(other.0.iter().rev());
        self.0.len().cmp(&other.0.len()).then_with(by_limbs)
    }

    /// `other` must not be larger.
    fn subtract(&mut self, other: &Self) {
        let mut borrow = false;
        for (index, limb) in self.0.iter_mut().enumerate() {
            (*limb, borrow) = limb.borrowing_sub(other.0.get(index).copied().unwrap_or(0), borrow);
        }
        self.0.truncate(self.0.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
    }

    /// This × 2^`twos` × 10^`tens`, which must be below 2^120.
    pub fn scaled(&self, twos: i32, tens: i32) -> Quotient {
        let small = match self.0[..] {
            [low] => Some(low.into()),
            [low, high] => Some(u64::from(high) << 32 | u64::from(low)),
            _ => None,
        };
        let quotient = small.and_then(|small| Quotient::of_small(small, twos, tens));
        quotient.unwrap_or_else(|| self.scaled_by_limbs(twos, tens))
    }

    fn scaled_by_limbs(&self, twos: i32, tens: i32) -> Quotient {
        let mut rest = self.clone();
        let mut divisor = Self::new(1);
        // 10 is 5 × 2. A negative power goes into the divisor.
        for (base, power) in [(5, tens), (2, twos + tens)] {
            let side = if power < 0 { &mut divisor } else { &mut rest };
            side.multiply_by_power(base, power.unsigned_abs());
        }
        // Long division in binary: one bit of the quotient in each turn.
        let places = (rest.bits() - divisor.bits()).max(0).unsigned_abs();
        divisor.multiply_by_power(2, places);
        let mut whole = 0_u128;
        for _ in 0..=places {
            let fits = rest.compare(&divisor).is_ge();
            if fits {
                rest.subtract(&divisor);
            }
            whole = whole << 1 | u128::from(fits);
            rest.multiply_add(2, 0);
        }
        Quotient { whole, rest_to_half: rest.compare(&divisor) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Quotient {
    pub whole: u128,
    rest_to_half: Ordering,
}

impl Quotient {
    /// What [`Big::scaled`] gives, if 128 bits are enough for every step. They are for everyday values.
    #[inline]
    pub fn of_small(number: u64, twos: i32, tens: i32) -> Option<Self> {
        // 10 is 5 × 2. A negative power goes into the divisor.
        let fives = u128::from(5_u64.checked_pow(tens.unsigned_abs())?);
        let twos = twos + tens;
        // One bit stays free, so that the remainder can be doubled.
        let shifted = |value: u128, shift: i32| {
            let shift = shift.max(0) as u32;
            (shift < value.leading_zeros()).then(|| value << shift)
        };
        let dividend = shifted(u128::from(number) * if tens < 0 { 1 } else { fives }, twos)?;
        let divisor = shifted(if tens < 0 { fives } else { 1 }, -twos)?;
        // Dividing 128 bits is slow, and a power of two needs only a shift.
        let whole =
            if tens < 0 { dividend / divisor } else { dividend >> divisor.trailing_zeros() };
        let rest = dividend - whole * divisor;
        Some(Self { whole, rest_to_half: (2 * rest).cmp(&divisor) })
    }

    /// Half to even.
    pub fn rounded(self) -> u128 {
        let is_odd = self.whole % 2 == 1;
        self.whole + u128::from(self.rest_to_half.is_gt() || self.rest_to_half.is_eq() && is_odd)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{Coverage, seeded};

    #[test]
    fn small_numbers_scale_as_big_ones_do() {
        let coverage = Coverage::default();
        proptest!(seeded(2000), |(bits: u64, shift in 0..64, twos in -130..20, tens in -28..10)| {
            let number: u64 = bits >> shift;
            if let Some(small) = coverage.count(Quotient::of_small(number, twos, tens)) {
                prop_assert_eq!(small, Big::new(number.into()).scaled_by_limbs(twos, tens));
            }
        });
        coverage.assert_took_percent(50);
    }
}
