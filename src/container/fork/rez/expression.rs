//! The expressions of Rez's `#if` lines: numbers, names, `defined`, `!`, comparisons, `&&` and `||`.
//!
//! A value is `None` if it depends on something that we do not know. That need not spoil the whole:
//! `0 && Unknown` is 0.

use alloc::collections::BTreeMap;

use super::lexer::{RezLexer, RezToken};

/// Brackets and `!` inside one another.
const MOST_NESTING: usize = 32;

/// What is known of a name.
#[derive(Clone, Copy)]
pub enum Definition {
    /// With its value, if that is a number.
    Defined(Option<i64>),
    Undefined,
    Unknown,
}

impl Definition {
    pub const fn is_defined(self) -> Option<bool> {
        match self {
            Self::Defined(_) => Some(true),
            Self::Undefined => Some(false),
            Self::Unknown => None,
        }
    }

    const fn value(self) -> Option<i64> {
        match self {
            Self::Defined(value) => value,
            Self::Undefined => Some(0),
            Self::Unknown => None,
        }
    }
}

/// The names that `#define` and `#undef` have mentioned.
#[derive(Default)]
pub struct Definitions<'a>(BTreeMap<&'a [u8], Definition>);

impl<'a> Definitions<'a> {
    pub fn set(&mut self, name: &'a [u8], definition: Definition) {
        self.0.insert(name, definition);
    }

    pub fn get(&self, name: &[u8]) -> Definition {
        if let Some(&definition) = self.0.get(name) {
            return definition;
        }
        // Rez itself defines these four.
        match &*name.to_ascii_lowercase() {
            b"true" | b"rez" => Definition::Defined(Some(1)),
            b"false" | b"derez" => Definition::Defined(Some(0)),
            _ => Definition::Unknown,
        }
    }
}

pub fn is_true(text: &[u8], definitions: &Definitions<'_>) -> Option<bool> {
    value(text, definitions).map(|value| value != 0)
}

/// The value of `text`. It is `None` too if that is no expression that we read.
pub fn value(text: &[u8], definitions: &Definitions<'_>) -> Option<i64> {
    let mut evaluator = Evaluator { lexer: RezLexer::new(text), definitions, depth: 0 };
    let value = evaluator.either().ok()?;
    if evaluator.lexer.next() == Ok(RezToken::End) { value } else { None }
}

struct Malformed;

type Evaluated = Result<Option<i64>, Malformed>;

/// A recursive descent, with a method for each level of precedence, the loosest first.
struct Evaluator<'a> {
    lexer: RezLexer<'a>,
    definitions: &'a Definitions<'a>,
    depth: usize,
}

impl Evaluator<'_> {
    /// `a || b`
    fn either(&mut self) -> Evaluated {
        let mut left = self.both()?;
        while self.lexer.take_sign("||") {
            left = match (left, self.both()?) {
                (Some(0), Some(0)) => Some(0),
                (None | Some(0), None | Some(0)) => None,
                _ => Some(1),
            };
        }
        Ok(left)
    }

    /// `a && b`
    fn both(&mut self) -> Evaluated {
        let mut left = self.comparison()?;
        while self.lexer.take_sign("&&") {
            left = match (left, self.comparison()?) {
                (Some(0), _) | (_, Some(0)) => Some(0),
                (Some(_), Some(_)) => Some(1),
                _ => None,
            };
        }
        Ok(left)
    }

    /// `a == b`, `a < b` and the like.
    fn comparison(&mut self) -> Evaluated {
        type Test = fn(&i64, &i64) -> bool;
        // The longer signs come first, so that `<=` is not taken for `<`.
        const SIGNS: [(&str, Test); 6] = [
            ("==", i64::eq),
            ("!=", i64::ne),
            ("<=", i64::le),
            (">=", i64::ge),
            ("<", i64::lt),
            (">", i64::gt),
        ];
        let left = self.operand()?;
        for (sign, test) in SIGNS {
            if self.lexer.take_sign(sign) {
                let right = self.operand()?;
                return Ok(left.zip(right).map(|(left, right)| test(&left, &right).into()));
            }
        }
        Ok(left)
    }

    fn operand(&mut self) -> Evaluated {
        if self.depth == MOST_NESTING {
            return Err(Malformed);
        }
        self.depth += 1;
        let value = match self.lexer.next().map_err(|_| Malformed)? {
            RezToken::Number(number) => Some(number),
            RezToken::Word(b"defined") => self.defined()?,
            RezToken::Word(name) => self.definitions.get(name).value(),
            RezToken::Mark(b'!') => self.operand()?.map(|value| (value == 0).into()),
            RezToken::Mark(b'(') => {
                let value = self.either()?;
                self.close_bracket()?;
                value
            }
            _ => return Err(Malformed),
        };
        self.depth -= 1;
        Ok(value)
    }

    /// `defined NAME` or `defined(NAME)`, after the keyword.
    fn defined(&mut self) -> Evaluated {
        let has_bracket = self.lexer.take_sign("(");
        let Ok(RezToken::Word(name)) = self.lexer.next() else { return Err(Malformed) };
        if has_bracket {
            self.close_bracket()?;
        }
        Ok(self.definitions.get(name).is_defined().map(i64::from))
    }

    fn close_bracket(&mut self) -> Result<(), Malformed> {
        if self.lexer.take_sign(")") { Ok(()) } else { Err(Malformed) }
    }
}
