//! Where the parts of a resource lie, and the bytes between them.
//!
//! A resource is a header, then parts that offsets point to. A dump notes where each part was, and
//! keeps the bytes that belong to none, such as 68k code. A build puts those bytes back where they
//! were, and each part too unless it has outgrown its place: then it goes to the end. So an edit
//! moves nothing else.

use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

use super::Unexplained;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

pub const KEY: &str = "layout";
/// No international resource comes near this; 16-bit offsets stop most at 32 kB.
pub const MAX_LEN: usize = 1 << 20;

/// How a type of resource lays out its parts when nothing says otherwise.
#[derive(Clone, Copy)]
pub enum Style {
    /// Each directly after the last.
    Packed,
    /// Each at an even offset.
    Even,
    /// The same, and the length that the header gives a part includes its pad byte.
    Padded,
}

impl Style {
    fn aligned(self, offset: usize) -> usize {
        if matches!(self, Self::Packed) { offset } else { offset.next_multiple_of(2) }
    }

    fn stated(self, len: usize) -> usize {
        if matches!(self, Self::Padded) { self.aligned(len) } else { len }
    }
}

/// The parts that a dump has found, in the order in which a build lists them.
pub struct Survey<'a> {
    data: &'a [u8],
    header_len: usize,
    style: Style,
    parts: Vec<Range<usize>>,
    /// The words of the header that mean nothing.
    spare: Vec<usize>,
    room: usize,
    slack: Table,
    unstated: Vec<Value>,
}

impl<'a> Survey<'a> {
    pub fn new(data: &'a [u8], header_len: usize, style: Style) -> Self {
        Self {
            data,
            header_len,
            style,
            parts: vec![],
            spare: vec![],
            room: MAX_LEN,
            slack: Table::inline(),
            unstated: vec![],
        }
    }

    /// Notes a part, and returns its bytes.
    pub fn part(&mut self, name: &str, at: usize, len: usize) -> Result<&'a [u8], Unexplained> {
        let bytes = self.data.get(at..).and_then(|rest| rest.get(..len));
        let bytes = bytes.ok_or_else(|| format!("`{name}` at byte {at} runs past the end"))?;
        // Parts may overlap, so a small resource could name a great many bytes.
        self.room = self.room.checked_sub(len).ok_or("its tables exceed 1 MiB")?;
        self.parts.push(at..at + len);
        Ok(bytes)
    }

    /// Notes a word of the header that nothing reads, so that it is kept.
    pub fn spare_word(&mut self, at: usize) {
        self.spare.push(at);
    }

    /// Notes the length that the header gives the last part.
    pub fn stated(&mut self, name: &str, stated: usize) {
        let usual = self.style.stated(self.parts.last().map_or(0, Range::len));
        if stated == 0 && usual != 0 {
            self.unstated.push(name.into());
        } else if stated != usual {
            self.slack.set(name, stated as i64 - usual as i64);
        }
    }

    /// Where the last byte of any part ends.
    pub fn end(&self) -> usize {
        self.parts.iter().map(|part| part.end).fold(self.header_len, usize::max)
    }

    /// Ends the survey of a whole resource.
    pub fn finish(self, table: &mut Table) {
        let len = self.data.len();
        self.finish_at(len, None, table);
    }

    /// Ends the survey of a table inside a resource, and returns its size. `stated` is the size
    /// that the table gives itself, if it has such a field.
    pub fn finish_inner(self, stated: Option<usize>, table: &mut Table) -> usize {
        let possible = self.end()..=self.data.len();
        let len = stated.filter(|len| possible.contains(len)).unwrap_or(self.end());
        self.finish_at(len, stated.filter(|&stated| stated != len), table);
        len
    }

    fn finish_at(self, len: usize, wrong_len: Option<usize>, table: &mut Table) {
        let mut layout = Table::new();
        let kept = self.kept(len);
        let next =
            |end, part: &Range<usize>| (part.start == self.style.aligned(end)).then_some(part.end);
        let usual_end = self.parts.iter().try_fold(self.header_len, next);
        if usual_end.map(|end| self.style.aligned(end)) != Some(len) || !kept.is_empty() {
            layout.set("offsets", Value::list(self.parts.iter().map(|part| part.start as i64)));
            layout.set("size", len as i64);
        }
        if let Some(stated) = wrong_len {
            layout.set("stated_size", stated as i64);
        }
        if !self.unstated.is_empty() {
            layout.set("unstated", Value::List(self.unstated));
        }
        if !self.slack.is_empty() {
            layout.set("slack", self.slack);
        }
        if !kept.is_empty() {
            layout.set("kept", Value::list(kept));
        }
        if !layout.is_empty() {
            table.set(KEY, layout);
        }
    }

    /// The stretches below `len` that belong to no part and are not all zero.
    fn kept(&self, len: usize) -> Vec<Table> {
        let mut taken = self.parts.clone();
        taken.push(len..len);
        taken.sort_by_key(|part| part.start);
        let mut gaps = Vec::from_iter(self.spare.iter().map(|&at| at..at + 2));
        let mut at = self.header_len;
        for part in taken {
            gaps.push(at..part.start);
            at = at.max(part.end);
        }
        let kept = gaps.into_iter().filter_map(|gap| {
            let at = gap.start as i64;
            let bytes = self.data.get(gap)?;
            let is_zero = bytes.iter().all(|&byte| byte == 0);
            (!is_zero).then(|| Table::new().with("at", at).with("bytes", Value::bytes(bytes)))
        });
        kept.collect()
    }
}

/// Parts in their places, after a header that is yet to be written.
pub struct Placed {
    pub bytes: Vec<u8>,
    /// The offset of each part, and the length that the header should give it.
    pub parts: Vec<(usize, usize)>,
    /// The size that the whole should give itself.
    pub stated_size: usize,
}

pub type Part = (String, Vec<u8>);

/// Lays out the parts as the `layout` of `section` wishes, in at most `room` bytes.
pub fn place(
    section: &Section<'_>,
    (header_len, style, room): (usize, Style, usize),
    parts: &[Part],
) -> Result<Placed, SourceError> {
    let layout = section.section(KEY)?;
    layout.allow_only(&["offsets", "size", "stated_size", "unstated", "slack", "kept"])?;
    let number = |key| layout.get(key).map(|node| node.integer(0..=MAX_LEN)).transpose();
    let mut canvas = Canvas(vec![None; number("size")?.unwrap_or(0).max(header_len)]);
    for kept in layout.list("kept") {
        let kept = kept.table()?;
        kept.allow_only(&["at", "bytes"])?;
        let at = kept.need("at")?.integer(0..=MAX_LEN)?;
        let bytes = kept.need("bytes")?.bytes()?;
        if !canvas.put(at, &bytes) {
            return Err(kept.error("these bytes overlap others that are kept; change `at`"));
        }
    }

    let wishes = layout.list("offsets").iter().take(parts.len()).map(|at| at.integer(0..=MAX_LEN));
    let mut wishes: Vec<_> =
        wishes.zip(0..).map(|(at, part)| Ok((at?, part))).collect::<Result<_, SourceError>>()?;
    // From the end backwards, so that a part which has grown finds its neighbour in place.
    wishes.sort_unstable_by(|a: &(usize, usize), b| b.cmp(a));
    let mut offsets = vec![None; parts.len()];
    for (at, index) in wishes {
        offsets[index] = (at >= header_len && canvas.put(at, &parts[index].1)).then_some(at);
    }

    let slack = layout.section("slack")?;
    let mut placed = Vec::new();
    for ((name, bytes), offset) in parts.iter().zip(offsets) {
        let at = offset.unwrap_or_else(|| canvas.append(bytes, style));
        let slack = slack.get(name).map_or(Ok(0), |node| node.integer(-0xFFFF..=0xFFFF))?;
        let mut unstated = layout.list("unstated").iter();
        let is_stated = !unstated.any(|item| item.is_text() && item.text() == Ok(name));
        let len = style.stated(bytes.len()).saturating_add_signed(slack);
        placed.push((at, if is_stated { len } else { 0 }));
    }
    if canvas.0.len() > room.min(MAX_LEN) {
        let len = canvas.0.len();
        let room = room.min(MAX_LEN);
        return Err(section.error(format!("this would take {len} bytes; the limit is {room}")));
    }
    let bytes: Vec<u8> = canvas.0.into_iter().map(Option::unwrap_or_default).collect();
    let stated_size = number("stated_size")?.unwrap_or(bytes.len());
    Ok(Placed { bytes, parts: placed, stated_size })
}

impl Placed {
    pub fn set(&mut self, at: usize, bytes: &[u8]) {
        self.bytes[at..][..bytes.len()].copy_from_slice(bytes);
    }

    pub fn set_word(&mut self, at: usize, value: usize) {
        self.set(at, &(value as u16).to_be_bytes());
    }

    pub fn set_long(&mut self, at: usize, value: usize) {
        self.set(at, &(value as u32).to_be_bytes());
    }

    /// Writes each part's offset and length as long words, `step` bytes from those of the last.
    pub fn set_directory(&mut self, at: usize, step: usize) {
        for (at, (offset, len)) in (at..).step_by(step).zip(self.parts.clone()) {
            self.set_long(at, offset);
            self.set_long(at + 4, len);
        }
    }
}

/// Bytes, some of them still free.
struct Canvas(Vec<Option<u8>>);

impl Canvas {
    /// Parts may overlap where they agree, as those of real resources do.
    fn put(&mut self, at: usize, bytes: &[u8]) -> bool {
        let there = self.0.get(at..).unwrap_or_default();
        if there.iter().zip(bytes).any(|(old, new)| old.is_some_and(|old| old != *new)) {
            return false;
        }
        self.0.resize(self.0.len().max(at + bytes.len()), None);
        self.0[at..].iter_mut().zip(bytes).for_each(|(old, &new)| *old = Some(new));
        true
    }

    fn append(&mut self, bytes: &[u8], style: Style) -> usize {
        let at = style.aligned(self.0.len());
        self.put(at, bytes);
        self.0.resize(style.aligned(self.0.len()), None);
        at
    }
}
