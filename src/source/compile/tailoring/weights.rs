//! Weights while rules are applied. A new weight has no number yet, only a place: in the *gap* after a
//! weight of the root order, between the new weights that are there already.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use crate::unicode::{CollationElement, root};

// Weights that no character has. Each opens a gap where the root order has none.
const BELOW_COMMON_SECONDARY: u32 = 0x4000;
const BEFORE_ALL_ACCENTS: u32 = 0x5900;
const SECONDARY_LIMIT: u32 = 0xFF00;
const BELOW_ALL_TERTIARIES: u32 = 0x0100;
const BEFORE_TERTIARY_ONLY: u32 = 0x2C00;
const TERTIARY_ONLY: u32 = 0x2D00;
const TERTIARY_LIMIT: u32 = 0x2F00;

/// The level at which a rule makes a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuleLevel {
    Primary,
    Secondary,
    Tertiary,
    Quaternary,
}

impl RuleLevel {
    pub const ALL: [Self; 4] = [Self::Primary, Self::Secondary, Self::Tertiary, Self::Quaternary];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DraftWeight {
    Root(u32),
    /// An index into [`NewWeights`].
    New(usize),
}

impl DraftWeight {
    pub const NONE: Self = Self::Root(0);
}

/// A collation element with a weight for each [`RuleLevel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DraftElement {
    pub weights: [DraftWeight; 4],
    /// In its place in the tertiary weight.
    pub case: u16,
}

impl DraftElement {
    pub const IGNORED: Self = Self { weights: [DraftWeight::NONE; 4], case: 0 };

    pub fn of_root(element: CollationElement) -> Self {
        let tertiary = element.tertiary & !CollationElement::CASE_BITS;
        let weights = [element.primary, element.secondary.into(), tertiary.into(), 0];
        Self {
            weights: weights.map(DraftWeight::Root),
            case: element.tertiary & CollationElement::CASE_BITS,
        }
    }

    pub fn of_primary(primary: u32) -> Self {
        Self::of_root(CollationElement::of_primary(primary))
    }

    pub fn of_accent(secondary: u16) -> Self {
        Self::of_root(CollationElement { secondary, ..CollationElement::of_primary(0) })
    }

    /// What CLDR calls the last secondary ignorable.
    pub fn tertiary_only() -> Self {
        Self::of_root(CollationElement { primary: 0, secondary: 0, tertiary: TERTIARY_ONLY as u16 })
    }

    pub fn primary(&self) -> Option<DraftWeight> {
        Some(self.weights[0]).filter(|&weight| weight != DraftWeight::NONE)
    }

    /// The first level at which it has a weight.
    pub fn level(&self) -> Option<RuleLevel> {
        RuleLevel::ALL.into_iter().find(|&level| self.weights[level as usize] != DraftWeight::NONE)
    }

    /// This element with another weight at one level, and the common ones below that.
    fn with(self, level: RuleLevel, weight: DraftWeight) -> Self {
        let mut changed = Self::of_primary(0);
        changed.weights[..level as usize].copy_from_slice(&self.weights[..level as usize]);
        changed.weights[level as usize] = weight;
        changed
    }
}

/// The room after one weight of the root, among the elements that agree at the stronger levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Gap {
    level: RuleLevel,
    stronger: [DraftWeight; 4],
    after: u32,
}

impl Gap {
    fn new(element: &DraftElement, level: RuleLevel, after: u32) -> Self {
        let mut stronger = element.weights;
        stronger[level as usize..].fill(DraftWeight::NONE);
        Self { level, stronger, after }
    }
}

/// The weights in a gap are a linked list, since a rule can insert anywhere among 30,000 ideographs.
#[derive(Clone, Copy, Debug, Default)]
struct GapList {
    first: Option<usize>,
    last: Option<usize>,
    len: u32,
}

#[derive(Clone, Copy, Debug)]
struct NewWeight {
    gap: Gap,
    previous: Option<usize>,
    next: Option<usize>,
}

/// All the weights that rules have made, and their order within each gap.
#[derive(Debug)]
pub struct NewWeights {
    weights: Vec<NewWeight>,
    gaps: BTreeMap<Gap, GapList>,
    /// The weights that bound the gaps of the second level, and of the third.
    secondaries: BTreeSet<u32>,
    tertiaries: BTreeSet<u32>,
}

impl NewWeights {
    pub fn new() -> Self {
        let mut secondaries =
            BTreeSet::from([BELOW_COMMON_SECONDARY, BEFORE_ALL_ACCENTS, SECONDARY_LIMIT]);
        let mut tertiaries = BTreeSet::from([
            BELOW_ALL_TERTIARIES,
            BEFORE_TERTIARY_ONLY,
            TERTIARY_ONLY,
            TERTIARY_LIMIT,
        ]);
        for element in root::minor_weights() {
            secondaries.insert(element.secondary.into());
            tertiaries.insert((element.tertiary & !CollationElement::CASE_BITS).into());
        }
        Self { weights: Vec::new(), gaps: BTreeMap::new(), secondaries, tertiaries }
    }

    /// The lowest and the highest accent of the root order.
    pub fn accents(&self) -> [DraftElement; 2] {
        let mut accents = self.secondaries.range(BEFORE_ALL_ACCENTS + 1..SECONDARY_LIMIT);
        let ends = [accents.next(), accents.next_back()];
        ends.map(|end| DraftElement::of_accent(end.copied().unwrap_or_default() as u16))
    }

    /// Makes the element that comes directly after `anchor` with a difference at `level`.
    pub fn insert_after(
        &mut self,
        anchor: DraftElement,
        level: RuleLevel,
    ) -> Result<DraftElement, &'static str> {
        let (gap, previous) = match (anchor.weights[level as usize], level) {
            (DraftWeight::New(index), _) => (self.weights[index].gap, Some(index)),
            (DraftWeight::NONE, RuleLevel::Primary) => {
                return Err("`<` must follow a letter, and not an accent or what is ignored");
            }
            (DraftWeight::NONE, RuleLevel::Quaternary) if anchor.level().is_none() => {
                return Err("`<<<<` cannot follow what is ignored");
            }
            (DraftWeight::NONE, RuleLevel::Secondary) => {
                (Gap::new(&anchor, level, BEFORE_ALL_ACCENTS), None)
            }
            (DraftWeight::NONE, RuleLevel::Tertiary) => {
                (Gap::new(&anchor, level, BEFORE_TERTIARY_ONLY), None)
            }
            (DraftWeight::Root(after), _) => (Gap::new(&anchor, level, after), None),
        };
        let (width, unit) = self.room(&gap);
        let list = self.gaps.entry(gap).or_default();
        if list.len + 1 >= width / unit {
            return Err("there is no room for one more difference of this level here");
        }
        // Link the new weight in after `previous`, or at the head of the gap.
        let index = self.weights.len();
        let link = match previous {
            Some(previous) => &mut self.weights[previous].next,
            None => &mut list.first,
        };
        let next = link.replace(index);
        match next {
            Some(next) => self.weights[next].previous = Some(index),
            None => list.last = Some(index),
        }
        list.len += 1;
        self.weights.push(NewWeight { gap, previous, next });
        Ok(anchor.with(level, DraftWeight::New(index)))
    }

    /// The last element that comes before `anchor` with a difference at `level`.
    pub fn before(
        &self,
        anchor: DraftElement,
        level: RuleLevel,
    ) -> Result<DraftElement, &'static str> {
        let (gap, previous) = match anchor.weights[level as usize] {
            DraftWeight::New(index) => (self.weights[index].gap, self.weights[index].previous),
            DraftWeight::Root(weight) => {
                let lower = match self.bounds(level) {
                    Some(bounds) => bounds.range(..weight).next_back().copied(),
                    None => weight.checked_sub(1),
                };
                let after =
                    lower.filter(|&lower| lower > 0).ok_or("nothing can come before this")?;
                let gap = Gap::new(&anchor, level, after);
                (gap, self.gaps.get(&gap).and_then(|list| list.last))
            }
        };
        Ok(anchor.with(level, previous.map_or(DraftWeight::Root(gap.after), DraftWeight::New)))
    }

    /// The last of the new weights that were put after a weight of the root, or else that weight.
    pub fn last_after(&self, anchor: DraftElement, level: RuleLevel) -> DraftElement {
        let DraftWeight::Root(after) = anchor.weights[level as usize] else { return anchor };
        let last = self.gaps.get(&Gap::new(&anchor, level, after)).and_then(|list| list.last);
        last.map_or(anchor, |last| anchor.with(level, DraftWeight::New(last)))
    }

    fn bounds(&self, level: RuleLevel) -> Option<&BTreeSet<u32>> {
        match level {
            RuleLevel::Secondary => Some(&self.secondaries),
            RuleLevel::Tertiary => Some(&self.tertiaries),
            _ => None,
        }
    }

    /// How wide a gap is, and how far apart two weights in it must be.
    fn room(&self, gap: &Gap) -> (u32, u32) {
        let quaternaries = u32::from(CollationElement::QUATERNARY_BITS) + 1;
        let upper = self.bounds(gap.level).and_then(|bounds| bounds.range(gap.after + 1..).next());
        let width = upper.map_or(0, |upper| upper - gap.after);
        match gap.level {
            // Primary weights are numbered afresh, so their gaps stretch.
            RuleLevel::Primary => (u32::MAX, 1),
            RuleLevel::Secondary => (width, 1),
            // The low bits of a tertiary weight hold the fourth level, so they must stay free.
            RuleLevel::Tertiary => (width, quaternaries),
            RuleLevel::Quaternary => (quaternaries, 1),
        }
    }

    fn members(&self, list: &GapList) -> impl Iterator<Item = usize> + use<'_> {
        core::iter::successors(list.first, |&index| self.weights[index].next)
    }

    /// For each primary weight of the root that has new ones after it, those in order.
    pub fn new_primaries(&self) -> BTreeMap<u32, Vec<usize>> {
        let primary_gaps = self.gaps.iter().filter(|(gap, _)| gap.level == RuleLevel::Primary);
        primary_gaps.map(|(gap, list)| (gap.after, self.members(list).collect())).collect()
    }

    /// The number of each new weight, with 0 for the primary ones.
    pub fn number_minor_weights(&self) -> Vec<u32> {
        /// A weight whose low byte is 0 takes one byte of a key, and not three.
        const SHORT_STEP: u32 = 0x100;
        let mut numbers = alloc::vec![0; self.weights.len()];
        for (gap, list) in self.gaps.iter().filter(|(gap, _)| gap.level != RuleLevel::Primary) {
            let (width, unit) = self.room(gap);
            // The widest step that fits them all in the gap, rounded down to a multiple of `unit`.
            let step = (width / (list.len + 1) / unit * unit).min(SHORT_STEP);
            let step = if gap.level == RuleLevel::Quaternary { 1 } else { step };
            for (place, index) in (1..).zip(self.members(list)) {
                numbers[index] = gap.after + place * step;
            }
        }
        numbers
    }
}
