//! Tokens of C++, beside a lexer that logos generates for the same classes.

use std::hint::black_box;

use itlkit::code::TokenCode;
use itlkit::encoding::Encoding;
use itlkit::token::{Syntax, TokenBlock, TokenRecord, TokenStatus, Tokenizer};
use itlkit::{Text, locales, toolbox};
use logos::Logos;

use super::prose::{self, Sample};
use crate::{Row, keep};

/// The classes of `Syntax::C`, but that a quote or a comment is one token.
#[derive(Logos)]
enum CToken {
    #[regex(r"[ \t]+")]
    White,
    #[token("\n")]
    NewLine,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]*")]
    Real,
    #[regex(r#""([^"\\]|\\(.|\n))*""#)]
    #[regex(r"'([^'\\]|\\(.|\n))*'")]
    Quote,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    #[regex(r"//[^\n]*\n?", allow_greedy = true)]
    Comment,
    #[regex("<=|>=|==|:=|!=|<>")]
    Operator,
    #[regex(r#"[^ \t\nA-Za-z0-9_"']"#)]
    Sign,
}

pub fn rows() -> Vec<Row> {
    let source = Sample::in_set(&prose::cpp(), Encoding::ROMAN);
    let tokenizer = keep(locales::EN_US_CLASSIC.tokenizer(Syntax::C).unwrap());
    vec![
        tokens(tokenizer, source),
        token_batches(tokenizer, source),
        short_tokens(tokenizer, source),
        toolbox_tokens(source),
    ]
}

fn our_sum<T: Text + ?Sized>(tokenizer: &Tokenizer<'_>, text: &T) -> usize {
    let mut sum = 0;
    for token in tokenizer.tokens(black_box(text)) {
        sum += token.code().0 as usize + token.range().end;
    }
    sum
}

fn logos_sum(text: &str) -> usize {
    let mut sum = 0;
    for (kind, span) in CToken::lexer(black_box(text)).spanned() {
        sum += kind.map_or(0, |kind| kind as usize) + span.end;
    }
    sum
}

fn our_names<T: Text + ?Sized>(tokenizer: &Tokenizer<'_>, text: &T) -> usize {
    tokenizer.tokens(text).filter(|token| token.code() == TokenCode::ALPHA).count()
}

fn logos_names(text: &str) -> usize {
    CToken::lexer(text).filter(|kind| matches!(kind, Ok(CToken::Name))).count()
}

/// A letter after a backslash is a name for us, even inside a quote.
fn assert_as_many(our_names: usize, their_names: usize) {
    let difference = our_names.abs_diff(their_names);
    assert!(100 * difference <= their_names, "{our_names} names against {their_names}");
}

fn tokens(tokenizer: &'static Tokenizer<'_>, Sample { text, bytes }: Sample) -> Row {
    Row::new("tokens", "Tokens of C++", "character", bytes.len())
        .on_mac_bytes(move || our_sum(tokenizer, bytes))
        .on_str(move || our_sum(tokenizer, text))
        .peer("logos", move || logos_sum(text))
        .same_work(move || assert_as_many(our_names(tokenizer, bytes), logos_names(text)))
        .same_work(move || assert_as_many(our_names(tokenizer, text), logos_names(text)))
}

fn batch_sum<T: Text + ?Sized>(tokenizer: &Tokenizer<'_>, text: &T) -> usize {
    let mut tokens = tokenizer.tokens(black_box(text));
    let mut sum = 0;
    while let Some(batch) = tokens.next_batch() {
        for token in batch {
            sum += token.code().0 as usize + token.range().end;
        }
    }
    sum
}

fn token_batches(tokenizer: &'static Tokenizer<'_>, Sample { text, bytes }: Sample) -> Row {
    Row::new("tokens-batches", "Tokens of C++, in batches", "character", bytes.len())
        .on_mac_bytes(move || batch_sum(tokenizer, bytes))
        .on_str(move || batch_sum(tokenizer, text))
        .peer("logos", move || logos_sum(text))
        .same_work(move || assert_eq!(batch_sum(tokenizer, bytes), our_sum(tokenizer, bytes)))
        .same_work(move || assert_eq!(batch_sum(tokenizer, text), our_sum(tokenizer, text)))
        .same_work(move || assert_as_many(our_names(tokenizer, text), logos_names(text)))
}

fn short_tokens(tokenizer: &'static Tokenizer<'_>, source: Sample) -> Row {
    let lines = source.short_lines();
    let total = move |work: &dyn Fn(&Sample) -> usize| lines.iter().map(work).sum::<usize>();
    Row::new("tokens-short", "Tokens, lines of 20 to 60 bytes", "line", lines.len())
        .on_mac_bytes(move || lines.iter().map(|it| our_sum(tokenizer, it.bytes)).sum::<usize>())
        .on_str(move || lines.iter().map(|it| our_sum(tokenizer, it.text)).sum::<usize>())
        .peer("logos", move || lines.iter().map(|it| logos_sum(it.text)).sum::<usize>())
        .same_work(move || {
            let theirs = total(&|line| logos_names(line.text));
            assert_as_many(total(&|line| our_names(tokenizer, line.bytes)), theirs);
            assert_as_many(total(&|line| our_names(tokenizer, line.text)), theirs);
        })
}

/// Returns the filled part of `list`.
fn intl_tokenize<'l>(text: &[u8], list: &'l mut [TokenRecord]) -> &'l [TokenRecord] {
    let itl4 = black_box(&locales::EN_US_CLASSIC).itl4().unwrap();
    let mut block = TokenBlock::new(black_box(Syntax::C), list);
    assert_eq!(toolbox::intl_tokenize(text, &mut block, itl4), Ok(TokenStatus::OK));
    let count = block.token_count;
    &list[..count]
}

fn toolbox_tokens(Sample { text, bytes }: Sample) -> Row {
    let mut list = vec![TokenRecord::default(); bytes.len()];
    Row::new("toolbox-tokens", "IntlTokenize into a list", "character", bytes.len())
        .on_mac_bytes(move || intl_tokenize(black_box(bytes), &mut list).len())
        .peer("logos", move || logos_sum(text))
        .same_work(move || {
            let mut list = vec![TokenRecord::default(); bytes.len()];
            let tokens = intl_tokenize(bytes, &mut list).iter();
            let names = tokens.filter(|token| token.code == TokenCode::ALPHA).count();
            assert_as_many(names, logos_names(text));
        })
}
