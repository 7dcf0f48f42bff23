//! StringToFormatRec.

use super::record::{MAX_CODES, code, flag, offset};
use super::symbols::{Symbols, part};
use super::{FormatStatus as Status, NumFormatString};
use crate::resource::{NumberParts, WideChar, WideString};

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
    let mut compiler = Compiler {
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

fn is_sound(symbols: &Symbols<'_>) -> bool {
    let exponents = [symbols.parts.exponent_plus(), symbols.parts.exponent_minus()];
    let firsts = exponents.map(|text| text.chars().next().map(WideChar::as_bytes));
    let is_alone = |number: u8| {
        let own = symbols.part(number);
        // The two quotes may be the same, and so may the padding and its placeholder.
        let mut later = number + 1 + u8::from(matches!(number, 1 | 3))..32;
        own.is_empty()
            || !firsts.contains(&Some(own)) && later.all(|other| symbols.part(other) != own)
    };
    symbols.parts.version() == 1 && (1..32).all(is_alone)
}

struct Compiler<'a> {
    symbols: Symbols<'a>,
    is_lead_byte: &'a dyn Fn(u8) -> bool,
    rest: &'a [u8],
    record: NumFormatString,
    section: usize,
    /// The count of codes before this section.
    start: usize,
    status: Status,
}

impl<'a> Compiler<'a> {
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
                Some(..15) => self.status = Status::SpuriousChars,
                _ if self.starts_exponent(character) => self.exponent(),
                Some(_) => self.literal(character)?,
                None => self.status = Status::SpuriousChars,
            }
        }
        self.close().inspect_err(|_| self.mark_point())
    }

    fn next(&mut self) -> Result<Option<&'a [u8]>, Status> {
        if !self.rest.is_empty() && self.record.count() == MAX_CODES {
            return Err(Status::Overflow);
        }
        Ok(self.rest.split_off(..self.character_len(self.rest)).filter(|next| !next.is_empty()))
    }

    fn character_len(&self, text: &[u8]) -> usize {
        text.first().map_or(0, |&first| text.len().min(1 + usize::from((self.is_lead_byte)(first))))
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
        text.iter().for_each(|&byte| self.push(byte));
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
        if flags & if is_exponent { flag::EXPONENT } else { own_flag } != 0 {
            self.status = fault;
            return;
        }
        if code != code::PERCENT && flags & flag::POINT == 0 {
            self.mark_point();
        }
        *self.flags() |= own_flag;
        self.push(code);
    }

    fn first_of_exponent(&self) -> &'a [u8] {
        self.symbols.parts.exponent_plus().chars().next().map_or(&[], WideChar::as_bytes)
    }

    fn starts_exponent(&self, character: &[u8]) -> bool {
        self.symbols.uppercase.equal(character, self.first_of_exponent())
    }

    fn exponent(&mut self) {
        // Character by character, so a wide character that holds two never matches.
        let after = |text: WideString<'_>| {
            text.chars().skip(1).try_fold(self.rest, |rest, wanted| {
                let (character, rest) = rest.split_at(self.character_len(rest));
                (character == wanted.as_bytes()).then_some(rest)
            })
        };
        let parts = self.symbols.parts;
        let (rest, code, own_flag) =
            match (after(parts.exponent_plus()), after(parts.exponent_minus())) {
                (Some(rest), _) => (rest, code::EXPONENT_PLUS, flag::EXPONENT_PLUS),
                (_, Some(rest)) => (rest, code::EXPONENT_MINUS, flag::EXPONENT_MINUS),
                _ => return self.status = Status::SpuriousChars,
            };
        self.rest = rest;
        self.once(code, own_flag, Status::ExtraExp);
    }

    fn close(&mut self) -> Result<(), Status> {
        let flags = core::mem::take(self.flags());
        if flags & (flag::POINT | flag::EXPONENT) == 0 {
            self.mark_point();
        }
        let has = |field| self.record.word(field, self.section) > 0;
        if !(has(offset::WHOLE)
            || has(offset::FRACTION)
            || self.record.count() > self.start && flags == 0)
        {
            return Err(Status::EmptyFormat);
        }
        let is_foreign = self.symbols.part(code::OPTIONAL) != b"#";
        *self.flags() = flags | flag::USABLE | if is_foreign { flag::ALTERNATE_DIGITS } else { 0 };
        Ok(())
    }

    fn finish(mut self) -> NumFormatString {
        let count = self.record.count();
        self.record.0[0] = (offset::COUNT + count) as u8;
        self.record.set_word(offset::END, 0, count + 1);
        (self.section..2)
            .for_each(|unbegun| self.record.set_word(offset::STARTS, unbegun, count + 1));
        self.record
    }
}
