//! The token code of every character, for the everyday tokenizer.
//!
//! A 1-byte character has its code in the token table of the `'itl4'`. For a 2-byte one, Mac OS
//! calls the resource's *fetch routine*. Our own resources also hold the answers as ranges; any
//! other routine is run once on every character, so that tokenizing itself cannot fail.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use super::TableRoutines;
use super::starts::class_of_code;
#[cfg(feature = "alloc")]
use super::{ExtensionFetch, Fetched};
use crate::Error;
use crate::code::TokenCode;
use crate::resource::{CharacterRanges, Itl4};
use crate::text::Character;
use crate::unicode::Kind;
use crate::unicode::family::Family;

#[derive(Clone, Debug)]
pub(super) struct TokenCodes<'a> {
    /// The token table, with LF as CR. An entry from $80 on marks a lead byte.
    pub by_byte: [u8; 256],
    /// The codes of 2-byte characters, in a resource from our compiler.
    pub ranges: CharacterRanges<'a>,
    /// What a fetch routine said of each 2-byte character; empty if `ranges` says it.
    #[cfg(feature = "alloc")]
    probed: Box<[TokenCode]>,
}

impl<'a> TokenCodes<'a> {
    pub fn of(itl4: Itl4<'a>) -> Result<Self, Error> {
        if itl4.ranges()?.is_some() {
            return Self::by_ranges(itl4);
        }
        let mut codes = Self::without_pairs(itl4)?;
        // No entry marks a lead byte.
        if codes.by_byte.is_ascii() {
            return Ok(codes);
        }
        if TableRoutines::lacks_fetch(itl4) {
            // System 6.0.4 makes NUL a lead byte, and has no routine to fetch it.
            for entry in codes.by_byte.iter_mut().filter(|entry| !entry.is_ascii()) {
                *entry = 0;
            }
            return Ok(codes);
        }
        #[cfg(feature = "m68k")]
        return Self::probed(itl4, &mut super::SandboxRoutines::new(itl4)?);
        #[cfg(not(feature = "m68k"))]
        Err(super::routines::needs_m68k("fetch routine"))
    }

    /// For a resource from our compiler.
    pub fn by_ranges(itl4: Itl4<'a>) -> Result<Self, Error> {
        Ok(Self { ranges: itl4.ranges()?.unwrap_or_default(), ..Self::without_pairs(itl4)? })
    }

    /// Asks `routine` for the code of every 2-byte character.
    #[cfg(feature = "alloc")]
    pub fn probed(itl4: Itl4<'a>, routine: &mut impl ExtensionFetch) -> Result<Self, Error> {
        let codes = Self::without_pairs(itl4)?;
        let probe = |character: u16| {
            let bytes = character.to_be_bytes();
            if codes.by_byte[usize::from(bytes[0])].is_ascii() {
                return Ok(TokenCode::UNKNOWN);
            }
            match routine.fetch(&bytes)? {
                Fetched::Character { code: code @ TokenCode(0..), len: 2 } => Ok(code),
                Fetched::End | Fetched::Abort(_) => Ok(TokenCode::UNKNOWN),
                Fetched::Character { .. } => {
                    let problem = "is not fetched as one 2-byte character with a token code";
                    let error = Error::new(crate::ErrorKind::Unsupported, "code", problem);
                    Err(error
                        .in_resource(crate::resource::ResourceType::ITL4.0)
                        .with_hex(character.into()))
                }
            }
        };
        Ok(Self { probed: (0..=u16::MAX).map(probe).collect::<Result<_, _>>()?, ..codes })
    }

    /// The codes of the 1-byte characters alone.
    fn without_pairs(itl4: Itl4<'a>) -> Result<Self, Error> {
        let mut by_byte = *itl4.token_table()?;
        by_byte[usize::from(b'\n')] = by_byte[usize::from(b'\r')];
        Ok(Self {
            by_byte,
            ranges: CharacterRanges::default(),
            #[cfg(feature = "alloc")]
            probed: Box::default(),
        })
    }

    /// The class of a character in the class map.
    pub fn class_of(&self, character: Character) -> u8 {
        class_of_code(self.code(character))
    }

    /// The code of a character, before a syntax adapts it.
    #[inline]
    pub fn code(&self, character: Character) -> TokenCode {
        match character {
            Character::Code(byte @ ..=0xFF) => match self.by_byte[usize::from(byte)] {
                code @ ..0x80 => TokenCode(code.into()),
                _ => TokenCode::UNKNOWN,
            },
            Character::Code(pair) => self.code_of_pair(pair),
            Character::Outside(character) => code_by_kind(character),
        }
    }

    fn code_of_pair(&self, pair: u16) -> TokenCode {
        #[cfg(feature = "alloc")]
        if let Some(&code) = self.probed.get(usize::from(pair)) {
            return code;
        }
        self.ranges.token_code(pair)
    }
}

/// The code of a character that the set lacks.
fn code_by_kind(character: char) -> TokenCode {
    match Family::of(character).kind() {
        Kind::Letter => TokenCode::ALPHA,
        Kind::Digit => TokenCode::ALT_NUM,
        Kind::Blank => TokenCode::WHITE,
        Kind::NoBreakSpace => TokenCode::NO_BREAK_SPACE,
        Kind::LineEnd => TokenCode::NEW_LINE,
        Kind::Other => TokenCode::UNKNOWN,
    }
}
