//! The fixed rules by which the file system compares names. They use no resource.

use core::cmp::Ordering;

use crate::sort::prefix::common_len;

/// The bytes whose rank is not by code. Control characters come before them and all others after.
const RANKED: [&[u8]; 13] = [
    b" !",
    b"\x22\xD2\xD3\xC7\xC8", // "“”«»
    b"#$%&'\xD4\xD5",        // #$%&'‘’
    b"()*+,-./0123456789:;<=>?@",
    b"A\xCB\x80\xCC\x81\xAEa\x87\x88\x89\x8A\x8B\x8C\xBB\xBE", // AÀÄÃÅÆaáàâäãåªæ
    b"BbC\x82c\x8DDd",                                         // BbCÇcçDd
    b"E\x83e\x8E\x8F\x90\x91",                                 // EÉeéèêë
    b"FfGgHhIi\x92\x93\x94\x95",                               // FfGgHhIiíìîï
    b"JjKkLlMmN\x84n\x96",                                     // JjKkLlMmNÑnñ
    b"O\x85\xCD\xAF\xCEo\x97\x98\x99\x9A\x9B\xBF\xBC\xCF",     // OÖÕØŒoóòôöõøºœ
    b"PpQqRrSs\xA7Tt",                                         // PpQqRrSsßTt
    b"U\x86u\x9C\x9D\x9E\x9F",                                 // UÜuúùûü
    b"VvWwXxYy\xD8Zz",                                         // VvWwXxYyÿZz
];
const NO_BREAK_SPACE: usize = 0xCA;

/// A lookup table from byte to rank. Constants cannot use `for`, hence the `while`.
static RANKS: [u8; 256] = {
    let mut ranks = [0; 256];
    let mut next = b' ';
    let mut rows = RANKED.as_slice();
    while let [row, later_rows @ ..] = rows {
        let mut bytes = *row;
        while let [byte, rest @ ..] = bytes {
            ranks[*byte as usize] = next;
            next += 1;
            bytes = rest;
        }
        rows = later_rows;
    }
    ranks[NO_BREAK_SPACE] = b' ';
    let mut byte = 0;
    while byte < ranks.len() {
        if byte < b' ' as usize {
            ranks[byte] = byte as u8;
        } else if ranks[byte] == 0 {
            ranks[byte] = next;
            // The last byte takes the last rank.
            next = next.wrapping_add(1);
        }
        byte += 1;
    }
    ranks
};

const fn strip(byte: u8) -> u8 {
    match byte {
        0x80 | 0x81 | 0xCB | 0xCC => b'A',                      // ÄÅÀÃ
        0x82 => b'C',                                           // Ç
        0x83 => b'E',                                           // É
        0x84 => b'N',                                           // Ñ
        0x85 | 0xCD | 0xAF => b'O',                             // ÖÕØ
        0x86 => b'U',                                           // Ü
        0x87 | 0x88 | 0x89 | 0x8A | 0x8B | 0x8C | 0xBB => b'a', // áàâäãåª
        0x8D => b'c',                                           // ç
        0x8E..=0x91 => b'e',                                    // éèêë
        0x92..=0x95 => b'i',                                    // íìîï
        0x96 => b'n',                                           // ñ
        0x97 | 0x98 | 0x99 | 0x9A | 0x9B | 0xBF | 0xBC => b'o', // óòôöõøº
        0x9C..=0x9F => b'u',                                    // úùûü
        0xD8 => b'y',                                           // ÿ
        _ => byte,
    }
}

const fn uppercase(byte: u8) -> u8 {
    match byte {
        b'`' => b'a', // a fault of the original
        0x88 => 0xCB, // à
        0x8B => 0xCC, // ã
        0x8A => 0x80, // ä
        0x8C => 0x81, // å
        0xBE => 0xAE, // æ
        0x8D => 0x82, // ç
        0x8E => 0x83, // é
        0x96 => 0x84, // ñ
        0x9A => 0x85, // ö
        0x9B => 0xCD, // õ
        0xBF => 0xAF, // ø
        0xCF => 0xCE, // œ
        0x9F => 0x86, // ü
        _ => byte.to_ascii_uppercase(),
    }
}

/// A byte without the differences that are not to count.
pub(crate) const fn fold_name_byte(byte: u8, case_sensitive: bool, diac_sensitive: bool) -> u8 {
    let byte = if diac_sensitive { byte } else { strip(byte) };
    if case_sensitive { byte } else { uppercase(byte) }
}

/// The rank of each folded byte: by whether case counts, and then by whether marks do.
static FOLDED_RANKS: [[[u8; 256]; 2]; 2] = {
    let mut tables = [[[0; 256]; 2]; 2];
    let mut index = 0;
    while index < 4 * 256 {
        let case = index / 512;
        let marks = index / 256 % 2;
        let folded = fold_name_byte(index as u8, case == 1, marks == 1);
        tables[case][marks][index % 256] = RANKS[folded as usize];
        index += 1;
    }
    tables
};

/// Where a byte sorts.
#[inline]
pub(crate) fn rank_in_name(byte: u8, case_sensitive: bool, diac_sensitive: bool) -> u8 {
    FOLDED_RANKS[usize::from(case_sensitive)][usize::from(diac_sensitive)][usize::from(byte)]
}

/// The order of two file names.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{equal_string, rel_string};
///
/// assert!(rel_string(b"apple", b"Zoe", false, true).is_lt());
/// assert!(equal_string(b"Syst\x8Fme", b"SYSTEME", false, false));
/// ```
#[doc(alias = "RelString")]
pub fn rel_string(a: &[u8], b: &[u8], case_sensitive: bool, diac_sensitive: bool) -> Ordering {
    let rank = |&byte: &u8| rank_in_name(byte, case_sensitive, diac_sensitive);
    let common = common_len(a, b);
    a[common..].iter().map(rank).cmp(b[common..].iter().map(rank))
}

/// Whether [`rel_string`] finds two names equal.
///
/// # Example
///
/// ```
/// assert!(itlkit::toolbox::equal_string(b"Read Me", b"READ ME", false, true));
/// ```
#[doc(alias("EqualString", "CmpString"))]
pub fn equal_string(a: &[u8], b: &[u8], case_sensitive: bool, diac_sensitive: bool) -> bool {
    a.len() == b.len() && rel_string(a, b, case_sensitive, diac_sensitive).is_eq()
}

/// Uppercases as the file system does, which turns a grave accent into `a`.
///
/// # Example
///
/// ```
/// let mut name = *b"caf\x8E";
/// itlkit::toolbox::upper_string(&mut name, false);
/// assert_eq!(&name, b"CAFE");
/// ```
#[doc(alias("UpperString", "UprString", "UprText"))]
pub fn upper_string(text: &mut [u8], diac_sensitive: bool) {
    for byte in text {
        *byte = fold_name_byte(*byte, false, diac_sensitive);
    }
}
