//! The five hooks of the comparison loop, and the state that they see.

#[cfg(feature = "alloc")]
pub(crate) mod code;
mod levels;
mod resource;
#[cfg(feature = "m68k")]
pub(super) mod sandbox;
mod shortcut;
mod table;

use core::cmp::Ordering;

use crate::Error;

pub(super) use resource::HookKind;
pub use resource::ResourceHooks;
pub(super) use shortcut::DifferentTexts;
#[cfg(feature = "m68k")]
pub(super) use table::TableHooks;

/// The routines by which a script steers the comparison of two texts. Each does nothing by default.
///
/// The loop skips the common prefix and calls [`init`](Self::init). Then it
/// [fetches](Self::fetch) a *unit* from each text, and where they differ it
/// [projects](Self::project) them to primary weights. The first difference of weights decides. If
/// there is none, the first pair of differing units is put to the [`vernier`](Self::vernier).
/// Last comes [`exit`](Self::exit). If one text is a byte prefix of the other, no hook runs.
///
/// A unit has a byte in its high half, and in its low half 0 or what the fetch hook put there.
///
/// # Example
///
/// ```
/// use itlkit::{Error, sort::{Projection, SortHooks, State, Which}, toolbox};
///
/// /// `ñ` is a letter of its own, after `n`.
/// struct Spanish;
///
/// impl SortHooks for Spanish {
///     fn project(&mut self, _: &mut State, _: Which, unit: u16) -> Result<Projection, Error> {
///         Ok(if unit == 0x9600 { Projection::Final(0x4E01) } else { Projection::Default(unit) })
///     }
/// }
///
/// assert_eq!(toolbox::compare_text_with(b"\x96a", b"nube", &mut Spanish)?, 1);
/// # Ok::<(), Error>(())
/// ```
#[allow(unused_variables, reason = "the names document the hooks")]
pub trait SortHooks {
    /// May move both sides back, since the common prefix can end inside a unit.
    fn init(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        Ok(())
    }

    /// May take more bytes from the side and join them to the unit. `None` is the end of the text.
    fn fetch(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: Option<u16>,
    ) -> Result<Option<u16>, Error> {
        Ok(unit)
    }

    /// Gives a unit its primary weight. May set the side's `unit`, `pending`, `after` and `ignore`.
    fn project(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        Ok(Projection::Default(unit))
    }

    /// Gives a unit its secondary key.
    fn vernier(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        Ok(Projection::Default(unit))
    }

    /// May change `state.result`.
    fn exit(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        Ok(())
    }

    /// The order of two texts whose letters differ, if it is known without running the hooks.
    #[doc(hidden)]
    fn shortcut(&self, texts: DifferentTexts<'_>) -> Option<Ordering> {
        None
    }
}

/// The answer of a project or vernier hook.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Projection {
    /// The built-in order goes on from this unit.
    Default(u16),
    /// This is the weight or key.
    Final(u16),
}

/// One of the two texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    /// The first.
    A,
    /// The second.
    B,
}

/// The state of one comparison. Hooks may write any field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State<'t> {
    /// The side of the first text.
    pub a: Side<'t>,
    /// The side of the second text.
    pub b: Side<'t>,
    /// True for CompareText, false for IdenticalText.
    #[doc(alias = "wantMag")]
    pub ordered: bool,
    /// Whether a secondary difference is on record.
    #[doc(alias = "weakEq")]
    pub weak: bool,
    /// Makes IdenticalText keep the sign of its answer.
    #[doc(alias = "weakMag")]
    pub force: bool,
    /// The answer, for the exit hook.
    pub result: i16,
    /// The hooks' own.
    #[doc(alias = "supStorage")]
    pub scratch: [u8; 18],
}

impl<'t> State<'t> {
    /// Both texts are at most [`MAX_TEXT_LEN`](super::mac_loop::MAX_TEXT_LEN) long, and hold `start`.
    pub(super) fn new(a: &'t [u8], b: &'t [u8], start: usize, ordered: bool) -> Self {
        let side = |text: &'t [u8]| Side {
            text,
            next: start,
            left: (text.len() - start) as u16,
            ..Side::default()
        };
        Self {
            a: side(a),
            b: side(b),
            ordered,
            weak: false,
            force: false,
            result: 0,
            scratch: [0; 18],
        }
    }

    /// One of the two sides.
    pub const fn side(&mut self, which: Which) -> &mut Side<'t> {
        match which {
            Which::A => &mut self.a,
            Which::B => &mut self.b,
        }
    }
}

/// How far the comparison has come in one text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Side<'t> {
    /// The whole text.
    pub text: &'t [u8],
    /// The current unit.
    #[doc(alias = "curChar")]
    pub unit: u16,
    /// Its primary weight.
    #[doc(alias = "mapChar")]
    pub weight: u16,
    /// The unit at the first secondary difference.
    #[doc(alias = "decChar")]
    pub decider: u16,
    /// The second half of an expansion, or 0.
    #[doc(alias = "bufChar")]
    pub pending: u8,
    /// The last tie-break, which puts a ligature after its letters.
    #[doc(alias = "justAfter")]
    pub after: u8,
    /// $FF if the unit is ignorable.
    #[doc(alias = "ignChar")]
    pub ignore: u8,
    /// Nonzero to use the same unit again.
    #[doc(alias = "noFetch")]
    pub hold: u8,
    /// The bytes not yet read; $FFFF once the end is passed.
    #[doc(alias = "strCnt")]
    pub left: u16,
    /// The offset of the next byte.
    #[doc(alias = "strPtr")]
    pub next: usize,
}

impl Side<'_> {
    /// Moves by `distance` bytes, keeping `next` and `left` in step.
    pub const fn advance(&mut self, distance: isize) {
        self.next = self.next.wrapping_add_signed(distance);
        self.left = self.left.wrapping_sub(distance as u16);
    }
}
