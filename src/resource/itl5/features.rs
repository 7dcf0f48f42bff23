//! The `'flst'` table of an `'itl5'`: the settings of features that replace those of the `'mort'`.
//!
//! The manual gives only its entries. We take it to have the three words of header that `'info'` and
//! `'fwrd'` have, and refuse a table whose length does not fit that.

use super::{TYPE, VERSION_1, require_version};
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form, record_len};
use crate::{Error, ErrorKind};

const VERSION: Field = Field::new("version", 0, 2, Form::Hex);
const FORMAT: Field = Field::new("format", 2, 2, Form::Unsigned);
pub const COUNT: Field = Field::new("count", 4, 2, Form::Derived);
pub const HEADER: &[Field] = &[VERSION, FORMAT, COUNT];

pub use super::mort::{FEATURE_SETTING as SETTING, FEATURE_TYPE as KIND};
pub const ENTRY: &[Field] = &[KIND, SETTING];

pub type Entries<'a> = &'a [[u8; record_len(ENTRY)]];

pub fn entries(bytes: Bytes<'_>, start: usize) -> Result<Entries<'_>, Error> {
    require_version(bytes, "'flst' version", start, VERSION_1)?;
    let header: &[u8; record_len(HEADER)] = bytes.array("'flst' header", start)?;
    let entries = bytes.records("'flst' list", start + header.len(), COUNT.word(header).into())?;
    if start + header.len() + size_of_val(entries) < bytes.data().len() {
        let error = Error::new(ErrorKind::Unsupported, "'flst' header", "has an unknown layout");
        return Err(error.in_resource(TYPE).at(start));
    }
    Ok(entries)
}
