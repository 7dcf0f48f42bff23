//! rSoundSample.

use super::reader::Reader;
use crate::Error;

/// A sampled sound: one channel of unsigned bytes, with silence at $80.
#[doc(alias = "rSoundSample")]
#[derive(Clone, Copy, Debug)]
pub struct SoundSample<'a> {
    header: [u16; 5],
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
        let mut reader = Reader::new(data, 0);
        Ok(Self { header: reader.words("rSoundSample header")?, samples: reader.rest() })
    }

    /// The format, of which only 0 is defined.
    pub const fn format(self) -> u16 {
        self.header[0]
    }

    /// The stated size in pages of 256 bytes, which real sounds round either way.
    pub const fn pages(self) -> u16 {
        self.header[1]
    }

    /// The relative pitch in 256ths of a semitone. It is stored as sign and magnitude.
    pub const fn pitch(self) -> i16 {
        let magnitude = (self.header[2] & 0x7FFF) as i16;
        if self.header[2] & 0x8000 == 0 { magnitude } else { -magnitude }
    }

    /// The output that plays it.
    #[doc(alias = "stereo")]
    pub const fn channel(self) -> u16 {
        self.header[3]
    }

    /// The stated rate in hertz, which may be 0.
    pub const fn rate(self) -> u16 {
        self.header[4]
    }

    /// The rate to play it at: the stated one, or else the one that its pitch implies.
    pub fn playback_rate(self) -> u32 {
        if self.rate() != 0 {
            return self.rate().into();
        }
        let mut factor = 1.0;
        let mut square = Self::PITCH_STEP;
        for bit in 0..15 {
            factor *= if self.pitch().unsigned_abs() >> bit & 1 == 1 { square } else { 1.0 };
            square *= square;
        }
        (if self.pitch() < 0 { Self::PLAIN_RATE / factor } else { Self::PLAIN_RATE * factor } + 0.5)
            as u32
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
