//! Where the parts of a resource lie, and the bytes between them.
//!
//! A resource is a header, then parts that offsets point to. A dump notes where each part was, and
//! keeps the bytes that belong to none, such as 68k code. A build puts those bytes back where they
//! were, and each part too unless it has outgrown its place: then it goes to the end. So an edit
//! moves nothing else.

use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

use super::Unexplained;
use crate::resource::field::{Field, Span};
use crate::source::SourceError;
use crate::source::toml::Section;
use crate::source::toml::{Table, Tree};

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
pub struct Inventory<'a> {
    data: &'a [u8],
    header_len: usize,
    style: Style,
    parts: Vec<Range<usize>>,
    /// The words of the header that mean nothing.
    spare: Vec<usize>,
    /// How many more bytes the parts may have.
    room: usize,
    /// By how much the stated length of a part differs from its true one.
    slack: Table,
    /// The parts whose stated length is 0.
    unstated: Vec<Tree>,
}

impl<'a> Inventory<'a> {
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

    /// Notes the part whose offset is in `field` of the header. `explain` gets the bytes from there on,
    /// and finds out how many belong to the part.
    pub fn inner(
        &mut self,
        field: Field,
        explain: impl FnOnce(&'a [u8]) -> Result<usize, Unexplained>,
    ) -> Result<(), Unexplained> {
        let start = field.number(self.data) as usize;
        let len = explain(self.data.get(start..).unwrap_or_default())?;
        self.part(field.key, start, len)?;
        Ok(())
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

    /// Ends the inventory of a whole resource.
    pub fn finish(self, table: &mut Table) {
        let len = self.data.len();
        self.finish_at(len, None, table);
    }

    /// Ends the inventory of a table inside a resource, and returns its size. `stated` is the size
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
        if !self.is_usual(len) || !kept.is_empty() {
            layout.set("offsets", Tree::list(self.parts.iter().map(|part| part.start as i64)));
            layout.set("size", len as i64);
        }
        if let Some(stated) = wrong_len {
            layout.set("stated_size", stated as i64);
        }
        if !self.unstated.is_empty() {
            layout.set("unstated", Tree::List(self.unstated));
        }
        if !self.slack.is_empty() {
            layout.set("slack", self.slack);
        }
        if !kept.is_empty() {
            layout.set("kept", Tree::list(kept));
        }
        if !layout.is_empty() {
            table.set(KEY, layout);
        }
    }

    /// Whether a build would put the parts where they are, and come to a size of `len`.
    fn is_usual(&self, len: usize) -> bool {
        let mut end = self.header_len;
        for part in &self.parts {
            if part.start != self.style.aligned(end) {
                return false;
            }
            end = part.end;
        }
        self.style.aligned(end) == len
    }

    /// The stretches below `len` that belong to no part and are not all zero.
    fn kept(&self, len: usize) -> Vec<Table> {
        let mut taken = self.parts.clone();
        // An empty part at the end closes the last gap.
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
            (!is_zero).then(|| Table::new().with("at", at).with("bytes", Tree::bytes(bytes)))
        });
        kept.collect()
    }
}

/// What a build lays out: some bytes, and the name by which `slack` and `unstated` know them.
pub struct Block {
    name: String,
    bytes: Vec<u8>,
}

impl Block {
    pub fn named(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }

    /// A part whose length nothing states.
    pub fn unnamed(bytes: impl Into<Vec<u8>>) -> Self {
        Self::named("", bytes)
    }
}

/// What a type of resource or table puts its parts into.
#[derive(Clone, Copy)]
pub struct Frame {
    pub header_len: usize,
    pub style: Style,
    /// The greatest size that its offsets can reach.
    pub max_len: usize,
}

/// Parts in their places, after a header that is yet to be written.
pub struct Placed {
    pub bytes: Vec<u8>,
    /// The offset of each part, and the length that the header should give it.
    pub spans: Vec<Span>,
    /// The size that the whole should give itself.
    pub stated_size: usize,
}

/// Lays out the parts as the `layout` of `section` wishes.
pub fn place(section: &Section<'_>, frame: Frame, parts: &[Block]) -> Result<Placed, SourceError> {
    let layout = section.section(KEY)?;
    layout.allow_only(&["offsets", "size", "stated_size", "unstated", "slack", "kept"])?;
    let least_len = layout.integer("size", 0..=MAX_LEN)?.unwrap_or(0).max(frame.header_len);
    let mut canvas = Canvas(vec![None; least_len]);
    put_kept_bytes(&layout, &mut canvas)?;
    let old_places = put_in_old_places(&layout, frame, parts, &mut canvas)?;

    let mut spans = Vec::new();
    for (part, old_place) in parts.iter().zip(old_places) {
        let start = old_place.unwrap_or_else(|| canvas.append(&part.bytes, frame.style));
        spans.push(Span { start, len: stated_len(&layout, frame.style, part)? });
    }
    let len = canvas.0.len();
    if len > frame.max_len {
        return Err(
            section.error(format!("this would take {len} bytes; the limit is {}", frame.max_len))
        );
    }
    let bytes = canvas.0.into_iter().map(Option::unwrap_or_default).collect();
    let stated_size = layout.integer("stated_size", 0..=MAX_LEN)?.unwrap_or(len);
    Ok(Placed { bytes, spans, stated_size })
}

fn put_kept_bytes(layout: &Section<'_>, canvas: &mut Canvas) -> Result<(), SourceError> {
    for kept in layout.list("kept") {
        let kept = kept.table()?;
        kept.allow_only(&["at", "bytes"])?;
        let at = kept.need("at")?.integer(0..=MAX_LEN)?;
        if !canvas.put(at, &kept.need("bytes")?.bytes()?) {
            return Err(kept.error("these bytes overlap others that are kept; change `at`"));
        }
    }
    Ok(())
}

/// Puts each part where `offsets` says that it was, if it still fits. Returns the offsets that held.
fn put_in_old_places(
    layout: &Section<'_>,
    frame: Frame,
    parts: &[Block],
    canvas: &mut Canvas,
) -> Result<Vec<Option<usize>>, SourceError> {
    let mut wishes = Vec::new();
    for (index, offset) in layout.list("offsets").iter().take(parts.len()).enumerate() {
        wishes.push((offset.integer(0..=MAX_LEN)?, index));
    }
    wishes.sort_unstable();
    let mut places = vec![None; parts.len()];
    // From the end backwards, so that a part which has grown finds its neighbour in place.
    for (at, index) in wishes.into_iter().rev() {
        if at >= frame.header_len && canvas.put(at, &parts[index].bytes) {
            places[index] = Some(at);
        }
    }
    Ok(places)
}

/// The length that the header is to give a part.
fn stated_len(layout: &Section<'_>, style: Style, part: &Block) -> Result<usize, SourceError> {
    let slack = layout.section("slack")?.integer(&part.name, -0xFFFF..=0xFFFF)?.unwrap_or(0);
    if layout.list("unstated").iter().any(|item| item.as_text() == Some(&part.name)) {
        return Ok(0);
    }
    Ok(style.stated(part.bytes.len()).saturating_add_signed(slack))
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
        for (old, &new) in self.0[at..].iter_mut().zip(bytes) {
            *old = Some(new);
        }
        true
    }

    fn append(&mut self, bytes: &[u8], style: Style) -> usize {
        let at = style.aligned(self.0.len());
        self.put(at, bytes);
        self.0.resize(style.aligned(self.0.len()), None);
        at
    }
}
