//! The types of resource that have a readable form.

use super::codec::{self, Codec};

pub(super) const CODECS: &[Codec] = &[
    codec::intl::CODEC,
    codec::itl0::CODEC,
    codec::itl1::CODEC,
    codec::itl2::CODEC,
    codec::itl4::CODEC,
    codec::itl5::CODEC,
    codec::itlk::CODEC,
    codec::itlm::CODEC,
    codec::itlx::CODEC,
    codec::trsl::CODEC,
    codec::system::ITLB,
    codec::system::ITLC,
    #[cfg(feature = "terminology")]
    codec::terminology::AETE,
    #[cfg(feature = "terminology")]
    codec::terminology::AEUT,
    #[cfg(feature = "terminology")]
    codec::terminology::SCSZ,
    #[cfg(feature = "iigs")]
    codec::iigs::SOUND,
    #[cfg(feature = "iigs")]
    codec::iigs::CURSOR,
    #[cfg(feature = "iigs")]
    codec::iigs::VERSION,
    #[cfg(feature = "iigs")]
    codec::iigs::COMMENT,
    #[cfg(feature = "iigs")]
    codec::iigs::STRINGS,
    #[cfg(feature = "iigs")]
    codec::iigs::PATTERNS,
    #[cfg(feature = "iigs")]
    codec::iigs::RECTS,
    #[cfg(feature = "iigs")]
    codec::iigs::PRINT_RECORD,
    #[cfg(feature = "iigs")]
    codec::iigs::FONT,
];
