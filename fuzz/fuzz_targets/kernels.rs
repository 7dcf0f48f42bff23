//! The vector kernels for breaks, runs and tokens against their plain loops, with built-in tables.
//! The targets `breaks` and `tokens` do the same with damaged tables, but far fewer times a second.

#![no_main]

use itlkit::token::Syntax;
use itlkit::{Locale, Text, locales};
use itlkit_fuzz::same_at_each_level;

/// Characters whose class or length depends on their neighbours, and one from each kind of page.
const RARE: [char; 24] = [
    '\r', '\n', '\u{85}', '\u{A0}', '\u{AD}', '\u{301}', '\u{338}', 'é', 'α', 'я', '\u{627}',
    '\u{64E}', 'क', '\u{94D}', '\u{1112}', '\u{1161}', '\u{200D}', '❤', 'か', '\u{3099}', '一',
    '＊', '🇩', '👍',
];

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    locale: u16,
    syntax: u8,
    /// How often the bytes are repeated, so that a short input fills several blocks.
    repeats: u8,
    bytes: &'a [u8],
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let locale = locales::all().nth(usize::from(input.locale) % locales::all().len()).unwrap();
    let syntaxes = [Syntax::C, Syntax::PASCAL.with_nesting(true), Syntax::new()];
    let syntax = syntaxes[usize::from(input.syntax) % syntaxes.len()];
    let bytes = input.bytes.repeat(1 + usize::from(input.repeats % 16));
    check(locale, syntax, &bytes);
    check(locale, syntax, &String::from_utf8_lossy(&bytes));

    let character = |&byte: &u8| match byte {
        ..0x80 => char::from(byte),
        _ => RARE[usize::from(byte) % RARE.len()],
    };
    check(locale, syntax, &bytes.iter().map(character).collect::<String>());
});

fn check<T: Text + ?Sized>(locale: Locale<'_>, syntax: Syntax, text: &T) {
    let breaker = locale.breaker().unwrap();
    for breaks in [breaker.word_breaks(text), breaker.line_breaks(text)] {
        same_at_each_level(|| breaks.clone().collect::<Vec<_>>());
        same_at_each_level(|| breaks.clone().partial().collect::<Vec<_>>());
    }

    let finder = locale.run_finder().unwrap();
    for runs in [finder.runs(text), finder.runs(text).partial()] {
        same_at_each_level(|| {
            runs.clone().map(|run| (run.range(), run.script(), run.variant())).collect::<Vec<_>>()
        });
    }

    let tokenizer = locale.tokenizer(syntax).unwrap();
    for tokens in [tokenizer.tokens(text), tokenizer.tokens(text).partial()] {
        same_at_each_level(|| itlkit_fuzz::tokens_with_states(tokens.clone()));
    }
}
