//! The routines for strings, keys and layout keep their promises on any input.

#![no_main]

use itlkit::encoding::Encoding;
use itlkit::manager::LocalizedSystem;
use itlkit::resource::Kchr;
use itlkit::toolbox::{self, DecimalForm, DecimalRecord, MungerTarget, TruncationStyle};
use itlkit::truncate::Truncator;
use itlkit_fuzz::{Change, damaged};

#[derive(Debug, arbitrary::Arbitrary)]
enum Input<'a> {
    Munger { text: &'a [u8], offset: i32, target: &'a [u8], replacement: &'a [u8] },
    Decimal { text: &'a [u8], exponent: i16, digits: i16 },
    Keys { damage: Vec<Change>, state: u32, codes: Vec<u16> },
    MacTruncation { text: &'a [u8], width: i16, code: i16 },
    Truncation { text: &'a str, width: u8 },
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| match input {
    Input::Munger { text, offset, target, replacement } => {
        let mut edited = text.to_vec();
        let end =
            toolbox::munger(&mut edited, offset, MungerTarget::Bytes(target), Some(replacement));
        match usize::try_from(end) {
            Ok(end) => assert!(edited[..end].ends_with(replacement)),
            Err(_) => assert_eq!(edited, text),
        }
    }
    Input::Decimal { text, exponent, digits } => {
        // A number is the same without what follows it.
        let scanned = toolbox::str_to_dec(text);
        if scanned.len > 0 {
            let alone = toolbox::str_to_dec(&text[..scanned.len]);
            assert!(alone.is_valid_prefix && alone.decimal == scanned.decimal);
        }
        for form in [DecimalForm::Float(digits), DecimalForm::Fixed(digits)] {
            toolbox::dec_to_str(form, &DecimalRecord::new(true, exponent, text), &mut [0; 80])
                .unwrap();
        }
    }
    Input::Keys { damage, mut state, codes } => {
        let data = damaged(LocalizedSystem::US_KCHR, &damage);
        for code in codes {
            let before = state;
            let outcome = Kchr::parse(&data)
                .and_then(|layout| toolbox::key_translate(layout, code, &mut state));
            if let Err(error) = outcome {
                assert!(error.offset().is_some() && state == before, "{error}");
            }
        }
    }
    Input::MacTruncation { text, width, code } => {
        let style = TruncationStyle::new(code, None, Encoding::JAPANESE).unwrap();
        let left = toolbox::trunc_text(text, width, style, |piece| {
            (piece.len() as i32).saturating_mul(1 << 16)
        });
        let [head, _, tail] = left.pieces;
        assert!(text.starts_with(head) && text.ends_with(tail));
        assert!(left.pieces.concat().len() <= text.len().min(width.max(0) as usize));
    }
    Input::Truncation { text, width } => {
        let left = Truncator::in_middle(width.into()).truncate_by(text, str::len);
        let [head, _, tail] = left.pieces();
        assert!(text.starts_with(head) && text.ends_with(tail));
        assert!(left.to_string().len() <= width.into());
    }
});
