//! Any bytes decode to valid UTF-8 and encode without a panic, wherever the blocks end, and escaped
//! text converts back to the same text.

#![no_main]

use itlkit::encoding::{Encoding, StreamDecoder, StreamEncoder, StreamOptions};

fn decode(encoding: Encoding, options: StreamOptions, bytes: &[u8], block_len: usize) -> Vec<u8> {
    let mut decoder = StreamDecoder::new(encoding, options);
    let blocks = bytes.chunks(block_len).chain([&[][..]]);
    blocks.flat_map(|block| decoder.decode(block, block.is_empty(), |_, _| {}).to_vec()).collect()
}

fn encode(encoding: Encoding, options: StreamOptions, text: &[u8], block_len: usize) -> Vec<u8> {
    let mut encoder = StreamEncoder::new(encoding, options);
    let blocks = text.chunks(block_len).chain([&[][..]]);
    blocks.flat_map(|block| encoder.encode(block, block.is_empty(), |_, _| {}).to_vec()).collect()
}

libfuzzer_sys::fuzz_target!(|input: (u8, u8, bool, bool, &[u8])| {
    let (choice, block_len, has_escapes, keeps_line_ends, bytes) = input;
    let encoding = Encoding::all().cycle().nth(choice.into()).unwrap();
    let block_len = usize::from(block_len) + 1;
    let options =
        StreamOptions::default().with_escapes(has_escapes).keeping_line_ends(keeps_line_ends);

    let text = decode(encoding, options, bytes, block_len);
    assert!(str::from_utf8(&text).is_ok());
    assert_eq!(text, decode(encoding, options, bytes, usize::MAX));
    let mac = encode(encoding, options, bytes, block_len);
    assert_eq!(mac, encode(encoding, options, bytes, usize::MAX));
    if has_escapes && keeps_line_ends {
        let back = encode(encoding, options, &text, block_len);
        assert_eq!(decode(encoding, options, &back, block_len), text);
    }
});
