//! StringToFormatRec: compiling a format such as `#,##0.00` into the codes of `record`.

use super::record::{MAX_CODES, code, flag, offset};
use super::symbols::{Symbols, part};
use super::{FormatStatus as Status, NumFormatString};
use crate::resource::{NumberParts, WideChar, WideString};
use crate::text::MacCursor;

/// Compiles a format such as `#,##0.00;(#,##0.00)`, written in the symbols of `parts`.
///
/// A faulty character is dropped, and the status is the last fault. There is a record unless the
/// status is [`Overflow`](Status::Overflow) or [`BadPartsTable`](Status::BadPartsTable).
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{self, Extended, FormatStatus};
///
/// let itl4 = itlkit::locales::EN_US_CLASSIC.itl4()?;
/// let (parts, buffer) = (itl4.number_parts()?, &mut [0; 255]);
/// let format = toolbox::string_to_format_rec(b"#,##0.00;(#,##0.00)", parts).1.unwrap();
///
/// let value = Extended::from(-1234.5);
/// assert_eq!(toolbox::extended_to_string(value, &format, parts, buffer)?.1, b"(1,234.50)");
/// assert_eq!(toolbox::string_to_extended(b"(1,234.50)", &format, parts)?, (FormatStatus::Ok, value));
/// assert!(toolbox::format_rec_to_string(&format, parts, buffer)?.text.starts_with(b"#,##0.00;"));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "StringToFormatRec", alias = "Str2Format")]
pub fn string_to_format_rec(
    format: &[u8],
    parts: NumberParts<'_>,
) -> (Status, Option<NumFormatString>) {
    string_to_format_rec_with(format, parts, |_| false)
}

/// As [`string_to_format_rec`], in a script whose 2-byte characters start with the bytes that
/// `is_lead_byte` accepts.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl4 = locales::JA_JP.itl4()?;
/// let is_lead = |byte| itlkit::encoding::Encoding::JAPANESE.is_lead_byte(byte);
/// let (_, format) = toolbox::string_to_format_rec_with(b"#,###'\x89\x7E'", itl4.number_parts()?, is_lead);
/// assert!(format.is_some());
/// # Ok::<(), itlkit::Error>(())
/// ```
pub fn string_to_format_rec_with(
    format: &[u8],
    parts: NumberParts<'_>,
    is_lead_byte: impl Fn(u8) -> bool,
) -> (Status, Option<NumFormatString>) {
    let symbols = Symbols::new(parts);
    if !is_sound(&symbols) {
        return (Status::BadPartsTable, None);
    }
    let record = NumFormatString([0; 256]);
    let mut compiler = FormatCompiler {
        symbols,
        is_lead_byte: &is_lead_byte,
        rest: format,
        record,
        section: 0,
        start: 0,
        status: Status::Ok,
    };
    match compiler.run() {
        Err(Status::Overflow) => (Status::Overflow, None),
        ended => (ended.err().unwrap_or(compiler.status), Some(compiler.finish())),
    }
}

/// Whether each symbol can be told from the others, and from the codes of a compiled format.
fn is_sound(symbols: &Symbols<'_>) -> bool {
    let exponents =
        [symbols.parts.exponent_plus(), symbols.parts.exponent_minus()].map(first_character);
    let is_usable = |number: u8| {
        let own = symbols.part(number);
        let Some(&low_byte) = own.last() else { return true };
        // The two quotes may be the same, and so may the padding and its placeholder.
        let has_twin = matches!(number, part::LEFT_QUOTE | part::PAD_PLACEHOLDER);
        let mut later = number + 1 + u8::from(has_twin)..=part::LAST;
        low_byte >= code::LITERAL
            && !exponents.contains(&own)
            && later.all(|other| symbols.part(other) != own)
    };
    symbols.parts.version() == 1 && (1..=part::LAST).all(is_usable)
}

fn first_character(text: WideString<'_>) -> &[u8] {
    text.chars().next().map_or(&[], WideChar::as_bytes)
}

struct FormatCompiler<'a> {
    symbols: Symbols<'a>,
    is_lead_byte: &'a dyn Fn(u8) -> bool,
    rest: &'a [u8],
    record: NumFormatString,
    section: usize,
    /// The count of codes before this section.
    start: usize,
    status: Status,
}

impl<'a> FormatCompiler<'a> {
    /// An error is a status that stops the work.
    fn run(&mut self) -> Result<(), Status> {
        while let Some(character) = self.next()? {
            let number =
                (1..=*part::LITERALS.end()).find(|&number| self.symbols.part(number) == character);
            match number {
                Some(part::LEFT_QUOTE) => self.quoted()?,
                Some(part::RIGHT_QUOTE) => self.status = Status::MissingDelimiter,
                Some(part::PAD_PLACEHOLDER) => self.placeholder(code::PAD),
                Some(code @ (code::OPTIONAL | code::ZERO)) => self.placeholder(code),
                Some(code @ code::PLUS..=code::GROUP) => self.push(code),
                Some(code::PERCENT) => {
                    self.once(code::PERCENT, flag::PERCENT, Status::ExtraPercent)
                }
                Some(code::POINT) => self.once(code::POINT, flag::POINT, Status::ExtraDecimal),
                Some(part::SECTION_SEPARATOR) if self.section == 2 => {
                    self.status = Status::ExtraSeparator
                }
                Some(part::SECTION_SEPARATOR) => {
                    self.close()?;
                    self.section += 1;
                    self.start = self.record.count();
                    self.record.set_word(offset::STARTS, self.section - 1, self.start + 1);
                }
                Some(number) if !part::LITERALS.contains(&number) => {
                    self.status = Status::SpuriousChars
                }
                Some(_) | None => self.exponent_or_literal(character, number.is_some())?,
            }
        }
        self.close().inspect_err(|_| self.mark_point())
    }

    fn next(&mut self) -> Result<Option<&'a [u8]>, Status> {
        if !self.rest.is_empty() && self.record.count() == MAX_CODES {
            return Err(Status::Overflow);
        }
        let mut cursor = MacCursor::new(self.rest, self.is_lead_byte);
        let character = cursor.next();
        self.rest = cursor.rest();
        Ok(character)
    }

    fn flags(&mut self) -> &mut u8 {
        &mut self.record.0[offset::FLAGS + 2 * self.section]
    }

    /// `next` and `literal` have seen to it that there is room.
    fn push(&mut self, code: u8) {
        self.record.0[offset::CODES + self.record.count()] = code;
        self.record.0[offset::COUNT] += 1;
    }

    fn literal(&mut self, text: &[u8]) -> Result<(), Status> {
        if self.record.count() + text.len() >= MAX_CODES {
            return Err(Status::Overflow);
        }
        for &byte in text {
            self.push(byte);
        }
        Ok(())
    }

    fn quoted(&mut self) -> Result<(), Status> {
        while let Some(mut character) = self.next()? {
            if character == self.symbols.part(part::RIGHT_QUOTE) {
                return Ok(());
            }
            if character == self.symbols.part(part::ESCAPE) {
                character = self.next()?.unwrap_or_default();
            }
            self.literal(character)?;
        }
        self.status = Status::MissingLiteral;
        Ok(())
    }

    fn placeholder(&mut self, code: u8) {
        let flags = *self.flags();
        if flags & flag::EXPONENT == 0 {
            let field = if flags & flag::POINT == 0 { offset::WHOLE } else { offset::FRACTION };
            let count = self.record.word(field, self.section);
            self.record.set_word(field, self.section, usize::from(count) + 1);
        }
        self.push(code);
    }

    /// Sets the position of the point to that of the next code.
    fn mark_point(&mut self) {
        self.record.set_word(offset::POINTS, self.section, self.record.count() + 1);
    }

    /// Adds a code that a section may have only one of.
    fn once(&mut self, code: u8, own_flag: u8, fault: Status) {
        let flags = *self.flags();
        let is_exponent = own_flag & flag::EXPONENT != 0;
        let rival_flags = if is_exponent { flag::EXPONENT } else { own_flag };
        if flags & rival_flags != 0 {
            self.status = fault;
            return;
        }
        if code != code::PERCENT && flags & flag::POINT == 0 {
            self.mark_point();
        }
        *self.flags() |= own_flag;
        self.push(code);
    }

    /// For a character that is no other symbol. `is_unquoted` tells whether it may be a literal without quotes.
    fn exponent_or_literal(&mut self, character: &[u8], is_unquoted: bool) -> Result<(), Status> {
        let plus = self.symbols.parts.exponent_plus();
        let minus = self.symbols.parts.exponent_minus();
        let starts = |text| self.symbols.uppercase.equal(character, first_character(text));
        let starts_plus = starts(plus);
        // The first character of pePlus starts either text.
        let starts_minus = starts_plus || starts(minus);
        if starts_plus && self.take_rest_of(plus) {
            self.once(code::EXPONENT_PLUS, flag::EXPONENT_PLUS, Status::ExtraExp);
        } else if starts_minus && self.take_rest_of(minus) {
            self.once(code::EXPONENT_MINUS, flag::EXPONENT_MINUS, Status::ExtraExp);
        } else if is_unquoted && !starts_minus {
            self.literal(character)?;
        } else {
            self.status = Status::SpuriousChars;
        }
        Ok(())
    }

    /// Steps over all but the first character of `text`, if they follow.
    fn take_rest_of(&mut self, text: WideString<'_>) -> bool {
        let mut cursor = MacCursor::new(self.rest, self.is_lead_byte);
        // Character by character, so a wide character that holds two never matches.
        let follows = text
            .chars()
            .skip(1)
            .all(|wanted| cursor.next().unwrap_or_default() == wanted.as_bytes());
        if follows {
            self.rest = cursor.rest();
        }
        follows
    }

    /// Ends a section, which must be able to show something.
    fn close(&mut self) -> Result<(), Status> {
        let flags = core::mem::take(self.flags());
        if flags & (flag::POINT | flag::EXPONENT) == 0 {
            self.mark_point();
        }
        let has = |field| self.record.word(field, self.section) > 0;
        let has_digits = has(offset::WHOLE) || has(offset::FRACTION);
        let is_plain_text = self.record.count() > self.start && flags == 0;
        if !has_digits && !is_plain_text {
            return Err(Status::EmptyFormat);
        }
        // A script that has its own placeholder has its own digits too.
        let is_foreign = self.symbols.part(code::OPTIONAL) != b"#";
        *self.flags() = flags | flag::USABLE | if is_foreign { flag::ALTERNATE_DIGITS } else { 0 };
        Ok(())
    }

    fn finish(mut self) -> NumFormatString {
        let count = self.record.count();
        // The record starts like a Pascal string, with the count of the bytes that follow.
        self.record.0[0] = (offset::COUNT + count) as u8;
        self.record.set_word(offset::END, 0, count + 1);
        for unbegun in self.section..2 {
            self.record.set_word(offset::STARTS, unbegun, count + 1);
        }
        self.record
    }
}
