//! rSoundSample: a header of five words, and then the samples as the Ensoniq sound chip plays them.

use super::reader::{IigsReader, WordField};
use crate::Error;

pub(crate) const FORMAT: WordField = WordField::new("format", 0);
pub(crate) const PAGES: WordField = WordField::new("pages", 2);
pub(crate) const PITCH: WordField = WordField::new("pitch", 4);
pub(crate) const CHANNEL: WordField = WordField::new("channel", 6);
pub(crate) const RATE: WordField = WordField::new("rate", 8);
pub(crate) const HEADER_LEN: usize = RATE.end();

/// The pitch is stored as sign and magnitude.
pub(crate) const PITCH_IS_NEGATIVE: u16 = 0x8000;
#[cfg(feature = "source")]
pub(crate) const PAGE_LEN: usize = 256;

/// A sampled sound: one channel of unsigned bytes, with silence at $80.
#[doc(alias = "rSoundSample")]
#[derive(Clone, Copy, Debug)]
pub struct SoundSample<'a> {
    header: &'a [u8],
    samples: &'a [u8],
}

impl<'a> SoundSample<'a> {
    /// The rate at which a relative pitch of 0 plays.
    const PLAIN_RATE: f64 = 26_320.0;
    /// 2 to the power of 1/3072.
    const PITCH_STEP: f64 = 1.000_225_659_305_069_8;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than its header.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = IigsReader::new(data, 0);
        let header = reader.bytes("rSoundSample header", HEADER_LEN)?;
        Ok(Self { header, samples: reader.rest() })
    }

    /// The format, of which only 0 is defined.
    pub const fn format(self) -> u16 {
        FORMAT.get(self.header)
    }

    /// The stated size in pages of 256 bytes, which real sounds round either way.
    pub const fn pages(self) -> u16 {
        PAGES.get(self.header)
    }

    /// The relative pitch in 256ths of a semitone. It is stored as sign and magnitude.
    pub const fn pitch(self) -> i16 {
        let stored = PITCH.get(self.header);
        let magnitude = (stored & !PITCH_IS_NEGATIVE).cast_signed();
        if stored & PITCH_IS_NEGATIVE == 0 { magnitude } else { -magnitude }
    }

    /// The output that plays it.
    #[doc(alias = "stereo")]
    pub const fn channel(self) -> u16 {
        CHANNEL.get(self.header)
    }

    /// The stated rate in hertz, which may be 0.
    pub const fn rate(self) -> u16 {
        RATE.get(self.header)
    }

    /// The rate to play it at: the stated one, or else the one that its pitch implies.
    pub fn playback_rate(self) -> u32 {
        if self.rate() != 0 {
            return self.rate().into();
        }
        let factor = Self::pitch_factor(self.pitch().unsigned_abs());
        let rate =
            if self.pitch() < 0 { Self::PLAIN_RATE / factor } else { Self::PLAIN_RATE * factor };
        (rate + 0.5) as u32
    }

    /// `PITCH_STEP` to the power of `steps`, by repeated squaring: `core` has no `powi`.
    fn pitch_factor(mut steps: u16) -> f64 {
        let mut factor = 1.0;
        let mut square = Self::PITCH_STEP;
        while steps != 0 {
            if steps % 2 == 1 {
                factor *= square;
            }
            square *= square;
            steps /= 2;
        }
        factor
    }

    /// Every byte after the header.
    pub const fn samples(self) -> &'a [u8] {
        self.samples
    }

    /// The samples without a final zero, which stops the sound chip and would click anywhere else.
    pub fn audible_samples(self) -> &'a [u8] {
        self.samples.strip_suffix(&[0]).unwrap_or(self.samples)
    }
}
