//! The `'mort'` of `[shaping]`: a subtable that joins letters, and one that makes ligatures.

use alloc::{collections::BTreeMap, collections::BTreeSet, vec, vec::Vec};

use super::{Letter, Ligature};
use crate::resource::itl5::lookup::TRIMMED_ARRAY;
use crate::resource::itl5::mort::{
    ANY_ORIENTATION, FEATURE_KEEPS, FEATURE_SETS, FEATURE_SETTING, FEATURE_TYPE, NONCONTEXTUAL,
};
use crate::resource::itl5::state_table::{
    ACTIONS, COMPONENTS, FIXED_CLASSES, LAST_ACTION, LIGATURES, MachineKind, OUT_OF_RANGE,
    SET_MARK, SUBSTITUTIONS,
};
use crate::shape::Feature;
use crate::source::codec::itl5::state_table::{self, ACTION, CURRENT, MARKED, entry_tree};
use crate::source::codec::itl5::{chains, lookup};
use crate::source::toml::{Table, Tree};

// The flags of the chain.
const ALWAYS: u32 = 1;
const LIGATE: u32 = 2;
/// TrueType GX ends each list of features with this setting, which switches everything off.
const NO_FEATURES: Feature = Feature { kind: 0, setting: 1 };

/// `None` if no glyph ever changes.
pub fn tree(
    letters: &BTreeMap<char, Letter>,
    marks: &[u16],
    ligatures: &[Ligature],
    moves: &BTreeMap<u16, u16>,
) -> Option<Table> {
    let subtable = |kind: u8, flags, body| {
        chains::subtable_tree(ANY_ORIENTATION | u16::from(kind), flags, body)
    };
    let mut subtables = Vec::new();
    if letters.is_empty() && !moves.is_empty() {
        let (first, glyphs) = spread(moves, |glyph| glyph);
        let body = lookup::array_tree(TRIMMED_ARRAY, first, &glyphs, lookup::GLYPHS);
        subtables.push(subtable(NONCONTEXTUAL, ALWAYS, body));
    }
    if !letters.is_empty() {
        subtables.push(subtable(
            MachineKind::Contextual as u8,
            ALWAYS,
            joining(letters, marks, moves),
        ));
    }
    if !ligatures.is_empty() {
        subtables.push(subtable(MachineKind::Ligature as u8, LIGATE, ligating(ligatures)));
    }
    let features = Vec::from([
        feature(Feature::LIGATURES, LIGATE, u32::MAX),
        feature(Feature::NO_LIGATURES, 0, !LIGATE),
        feature(NO_FEATURES, 0, 0),
    ]);
    (!subtables.is_empty()).then(|| chains::mort_tree(ALWAYS | LIGATE, features, subtables))
}

fn feature(feature: Feature, sets: u32, keeps: u32) -> Table {
    Table::inline()
        .with(FEATURE_TYPE.key, feature.kind)
        .with(FEATURE_SETTING.key, feature.setting)
        .with(FEATURE_SETS.key, sets)
        .with(FEATURE_KEEPS.key, keeps)
}

/// The first glyph of a map, and a value for each glyph from that to its last.
fn spread<T: Copy>(map: &BTreeMap<u16, T>, other: impl Fn(u16) -> T) -> (u16, Vec<T>) {
    let first = map.keys().next().copied().unwrap_or(0);
    let last = map.keys().next_back().copied().unwrap_or(0);
    (first, (first..=last).map(|it| map.get(&it).copied().unwrap_or_else(|| other(it))).collect())
}

/// Appends a map to a list of words, and returns the base at which glyph 0 would lie.
fn append(list: &mut Vec<u16>, map: &BTreeMap<u16, u16>) -> i32 {
    let (first, values) = spread(map, |_| 0);
    let base = list.len() as i32 - i32::from(first);
    list.extend(values);
    base
}

/// Each letter first takes its isolated or final form, by the letter before it. If the next letter
/// joins it, the mark leads back to it, and it becomes initial or medial.
fn joining(letters: &BTreeMap<char, Letter>, marks: &[u16], moves: &BTreeMap<u16, u16>) -> Table {
    const KIND: MachineKind = MachineKind::Contextual;
    const AFTER_JOINER: u16 = 2;
    const MARK: u8 = FIXED_CLASSES;
    const JOINS_NONE: u8 = MARK + 1;
    const JOINS_BACK: u8 = MARK + 2;
    const JOINS_BOTH: u8 = MARK + 3;

    let mut classes: BTreeMap<u16, u8> = marks.iter().map(|&mark| (mark, MARK)).collect();
    // A bracket that must move is treated as a letter with one form, which saves a subtable.
    classes.extend(moves.keys().map(|&bracket| (bracket, JOINS_NONE)));
    let mut to_isolated = moves.clone();
    let mut to_final = BTreeMap::new();
    let mut to_leading = BTreeMap::new();
    for letter in letters.values() {
        to_isolated.insert(letter.plain, letter.isolated);
        classes.insert(letter.plain, JOINS_NONE);
        let Some(last) = letter.last else { continue };
        to_final.insert(letter.plain, last);
        classes.insert(letter.plain, JOINS_BACK);
        let Some([initial, medial]) = letter.leading else { continue };
        to_leading.extend([(letter.isolated, initial), (last, medial)]);
        classes.insert(letter.plain, JOINS_BOTH);
    }
    // HarfBuzz looks a glyph up even for an entry that names no list. These zeros are what it finds.
    let highest = to_leading.values().chain(to_final.values()).chain(to_isolated.values()).max();
    let mut substitutions = vec![0; highest.map_or(0, |&glyph| usize::from(glyph) + 1)];
    let [isolated, last, leading] =
        [to_isolated, to_final, to_leading].map(|map| append(&mut substitutions, &map));

    let entries = Vec::from([
        entry_tree(KIND, 0, 0),
        entry_tree(KIND, AFTER_JOINER, 0),
        entry_tree(KIND, 0, 0).with(CURRENT, isolated),
        entry_tree(KIND, AFTER_JOINER, SET_MARK).with(CURRENT, isolated),
        entry_tree(KIND, 0, 0).with(MARKED, leading).with(CURRENT, last),
        entry_tree(KIND, AFTER_JOINER, SET_MARK).with(MARKED, leading).with(CURRENT, last),
    ]);
    // The classes: end of text, other, deleted, end of line, then the four above.
    let start = [0, 0, 0, 0, 0, 2, 2, 3];
    let after_joiner = [0, 0, 1, 0, 1, 2, 4, 5];
    let (first, classes) = spread(&classes, |_| OUT_OF_RANGE);
    state_table::tree(first, &classes, &[&start, &start, &after_joiner], entries)
        .with(SUBSTITUTIONS.key, Tree::list(substitutions))
}

/// The ligatures form a grid, with a row for each first glyph and a column for each second one.
/// Each such glyph has a class, and each first glyph a state.
fn ligating(ligatures: &[Ligature]) -> Table {
    const KIND: MachineKind = MachineKind::Ligature;
    const FIRST_STATE: usize = 2;
    // The entries. One that pushes each first glyph follows.
    const IDLE: u8 = 0;
    const COMBINE: u8 = 1;

    let firsts = Vec::from_iter(BTreeSet::from_iter(ligatures.iter().map(|it| it.first)));
    let seconds = Vec::from_iter(BTreeSet::from_iter(ligatures.iter().map(|it| it.second)));
    let classes = firsts.iter().chain(&seconds).copied().zip(FIXED_CLASSES..=u8::MAX).collect();

    let mut entries =
        Vec::from([entry_tree(KIND, 0, 0), entry_tree(KIND, 0, SET_MARK).with(ACTION, 0)]);
    let mut start = vec![IDLE; FIXED_CLASSES.into()];
    // The sum of two components is an offset, and the grid lies right after the header.
    let mut components = BTreeMap::new();
    for (row, &first) in firsts.iter().enumerate() {
        start.push(entries.len() as u8);
        entries.push(entry_tree(KIND, (FIRST_STATE + row) as u16, SET_MARK));
        components.insert(first, (KIND.header_len() + 2 * row * seconds.len()) as u16);
    }
    components.extend(seconds.iter().copied().zip((0..).step_by(2)));
    let second_classes = start.len();
    start.resize(second_classes + seconds.len(), IDLE);

    let mut rows = vec![start; FIRST_STATE + firsts.len()];
    let mut grid = vec![0; firsts.len() * seconds.len()];
    for ligature in ligatures {
        let row = firsts.partition_point(|&glyph| glyph < ligature.first);
        let column = seconds.partition_point(|&glyph| glyph < ligature.second);
        rows[FIRST_STATE + row][second_classes + column] = COMBINE;
        grid[row * seconds.len() + column] = ligature.glyph;
    }

    let mut component_list = Vec::new();
    let base = append(&mut component_list, &components);
    let actions = [0, LAST_ACTION].map(|flags| state_table::action_tree(base, flags));
    let (first, classes) = spread(&classes, |_| OUT_OF_RANGE);
    let rows: Vec<&[u8]> = rows.iter().map(Vec::as_slice).collect();
    state_table::tree(first, &classes, &rows, entries)
        .with(ACTIONS.key, Tree::list(actions))
        .with(COMPONENTS.key, Tree::list(component_list))
        .with(LIGATURES.key, Tree::list(grid))
}
