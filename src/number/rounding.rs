//! The ways to round.

use core::cmp::Ordering;
use core::str::FromStr;

use crate::Error;
use crate::code::same_name;

/// Which way a value goes when it has more decimals than are shown.
///
/// | To whole numbers | 2.5 | 2.1 | −2.1 | −2.5 |
/// |---|--:|--:|--:|--:|
/// | `HalfEven` | 2 | 2 | −2 | −2 |
/// | `HalfUp` | 3 | 2 | −2 | −3 |
/// | `Up` | 3 | 3 | −3 | −3 |
/// | `Down` | 2 | 2 | −2 | −2 |
/// | `Floor` | 2 | 2 | −3 | −3 |
/// | `Ceiling` | 3 | 3 | −2 | −2 |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// To the nearest, and a half to the even digit.
    #[default]
    HalfEven,
    /// To the nearest, and a half away from zero.
    #[doc(alias = "halfExpand")]
    HalfUp,
    /// Away from zero.
    #[doc(alias = "expand")]
    Up,
    /// Toward zero.
    #[doc(alias = "trunc")]
    Down,
    /// Toward minus infinity.
    Floor,
    /// Toward plus infinity.
    Ceiling,
}

impl Rounding {
    /// Whether the magnitude goes up when digits are dropped that are not all zeros. `to_half`
    /// compares them with a half, and `is_odd` speaks of the last digit that is kept.
    pub(super) fn goes_up(self, to_half: Ordering, is_odd: bool, is_negative: bool) -> bool {
        match self {
            Self::HalfEven => to_half.is_gt() || to_half.is_eq() && is_odd,
            Self::HalfUp => to_half.is_ge(),
            Self::Up => true,
            Self::Down => false,
            Self::Floor => is_negative,
            Self::Ceiling => !is_negative,
        }
    }
}

/// Reads `half-even`, `half-up`, `up`, `down`, `floor` or `ceiling`, in any letter case.
impl FromStr for Rounding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        const NAMES: [(&str, Rounding); 6] = [
            ("half-even", Rounding::HalfEven),
            ("half-up", Rounding::HalfUp),
            ("up", Rounding::Up),
            ("down", Rounding::Down),
            ("floor", Rounding::Floor),
            ("ceiling", Rounding::Ceiling),
        ];
        let found = NAMES.into_iter().find(|(known, _)| same_name(known, name));
        let problem = "is none of half-even, half-up, up, down, floor and ceiling";
        found.map(|(_, rounding)| rounding).ok_or(Error::invalid("the rounding", problem))
    }
}
