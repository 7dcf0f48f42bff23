//! Formats that hold one file, or one disk.

pub mod apple_single;
pub mod bin_hex;
pub mod disk_copy;
pub mod mac_binary;
pub mod two_img;

/// CRC-16/XMODEM, which MacBinary and BinHex use.
fn crc(bytes: &[u8]) -> u16 {
    bytes.iter().fold(0, |crc: u16, &byte| {
        // The polynomial $1021 has so few terms that a byte's eight steps fold into three shifts.
        let top = (crc >> 8) ^ u16::from(byte);
        let top = top ^ (top >> 4);
        (crc << 8) ^ (top << 12) ^ (top << 5) ^ top
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_crc_has_its_check_value() {
        assert_eq!(super::crc(b"123456789"), 0x31C3);
    }
}
