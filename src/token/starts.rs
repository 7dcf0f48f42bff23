//! Finds where the *ordinary* tokens of 64 bytes start, all at once.
//!
//! An ordinary token is a name, a run of blanks, an integer or a lone sign. Its code is that of its first
//! character, and it ends where the next token starts. So two masks say all about them:
//!
//! ```text
//! text       i f ␠ ␠ ( a 1 < = 2 )
//! starts     1 0 1 0 1 1 0 1 1 1 1     all but the rest of a name, of blanks or of digits
//! special    0 0 0 0 0 0 0 1 0 0 0     a quote, or what may be the first of a pair
//! ordinary   1 0 1 0 1 1 0 · · · ·     the starts before the first start that is special
//! ```
//!
//! The plain loop reads the special token, or a whole quote or comment, and the masks hold again
//! after it. `fast` uses them for the everyday tokenizer, and `records` for the Toolbox.

use super::Syntax;
use super::lexer::{OPERATOR_STARTS, continues_name};
use crate::code::TokenCode;
use crate::scan::{FIRST_CLASS, INSIDE};
use crate::vector::prelude::*;
use crate::vector::{self, Unit, Vector, Window};

// The flags of a class. A token is special if its first character has one of these three bits, and
// the next character has the same bit three places higher.
const ALWAYS: u8 = 1;
/// Before `=`.
const OPERATOR: u8 = 2;
/// Of `<>`, or of what opens a comment.
const OTHER_PAIR: u8 = 4;
const AS_SECOND: u32 = 3;
const FIRST_BITS: u8 = ALWAYS | OPERATOR | OTHER_PAIR;
const IN_NAME: u8 = 0x40;
const IS_WHITE: u8 = 0x80;

const LAST_CLASS: u8 = 63;

/// What [`class_of_code`] gives for a code that does not fit a class.
const NO_CLASS: u8 = u8::MAX;

/// The class that stands for a token code. No character has that of a code outside 0 to 125.
#[inline]
pub(super) fn class_of_code(code: TokenCode) -> u8 {
    u8::try_from(code.0).map_or(NO_CLASS, |code| code.saturating_add(FIRST_CLASS))
}

/// Does what [`Syntax::adapt`] does, to classes.
#[inline(always)]
pub(super) fn adapt(unit: Unit, syntax: &Syntax, [low, high]: Window) -> Window {
    let underline = class_of_code(TokenCode::UNDERLINE);
    let adapted = Vector::splat(unit, class_of_code(syntax.adapt(TokenCode::UNDERLINE)));
    [low.simd_eq(underline).select(adapted, low), high.simd_eq(underline).select(adapted, high)]
}

/// A bit for each byte of a window.
#[derive(Clone, Copy, Default)]
pub(super) struct Masks {
    pub starts: u64,
    /// Where a token would be special, if one started there.
    pub special: u64,
}

/// Whether the last character of the window before is in a run of blanks, and in a name.
#[derive(Default)]
pub(super) struct Carries {
    white: bool,
    name: bool,
}

/// The flags of each class.
#[derive(Clone, Debug)]
pub(super) struct ClassFlags {
    /// The last entry has the flags of all higher classes too, which are rare signs.
    by_class: [u8; LAST_CLASS as usize + 1],
    decimal_point: u8,
}

impl ClassFlags {
    pub fn new(syntax: &Syntax) -> Self {
        use TokenCode as T;
        let mut flags = Self {
            by_class: [ALWAYS << AS_SECOND; _],
            decimal_point: class_of_code(syntax.decimal_point),
        };
        // After a character of several bytes we do not see the next, so it may be anything.
        flags.by_class[usize::from(INSIDE)] = FIRST_BITS << AS_SECOND;
        flags.add(T::WHITE, IS_WHITE);
        for code in [T::ALPHA, T::NUMERIC, T::ALT_NUM] {
            flags.add(code, if continues_name(syntax, code) { IN_NAME } else { 0 });
        }
        for code in [T::ALT_NUM, syntax.quotes[0][0], syntax.quotes[1][0]] {
            flags.add(code, ALWAYS);
        }
        for code in OPERATOR_STARTS {
            flags.add(code, OPERATOR);
        }
        flags.add(T::EQUAL, OPERATOR << AS_SECOND);
        flags.add_pair(T::LESS, T::GREAT);
        for [opener, _] in syntax.comments {
            if opener.has_two() {
                flags.add_pair(opener.first, opener.second);
            } else {
                flags.add(opener.first, ALWAYS);
            }
        }
        flags
    }

    /// Mac OS also takes `><` as a pair, and stops at a reserved code.
    pub fn for_toolbox(syntax: &Syntax) -> Self {
        let mut flags = Self::new(syntax);
        flags.add_pair(TokenCode::GREAT, TokenCode::LESS);
        for code in (0..128).map(TokenCode).filter(|code| code.is_reserved()) {
            flags.add(code, ALWAYS);
        }
        flags
    }

    #[inline]
    fn add(&mut self, code: TokenCode, flag: u8) {
        let class = class_of_code(code);
        if class != NO_CLASS {
            self.by_class[usize::from(class.min(LAST_CLASS))] |= flag;
        }
    }

    #[inline]
    fn add_pair(&mut self, first: TokenCode, second: TokenCode) {
        self.add(first, OTHER_PAIR);
        self.add(second, OTHER_PAIR << AS_SECOND);
    }

    #[inline(always)]
    fn flags_of(&self, unit: Unit, classes: Vector) -> Vector {
        let classes = classes.min(LAST_CLASS);
        vector::from_rows(unit, self.by_class.as_chunks().0, classes, 0x10, classes & 0x0F)
    }

    #[inline(always)]
    pub fn masks(&self, unit: Unit, classes: Window, carries: &mut Carries) -> Masks {
        let low = self.flags_of(unit, classes[0]);
        let high = self.flags_of(unit, classes[1]);
        // What follows the window may be anything.
        let next = [low.slide::<1>(high), high.slide::<1>(Vector::splat(unit, u8::MAX))];
        let pairs =
            [low & (next[0] >> AS_SECOND) & FIRST_BITS, high & (next[1] >> AS_SECOND) & FIRST_BITS];

        let inside = vector::where_equal(classes, INSIDE);
        let white = vector::where_bit([low, high], IS_WHITE);
        let name = vector::where_bit([low, high], IN_NAME);
        let after_white = vector::carry_across(white, inside, &mut carries.white);
        let after_name = vector::carry_across(name, inside, &mut carries.name);

        let digits = vector::where_equal(classes, class_of_code(TokenCode::NUMERIC));
        let after_digit = digits << 1;
        let starts = !(inside | white & after_white | name & after_name | digits & after_digit);
        // If some number may be more than its digits, all those of the window are special.
        let point = vector::where_equal(classes, self.decimal_point);
        let doubts = after_digit & (point | inside | name & !digits) | digits >> 63;
        let numbers = if doubts == 0 { 0 } else { digits };
        Masks { starts, special: !vector::where_equal(pairs, 0) | numbers }
    }
}
