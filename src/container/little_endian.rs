//! The integers of the Apple II formats, whose low byte comes first.
//!
//! Callers check a record's length once. A field that is not all there reads as 0.

pub fn u16_at(record: &[u8], at: usize) -> u16 {
    u16::from_le_bytes(bytes_at(record, at))
}

pub fn u24_at(record: &[u8], at: usize) -> u32 {
    let [low, middle, high] = bytes_at(record, at);
    u32::from_le_bytes([low, middle, high, 0])
}

pub fn u32_at(record: &[u8], at: usize) -> u32 {
    u32::from_le_bytes(bytes_at(record, at))
}

fn bytes_at<const N: usize>(record: &[u8], at: usize) -> [u8; N] {
    record.get(at..).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; N])
}
