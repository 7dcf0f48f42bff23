//! The streams against the plain conversions, however the text is cut into blocks.

use alloc::{string::String, vec, vec::Vec};

use proptest::prelude::*;

use super::one_byte_run::OneByteTable;
use super::*;
use crate::encoding::Encoding;

const PLAIN: StreamOptions = StreamOptions { has_escapes: false, keeps_line_ends: false };
const EXACT: StreamOptions = StreamOptions { has_escapes: true, keeps_line_ends: true };

/// The text, and the line of each fault.
fn decoded(
    encoding: Encoding,
    options: StreamOptions,
    bytes: &[u8],
    block_len: usize,
) -> (String, Vec<u64>) {
    let mut decoder = StreamDecoder::new(encoding, options);
    let mut text = Vec::new();
    let mut lines = Vec::new();
    for block in bytes.chunks(block_len).chain([&[][..]]) {
        text.extend(decoder.decode(block, block.is_empty(), |line, _| lines.push(line)));
    }
    (String::from_utf8(text).unwrap(), lines)
}

fn encoded(
    encoding: Encoding,
    options: StreamOptions,
    text: &[u8],
    block_len: usize,
) -> (Vec<u8>, Vec<u64>) {
    let mut encoder = StreamEncoder::new(encoding, options);
    let mut bytes = Vec::new();
    let mut lines = Vec::new();
    for block in text.chunks(block_len).chain([&[][..]]) {
        bytes.extend(encoder.encode(block, block.is_empty(), |line, _| lines.push(line)));
    }
    (bytes, lines)
}

/// Every code of a set that has a character.
fn defined_codes(encoding: Encoding) -> Vec<Vec<u8>> {
    let leads = (0..=255).filter(|&byte| encoding.is_lead_byte(byte));
    let pairs = leads.flat_map(|lead| (0..=255).map(move |second| vec![lead, second]));
    let all = (0..=255).map(|byte| vec![byte]).chain(pairs);
    all.filter(|code| encoding.decode(code).is_ok()).collect()
}

fn any_encoding() -> impl Strategy<Value = Encoding> {
    prop::sample::select(Encoding::all().collect::<Vec<_>>())
}

/// Runs of ASCII that are long enough for the fast path, between bytes of every kind.
fn any_text() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        "[a-z \r\n]{0,40}".prop_map(String::into_bytes),
        r"[\\x4A]{0,5}".prop_map(String::into_bytes),
        prop::collection::vec(any::<u8>(), 0..20),
    ];
    prop::collection::vec(piece, 0..8).prop_map(|pieces| pieces.concat())
}

#[test]
fn every_code_converts_as_it_does_alone() {
    for encoding in Encoding::all() {
        // The letter between the codes comes before each as ASCII comes before an accent.
        let bytes = defined_codes(encoding).join(&b'a');
        let text = encoding.decode(&bytes).unwrap();
        let options = PLAIN.keeping_line_ends(true);
        assert!(decoded(encoding, options, &bytes.repeat(2), 1001) == (text.repeat(2), vec![]));
        let back = encoding.encode(&text).unwrap();
        assert!(encoded(encoding, options, text.as_bytes(), 37) == (back, vec![]), "{encoding}");
    }
}

#[test]
fn the_fast_path_takes_all_of_a_one_byte_text() {
    let text = b"A line of plain ASCII, and then\rone with caf\x8E in it.";
    let mut output = vec![0; OneByteTable::room_for(text.len())];
    let run = OneByteTable::new(Encoding::ROMAN, PLAIN).decode(text, &mut output);
    assert_eq!(run.read, text.len());
    assert_eq!(
        output[..run.written],
        *"A line of plain ASCII, and then\none with café in it.".as_bytes()
    );
}

#[test]
fn faults_give_their_lines_and_the_rest_goes_on() {
    for block_len in [1, 2, 100] {
        let thai = decoded(Encoding::THAI, PLAIN, b"a\r\nb\xFF\rc\n\xFFd", block_len);
        assert_eq!(thai, ("a\nb\u{FFFD}\nc\n\u{FFFD}d".into(), vec![2, 4]));
        let stray_leads = decoded(Encoding::JAPANESE, PLAIN, b"\x82\r\x82", block_len);
        assert_eq!(stray_leads, ("\u{FFFD}\n\u{FFFD}".into(), vec![1, 2]));
        let text = ["e\u{301}\r\n😀\r".as_bytes(), b"\xFF\nz\xC3"].concat();
        let roman = encoded(Encoding::ROMAN, PLAIN, &text, block_len);
        assert_eq!(roman, (b"\x8E\r?\r?\rz?".into(), vec![2, 3, 4]));
    }
}

#[test]
fn escapes_are_told_from_text_that_looks_like_them() {
    let (text, _) = decoded(Encoding::THAI, EXACT, b"\xFF \\xFF", 100);
    assert_eq!(text, r"\xFF \\xFF");
}

proptest! {
    #![proptest_config(crate::testing::seeded(512))]

    #[test]
    fn decoding_is_that_of_the_whole_text(
        encoding in any_encoding(),
        bytes in any_text(),
        block_len in 1..70usize,
    ) {
        let streamed = decoded(encoding, PLAIN, &bytes, block_len);
        prop_assert_eq!(&streamed, &decoded(encoding, PLAIN, &bytes, usize::MAX));
        match encoding.decode(&bytes) {
            Ok(text) => {
                let text = text.replace("\r\n", "\n").replace('\r', "\n");
                prop_assert_eq!(streamed, (text, vec![]));
            }
            Err(_) => prop_assert!(!streamed.1.is_empty()),
        }
    }

    #[test]
    fn escaped_text_converts_back(
        encoding in any_encoding(),
        bytes in any_text(),
        block_len in 1..70usize,
    ) {
        let (text, faults) = decoded(encoding, EXACT, &bytes, block_len);
        let (back, more_faults) = encoded(encoding, EXACT, text.as_bytes(), block_len);
        prop_assert!(faults.is_empty() && more_faults.is_empty());
        if [Encoding::ARABIC, Encoding::FARSI, Encoding::HEBREW].contains(&encoding) {
            // These have some signs twice, once for each direction.
            prop_assert_eq!(back.len(), bytes.len());
        } else {
            prop_assert_eq!(back, bytes);
        }
    }
}
