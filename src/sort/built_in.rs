//! The order that Mac OS applies wherever the hooks do not decide. It goes by byte value, in every
//! script; the comments give the bytes in Mac OS Roman.

use crate::resource::order_table::{ByteTables, OrderTable, Rule, flag};

/// Each byte has the primary weight of the first in its row. `a` to `z` are not listed: they have
/// that of their capitals.
const ROWS: [&[u8]; 11] = [
    b" \xCA",                                             // no-break space
    b"\"\xC7\xC8\xD2\xD3",                                // « » “ ”
    b"'\xD4\xD5",                                         // ‘ ’
    b"A\xE7\xCB\xE5\x80\xCC\x81\x87\x88\x89\x8A\x8B\x8C", // Á À Â Ä Ã Å á à â ä ã å
    b"C\x82\x8D",                                         // Ç ç
    b"E\x83\xE9\xE6\xE8\x8E\x8F\x90\x91",                 // É È Ê Ë é è ê ë
    b"I\xEA\xED\xEB\xEC\xF5\x92\x93\x94\x95",             // Í Ì Î Ï ı í ì î ï
    b"N\x84\x96",                                         // Ñ ñ
    b"O\xEE\xF1\xEF\x85\xCD\xAF\x97\x98\x99\x9A\x9B\xBF", // Ó Ò Ô Ö Õ Ø ó ò ô ö õ ø
    b"U\xF2\xF4\xF3\x86\x9C\x9D\x9E\x9F",                 // Ú Ù Û Ü ú ù û ü
    b"Y\xD8\xD9",                                         // ÿ Ÿ
];

/// ß Æ æ Œ œ ﬁ ﬂ, in order of code.
const LIGATURES: [(u8, [u8; 2]); 7] = [
    (0xA7, *b"ss"),
    (0xAE, *b"AE"),
    (0xBE, *b"ae"),
    (0xCE, *b"OE"),
    (0xCF, *b"oe"),
    (0xDE, *b"fi"),
    (0xDF, *b"fl"),
];

/// Each byte's primary weight, which is the code of the byte that it weighs as.
static PRIMARIES: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = (byte as u8).to_ascii_uppercase();
        byte += 1;
    }
    let mut rows = ROWS.as_slice();
    while let [row, later_rows @ ..] = rows {
        let mut members = *row;
        while let [member, rest @ ..] = members {
            table[*member as usize] = row[0];
            members = rest;
        }
        rows = later_rows;
    }
    table
};

#[inline]
pub(super) const fn primary(byte: u8) -> u8 {
    PRIMARIES[byte as usize]
}

/// Hooks choose their keys around these, so the values matter and not only their order.
pub(super) const fn secondary(byte: u8) -> u16 {
    match byte {
        0x61..=0x7B => (byte as u16 + 0x22) << 8,
        0x83 => 0x7000,               // É
        0xE9 => 0x7100,               // È
        0xE6 => 0x7200,               // Ê
        0xE8 => 0x7300,               // Ë
        0xE7 => 0x7D00,               // Á
        0xCB => 0x7E00,               // À
        0xE5 => 0x7F00,               // Â
        0xEA | 0xEE | 0xF2 => 0x8000, // Í Ó Ú
        0xCC => 0x8001,               // Ã
        0xED | 0xF1 | 0xF4 => 0x8100, // Ì Ò Ù
        0xEB | 0xEF | 0xF3 => 0x8200, // Î Ô Û
        0xEC => 0x8300,               // Ï
        0xCD => 0x8600,               // Õ
        0xAF => 0x8700,               // Ø
        0xF5 => 0x8B00,               // ı, which so ties with i
        _ => (byte as u16) << 8,
    }
}

/// The two letters that a ligature sorts as.
#[inline]
pub(super) fn ligature(byte: u8) -> Option<[u8; 2]> {
    LIGATURES.iter().find(|&&(code, _)| code == byte).map(|&(_, letters)| letters)
}

/// The same order as a table, with its one fault corrected: `ı` comes directly after `i`.
pub(super) static TABLE: OrderTable<'static> =
    OrderTable { bytes: &BYTE_TABLES, rules: &RULES, is_reversed: false };

static BYTE_TABLES: ByteTables = {
    // Odd secondaries leave room for a ligature after its first letter.
    let (mut primaries, mut secondaries, mut flags) = ([1; 256], [1; 256], [0; 256]);
    // A byte's rank is found by counting what sorts before it: the distinct primary weights, and
    // the bytes that have its own. `pair` runs through every two bytes.
    let mut pair = 0;
    while pair <= u16::MAX as u32 {
        let [.., byte, other] = pair.to_be_bytes();
        if primary(other) == other && other < primary(byte) {
            primaries[byte as usize] += 1;
        }
        if primary(other) == primary(byte)
            && (secondary(other) < secondary(byte)
                || secondary(other) == secondary(byte) && other < byte)
        {
            secondaries[byte as usize] += 2;
        }
        pair += 1;
    }
    let mut index = 0;
    while index < LIGATURES.len() {
        flags[LIGATURES[index].0 as usize] = flag::BEGINS;
        index += 1;
    }
    [primaries, secondaries, flags]
};

/// A rule for each ligature, which expands it to its two letters.
static RULES: [[u8; Rule::LEN]; LIGATURES.len()] = {
    let mut rules = [[0; Rule::LEN]; LIGATURES.len()];
    let mut index = 0;
    while index < rules.len() {
        let (byte, expansion) = LIGATURES[index];
        let rule = Rule {
            pattern: [byte, 0, 0, 0],
            unit: (byte as u16) << 8,
            weight: (BYTE_TABLES[0][expansion[0] as usize] as u16) << 8,
            secondary: BYTE_TABLES[1][expansion[0] as usize] + 1,
            expansion,
            take: 1,
        };
        rules[index] = rule.to_record();
        index += 1;
    }
    rules
};
