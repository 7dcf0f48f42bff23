//! Real Arabic words to glyphs, against HarfBuzz's C library on the same `'mort'`.

use std::hint::black_box;

use itlkit::encoding::Encoding;
use itlkit::locales::AR_EG;
use itlkit::shape::Glyph;

use crate::{Row, corpus, keep};

const ROOM: usize = 64;

unsafe extern "C" {
    fn peer_shaper_open(mort: *const u8, len: u32, glyphs: *const u16);
    fn peer_shape(text: *const u8, len: i32, out: *mut u16) -> u32;
}

fn harfbuzz<'b>(word: &str, room: &'b mut [u16; ROOM]) -> &'b [u16] {
    assert!(word.len() <= ROOM);
    // SAFETY: this table makes no more glyphs than the word has bytes.
    let count = unsafe { peer_shape(word.as_ptr(), word.len() as i32, room.as_mut_ptr()) };
    &room[..count as usize]
}

pub fn rows() -> Vec<Row> {
    let dictionary: &str = corpus::read("/usr/share/hunspell/ar.dic").leak();
    let is_letter = |character| matches!(character, '\u{621}'..='\u{63A}' | '\u{641}'..='\u{64A}');
    let mut words: Vec<&str> = dictionary.lines().filter_map(|it| it.split('/').next()).collect();
    words.retain(|word| (1..=ROOM).contains(&word.len()) && word.chars().all(is_letter));
    corpus::random().shuffle(&mut words);
    words.truncate(20_000);
    let words: &[String] = words.into_iter().map(String::from).collect::<Vec<_>>().leak();
    let encode = |word: &String| Encoding::ARABIC.encode(word).unwrap();
    let mac_words: &[Vec<u8>] = words.iter().map(encode).collect::<Vec<_>>().leak();

    let mort = AR_EG.itl5().unwrap().table(*b"mort").unwrap().unwrap();
    let glyph_of = |character| Encoding::ARABIC.encode_char(character).unwrap_or(0);
    let glyphs = ('\0'..'\u{700}').map(glyph_of).collect::<Vec<_>>().leak();
    // SAFETY: both are static, and `glyphs` has the length that the C side expects.
    unsafe { peer_shaper_open(mort.as_ptr(), mort.len() as u32, glyphs.as_ptr()) };

    let shaper = keep(AR_EG.shaper().unwrap());
    let mut room = [Glyph::default(); ROOM];
    let mut peer_room = [0; ROOM];
    let check = move || {
        for (word, mac_word) in words.iter().zip(mac_words) {
            let numbers = |glyphs: &[Glyph]| {
                glyphs.iter().map(|glyph| glyph.number().unwrap()).collect::<Vec<_>>()
            };
            let theirs = harfbuzz(word, &mut peer_room);
            assert_eq!(numbers(shaper.write_glyphs(word, &mut room).unwrap()), theirs, "{word}");
            assert_eq!(
                numbers(shaper.write_glyphs(mac_word, &mut room).unwrap()),
                theirs,
                "{word}"
            );
        }
    };
    let row = Row::new("shape", "Shape Arabic", "word", words.len())
        .same_work(check)
        .on_mac_bytes(move || {
            for word in mac_words {
                black_box(shaper.write_glyphs(black_box(word), &mut room).unwrap());
            }
        })
        .on_str(move || {
            for word in words {
                black_box(shaper.write_glyphs(black_box(word), &mut room).unwrap());
            }
        })
        .peer("HarfBuzz", move || {
            for word in words {
                black_box(harfbuzz(black_box(word), &mut peer_room));
            }
        });
    vec![row]
}
