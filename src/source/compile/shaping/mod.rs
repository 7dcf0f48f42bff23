//! `[shaping]`: the rendering tables of an `'itl5'`, from a script's joining forms and brackets.
//!
//! Glyphs 0 to 255 are the Mac codes. Then come the characters that the rules name and the set
//! lacks, and last the forms. A text cannot name a form's glyph, so shaped text shapes to itself.
//!
//! A *form* is the shape that a letter takes by whether it joins its neighbours. The `'mort'` table
//! replaces glyphs by their forms and ligatures, `'prop'` gives each glyph its direction and its
//! mirror image, and `'kash'` says where a word may be stretched.

mod kashidas;
mod mort;
mod rules;

use alloc::{collections::BTreeMap, collections::BTreeSet, vec::Vec};

use unicode_bidi::{BidiClass, bidi_class};

use super::target::Target;
use crate::encoding::Encoding;
use crate::resource::itl5::glyphs::FLOATS;
use crate::resource::itl5::unicode::FIRST_GLYPH;
use crate::shape::visual::DIRECTION_CLASSES;
use crate::source::SourceError;
use crate::source::codec::itl5::{self as codec, TableCodec};
use crate::source::toml::{Section, Table};
use rules::Rules;

/// The tables for `[shaping]`; none if the source has no such section.
pub fn tables(top: &Section<'_>, target: &Target) -> Result<Vec<(TableCodec, Table)>, SourceError> {
    let section = top.section("shaping")?;
    if !section.is_present() {
        return Ok(Vec::new());
    }
    if target.encoding.is_two_byte() {
        return Err(section.error("shaping needs a 1-byte character set"));
    }
    let rules = Rules::read(&section, target.encoding)?;
    let mut glyphs = Glyphs::new(&rules, target.encoding);
    let letters = glyphs.add_forms(&rules);
    let ligatures = glyphs.add_ligatures(&rules, &letters);
    let mirrors = glyphs.pair_mirrors(&rules);
    let marks: Vec<u16> = rules.marks.iter().map(|&mark| glyphs.of(mark)).collect();

    let mut tables = Vec::from([
        (codec::unicode::UNICODE, glyphs.unicode_tree()),
        (codec::properties::PROPERTIES, codec::properties::tree(&glyphs.properties(&mirrors))),
    ]);
    if let Some(mort) = mort::tree(&letters, &marks, &ligatures, &mirrors.moves) {
        tables.push((codec::chains::METAMORPHOSIS, mort));
    }
    if let Some(kash) = kashidas::tree(&rules, &glyphs, &letters, &marks) {
        tables.push((codec::kashidas::KASHIDAS, kash));
    }
    Ok(tables)
}

/// The glyphs of a letter.
#[derive(Clone, Copy)]
struct Letter {
    /// Before shaping.
    plain: u16,
    isolated: u16,
    /// If it joins the letter before it.
    last: Option<u16>,
    /// If it joins the letter after it too: the initial and the medial form.
    leading: Option<[u16; 2]>,
}

/// Two glyphs in a row that become one.
struct Ligature {
    first: u16,
    second: u16,
    glyph: u16,
}

#[derive(Default)]
struct Mirrors {
    /// To the other glyph of a pair.
    distances: BTreeMap<u16, i8>,
    /// `'prop'` reaches only 7 glyphs away. The `'mort'` moves a wider pair to two new glyphs.
    moves: BTreeMap<u16, u16>,
}

/// The numbering of the glyphs.
struct Glyphs {
    encoding: Encoding,
    /// From glyph 256 on.
    extras: Vec<char>,
    /// How many of those a text may hold.
    typed: usize,
}

impl Glyphs {
    fn new(rules: &Rules, encoding: Encoding) -> Self {
        let named = rules.forms.keys().chain(&rules.marks).chain(rules.mirrored.as_flattened());
        let lacking: BTreeSet<char> =
            named.copied().filter(|&it| encoding.encode_char(it).is_none()).collect();
        Self { encoding, typed: lacking.len(), extras: lacking.into_iter().collect() }
    }

    fn count(&self) -> u16 {
        FIRST_GLYPH + self.extras.len() as u16
    }

    /// The glyph of a character that the rules name.
    fn of(&self, character: char) -> u16 {
        self.encoding.encode_char(character).unwrap_or_else(|| {
            FIRST_GLYPH + self.extras[..self.typed].partition_point(|&it| it < character) as u16
        })
    }

    fn character(&self, glyph: u16) -> Option<char> {
        match u8::try_from(glyph) {
            // Apple's hint before a Hebrew ligature is private, so it is passed over.
            Ok(code) => self
                .encoding
                .chars(&[code])
                .flatten()
                .find(|it| !('\u{F800}'..='\u{F8FF}').contains(it)),
            Err(_) => self.extras.get(usize::from(glyph - FIRST_GLYPH)).copied(),
        }
    }

    fn add(&mut self, form: char) -> u16 {
        self.extras.push(form);
        self.count() - 1
    }

    fn add_forms(&mut self, rules: &Rules) -> BTreeMap<char, Letter> {
        let mut letters = BTreeMap::new();
        for (&character, forms) in &rules.forms {
            let forms: Vec<u16> = forms.iter().map(|&form| self.add(form)).collect();
            let letter = Letter {
                plain: self.of(character),
                isolated: forms[0],
                last: forms.get(1).copied(),
                leading: forms.get(2..).and_then(|rest| rest.try_into().ok()),
            };
            letters.insert(character, letter);
        }
        letters
    }

    /// Each ligature twice: after no letter that joins it, and after one.
    fn add_ligatures(&mut self, rules: &Rules, letters: &BTreeMap<char, Letter>) -> Vec<Ligature> {
        let mut ligatures = Vec::new();
        for ([first, second], forms) in &rules.ligatures {
            // `Rules` has checked that these forms exist.
            let (Some(firsts), Some(second)) = (letters[first].leading, letters[second].last)
            else {
                continue;
            };
            for (first, &form) in firsts.into_iter().zip(forms) {
                ligatures.push(Ligature { first, second, glyph: self.add(form) });
            }
        }
        ligatures
    }

    fn pair_mirrors(&mut self, rules: &Rules) -> Mirrors {
        let mut mirrors = Mirrors::default();
        for &characters in &rules.mirrored {
            let mut pairs = Vec::from([characters.map(|it| self.of(it))]);
            if let [Some(left), Some(right)] = characters.map(|it| self.right_to_left_twin(it)) {
                pairs.push([left, right]);
            }
            for mut pair in pairs {
                if pair[0].abs_diff(pair[1]) > 7 {
                    let near = characters.map(|it| self.add(it));
                    mirrors.moves.extend(pair.into_iter().zip(near));
                    pair = near;
                }
                let distance = pair[1].wrapping_sub(pair[0]) as i8;
                mirrors.distances.extend([(pair[0], distance), (pair[1], -distance)]);
            }
        }
        mirrors
    }

    /// Mac Arabic and Hebrew have some ASCII signs a second time, for right-to-left text.
    fn right_to_left_twin(&self, character: char) -> Option<u16> {
        let is_twin = |&code: &u8| self.encoding.decode_byte(code) == Some(character);
        (0x80..=0xFF).find(is_twin).filter(|_| character.is_ascii()).map(u16::from)
    }

    /// The word of `'prop'` for each glyph.
    fn properties(&self, mirrors: &Mirrors) -> Vec<u16> {
        let number_of = |class| DIRECTION_CLASSES.iter().position(|it| bidi_class(it.1) == class);
        let mut words = Vec::new();
        for glyph in 0..self.count() {
            let character = self.character(glyph).unwrap_or(char::REPLACEMENT_CHARACTER);
            let is_twin = (0x80..=0xFF).contains(&glyph) && character.is_ascii();
            let class = if is_twin { BidiClass::R } else { bidi_class(character) };
            let mut word = number_of(class).or(number_of(BidiClass::ON)).unwrap_or(0) as u16;
            if class == BidiClass::NSM {
                word |= FLOATS;
            }
            if let Some(&distance) = mirrors.distances.get(&glyph) {
                word |= codec::properties::mirror_bits(distance);
            }
            words.push(word);
        }
        words
    }

    fn unicode_tree(&self) -> Table {
        let words: Vec<u16> = self.extras.iter().map(|&it| it as u16).collect();
        codec::unicode::tree(&words[..self.typed], &words[self.typed..])
    }
}
