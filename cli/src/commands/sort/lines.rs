//! Reading and writing lines one at a time, so that memory does not grow with the file.

use std::fs::File;
use std::io::{self, Read, Write};
use std::ops::Range;

use anyhow::{Context, Result};

use crate::input::TextReader;

const BLOCK_LEN: u64 = 64 * 1024;

pub struct LineReader {
    source: LineSource,
    line_end: u8,
    buffer: Vec<u8>,
    line: Range<usize>,
    /// Where the next line starts.
    next: usize,
}

enum LineSource {
    Input(Box<TextReader>),
    Temporary(File),
}

impl LineReader {
    pub fn of_input(reader: TextReader, line_end: u8) -> Self {
        Self::new(LineSource::Input(Box::new(reader)), line_end)
    }

    pub fn of_temporary(file: File, line_end: u8) -> Self {
        Self::new(LineSource::Temporary(file), line_end)
    }

    const fn new(source: LineSource, line_end: u8) -> Self {
        Self { source, line_end, buffer: Vec::new(), line: 0..0, next: 0 }
    }

    /// The line that [`advance`](Self::advance) found, without its end.
    pub fn line(&self) -> &[u8] {
        &self.buffer[self.line.clone()]
    }

    /// Moves to the next line. False at the end of the file.
    pub fn advance(&mut self) -> Result<bool> {
        let mut searched = self.next;
        loop {
            if let Some(len) = memchr::memchr(self.line_end, &self.buffer[searched..]) {
                self.line = self.next..searched + len;
                self.next = self.line.end + 1;
                return Ok(true);
            }
            self.buffer.drain(..self.next);
            self.next = 0;
            searched = self.buffer.len();
            if !self.read_block()? {
                if self.buffer.is_empty() {
                    return Ok(false);
                }
                self.buffer.push(self.line_end);
            }
        }
    }

    fn read_block(&mut self) -> Result<bool> {
        match &mut self.source {
            LineSource::Input(reader) => reader.read_block(&mut self.buffer),
            LineSource::Temporary(file) => {
                let len = file.take(BLOCK_LEN).read_to_end(&mut self.buffer);
                Ok(len.context("cannot read a temporary file")? > 0)
            }
        }
    }
}

pub fn write(output: &mut impl Write, line: &[u8], line_end: u8) -> io::Result<()> {
    output.write_all(line)?;
    output.write_all(&[line_end])
}
