//! Patterns over class names, parsed straight into a nondeterministic automaton.

use alloc::{collections::BTreeMap, collections::BTreeSet, format, vec::Vec};
use core::ops::Range;

use super::class_table::{Classes, OTHER};
use crate::source::SourceError;
use crate::source::error::hint;
use crate::source::toml::document::{Node, Section};

/// Matches one character of any class.
const ANY: &str = "any";
/// A named pattern counts each time that it is used. The U.S. word table has under 500.
const MAX_POINTS: usize = 4096;
const MAX_DEPTH: usize = 32;

/// A place in the patterns. Point 0 is the start.
#[derive(Clone, Debug, Default)]
pub(super) struct Point {
    /// The classes that lead to the next point.
    pub classes: Range<u8>,
    /// The points reached without reading.
    pub jumps: Vec<usize>,
    /// The exit code, if a rule ends here. Of several rules, that with the lowest point wins.
    pub exit_code: Option<u8>,
}

/// The first and the last point of a piece of a pattern.
type Piece = (usize, usize);

pub(super) struct Grammar<'a, 'd> {
    classes: &'a Classes<'d>,
    class_names: BTreeSet<&'d str>,
    section: &'a Section<'d>,
    patterns: BTreeMap<&'d str, &'d Node>,
    points: Vec<Point>,
}

/// What is left of one pattern's text.
struct Cursor<'d> {
    node: &'d Node,
    rest: &'d str,
    depth: usize,
}

impl Cursor<'_> {
    fn eat(&mut self, sign: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn error(&self, message: &str) -> SourceError {
        self.node.error_in(self.rest, message)
    }
}

impl<'a, 'd> Grammar<'a, 'd> {
    pub fn new(classes: &'a Classes<'d>, section: &'a Section<'d>) -> Self {
        let patterns =
            section.entries().filter_map(|(key, value)| Some((key.text().ok()?, value))).collect();
        let class_names = classes.names().collect();
        Self { classes, class_names, section, patterns, points: Vec::from([Point::default()]) }
    }

    pub fn add_rule(&mut self, pattern: &'d Node, exit_code: u8) -> Result<(), SourceError> {
        let (first, last) = self.whole(pattern, 0)?;
        self.jump(0, first);
        self.points[last].exit_code = Some(exit_code);
        Ok(())
    }

    /// Refuses a name that means two things, and one that no pattern of any file mentions: that is
    /// most likely a slip, which would change nothing.
    pub fn check_names(&self, roots: &[&str], rules: &[&Node]) -> Result<(), SourceError> {
        let texts = self.section.entries().map(|(_, value)| value).chain(rules.iter().copied());
        let mut mentioned: BTreeSet<&str> = roots.iter().copied().chain([OTHER]).collect();
        for text in texts {
            mentioned
                .extend(text.text()?.split(|c| !is_in_name(c)).filter(|name| !name.is_empty()));
        }
        for key in
            self.classes.keys.iter().copied().chain(self.section.entries().map(|(key, _)| key))
        {
            let name = key.text()?;
            if name == ANY || self.class_names.contains(name) && self.patterns.contains_key(name) {
                return Err(key.error(format!("the name `{name}` is taken; choose another")));
            }
            if !mentioned.contains(name) {
                let names: Vec<&str> = mentioned.into_iter().collect();
                return Err(key.error(format!("no pattern uses `{name}`; {}", hint(name, &names))));
            }
        }
        Ok(())
    }

    /// The points, with a last rule that takes any one character, so that a run always advances.
    pub fn finish(mut self, exit_code: u8) -> Vec<Point> {
        let (first, last) = self.step(0..self.classes.count());
        self.jump(0, first);
        self.points[last].exit_code = Some(exit_code);
        self.points
    }

    fn whole(&mut self, node: &'d Node, depth: usize) -> Result<Piece, SourceError> {
        let mut cursor = Cursor { node, rest: node.text()?, depth };
        let piece = self.alternatives(&mut cursor)?;
        if cursor.rest.is_empty() {
            Ok(piece)
        } else {
            Err(cursor.error("this `)` closes nothing"))
        }
    }

    fn alternatives(&mut self, cursor: &mut Cursor<'d>) -> Result<Piece, SourceError> {
        if cursor.depth == MAX_DEPTH {
            return Err(cursor.error("patterns nest more than 32 deep; does one name itself?"));
        }
        cursor.depth += 1;
        let (first, last) = self.step(0..0);
        loop {
            let mut end = first;
            loop {
                let item = self.repeated(cursor)?;
                self.jump(end, item.0);
                end = item.1;
                if cursor.rest.is_empty() || cursor.rest.starts_with(['|', ')']) {
                    break;
                }
            }
            self.jump(end, last);
            if !cursor.eat('|') {
                cursor.depth -= 1;
                return Ok((first, last));
            }
        }
    }

    fn repeated(&mut self, cursor: &mut Cursor<'d>) -> Result<Piece, SourceError> {
        let inner = self.atom(cursor)?;
        let Some(sign) = ['*', '+', '?'].into_iter().find(|&sign| cursor.eat(sign)) else {
            return Ok(inner);
        };
        cursor.rest = cursor.rest.trim_start();
        let (first, last) = self.step(0..0);
        self.jump(first, inner.0);
        self.jump(inner.1, last);
        if sign != '+' {
            self.jump(first, last);
        }
        if sign != '?' {
            self.jump(inner.1, inner.0);
        }
        Ok((first, last))
    }

    fn atom(&mut self, cursor: &mut Cursor<'d>) -> Result<Piece, SourceError> {
        if self.points.len() > MAX_POINTS {
            return Err(cursor.error("the patterns are too long once their names are written out"));
        }
        if cursor.eat('(') {
            let piece = self.alternatives(cursor)?;
            return if cursor.eat(')') { Ok(piece) } else { Err(cursor.error("expected `)`")) };
        }
        let (name, rest) =
            cursor.rest.split_at(cursor.rest.find(|c| !is_in_name(c)).unwrap_or(cursor.rest.len()));
        let piece = match self.patterns.get(name) {
            _ if name.is_empty() => {
                return Err(cursor.error("expected `(` or the name of a class or pattern"));
            }
            _ if name == ANY => self.step(1..self.classes.count()),
            _ if self.class_names.contains(name) => {
                self.step(self.classes.number(name).map_or(0..0, |class| class..class + 1))
            }
            Some(pattern) => self.whole(pattern, cursor.depth)?,
            None => {
                let names: Vec<&str> =
                    self.class_names.iter().chain(self.patterns.keys()).copied().collect();
                return Err(cursor.error(&format!("unknown name `{name}`; {}", hint(name, &names))));
            }
        };
        cursor.rest = rest;
        Ok(piece)
    }

    /// Two new points, the second reached from the first by these classes.
    fn step(&mut self, classes: Range<u8>) -> Piece {
        self.points.extend([Point { classes, ..Point::default() }, Point::default()]);
        (self.points.len() - 2, self.points.len() - 1)
    }

    fn jump(&mut self, from: usize, to: usize) {
        self.points[from].jumps.push(to);
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '-' | '_')
}
