//! gzip streams one after another, up to the padding that old transfers leave behind them.
//!
//! flate2's own `MultiGzDecoder` would take that padding for damage.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

use crate::container::Data;

const FIRST_SIGNATURE_BYTE: u8 = 0x1F;

pub fn decoder(data: &Data<'static>) -> impl Read {
    GzipStreams { current: Some(GzDecoder::new(data.reader())) }
}

struct GzipStreams<R> {
    /// `None` after the last stream.
    current: Option<GzDecoder<R>>,
}

impl<R: BufRead> Read for GzipStreams<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut decoder) = self.current.take() {
            let len = decoder.read(buffer)?;
            if len > 0 || buffer.is_empty() {
                self.current = Some(decoder);
                return Ok(len);
            }
            let mut rest = decoder.into_inner();
            if rest.fill_buf()?.starts_with(&[FIRST_SIGNATURE_BYTE]) {
                self.current = Some(GzDecoder::new(rest));
            }
        }
        Ok(0)
    }
}
