//! Patterns over class names, parsed straight into a nondeterministic automaton.
//!
//! This is Thompson's construction, by recursive descent: each function reads one level of the syntax
//! (alternatives, a repeated item, an atom) and returns the fragment of the automaton that it added.

use alloc::{collections::BTreeMap, collections::BTreeSet, format, vec::Vec};
use core::ops::Range;

use super::class_table::{NumberedClasses, OTHER};
use crate::source::SourceError;
use crate::source::error::hint;
use crate::source::toml::{Node, Section};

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

/// The part of the automaton that matches a piece of a pattern, by its first and last point.
#[derive(Clone, Copy)]
struct Fragment {
    first: usize,
    last: usize,
}

pub(super) struct Grammar<'a, 'd> {
    classes: &'a NumberedClasses<'d>,
    class_names: BTreeSet<&'d str>,
    section: &'a Section<'d>,
    patterns: BTreeMap<&'d str, &'d Node>,
    points: Vec<Point>,
}

/// What is left of one pattern's text.
struct PatternText<'d> {
    node: &'d Node,
    rest: &'d str,
    depth: usize,
}

impl PatternText<'_> {
    /// Skips blanks, and then `sign` if it is there.
    fn eat(&mut self, sign: char) -> bool {
        self.rest = self.rest.trim_start();
        let Some(rest) = self.rest.strip_prefix(sign) else { return false };
        self.rest = rest;
        true
    }

    fn error(&self, message: &str) -> SourceError {
        self.node.error_in(self.rest, message)
    }
}

impl<'a, 'd> Grammar<'a, 'd> {
    pub fn new(classes: &'a NumberedClasses<'d>, section: &'a Section<'d>) -> Self {
        let patterns =
            section.entries().filter_map(|(key, value)| Some((key.text().ok()?, value))).collect();
        let class_names = classes.names().collect();
        Self { classes, class_names, section, patterns, points: Vec::from([Point::default()]) }
    }

    pub fn add_rule(&mut self, pattern: &'d Node, exit_code: u8) -> Result<(), SourceError> {
        let Fragment { first, last } = self.whole(pattern, 0)?;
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
            if name == ANY || (self.class_names.contains(name) && self.patterns.contains_key(name))
            {
                return Err(key.error(format!("the name `{name}` is taken; choose another")));
            }
            if !mentioned.contains(name) {
                let names: Vec<&str> = mentioned.into_iter().collect();
                return Err(key.error(format!("no pattern uses `{name}`; {}", hint(name, &names))));
            }
        }
        Ok(())
    }

    /// The points, with a last rule that takes any one character, so that a run always advances. Its exit
    /// code is 0.
    pub fn finish(mut self) -> Vec<Point> {
        let Fragment { first, last } = self.step(0..self.classes.count());
        self.jump(0, first);
        self.points[last].exit_code = Some(0);
        self.points
    }

    /// Reads all of a rule or a named pattern. Each use of a name adds its points anew.
    fn whole(&mut self, node: &'d Node, depth: usize) -> Result<Fragment, SourceError> {
        let mut text = PatternText { node, rest: node.text()?, depth };
        let piece = self.alternatives(&mut text)?;
        if text.rest.is_empty() { Ok(piece) } else { Err(text.error("this `)` closes nothing")) }
    }

    /// Reads sequences of items, with `|` between them.
    fn alternatives(&mut self, text: &mut PatternText<'d>) -> Result<Fragment, SourceError> {
        if text.depth == MAX_DEPTH {
            return Err(text.error("patterns nest more than 32 deep; does one name itself?"));
        }
        text.depth += 1;
        let Fragment { first, last } = self.step(0..0);
        loop {
            let mut end = first;
            loop {
                let item = self.repeated(text)?;
                self.jump(end, item.first);
                end = item.last;
                if text.rest.is_empty() || text.rest.starts_with(['|', ')']) {
                    break;
                }
            }
            self.jump(end, last);
            if !text.eat('|') {
                text.depth -= 1;
                return Ok(Fragment { first, last });
            }
        }
    }

    /// Reads an atom, and a `*`, `+` or `?` after it.
    fn repeated(&mut self, text: &mut PatternText<'d>) -> Result<Fragment, SourceError> {
        let inner = self.atom(text)?;
        let Some(sign) = ['*', '+', '?'].into_iter().find(|&sign| text.eat(sign)) else {
            return Ok(inner);
        };
        text.rest = text.rest.trim_start();
        let Fragment { first, last } = self.step(0..0);
        self.jump(first, inner.first);
        self.jump(inner.last, last);
        let is_optional = sign != '+';
        let repeats = sign != '?';
        if is_optional {
            self.jump(first, last);
        }
        if repeats {
            self.jump(inner.last, inner.first);
        }
        Ok(Fragment { first, last })
    }

    /// Reads a name, or a pattern in parentheses.
    fn atom(&mut self, text: &mut PatternText<'d>) -> Result<Fragment, SourceError> {
        if self.points.len() > MAX_POINTS {
            return Err(text.error("the patterns are too long once their names are written out"));
        }
        if text.eat('(') {
            let piece = self.alternatives(text)?;
            return if text.eat(')') { Ok(piece) } else { Err(text.error("expected `)`")) };
        }
        let (name, rest) =
            text.rest.split_at(text.rest.find(|c| !is_in_name(c)).unwrap_or(text.rest.len()));
        if name.is_empty() {
            return Err(text.error("expected `(` or the name of a class or pattern"));
        }
        let piece = if name == ANY {
            // Class 0 is the end of the text, which is no character.
            self.step(1..self.classes.count())
        } else if self.class_names.contains(name) {
            // A class that has no character in this set matches nothing.
            self.step(self.classes.number(name).map_or(0..0, |class| class..class + 1))
        } else if let Some(pattern) = self.patterns.get(name) {
            self.whole(pattern, text.depth)?
        } else {
            let names: Vec<&str> =
                self.class_names.iter().chain(self.patterns.keys()).copied().collect();
            return Err(text.error(&format!("unknown name `{name}`; {}", hint(name, &names))));
        };
        text.rest = rest;
        Ok(piece)
    }

    /// Two new points, the second reached from the first by these classes.
    fn step(&mut self, classes: Range<u8>) -> Fragment {
        self.points.extend([Point { classes, ..Point::default() }, Point::default()]);
        Fragment { first: self.points.len() - 2, last: self.points.len() - 1 }
    }

    fn jump(&mut self, from: usize, to: usize) {
        self.points[from].jumps.push(to);
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '-' | '_')
}
