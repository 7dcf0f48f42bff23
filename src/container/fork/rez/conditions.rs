//! Rez's conditional lines: `#if`, `#ifdef`, `#ifndef`, `#elif`, `#else` and `#endif`.
//!
//! A first pass overwrites the branches that are not taken with spaces, so that the statements can
//! be read as if there were no conditions, and keep their line numbers.
//!
//! We know only the names that the text itself defines. Any other may come from an `#include` or
//! from Rez's command line, so a condition on it is an error, and none of its branches is taken.

use alloc::{borrow::Cow, vec::Vec};
use core::ops::Range;

use super::expression::{self, Definition, Definitions};
use super::lexer::{RezLexer, RezToken};
use crate::Error;

/// A fault of the conditional line at this offset.
pub struct ConditionFault {
    pub at: usize,
    pub error: Error,
}

/// An `#if` whose `#endif` has not come yet.
struct OpenCondition {
    /// The offset of the line that started the branch in hand, or that could not be decided.
    at: usize,
    branch: Branch,
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// Not taken, but a later one may be.
    Waiting,
    /// Neither this nor a later one is taken.
    Passed,
    /// Nobody can tell. It is only a fault if the branch holds something.
    Undecided {
        is_reported: bool,
    },
}

#[derive(Default)]
struct Preprocessor<'a> {
    open: Vec<OpenCondition>,
    definitions: Definitions<'a>,
    /// The tokens that are not taken.
    unused: Vec<Range<usize>>,
    /// No `#` line has come since the last of them, so the next can join its range.
    is_in_unused_range: bool,
    /// The `#` of each undecided line inside a statement, which must not be read without that part.
    spoilers: Vec<usize>,
    /// How many `{` are open.
    depth: usize,
    faults: Vec<ConditionFault>,
}

/// Leaves only the branches that are taken, and returns the faults in the order of the text.
pub fn blank_out_unused(text: &mut Cow<'_, [u8]>) -> Vec<ConditionFault> {
    // Most texts have no conditions, and need not be read twice.
    if !memchr::memchr_iter(b'#', text).any(|at| may_be_conditional(&text[at + 1..])) {
        return Vec::new();
    }
    let Preprocessor { unused, spoilers, mut faults, .. } = Preprocessor::run(text);
    for range in unused {
        for byte in &mut text.to_mut()[range] {
            if !matches!(byte, b'\r' | b'\n') {
                *byte = b' ';
            }
        }
    }
    for at in spoilers {
        text.to_mut()[at] = b'?';
    }
    faults.sort_by_key(|fault| fault.at);
    faults
}

/// Whether the text after a `#` starts as `if`, `elif`, `else` or `endif` does.
fn may_be_conditional(text: &[u8]) -> bool {
    let start = text
        .trim_ascii_start()
        .first_chunk::<2>()
        .map(|start| start.map(|byte| byte.to_ascii_lowercase()));
    matches!(start.as_ref(), Some(b"if" | b"el" | b"en"))
}

impl<'a> Preprocessor<'a> {
    fn run(text: &'a [u8]) -> Self {
        let mut this = Self::default();
        let mut lexer = RezLexer::new(text);
        loop {
            let token = lexer.next_or_directive();
            let place = lexer.token_start()..lexer.position();
            match token {
                Ok(RezToken::End) => break,
                Ok(RezToken::Directive(line)) => {
                    this.directive(line, &text[place.end..], place.start)
                }
                token if this.is_taken() => this.count_braces(token),
                _ => this.pass_over(place),
            }
        }
        if let Some(condition) = this.open.last() {
            this.report(condition.at, "lacks its `#endif`");
        }
        this
    }

    fn is_taken(&self) -> bool {
        self.open.last().is_none_or(|condition| condition.branch == Branch::Taken)
    }

    fn count_braces(&mut self, token: Result<RezToken<'_>, Error>) {
        match token {
            Ok(RezToken::Mark(b'{')) => self.depth += 1,
            Ok(RezToken::Mark(b'}')) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    fn pass_over(&mut self, token: Range<usize>) {
        match self.unused.last_mut() {
            Some(range) if self.is_in_unused_range => range.end = token.end,
            _ => self.unused.push(token),
        }
        self.is_in_unused_range = true;
        if let Some(OpenCondition { at, branch: Branch::Undecided { is_reported } }) =
            self.open.last_mut()
            && !core::mem::replace(is_reported, true)
        {
            let at = *at;
            self.report(
                at,
                "cannot be decided from this file alone, so what it governs is left out",
            );
            if self.depth > 0 {
                self.spoilers.push(at);
            }
        }
    }

    /// Obeys the `line` after a `#`, which is at the offset `at`. `rest` is the text after the line.
    fn directive(&mut self, line: &'a [u8], rest: &[u8], at: usize) {
        self.is_in_unused_range = false;
        let mut lexer = RezLexer::new(line);
        let Ok(RezToken::Word(keyword)) = lexer.next() else { return };
        let argument = &line[lexer.position()..];
        match &*keyword.to_ascii_lowercase() {
            b"if" => self.open(at, expression::is_true(argument, &self.definitions)),
            b"ifdef" => self.open(at, self.is_defined(argument)),
            b"ifndef" => {
                // `#ifndef X` before `#define X` is a guard or a default, and is meant to be taken.
                let guard = defines(rest, argument).then_some(true);
                self.open(at, self.is_defined(argument).map(|defined| !defined).or(guard));
            }
            b"elif" => self.next_branch(at, expression::is_true(argument, &self.definitions)),
            b"else" => self.next_branch(at, Some(true)),
            b"endif" => self.close(at),
            b"define" => self.define(argument, true),
            b"undef" => self.define(argument, false),
            _ => {}
        }
    }

    fn is_defined(&self, argument: &[u8]) -> Option<bool> {
        self.definitions.get(first_word(argument)?).is_defined()
    }

    fn open(&mut self, at: usize, condition: Option<bool>) {
        let branch = match self.open.last().map(|outer| outer.branch) {
            None | Some(Branch::Taken) => Branch::of(condition),
            Some(Branch::Undecided { .. }) => Branch::of(None),
            Some(Branch::Waiting | Branch::Passed) => Branch::Passed,
        };
        self.open.push(OpenCondition { at, branch });
    }

    fn next_branch(&mut self, at: usize, condition: Option<bool>) {
        let Some(open) = self.open.last_mut() else { return self.report(at, "has no `#if`") };
        match open.branch {
            Branch::Waiting => *open = OpenCondition { at, branch: Branch::of(condition) },
            Branch::Taken | Branch::Passed => *open = OpenCondition { at, branch: Branch::Passed },
            Branch::Undecided { .. } => {}
        }
    }

    fn close(&mut self, at: usize) {
        if self.open.pop().is_none() {
            self.report(at, "has no `#if`");
        }
    }

    fn define(&mut self, argument: &'a [u8], is_defined: bool) {
        let mut lexer = RezLexer::new(argument);
        let Ok(RezToken::Word(name)) = lexer.next() else { return };
        let definition = match self.open.last().map(|condition| condition.branch) {
            Some(Branch::Waiting | Branch::Passed) => return,
            Some(Branch::Undecided { .. }) => Definition::Unknown,
            None | Some(Branch::Taken) if is_defined => {
                let value = expression::value(&argument[lexer.position()..], &self.definitions);
                Definition::Defined(value)
            }
            None | Some(Branch::Taken) => Definition::Undefined,
        };
        self.definitions.set(name, definition);
    }

    fn report(&mut self, at: usize, problem: &'static str) {
        self.faults.push(ConditionFault { at, error: Error::invalid("the condition", problem) });
    }
}

impl Branch {
    const fn of(condition: Option<bool>) -> Self {
        match condition {
            Some(true) => Self::Taken,
            Some(false) => Self::Waiting,
            None => Self::Undecided { is_reported: false },
        }
    }
}

fn first_word(text: &[u8]) -> Option<&[u8]> {
    match RezLexer::new(text).next() {
        Ok(RezToken::Word(word)) => Some(word),
        _ => None,
    }
}

/// Whether `text` starts with a `#define` of the name that `argument` starts with.
fn defines(text: &[u8], argument: &[u8]) -> bool {
    let Ok(RezToken::Directive(line)) = RezLexer::new(text).next_or_directive() else {
        return false;
    };
    let mut lexer = RezLexer::new(line);
    lexer.next() == Ok(RezToken::Word(b"define"))
        && lexer.next().ok() == first_word(argument).map(RezToken::Word)
}
