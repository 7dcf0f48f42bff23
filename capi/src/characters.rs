//! Character types, byte types and transliteration.

use itlkit::code::{Region, Script};
use itlkit::encoding::Encoding;
use itlkit::resource::{ByteTypes, Itl2, Itl5, Trsl};
use itlkit::toolbox;

use crate::buffers::{answer, items, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, itlkit_status, required};

/// A 1-byte script passes no bytes for its 'itl5'.
fn optional_itl5(data: &[u8]) -> Result<Option<Itl5<'_>>, Failure> {
    Ok((!data.is_empty()).then(|| Itl5::parse(data)).transpose()?)
}

fn byte_types(itl5: &[u8]) -> Result<Option<ByteTypes<'_>>, Failure> {
    Ok(optional_itl5(itl5)?.map_or(Ok(None), Itl5::byte_types)?)
}

/// CharacterType. `itl5` is empty in a 1-byte script.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_character_type(
    text: itlkit_bytes,
    offset: usize,
    itl2: itlkit_bytes,
    itl5: itlkit_bytes,
    result: Option<&mut u16>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = text.get()?;
        let itl2 = Itl2::parse(itl2.get()?)?;
        *required(result)? = match optional_itl5(itl5.get()?)? {
            Some(itl5) => toolbox::wide_character_type(text, offset, itl2, itl5)?,
            None => toolbox::character_type(text, offset, itl2)?,
        };
        Ok(())
    })
}

/// CharacterByteType: `result` is 0 for a whole character, -1 for a first byte and 1 for a last.
/// `itl5` is empty in a 1-byte script.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_character_byte_type(
    text: itlkit_bytes,
    offset: usize,
    itl5: itlkit_bytes,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? =
            toolbox::character_byte_type(text.get()?, offset, byte_types(itl5.get()?)?)?;
        Ok(())
    })
}

/// FillParseTable: 256 bytes, each 1 if it starts a 2-byte character. `itl5` is empty in a 1-byte script.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_fill_parse_table(
    itl5: itlkit_bytes,
    table: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe { answer(table, &toolbox::fill_parse_table(byte_types(itl5.get()?)?)) })
}

/// TransliterateText in a 1-byte script, where it changes case. `result` is 0, or -1 if the target
/// or the mask is refused; the answer is then the text as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_transliterate_case(
    text: itlkit_bytes,
    target: u16,
    mask: i32,
    itl2: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        let result = required(result)?;
        let mut text = text.get()?.to_vec();
        *result = toolbox::transliterate_case(&mut text, target, mask, Itl2::parse(itl2.get()?)?)?;
        answer(out, &text)
    })
}

/// TransliterateText by the `trsl_count` 'trsl' resources of a script. `result` is 0, or -1 if none
/// serves the target and the mask; the answer is then empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_transliterate_text(
    text: itlkit_bytes,
    target: u16,
    mask: i32,
    script: i16,
    trsl: *const itlkit_bytes,
    trsl_count: usize,
    out: Option<&mut itlkit_buffer>,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        let result = required(result)?;
        let encoding = Encoding::for_script(Script(script), Region::US)?;
        let rules = items(trsl, trsl_count)?.iter().map(|data| Ok(Trsl::parse(data.get()?)?));
        let rules: Vec<Trsl<'_>> = rules.collect::<Result<_, Failure>>()?;
        let (status, changed) =
            toolbox::transliterate_text_to_vec(text.get()?, target, mask, &rules, encoding)?;
        *result = status;
        answer(out, &changed)
    })
}
