//! Any stream gives exactly its plain length, or an error.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: (u8, u16, [u8; 2], &[u8])| {
    let (id, len, parameters, stream) = input;
    let plain_len = u32::from(len).to_be_bytes();
    let header =
        [b"\xA8\x9F\x65\x72\0\x12\x09\x01", &plain_len[..], &[0, id % 4, 0, 0], &parameters];
    if let Ok(plain) = itlkit::container::decompress(&[&header.concat(), stream].concat()) {
        assert_eq!(plain.len(), usize::from(len));
    }
});
