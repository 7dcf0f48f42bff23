//! The transducers of the built-in rules, which `tables/rebuild` builds ahead of time.
//!
//! Their large tables are files of bytes, which compile faster than literals.

#[cfg(feature = "source")]
use alloc::{format, string::String, vec::Vec};

use super::{Cell, Single, Transducer};
#[cfg(feature = "source")]
use crate::{generate::Generator, translit::Step};

include!("../../../tables/compiled/prepared_translit.rs");

/// For each `'trsl'` of a locale, where its transducers lie in `TRANSDUCERS_LIST`, if they are ready.
pub(crate) struct PreparedSteps(&'static [Option<u16>]);

impl PreparedSteps {
    /// The transducers for Mac bytes and for Unicode of the locale's `'trsl'` with this index.
    pub fn get(&self, index: usize) -> Option<&'static [Transducer; 2]> {
        // Only the 2-byte locales have any, and they cannot be opened without the feature.
        if !cfg!(feature = "cjk") {
            return None;
        }
        TRANSDUCERS_LIST.get(usize::from((*self.0.get(index)?)?))
    }

    /// Returns the path of the static that stands for the transducers of these steps.
    #[cfg(feature = "source")]
    pub fn generate(steps: &[Step<'_>], generator: &mut Generator) -> String {
        let mut indexes = Vec::new();
        for step in steps {
            let both = step.transducers().filter(|[mac, _]| mac.cells.len() <= MAX_PREPARED_CELLS);
            indexes.push(both.map(|both| {
                let [mac, unicode] = both.each_ref().map(|one| one.expression(generator));
                let both = format!("[{mac}, {unicode}]");
                generator.add_to_list("translit", "TRANSDUCERS", "[Transducer; 2]", both)
            }));
        }
        generator.add_static("translit", "PreparedSteps", format!("PreparedSteps(&{indexes:?})"))
    }
}

/// A step with more cells than this is built when it is opened. Pinyin would take megabytes.
#[cfg(feature = "source")]
const MAX_PREPARED_CELLS: usize = 2048;

#[allow(dead_code, reason = "`tables/rebuild` may empty the file for a moment")]
const fn cells<const COUNT: usize>(bytes: &[u8]) -> [Cell; COUNT] {
    let mut cells = [Cell([0; 16]); COUNT];
    let mut index = 0;
    while index < COUNT {
        cells[index] = Cell(bytes.as_chunks().0[index]);
        index += 1;
    }
    cells
}

#[allow(dead_code, reason = "as above")]
const fn singles(bytes: &[u8]) -> [Single; 256] {
    let mut singles = [Single { column: 0, copy: 0, copies: 0 }; 256];
    let mut index = 0;
    while index < singles.len() {
        let [a, b, c, d, copy, copies] = bytes.as_chunks().0[index];
        singles[index] = Single { column: u32::from_le_bytes([a, b, c, d]), copy, copies };
        index += 1;
    }
    singles
}

#[cfg(feature = "source")]
impl Transducer {
    fn expression(&self, generator: &mut Generator) -> String {
        let cells: Vec<u8> = self.cells.iter().flat_map(|cell| cell.0).collect();
        let mut singles = Vec::new();
        for single in self.singles.iter() {
            singles.extend(single.column.to_le_bytes());
            singles.extend([single.copy, single.copies]);
        }
        let cells = generator.add_bytes("translit", &cells);
        let singles = generator.add_bytes("translit", &singles);
        let tables = [
            ("cells", format!("cells::<{}>({cells})", self.cells.len())),
            ("long_pieces", format!("{:?}", &self.long_pieces[..])),
            ("alphabet", format!("{:?}", &self.alphabet[..])),
            ("whole_patterns", format!("{:?}", &self.whole_patterns[..])),
            ("depths", format!("{:?}", &self.depths[..])),
            ("singles", format!("singles({singles})")),
            ("known", format!("{:?}", &self.known[..])),
        ];
        let fields =
            tables.map(|(name, table)| format!("{name}: crate::scan::Stored::built_in(&{table})"));
        format!("Transducer {{ {}, keeps_ascii: {} }}", fields.join(", "), self.keeps_ascii)
    }
}
