//! The types of resource that have a readable form.

use super::codec::{self, Codec};

pub(super) const CODECS: &[Codec] = &[codec::itlk::CODEC];
