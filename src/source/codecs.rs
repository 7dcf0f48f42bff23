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
];
