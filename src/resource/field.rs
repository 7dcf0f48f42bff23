//! How a view states the layout of its resource.
//!
//! Each view has a table of [`Field`]s in its own file. The view reads through that table, and so do
//! the codecs of `source`, the checks, the Script Manager and `toolbox`. No other file knows an offset.
//!
//! A field's readers index the record directly. The caller hands in a record whose size is already
//! checked, usually an array, so each read compiles to one load.

/// One field of a record of fixed size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    /// Its name in sources, dumps and messages.
    pub key: &'static str,
    /// From the start of its record.
    pub offset: usize,
    pub len: usize,
    pub form: Form,
    /// Apple's names for it, which the first sources used and which therefore still read.
    pub older_keys: &'static [&'static str],
    /// The same for single items of a list, each with the item's index.
    pub older_item_keys: &'static [(&'static str, usize)],
}

/// What the bytes of a field mean, and so how a dump shows them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Signed,
    Unsigned,
    /// An unsigned number that reads best in hexadecimal.
    Hex,
    /// A number, of which some values have names.
    Named(&'static [(&'static str, i64)]),
    /// A bit set, with a name for each known mask.
    Flags(&'static [(&'static str, u32)]),
    /// 0 for false and $FF for true.
    Switch,
    Script,
    Region,
    Language,
    Calendar,
    /// The order of a long date's four elements.
    DateOrder,
    /// Text, padded with NULs.
    Text,
    /// A length byte and text, padded.
    Pascal,
    /// A wide character: one or two bytes of text, at the end of a word.
    Wide,
    /// Wide characters, up to the last one that is not empty.
    Wides,
    /// A word with the count minus 1, then wide characters.
    CountedWides,
    /// So many items of one form.
    List(usize, &'static Form),
    /// Bytes that mean nothing. A dump shows them only if they are not all zero.
    Reserved,
    /// A count, offset or length. A dump leaves it out, and a build works it out.
    Derived,
}

/// Where a table lies. A directory stores this as two long words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: usize,
    pub len: usize,
}

/// The two fields of a header that locate a table. The long headers of System 7 added the lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pointer {
    /// The table's path in a dump, which is also its name in messages.
    pub key: &'static str,
    /// Where the header holds the table's offset.
    pub offset_at: usize,
    /// Where a long header holds the table's length, as a word.
    pub length_at: usize,
}

impl Pointer {
    pub const fn new(key: &'static str, offset_at: usize, length_at: usize) -> Self {
        Self { key, offset_at, length_at }
    }

    /// The last step of the path: `init` for `hooks.init`.
    pub fn last_key(self) -> &'static str {
        self.key.rsplit_once('.').map_or(self.key, |(_, last)| last)
    }
}

impl Field {
    pub const fn new(key: &'static str, offset: usize, len: usize, form: Form) -> Self {
        Self { key, offset, len, form, older_keys: &[], older_item_keys: &[] }
    }

    /// A field that holds a [`Span`].
    pub const fn of_span(key: &'static str, offset: usize) -> Self {
        Self::new(key, offset, 8, Form::Derived)
    }

    pub const fn formerly(self, older_keys: &'static [&'static str]) -> Self {
        Self { older_keys, ..self }
    }

    pub const fn items_formerly(self, older_item_keys: &'static [(&'static str, usize)]) -> Self {
        Self { older_item_keys, ..self }
    }

    /// The offset just past the field.
    #[inline(always)]
    pub const fn end(self) -> usize {
        self.offset + self.len
    }

    /// The same field of a record that starts at `start`, with its offset counted from further out.
    #[inline(always)]
    pub const fn within(self, start: usize) -> Self {
        Self { offset: start + self.offset, ..self }
    }

    /// The number of items: 1 unless it is a list.
    #[inline(always)]
    pub const fn count(self) -> usize {
        match self.form {
            Form::List(count, _) => count,
            _ => 1,
        }
    }

    /// One item of a list, as a field of its own.
    #[inline(always)]
    pub const fn item(self, index: usize) -> Self {
        let Form::List(count, form) = self.form else { return self };
        let len = self.len / count;
        Self::new(self.key, self.offset + index * len, len, *form)
    }

    #[inline(always)]
    pub const fn bytes(self, record: &[u8]) -> &[u8] {
        let (_, from_field) = record.split_at(self.offset);
        from_field.split_at(self.len).0
    }

    #[inline(always)]
    pub const fn byte(self, record: &[u8]) -> u8 {
        record[self.offset]
    }

    #[inline(always)]
    pub const fn word(self, record: &[u8]) -> u16 {
        u16::from_be_bytes([record[self.offset], record[self.offset + 1]])
    }

    #[inline(always)]
    pub const fn long(self, record: &[u8]) -> u32 {
        let at = self.offset;
        u32::from_be_bytes([record[at], record[at + 1], record[at + 2], record[at + 3]])
    }

    /// A byte, word or long word, going by the field's size.
    #[inline(always)]
    pub const fn number(self, record: &[u8]) -> u32 {
        match self.len {
            1 => self.byte(record) as u32,
            2 => self.word(record) as u32,
            _ => self.long(record),
        }
    }

    /// The same, if `data` is long enough to have the field.
    #[inline(always)]
    pub const fn number_if_present(self, data: &[u8]) -> Option<u32> {
        if data.len() >= self.end() { Some(self.number(data)) } else { None }
    }

    /// Whether any bit of `mask` is set.
    #[inline(always)]
    pub const fn has(self, record: &[u8], mask: u32) -> bool {
        self.number(record) & mask != 0
    }

    #[inline(always)]
    pub const fn span(self, record: &[u8]) -> Span {
        Span { start: self.long(record) as usize, len: self.span_len().long(record) as usize }
    }

    /// The second half of a field that holds a [`Span`].
    #[inline(always)]
    pub const fn span_len(self) -> Self {
        Self { offset: self.offset + 4, len: 4, ..self }
    }

    /// Writes the low bytes of `value`, as many as the field has.
    pub const fn set(self, record: &mut [u8], value: i64) {
        let bytes = value.to_be_bytes();
        let (_, low_bytes) = bytes.split_at(bytes.len() - self.len);
        let (_, from_field) = record.split_at_mut(self.offset);
        from_field.split_at_mut(self.len).0.copy_from_slice(low_bytes);
    }

    pub const fn set_span(self, record: &mut [u8], span: Span) {
        self.set(record, (span.start as i64) << 32 | span.len as i64);
    }
}

/// The size of a record. It fails to compile if the fields overlap or leave a gap.
pub(crate) const fn record_len(fields: &[Field]) -> usize {
    let mut index = 1;
    while index < fields.len() {
        assert!(fields[index].offset == fields[index - 1].end(), "fields must follow each other");
        index += 1;
    }
    fields[fields.len() - 1].end()
}
