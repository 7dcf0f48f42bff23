//! Shortening Unicode text, and Mac text in a 2-byte script.

use itlkit::encoding::Encoding;
use itlkit::toolbox::{self, TruncationStatus, TruncationStyle};
use itlkit::truncate::Truncator;
use proptest::prelude::*;

use crate::support;

#[test]
fn what_a_reader_sees_as_one_character_stays_whole() {
    for (text, width, expected) in [
        ("cafe\u{301} noir", 5, "cafe\u{301}…"),
        ("👩‍👩‍👧 family", 2, "👩‍👩‍👧…"),
        ("👍🏽👍🏽👍🏽", 2, "👍🏽…"),
        ("🇸🇪🇳🇴🇩🇰🇫🇮", 3, "🇸🇪🇳🇴…"),
        ("fits", 4, "fits"),
        ("ab", 1, "…"),
        ("ab", 0, ""),
    ] {
        let left = Truncator::at_end(width).truncate(text);
        assert_eq!(left.to_string(), expected);
        assert_eq!(left.is_whole(), text == expected);
    }
}

#[test]
fn a_two_byte_character_is_never_cut() {
    let style = TruncationStyle::new(0x4000, None, Encoding::JAPANESE).unwrap();
    let text = b"\x82\xA0\x82\xA2\x82\xA4\x82\xA6\x82\xA8";
    let left = toolbox::trunc_text(text, 6, style, |piece| (piece.len() as i32) << 16);
    assert_eq!(left.status, TruncationStatus::Truncated);
    assert_eq!([left.pieces[0], left.pieces[2]], [b"\x82\xA0", b"\x82\xA8"]);
}

proptest! {
    #![proptest_config(support::seeded(500))]

    #[test]
    fn the_search_keeps_as_much_as_trying_every_length(text in "[ a-cé漢]{0,14}", width in 0..40_usize) {
        let characters: Vec<char> = text.chars().collect();
        let keeping = |kept: usize| {
            let tail = if kept + 1 == characters.len() { kept.div_ceil(2) } else { kept / 2 };
            let pieces = [&characters[..kept - tail], &['…'], &characters[characters.len() - tail..]];
            String::from_iter(pieces.concat())
        };
        let mut candidates = [text.clone()].into_iter().chain((0..characters.len()).rev().map(keeping));
        let expected = candidates.find(|candidate| candidate.len() <= width).unwrap_or_default();
        prop_assert_eq!(Truncator::in_middle(width).truncate_by(&text, str::len).to_string(), expected);
    }
}
