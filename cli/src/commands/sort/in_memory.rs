//! Splitting a text into lines, and joining them in another order, on all the threads.
//!
//! On a million words these two take a third of the time, so a second thread would gain little if
//! it only helped with the sort between them.

use std::io::{self, Write};
use std::sync::OnceLock;

use anyhow::{Result, anyhow};
use itlkit::sort::Utf8Bytes;
use rayon::prelude::*;

/// About how many bytes of text a thread takes at a time.
const SHARE_LEN: usize = 128 << 10;
/// A line and its end that fit in this are copied with no call, and no branch on their length.
const SHORT_LINE: usize = 32;

pub type Line<'t> = Utf8Bytes<&'t [u8]>;

/// Starts the threads, of which the caller's is one, unless that has been done. A short text gets no others.
pub fn start_threads(count: usize, text: &[u8]) -> Result<()> {
    static OUTCOME: OnceLock<Result<(), rayon::ThreadPoolBuildError>> = OnceLock::new();
    let count = if text.len() < 2 * SHARE_LEN { 1 } else { count };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread();
    match OUTCOME.get_or_init(|| pool.build_global()) {
        Ok(()) => Ok(()),
        Err(error) => {
            Err(anyhow!("cannot start {count} threads (--parallel 1 needs none): {error}"))
        }
    }
}

/// The lines of a text that ends with a line end.
pub fn split(text: &[u8], line_end: u8) -> Vec<Line<'_>> {
    let mut shares = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let least_len = SHARE_LEN.min(rest.len() - 1);
        let end = memchr::memchr(line_end, &rest[least_len..]);
        let share;
        (share, rest) = rest.split_at(end.map_or(rest.len(), |end| least_len + end + 1));
        shares.push(share);
    }
    let counts: Vec<usize> =
        shares.par_iter().map(|share| memchr::memchr_iter(line_end, share).count()).collect();

    // The first write to new memory is slow, so the threads share that too.
    let mut lines = Vec::new();
    lines.par_extend(rayon::iter::repeat_n(Utf8Bytes(&text[..0]), counts.iter().sum()));
    let mut rest = &mut lines[..];
    let places: Vec<_> = counts.iter().filter_map(|&count| rest.split_off_mut(..count)).collect();
    shares.into_par_iter().zip(places).for_each(|(share, places)| {
        let mut start = 0;
        for (end, place) in memchr::memchr_iter(line_end, share).zip(places) {
            *place = Utf8Bytes(&share[start..end]);
            start = end + 1;
        }
    });
    lines
}

pub struct SortedLines<'t> {
    /// What the lines were [split] from.
    pub text: &'t [u8],
    pub lines: Vec<Line<'t>>,
    /// The indices of the lines, in their order.
    pub order: Vec<usize>,
}

impl<'t> SortedLines<'t> {
    pub fn iter(&self) -> impl Iterator<Item = Line<'t>> {
        self.order.iter().map(|&index| self.lines[index])
    }

    /// Writes the lines with their ends.
    pub fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        let mean_len = self.text.len().div_ceil(self.lines.len().max(1));
        let lines_in_share = SHARE_LEN.div_ceil(mean_len.max(1));
        let mut buffers = vec![Vec::new(); 4 * rayon::current_num_threads()];
        for batch in self.order.chunks(lines_in_share * buffers.len()) {
            let shares = batch.par_chunks(lines_in_share).zip(&mut buffers);
            let joined: Vec<&[u8]> =
                shares.map(|(share, buffer)| self.join(share, buffer)).collect();
            for bytes in joined {
                output.write_all(bytes)?;
            }
        }
        Ok(())
    }

    fn join<'b>(&self, indices: &[usize], buffer: &'b mut Vec<u8>) -> &'b [u8] {
        // The lines lie all over memory. In a loop that does nothing else, many loads wait at once.
        let lines: Vec<&[u8]> = indices.iter().map(|&index| self.lines[index].0).collect();
        let total_len: usize = lines.iter().map(|line| line.len() + 1).sum();
        buffer.resize(total_len + SHORT_LINE, 0);
        let mut at = 0;
        for line in lines {
            let source = &self.text[line.as_ptr().addr() - self.text.as_ptr().addr()..];
            let len = line.len() + 1;
            match source.first_chunk::<SHORT_LINE>() {
                Some(chunk) if len <= SHORT_LINE => {
                    buffer[at..][..SHORT_LINE].copy_from_slice(chunk)
                }
                _ => buffer[at..][..len].copy_from_slice(&source[..len]),
            }
            at += len;
        }
        &buffer[..total_len]
    }
}
