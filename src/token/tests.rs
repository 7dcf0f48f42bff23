//! The fast path against the plain loop.

use alloc::vec::Vec;
use core::ops::Range;

use proptest::prelude::*;

use super::lexer::Enclosure;
use super::{
    Delimiter, RecordKernel, Syntax, TokenBlock, TokenRecord, TokenState, Tokenizer, Tokens,
};
use crate::code::TokenCode;
use crate::scan::samples::{mac_texts, unicode_texts};
use crate::testing::{Coverage, seeded};
use crate::vector::{self, same_at_each_level};
use crate::{Text, TextForm, locales, toolbox};

/// Delimiters that are also parts of names, of blanks and of operators.
const ODD: Syntax = Syntax::new()
    .with_quotes([[TokenCode::LEFT_CURLY, TokenCode::ALPHA], [TokenCode::NONE; 2]])
    .with_underlines(true)
    .with_comments([
        [Delimiter::two(TokenCode::WHITE, TokenCode::MINUS), Delimiter::one(TokenCode::WHITE)],
        [Delimiter::two(TokenCode::ALPHA, TokenCode::LESS), Delimiter::one(TokenCode::EQUAL)],
    ]);

/// Each token, with the state after it.
fn collect<'k, 't: 'k, F: TextForm + ?Sized>(
    mut tokens: Tokens<'k, 't, F>,
    coverage: &Coverage,
) -> Vec<(TokenCode, Range<usize>, TokenState)> {
    let mut found = Vec::new();
    while let Some(token) = tokens.next() {
        if vector::detect().is_some() {
            coverage.count(tokens.took_fast_path().then_some(()));
        }
        found.push((token.code(), token.range(), tokens.state()));
    }
    found.push((TokenCode::NONE, 0..tokens.offset(), tokens.state()));
    found
}

fn check<T: Text + ?Sized>(tokenizer: &Tokenizer<'_>, text: &T, coverage: &Coverage) {
    let expected = same_at_each_level(|| collect(tokenizer.tokens(text), coverage));
    same_at_each_level(|| {
        let mut tokens = tokenizer.tokens(text);
        tokens.nth(2);
        collect(tokens.partial(), coverage)
    });

    let mut mixed = tokenizer.tokens(text);
    let mut found = Vec::new();
    loop {
        let Some(batch) = mixed.next_batch() else { break };
        found.extend(batch);
        assert_eq!(mixed.state(), expected[found.len() - 1].2);
        found.extend(mixed.next());
    }
    let found = found.iter().map(|token| (token.code(), token.range()));
    assert!(found.eq(expected[..expected.len() - 1].iter().map(|it| (it.0, it.1.clone()))));
}

#[test]
fn the_fast_path_finds_the_tokens_of_the_plain_loop() {
    let cases = [
        (locales::EN_US, Syntax::C),
        (locales::AR_EG, Syntax::PASCAL.with_nesting(true)),
        (locales::RU_RU, ODD),
        (locales::TH_TH, Syntax::new()),
        (locales::JA_JP, Syntax::C),
    ];
    for tokenizer in cases.iter().filter_map(|(locale, syntax)| locale.tokenizer(*syntax).ok()) {
        let coverage = Coverage::default();
        proptest!(seeded(50), |(text in unicode_texts(), bytes in mac_texts())| {
            check(&tokenizer, &text, &coverage);
            check(&tokenizer, &bytes, &coverage);
        });
        coverage.assert_took_percent_with_vectors(80);
    }
}

#[test]
fn the_toolbox_fills_the_same_list_with_and_without_vectors() {
    let cases = [
        (locales::EN_US_CLASSIC, Syntax::C),
        (locales::RU_RU, ODD),
        (locales::JA_JP, Syntax::PASCAL.with_nesting(true)),
    ];
    for (locale, syntax) in cases {
        proptest!(seeded(100), |(text in mac_texts(), room in 0..2000_usize)| {
            same_at_each_level(|| {
                let mut list = alloc::vec![TokenRecord::default(); room];
                let mut block = TokenBlock::new(syntax, &mut list);
                block.text_offset = room;
                let status = toolbox::intl_tokenize(&text, &mut block, locale.itl4().unwrap());
                (status.ok(), block.token_count, list)
            });
        });
    }
}

#[test]
fn the_toolboxs_kernel_takes_ordinary_tokens_and_literals() {
    let text = [&b"if (a + bc) ".repeat(20)[..], b"'"].concat();
    let table = locales::EN_US.itl4().unwrap().token_table().unwrap();
    let Some(mut kernel) = RecordKernel::new(table, Syntax::C, text.len()) else {
        return assert!(vector::detect().is_none());
    };
    let mut list = [TokenRecord::default(); 200];
    let mut block = TokenBlock::new(Syntax::C, &mut list);
    assert_eq!(kernel.add_ordinary(&text, 0, &mut block), 240);
    assert_eq!(block.token_count, 200);
    assert_eq!(kernel.skip_literal(&text, Enclosure::Quote(1), 0), 240);
}

#[test]
fn tokens_may_be_more_than_a_list_and_longer_than_a_block() {
    let tokenizer = locales::EN_US.tokenizer(Syntax::C).unwrap();
    let coverage = Coverage::default();
    for piece in ["+", "\"\"", "1 ", "a", "* é"] {
        let row = piece.repeat(1500);
        check(&tokenizer, &row, &coverage);
        check(&tokenizer, &["a/*", &row, "*/b"].concat(), &coverage);
    }
    check(&tokenizer, &"a".repeat(70_000), &coverage);
    coverage.assert_took_percent_with_vectors(90);
}

#[test]
fn the_prepared_map_is_the_one_that_the_resource_gives() {
    for locale in [locales::EN_US, locales::AR_EG] {
        let prepared = locale.tokenizer(Syntax::C).unwrap().class_map;
        // Combining locales drops their prepared tables.
        let derived = locale.or(locale).tokenizer(Syntax::C).unwrap().class_map;
        assert!(prepared.is_built_in() && !derived.is_built_in());
        assert_eq!(*prepared, *derived);
    }
}

#[test]
fn a_long_literal_is_skipped_up_to_its_delimiter() {
    let tokenizer = locales::EN_US.tokenizer(Syntax::C).unwrap();
    let Some(kernel) = vector::detect().and_then(|unit| super::fast::Kernel::new(unit, &tokenizer))
    else {
        return assert!(vector::detect().is_none());
    };
    let literal = "д 'a' ".repeat(300);
    let text = literal.clone() + "\" and more";
    let text =
        crate::scan::ScanText::everyday(&text[..], &tokenizer.codes.by_byte, &tokenizer.repertoire);
    assert_eq!(kernel.skip_long_literal(&text, Enclosure::Quote(0), 0), literal.len());
}
