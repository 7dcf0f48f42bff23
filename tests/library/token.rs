//! Tokens, and the views of an `'itl4'`.

#![cfg(feature = "std")]

use itlkit::code::TokenCode;
use itlkit::encoding::Encoding;
use itlkit::resource::{Itl4, NumberPart, ResourceType};
use itlkit::token::{Delimiter, Syntax, TokenBlock, TokenRecord, TokenStatus, Tokenizer};
use itlkit::{Locale, locales, toolbox};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support;

fn tokens(syntax: Syntax, text: &str) -> String {
    let tokenizer = locales::EN_US.tokenizer(syntax).unwrap();
    let rows: Vec<_> =
        tokenizer.tokens(text).map(|token| format!("{}:{}", token.code(), token.text())).collect();
    rows.join("|")
}

fn itl4_of(locale: Locale<'static>) -> Itl4<'static> {
    Itl4::parse(locale.resource(ResourceType::ITL4).unwrap()).unwrap()
}

#[test]
fn c_and_pascal() {
    assert_eq!(
        tokens(Syntax::C, "a_1!=\"x\\\"\"//c\r\n"),
        "Alpha:a_1|ExclamEqual:!=|LeftLit:\"|Literal:x|Escape:\\|2Quote:\"|Literal:|RightLit:\"|\
         LeftComment://|Literal:c|RightComment:\r\n"
    );
    assert_eq!(
        tokens(Syntax::PASCAL.with_nesting(true), "(*a(*b*)*)1."),
        "LeftComment:(*|Literal:a|LeftComment:(*|Literal:b|RightComment:*)|Literal:|RightComment:*)|RealNum:1."
    );
}

#[test]
fn the_faults_of_mac_os_are_corrected() {
    assert_eq!(tokens(Syntax::new(), "<>><\n"), "LessGreat:<>|Great:>|Less:<|NewLine:\n");
    let (tokenizer, long) = (locales::EN_US.tokenizer(Syntax::C).unwrap(), "x".repeat(300));
    let token = tokenizer.tokens(&long).next().unwrap();
    assert_eq!(tokenizer.write_normalized(token, &mut [0; 300]).unwrap(), long.as_bytes());
    assert!(tokenizer.write_normalized(token, &mut [0; 299]).is_err());
}

#[test]
fn characters_outside_the_set_go_by_kind() {
    assert_eq!(
        tokens(Syntax::new(), "Ło\u{301}dź\u{2003} ٣=\u{338}😀"),
        "Alpha:Ło\u{301}dź|White:\u{2003} |AltNum:٣|NotEqual:=\u{338}|Unknown:😀"
    );
}

#[test]
fn alternate_digits_are_normalised() {
    let (tokenizer, thai) =
        (locales::TH_TH.tokenizer(Syntax::C).unwrap(), Encoding::THAI.encode("๑.๕").unwrap());
    let token = tokenizer.tokens(&thai).next().unwrap();
    assert_eq!(token.code(), TokenCode::ALT_REAL);
    assert_eq!(tokenizer.write_normalized(token, &mut [0; 3]).unwrap(), b"1.5");
    let digits = itl4_of(locales::TH_TH).number_parts().unwrap().alternate_digits();
    assert!(digits.chars().map(|digit| digit.code()).eq(0xF0..=0xF9));
}

#[test]
fn an_unclosed_quote_or_comment_loses_no_text() {
    let tokenizer = locales::EN_US.tokenizer(Syntax::C.with_nesting(true)).unwrap();
    for (start, row, is_unclosed) in
        [("\"", "é'", true), ("", "/* ", true), ("/*", "**", true), ("//", "/*", false)]
    {
        let text = start.to_owned() + &row.repeat(100_000);
        let mut tokens = tokenizer.tokens(&text);
        assert_eq!(tokens.by_ref().map(|token| token.text().len()).sum::<usize>(), text.len());
        assert_eq!(tokens.is_unclosed(), is_unclosed);
    }
}

#[test]
fn number_parts_follow_the_locale_and_never_clash() {
    let part = |locale, part| itl4_of(locale).number_parts().unwrap().part(part).as_bytes();
    assert_eq!(part(locales::DE_DE, NumberPart::DECIMAL_POINT), b",");
    assert_eq!(part(locales::DE_CH_CLASSIC, NumberPart::LEFT_QUOTE), b"\"");
    for locale in locales::all() {
        let mut symbols: Vec<_> =
            (2..=31).map(|number| part(locale, NumberPart::from_number(number).unwrap())).collect();
        symbols.retain(|symbol| !symbol.is_empty());
        symbols.sort_unstable();
        assert!(symbols.is_sorted_by(|a, b| a < b), "{}", locale.name());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn our_us_tables_say_what_the_real_ones_do() {
    let data = support::shared_bytes("real/intl/system-7.5-us/itl4_0.bin");
    let (real, ours) = (Itl4::parse(&data).unwrap(), itl4_of(locales::EN_US_CLASSIC));
    assert_eq!(ours.token_table(), real.token_table());
    assert_eq!(ours.number_parts().unwrap().as_bytes(), real.number_parts().unwrap().as_bytes());
    for token in (-1..128).map(TokenCode) {
        assert_eq!(
            ours.untoken_table().unwrap().string(token),
            real.untoken_table().unwrap().string(token)
        );
    }
    assert!(itlkit::token::TableRoutines::of(real).unwrap().is_some());
}

#[test]
#[ignore = "needs ../shared"]
fn the_real_chinese_resource() {
    let data = support::shared_bytes("real/intl/system-6.0.7-zh-cn/itl4_28672.bin");
    let itl4 = Itl4::parse(&data).unwrap();
    let untoken = itl4.untoken_table().unwrap();
    assert_eq!(untoken.tokens(), TokenCode::LEFT_PAREN..=TokenCode::NO_BREAK_SPACE);
    assert!(
        untoken.string(TokenCode::LEFT_PAREN).unwrap().is_some_and(|string| !string.is_empty())
    );
    let tokenizer = Tokenizer::new(itl4, Encoding::JAPANESE, Syntax::C);
    if cfg!(feature = "m68k") {
        let codes: Vec<_> = tokenizer
            .unwrap()
            .tokens(b"\x88\x5Ca\x81\x83\x81\x81\x82\x50")
            .map(|t| t.code())
            .collect();
        assert_eq!(codes, [TokenCode::ALPHA, TokenCode::LESS_EQUAL_2, TokenCode::ALT_NUM]);
    } else {
        assert_eq!(tokenizer.unwrap_err().kind(), itlkit::ErrorKind::FeatureOff);
    }
}

fn syntaxes() -> impl Strategy<Value = Syntax> {
    let code = || {
        select(&[-2, -2, -2, 1, 4, 5, 6, 26, 29, 30, 33, 35, 46, 51, 52][..]).prop_map(TokenCode)
    };
    let delimiter =
        move || (code(), code()).prop_map(|(first, second)| Delimiter::two(first, second));
    let comments = [[delimiter(), delimiter()], [delimiter(), delimiter()]];
    let random =
        ([[code(), code()], [code(), code()]], comments, code(), code(), any::<[bool; 3]>());
    let random =
        random.prop_map(|(quotes, comments, escape, point, [digits, nest, underlines])| {
            let syntax =
                Syntax::new().with_quotes(quotes).with_comments(comments).with_escape(escape);
            syntax
                .with_decimal_point(point)
                .with_alphanumerics(digits)
                .with_nesting(nest)
                .with_underlines(underlines)
        });
    prop_oneof![1 => Just(Syntax::C), 4 => random]
}

/// Texts with nothing on which the Toolbox has a fault, and token tables with random changes.
fn cases() -> impl Strategy<Value = (Vec<u8>, Vec<u8>)> {
    const BYTES: &[u8] = b"aaaaaabbb_   112*/\\=:!.\"'\r\x8E\xB2\xD0(";
    let changes = vec((select(BYTES), select(&[0u8, 1, 4, 5, 11, 26, 29, 51, 0xFF][..])), 0..3);
    (vec(select(BYTES), 0..400), changes).prop_map(|(text, changes)| {
        let mut data = itl4_of(locales::EN_US_CLASSIC).as_bytes().to_vec();
        changes.into_iter().for_each(|(byte, code)| data[76 + usize::from(byte)] = code);
        (text, data)
    })
}

proptest! {
    #![proptest_config(support::seeded(600))]

    #[test]
    fn the_fast_paths_find_the_tokens_of_the_toolbox(syntax in syntaxes(), (text, data) in cases()) {
        let (itl4, mut records) = (Itl4::parse(&data)?, [TokenRecord::default(); 900]);
        let mut block = TokenBlock::new(syntax, &mut records);
        let status = toolbox::intl_tokenize(&text, &mut block, itl4)?;
        let expected: Vec<_> = block.filled().iter().map(|token| (token.code, token.len)).collect();

        let tokenizer = Tokenizer::new(itl4, Encoding::ROMAN, syntax)?;
        let found: Vec<_> = tokenizer.tokens(&text).map(|token| (token.code(), token.text().len())).collect();
        prop_assert_eq!(&found[..expected.len().min(found.len())], &expected);
        // The Toolbox loses the last Literal or Escape of an unclosed quote or comment.
        prop_assert!(found.len() <= expected.len() + usize::from(status == TokenStatus::BAD_DELIMITER));
        if itl4.token_table()?.is_ascii() {
            let unicode = Encoding::ROMAN.decode(&text)?;
            prop_assert!(tokenizer.tokens(&unicode).map(|token| (token.code(), token.text().chars().count())).eq(found));
        }
    }

    /// Pieces this short never fill a window, so they also hold the fast paths to the plain loop.
    #[test]
    fn pieces_give_the_tokens_of_the_whole(
        syntax in syntaxes(),
        pieces in vec(select(&["name", " ", "1", ".", "<", ">", "=", "/", "*", "\"", "\\", "\r", "\n", "\u{338}", "я"][..]), 0..200),
    ) {
        let (tokenizer, whole) = (locales::EN_US.tokenizer(syntax)?, pieces.concat());
        let (mut found, mut start, mut end, mut state) = (Vec::new(), 0, 0, Default::default());
        for piece in &pieces {
            end += piece.len();
            let tokens = tokenizer.tokens(&whole[start..end]).with_state(state);
            let mut tokens = if end < whole.len() { tokens.partial() } else { tokens };
            found.extend(tokens.by_ref().map(|token| (token.code(), token.text())));
            (start, state) = (start + tokens.offset(), tokens.state());
        }
        prop_assert_eq!(tokenizer.tokens(&whole).map(|token| (token.code(), token.text())).collect::<Vec<_>>(), found);
    }
}
