//! Lowering 68k hooks to an order table: run each hook alone on every byte and pair, then confirm
//! the table against the code on thousands of near-equal texts.
//!
//! Hooks are code, which is slow to run and need not give a total order. A collator needs a table,
//! so this module learns one by watching what the hooks answer. `mac_loop` explains its terms.

use alloc::{vec, vec::Vec};

use super::builder::{Builder, Entry};
use super::hooks::sandbox::SandboxHooks;
use super::hooks::{SortHooks, State, TableHooks, Which};
use super::mac_loop;
use crate::resource::ResourceType;
use crate::resource::order_table::{OrderTable, flag};
use crate::{Error, ErrorKind};

/// The 68k instructions that all the probes together may run. The Chinese hooks take 3 million.
const MAX_STEPS: u64 = 50_000_000;
const MAX_CONTRACTIONS: usize = 1024;
/// How many random pairs of texts are made to confirm a table.
const TRIALS: usize = 4000;

const NO_TABLE: Error = Error::new(
    ErrorKind::Unsupported,
    "the sorting hooks",
    "do what no table does, so their order may not be total",
)
.in_resource(ResourceType::ITL2.0);

/// The table that the hooks equal, with their known faults corrected.
pub(super) fn lower(hooks: &mut SandboxHooks<'_>) -> Result<Vec<u8>, Error> {
    let mut probe = Probe { hooks, swallowed: Vec::new() };
    let mut builder = probe.order()?;
    let exact = builder.clone().build().ok_or(NO_TABLE)?;
    probe.confirm(&builder, OrderTable::parse(&exact, 0)?)?;

    // Units that tie at both levels, as i and ı do, go by their bytes.
    builder.entries.sort_by(|a, b| a.pattern.cmp(&b.pattern));
    for (place, entry) in (0..).zip(&mut builder.entries) {
        entry.secondary = entry.secondary << 16 | place;
    }
    builder.build().ok_or(NO_TABLE)
}

/// Fails unless the hooks have behaved as a table could.
fn require(holds: bool) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(NO_TABLE) }
}

struct Probe<'h, 'a> {
    hooks: &'h mut SandboxHooks<'a>,
    /// Lead bytes that any byte before them takes, which splits their character: Apple's Chinese
    /// hooks do that to $DE and $DF. It is a fault, so the table leaves it out.
    swallowed: Vec<u8>,
}

impl Probe<'_, '_> {
    /// Finds the hooks' units, and the weights of each.
    fn order(&mut self) -> Result<Builder, Error> {
        // For each pair of bytes, whether the fetch hook takes it as one unit.
        let mut joins = vec![[false; 256]; 256];
        for [first, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            let taken = self.start(&[first, second, b'.', b'.'])?.a.next;
            require(matches!(taken, 1 | 2))?;
            joins[usize::from(first)][usize::from(second)] = taken == 2;
        }
        // A byte that joins every next byte starts a 2-byte character. Any other join is a
        // contraction, such as `ch`.
        let is_lead = |byte: u8| joins[usize::from(byte)] == [true; 256];
        let is_swallowed =
            |byte: u8| is_lead(byte) && joins.iter().all(|row| row[usize::from(byte)]);
        self.swallowed = (0..=255).filter(|&byte| is_swallowed(byte)).collect();

        let mut builder =
            Builder { entries: Vec::new(), flags: [0; 256], is_reversed: self.is_reversed()? };
        for (first, row) in (0..=255).zip(&joins) {
            if is_lead(first) {
                builder.flags[usize::from(first)] = flag::LEAD;
                builder.entries.push(self.lead_entry(first)?);
                continue;
            }
            builder.entries.push(self.entry(&[first])?);
            for second in
                (0..=255).filter(|&second| row[usize::from(second)] && !is_swallowed(second))
            {
                require(second != 0 && builder.entries.len() < 256 + MAX_CONTRACTIONS)?;
                builder.entries.push(self.entry(&[first, second])?);
            }
        }
        // A lead byte's characters fill its whole row of weights.
        let is_in_lead_row =
            |entry: &&Entry| !is_lead(entry.pattern[0]) && is_lead((entry.primary >> 8) as u8);
        require(!builder.entries.iter().any(|entry| is_in_lead_row(&entry)))?;
        Ok(builder)
    }

    /// The state after the first fetch from `text`.
    fn start<'t>(&mut self, text: &'t [u8]) -> Result<State<'t>, Error> {
        require(self.hooks.processor.steps_run < MAX_STEPS)?;
        let mut state = State::new(text, b"..", 0, true);
        self.hooks.begin(&state);
        require(!mac_loop::fetch(&mut state, self.hooks, Which::A)?)?;
        Ok(state)
    }

    /// Asks the project hook and the vernier for the weights of one unit.
    fn entry(&mut self, pattern: &[u8]) -> Result<Entry, Error> {
        let mut state = self.start(pattern)?;
        mac_loop::project(&mut state, self.hooks, Which::A)?;
        state.a.decider = state.a.unit;
        let secondary = mac_loop::vernier(&mut state, self.hooks, Which::A)?;
        let side = state.a;
        require(matches!(side.ignore, 0 | 0xFF))?;
        Ok(Entry {
            pattern: pattern.into(),
            look_ahead: 0,
            primary: side.weight.into(),
            minor: 0,
            secondary: u64::from(secondary) << 8 | u64::from(side.after),
            is_ignorable: side.ignore != 0,
            expansion: (side.pending != 0).then_some([side.unit.to_be_bytes()[0], side.pending]),
        })
    }

    /// The entry of a lead byte, whose characters must weigh as their codes.
    fn lead_entry(&mut self, lead: u8) -> Result<Entry, Error> {
        for second in 0..=255 {
            let (pair, code) = ([lead, second], u16::from_be_bytes([lead, second]));
            let entry = self.entry(&pair)?;
            require(
                entry.primary == code.into() && !entry.is_ignorable && entry.expansion.is_none(),
            )?;
        }
        Ok(Entry { pattern: vec![lead], primary: u32::from(lead) << 8, ..Entry::default() })
    }

    /// Whether the exit hook negates an answer that case alone gave.
    fn is_reversed(&mut self) -> Result<bool, Error> {
        let mut state = State::new(b"a", b"A", 1, true);
        self.hooks.begin(&state);
        state.a.advance(1);
        state.b.advance(1);
        (state.weak, state.result) = (true, 1);
        self.hooks.exit(&mut state)?;
        Ok(state.result == -1)
    }

    /// Compares pairs that differ in a few units, mostly in ways that only the second level sees.
    fn confirm(&mut self, builder: &Builder, table: OrderTable<'_>) -> Result<(), Error> {
        let all: Vec<&Entry> = builder
            .entries
            .iter()
            .filter(|entry| !self.swallowed.contains(&entry.pattern[0]))
            .collect();
        let is_special = |entry: &&Entry| {
            table.has(entry.pattern[0], !0) || entry.pattern[0].is_ascii_alphabetic()
        };
        let special: Vec<&Entry> = all.iter().copied().filter(is_special).collect();
        require(!special.is_empty())?;
        let random = &mut Random(0x2545_F491);
        for _ in 0..TRIALS {
            require(self.hooks.processor.steps_run < MAX_STEPS)?;
            // A small alphabet makes the repeats that expose an init hook which stops short.
            let alphabet = [*random.pick(&special), *random.pick(&special), *random.pick(&all)];
            let (mut a, mut b) = (Vec::new(), Vec::new());
            for _ in 0..=random.below(6) {
                let entry = *random.pick(&alphabet);
                // The units that differ from this one at the second level only, and itself.
                let twins: Vec<&Entry> =
                    all.iter().copied().filter(|twin| twin.primary == entry.primary).collect();
                let second_byte =
                    table.has(entry.pattern[0], flag::LEAD).then(|| random.below(256) as u8);
                a.extend(entry.pattern.iter().copied().chain(second_byte));
                // In `b`, the unit is left out, replaced by another or by a twin, or kept.
                match random.below(10) {
                    0 => {}
                    1 => b.extend(&random.pick(&special).pattern),
                    2..5 => {
                        b.extend(random.pick(&twins).pattern.iter().copied().chain(second_byte))
                    }
                    _ => b.extend(entry.pattern.iter().copied().chain(second_byte)),
                }
            }
            if b.iter().chain(&a).any(|byte| self.swallowed.contains(byte)) {
                continue;
            }
            for ordered in [true, false] {
                let by_code = mac_loop::compare(&a, &b, ordered, self.hooks)?;
                require(mac_loop::compare(&a, &b, ordered, &mut TableHooks(table)) == Ok(by_code))?;
            }
        }
        Ok(())
    }
}

/// Xorshift: the same trials on every run.
struct Random(u32);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0 as usize % limit
    }

    fn pick<'i, T>(&mut self, items: &'i [T]) -> &'i T {
        &items[self.below(items.len())]
    }
}
