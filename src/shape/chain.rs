//! The chains of a `'mort'`: which subtables the features switch on, and running them in turn.

use arrayvec::ArrayVec;

use super::{Glyph, insertion, ligature, machine};
use crate::resource::itl5::features::{self, KIND, SETTING};
use crate::resource::itl5::mort::{ANY_ORIENTATION, DESCENDING, SubtableBody, VERTICAL_ONLY};
use crate::resource::itl5::state_table::{DELETED_GLYPH, MachineKind};
use crate::resource::{Itl5, MortChain};
use crate::{Error, ErrorKind};

/// That are switched on at once. The built-in Arabic has two.
const MAX_SUBTABLES: usize = 64;
/// Insertions may make a text so many times as long, and [`GROWTH_ALLOWANCE`] glyphs more.
const MAX_GROWTH: usize = 8;
const GROWTH_ALLOWANCE: usize = 256;

/// One setting of a typographic feature, by the numbers of TrueType GX.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Feature {
    /// The feature type.
    pub kind: u16,
    /// The setting.
    pub setting: u16,
}

impl Feature {
    /// Forms the required ligatures, such as lam-alef. It is on in the built-in locales.
    pub const LIGATURES: Self = Self { kind: 1, setting: 0 };
    /// Leaves them apart.
    pub const NO_LIGATURES: Self = Self { kind: 1, setting: 1 };
}

#[derive(Clone, Copy, Debug)]
struct Pass<'a> {
    body: SubtableBody<'a>,
    is_descending: bool,
}

/// The subtables that run, in their order.
#[derive(Clone, Debug)]
pub(super) struct Program<'a>(ArrayVec<Pass<'a>, MAX_SUBTABLES>);

impl<'a> Program<'a> {
    pub fn new(tables: Itl5<'a>, chosen: &[Feature]) -> Result<Self, Error> {
        let mut passes = ArrayVec::new();
        let Some(mort) = tables.metamorphosis()? else { return Ok(Self(passes)) };
        let defaults = tables.default_features()?;
        for chain in mort.chains() {
            let chain = chain?;
            let flags = flags_of(chain, defaults, chosen);
            for placed in chain.placed_subtables() {
                let placed = placed?;
                let coverage = placed.subtable.coverage;
                // Text is horizontal here.
                let is_vertical = coverage & (VERTICAL_ONLY | ANY_ORIENTATION) == VERTICAL_ONLY;
                if placed.subtable.flags & flags == 0 || is_vertical {
                    continue;
                }
                let body = placed.body()?;
                if let SubtableBody::Machine(machine) = body {
                    machine.extent()?;
                }
                if passes
                    .try_push(Pass { body, is_descending: coverage & DESCENDING != 0 })
                    .is_err()
                {
                    let problem = "is past the limit of 64 that run";
                    let error = Error::new(ErrorKind::LimitExceeded, "subtable", problem);
                    return Err(error.in_resource(*b"itl5").at(placed.start));
                }
            }
        }
        Ok(Self(passes))
    }

    /// Changes the first `len` glyphs of `buffer`, and returns how many there are then.
    pub fn run(&self, buffer: &mut [Glyph], mut len: usize) -> Result<usize, Error> {
        let max_len = len.saturating_mul(MAX_GROWTH).saturating_add(GROWTH_ALLOWANCE);
        for pass in &self.0 {
            let glyphs = &mut buffer[..len];
            if pass.is_descending {
                glyphs.reverse();
            }
            match &pass.body {
                SubtableBody::Lookup(lookup) => {
                    for glyph in glyphs.iter_mut().filter(|glyph| glyph.is_replaceable()) {
                        if let Some(number) = lookup.get(glyph.number)? {
                            glyph.number = number;
                        }
                    }
                }
                SubtableBody::Machine(table) => match table.kind {
                    MachineKind::Rearrangement => machine::rearrange(table, glyphs)?,
                    MachineKind::Contextual => machine::substitute(table, glyphs)?,
                    MachineKind::Ligature => ligature::run(table, glyphs)?,
                    MachineKind::Insertion => len = insertion::run(table, buffer, len, max_len)?,
                },
            }
            if pass.is_descending {
                buffer[..len].reverse();
            }
        }
        // Deleted glyphs stay to the end, since later subtables have a class for them.
        Ok(remove_deleted(&mut buffer[..len]))
    }
}

/// The flags of a chain after the settings of `'flst'`, and then the caller's.
fn flags_of(chain: MortChain<'_>, defaults: features::Entries<'_>, chosen: &[Feature]) -> u32 {
    let mut flags = chain.default_flags();
    for entry in chain.features() {
        let feature = (entry.kind, entry.setting);
        if defaults.iter().any(|it| (KIND.word(it), SETTING.word(it)) == feature) {
            flags = flags & entry.keeps | entry.sets;
        }
    }
    for entry in chain.features() {
        if chosen.contains(&Feature { kind: entry.kind, setting: entry.setting }) {
            flags = flags & entry.keeps | entry.sets;
        }
    }
    flags
}

/// Closes the gaps, and returns how many glyphs are left.
fn remove_deleted(glyphs: &mut [Glyph]) -> usize {
    let first_gap = glyphs.iter().position(|glyph| glyph.number == DELETED_GLYPH);
    let Some(first_gap) = first_gap else { return glyphs.len() };
    let mut len = first_gap;
    for index in first_gap..glyphs.len() {
        if glyphs[index].number != DELETED_GLYPH {
            glyphs[len] = glyphs[index];
            len += 1;
        }
    }
    len
}
