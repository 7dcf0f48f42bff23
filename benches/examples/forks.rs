//! Listing and decompressing a fork, beside Python's `rsrcfork`, which times itself in `forks.py`.
//!
//! `forks [FILE…]` takes real forks. Without any it makes a System-sized one for each decompressor
//! that both sides have. `PYTHON` names an interpreter that has `rsrcfork`.

#[path = "../../tests/fixtures/images/mod.rs"]
mod images;

use std::collections::HashMap;
use std::error::Error;
use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};

use cpu_time::ThreadTime;
use itlkit::container::Fork;
use itlkit::resource::ResourceType;

const RESOURCE_COUNT: usize = 1000;
const PASSES: usize = 100;

fn main() -> Result<(), Box<dyn Error>> {
    let mut forks = Vec::new();
    for path in std::env::args().skip(1) {
        forks.push((path.clone(), std::fs::read(path)?));
    }
    if forks.is_empty() {
        forks.push(("plain".into(), made_fork(0, <[u8]>::to_vec)));
        forks.push(("dcmp 0".into(), made_fork(1, |plain| byte_codes(0, plain))));
        forks.push(("dcmp 1".into(), made_fork(1, |plain| byte_codes(1, plain))));
        forks.push(("dcmp 2".into(), made_fork(1, word_table)));
    }
    println!("| Fork | Plain kB | Ours, µs | rsrcfork, µs | Ratio |\n|---|--:|--:|--:|--:|");
    for (name, bytes) in forks {
        let (peer_len, peer_time) = peer(&bytes)?;
        assert_eq!(read_all(&bytes)?, peer_len, "both sides must do the same work");
        let time = |_| {
            let start = ThreadTime::now();
            _ = black_box(read_all(black_box(&bytes)));
            start.elapsed().as_secs_f64() * 1e6
        };
        let ours = (0..PASSES).map(time).fold(f64::MAX, f64::min);
        let (ratio, size) = (peer_time / ours, peer_len / 1000);
        println!("| {name} | {size} | {ours:.0} | {peer_time:.0} | {ratio:.0} |");
    }
    Ok(())
}

/// Every resource is copied out, as the peer's are, though a plain one could stay borrowed.
fn read_all(bytes: &[u8]) -> Result<usize, itlkit::Error> {
    let fork = Fork::parse(bytes)?;
    let read = |resource: itlkit::container::Resource<'_>| {
        black_box((resource.kind(), resource.id(), resource.name()));
        Ok(black_box(resource.data()?.into_owned()).len())
    };
    fork.iter().map(read).sum()
}

/// The plain bytes that the peer found, and its best pass in microseconds.
fn peer(fork: &[u8]) -> Result<(usize, f64), Box<dyn Error>> {
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    python.args(["-c", include_str!("forks.py")]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = python.spawn()?;
    let sent = child.stdin.take().ok_or("no pipe")?.write_all(fork);
    let answer = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (len, time) =
        answer.trim().split_once(' ').ok_or("the peer failed: pip install rsrcfork")?;
    sent?;
    Ok((len.parse()?, time.parse()?))
}

/// The built-in resources over and over: tables and text.
fn made_fork(attributes: u8, store: impl Fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
    let kinds = [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITL2];
    let plain =
        itlkit::locales::all().flat_map(|locale| kinds.map(|kind| locale.resource(kind))).flatten();
    let stored: Vec<Vec<u8>> = plain.map(|data| store(&data[..data.len() & !1])).collect();
    let entries = (0..).zip(stored.iter().cycle().take(RESOURCE_COUNT));
    images::fork(
        &entries.map(|(id, data)| (b"DATA", id, attributes, &data[..])).collect::<Vec<_>>(),
    )
}

/// Keeps each new string of four bytes, and recalls it when it comes again.
fn byte_codes(decompressor: u8, plain: &[u8]) -> Vec<u8> {
    let (mut kept, mut stream) = (HashMap::new(), Vec::new());
    for string in plain.chunks(4) {
        let (len, count) = (string.len() as u8, kept.len());
        let (keep, first_recall, near, far) = if decompressor == 0 {
            (0x10 + len / 2, 0x23, 0x28, 0x20)
        } else {
            (0x0F + len, 0x20, 0xB0, 0xD2)
        };
        match *kept.entry(string).or_insert(count) {
            index if index < near && index < count => stream.push(first_recall + index as u8),
            index if index < near + 256 && index < count => {
                stream.extend([far, (index - near) as u8])
            }
            index if index < count => stream.extend([&[keep - 0x10], string].concat()),
            _ => stream.extend([&[keep], string].concat()),
        }
    }
    images::compressed(decompressor, plain.len(), [0; 2], &[stream, vec![0xFF]].concat())
}

/// Its own dictionary of the words that repeat, with masks.
fn word_table(plain: &[u8]) -> Vec<u8> {
    let mut words: Vec<&[u8]> = plain.chunks(2).collect();
    words.sort();
    let repeated = words.chunk_by(|a, b| a == b).filter(|run| run.len() > 1).map(|run| run[0]);
    let dictionary: Vec<&[u8]> = [words[0]].into_iter().chain(repeated).take(256).collect();
    let mut stream = dictionary.concat();
    for group in plain.chunks(16) {
        let mask_at = stream.len();
        stream.push(0);
        for (place, word) in group.chunks(2).enumerate() {
            match dictionary.iter().position(|known| *known == word) {
                Some(index) => {
                    stream[mask_at] |= 0x80 >> place;
                    stream.push(index as u8);
                }
                None => stream.extend(word),
            }
        }
    }
    images::compressed(2, plain.len(), [(dictionary.len() - 1) as u8, 3], &stream)
}
