//! An `'itl4'`, made by damaging a good one, with any syntax and text. Without its tag, its code
//! runs in the sandbox.

#![no_main]

use itlkit::code::TokenCode;
use itlkit::resource::{Itl4, ResourceType};
use itlkit::token::{Delimiter, Syntax, TableRoutines, TokenBlock, TokenRecord, Tokenizer};
use itlkit::{locales, toolbox};
use itlkit_fuzz::{same_at_each_level, tokens_with_states};

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    flags: [bool; 4],
    codes: [i8; 14],
    string_capacity: u8,
    damage: Vec<(u16, u8)>,
    text: &'a [u8],
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let Input {
        flags: [is_two_byte, digits, nesting, append],
        codes,
        string_capacity,
        damage,
        text,
    } = input;
    let code = |index: usize| TokenCode(codes[index].into());
    let delimiter = |index| Delimiter::two(code(index), code(index + 1));
    let syntax = Syntax::new()
        .with_quotes([[0, 1].map(code), [2, 3].map(code)])
        .with_comments([[4, 6].map(delimiter), [8, 10].map(delimiter)])
        .with_escape(code(12))
        .with_decimal_point(code(13))
        .with_alphanumerics(digits)
        .with_nesting(nesting);
    let locale = if is_two_byte { locales::ZH_CN_CLASSIC } else { locales::TH_TH };
    let mut data = locale.resource(ResourceType::ITL4).unwrap().to_vec();
    for (at, byte) in damage {
        let at = usize::from(at) % data.len();
        data[at] = byte;
    }
    let itl4 = Itl4::parse(&data).unwrap();

    let _ = itl4.untoken_table().map(|table| table.string(code(0)));
    let _ = itl4.whitespace_table().map(|table| table.map(|table| table.characters().last()));
    let _ = itl4.number_parts().map(|parts| parts.alternate_digits().chars().last());

    same_at_each_level(|| {
        let mut tokens = [TokenRecord::default(); 64];
        let status = toolbox::intl_tokenize(text, &mut TokenBlock::new(syntax, &mut tokens), itl4);
        (status.ok(), tokens)
    });

    let (mut tokens, mut strings) = ([TokenRecord::default(); 64], vec![0; string_capacity.into()]);
    let mut block = TokenBlock::new(syntax, &mut tokens);
    block.strings = Some(&mut strings);
    for _ in 0..2 {
        let _ = toolbox::intl_tokenize(text, &mut block, itl4);
        // A code of −1 matches the end of the text, as one more byte.
        assert!(block.filled().iter().all(|token| token.offset + token.len <= text.len() + 1));
        block.append = append;
    }

    // Probing a fetch routine on every character is too slow for each input.
    if let Ok(Some(_)) = TableRoutines::of(itl4) {
        let tokenizer = Tokenizer::new(itl4, locale.encoding().unwrap(), syntax).unwrap();
        let unicode = String::from_utf8_lossy(text);
        same_at_each_level(|| tokens_with_states(tokenizer.tokens(text)));
        same_at_each_level(|| tokens_with_states(tokenizer.tokens(&unicode)));
        assert_eq!(
            tokenizer.tokens(&unicode).map(|token| token.text()).collect::<String>(),
            unicode
        );
        assert_eq!(tokenizer.tokens(text).flat_map(|token| token.text()).count(), text.len());
        for token in tokenizer.tokens(&unicode) {
            assert!(tokenizer.write_normalized(token, &mut vec![0; token.text().len()]).is_ok());
        }
    }
});
