//! [`Transliterator`]: a chain of steps that leads to a target.
//!
//! One `'trsl'` converts one kind of text to another. Romaji becomes katakana in two: first to
//! hiragana, and from there to katakana.

use alloc::vec::Vec;

use super::{Input, Step};
use crate::resource::{TextKind, Trsl};
use crate::text::Sink;
use crate::{Error, ErrorKind, Text, TextForm};

/// The most that a chain may lengthen a text. The growth of its steps multiplies, so without this
/// limit a few small resources could fill any memory.
const MAX_GROWTH: usize = 4096;

/// What a [`Transliterator`] converts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// Roman letters: romaji, pinyin, or the keys of the Korean keyboard.
    Ascii,
    /// The script's own letters, for rules that name them `native`.
    Native,
    /// Hiragana.
    Hiragana,
    /// 2-byte katakana.
    Katakana,
    /// Hangul syllables.
    Hangul,
    /// The letters of which Hangul syllables are made.
    Jamo,
    /// Bopomofo.
    Bopomofo,
    /// The 2-byte forms of Roman letters and katakana.
    Wide,
    /// Their 1-byte forms.
    Narrow,
}

impl Target {
    /// The resources that lead to this target, in the order in which to apply them. Each kind of
    /// text takes its shortest way.
    pub(crate) fn route<'a>(self, resources: &[Trsl<'a>]) -> Vec<Trsl<'a>> {
        const WIDENINGS: [(TextKind, TextKind); 2] = [
            (TextKind::NARROW_KATAKANA, TextKind::KATAKANA),
            (TextKind::NARROW_ASCII, TextKind::WIDE_ASCII),
        ];
        let find = |ends| resources.iter().copied().find(|it| (it.source(), it.target()) == ends);
        let mut reached: Vec<TextKind> = match self {
            Self::Wide => return WIDENINGS.into_iter().filter_map(find).collect(),
            Self::Narrow => {
                return WIDENINGS.into_iter().filter_map(|(a, b)| find((b, a))).collect();
            }
            Self::Ascii => [TextKind::ASCII, TextKind::NARROW_ASCII].into(),
            Self::Native => [TextKind::NATIVE].into(),
            Self::Hiragana => [TextKind::HIRAGANA].into(),
            Self::Katakana => [TextKind::KATAKANA].into(),
            Self::Hangul => [TextKind::HANGUL].into(),
            Self::Jamo => [TextKind::JAMO].into(),
            Self::Bopomofo => [TextKind::BOPOMOFO].into(),
        };
        // Search breadth first, backwards from the target. `reached` is also the queue.
        let mut route = Vec::new();
        let mut index = 0;
        while let Some(&kind) = reached.get(index) {
            for &resource in resources.iter().filter(|resource| resource.target() == kind) {
                if !reached.contains(&resource.source()) {
                    reached.push(resource.source());
                    route.push(resource);
                } else if resource.source() == kind {
                    // Rules within one kind of text apply too.
                    route.push(resource);
                }
            }
            index += 1;
        }
        route.reverse();
        route
    }
}

/// Converts `&str` or Mac bytes through a chain of [`Step`]s; the [module](super) has an example.
#[derive(Clone, Debug)]
pub struct Transliterator<'a> {
    steps: Vec<Step<'a>>,
}

impl<'a> Transliterator<'a> {
    /// Chains steps, each of which reads what the one before wrote.
    /// [`Locale::transliterator`](crate::Locale::transliterator) chooses them for a target.
    ///
    /// # Errors
    ///
    /// Together they could make a text more than 4,096 times as long.
    pub fn new(steps: impl IntoIterator<Item = Step<'a>>) -> Result<Self, Error> {
        let steps: Vec<Step<'a>> = steps.into_iter().collect();
        if steps.iter().map(Step::growth).fold(1, usize::saturating_mul) > MAX_GROWTH {
            let problem = "could make a text more than 4,096 times as long";
            return Err(Error::new(ErrorKind::LimitExceeded, "the rule sets", problem));
        }
        Ok(Self { steps })
    }

    /// The steps, in their order.
    pub fn steps(&self) -> &[Step<'a>] {
        &self.steps
    }

    /// The converted text, as a `String` or `Vec<u8>`.
    #[doc(alias = "TransliterateText")]
    pub fn convert<T: Text + ?Sized>(&self, text: &T) -> <T::Form as TextForm>::Buffer {
        let mut buffer = Default::default();
        self.push_converted(text, &mut buffer);
        buffer
    }

    /// Converts a text onto the end of a `String` or `Vec<u8>`.
    pub fn push_converted<T: Text + ?Sized>(
        &self,
        text: &T,
        buffer: &mut <T::Form as TextForm>::Buffer,
    ) {
        push_through(&self.steps, text.as_text(), buffer);
    }

    /// Starts a text that comes in pieces, of `str` or of `[u8]`.
    pub fn input<F: TextForm + ?Sized>(&self) -> Input<'_, F> {
        Input::new(&self.steps)
    }
}

/// Runs `text` through every step, and appends the result to `buffer`.
fn push_through<F: TextForm + ?Sized>(steps: &[Step<'_>], text: &F, buffer: &mut F::Buffer) {
    let Some((last, earlier)) = steps.split_last() else { return buffer.put(text.bytes()) };
    // The result so far, once a step has run.
    let mut between: Option<F::Buffer> = None;
    for step in earlier {
        let source = between.as_deref().unwrap_or(text);
        // Skipping a step that would only copy saves a pass and an allocation.
        if step.keeps_ascii() && source.bytes().is_ascii() {
            continue;
        }
        let mut converted = F::Buffer::default();
        step.run(source, false, &mut converted);
        between = Some(converted);
    }
    last.run(between.as_deref().unwrap_or(text), false, buffer);
}
