//! The order of lines: by each key, and then by the whole line.

use std::cmp::Ordering;

use anyhow::{Result, bail};
use itlkit::sort::{Collator, HookCollator, ResourceHooks, Strength, Utf8Bytes};
use itlkit::{ErrorKind, Locale};
use rayon::prelude::*;

use super::Args;
use super::in_memory::{self, Line, SortedLines};
use super::key::{Fields, KeyOptions, KeySpec};
use super::number::NumberSigns;
use crate::choice::Category;
use crate::failure::notice;
use crate::progress;

pub struct LineOrder {
    fields: Fields,
    /// The last may be the whole line, which breaks the ties of the others.
    keys: Vec<(KeySpec, KeyOrder)>,
    has_keys: bool,
    threads: usize,
    /// Whether `-r` turns the order of equal lines too.
    pub reverses_ties: bool,
}

enum KeyOrder {
    Total(Box<Collator<'static>>),
    ByHooks(HookCollator<ResourceHooks<'static>>),
    Numeric(NumberSigns),
}

impl LineOrder {
    pub fn new(args: &Args, locale: Locale<'static>) -> Result<Self> {
        let encoding = args.text.input.mac.then(|| locale.encoding()).transpose()?;
        let separator = args.field_separator.map(|separator| {
            let text = String::from(separator);
            encoding
                .map_or_else(|| Ok(text.clone().into_bytes()), |encoding| encoding.encode(&text))
        });
        let fields = Fields { separator: separator.transpose()?, encoding };

        let options = args.options;
        let has_keys = !args.keys.is_empty()
            || options.ignore_case
            || options.numeric_sort
            || options.ignore_leading_blanks;
        let whole_line = [KeySpec::default()];
        let named = if args.keys.is_empty() { &whole_line[..] } else { &args.keys };
        let mut specs: Vec<KeySpec> = named.iter().map(|key| key.inheriting(options)).collect();
        let keeps_ties = args.stable || has_keys && args.unique;
        if has_keys && !keeps_ties {
            let last_resort = KeyOptions { reverse: options.reverse, ..KeyOptions::default() };
            specs.push(KeySpec::default().inheriting(last_resort));
        }

        let collator = match locale.collator() {
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                locale.hook_collator()?;
                let has_options = |key: &KeySpec| key.options.natural || key.options.ignore_case;
                if args.ignore_punctuation || specs.iter().any(has_options) {
                    bail!(
                        "--natural, -f and --ignore-punctuation each need an order that is a table: {error}"
                    );
                }
                notice(format_args!("{error}; running them for each comparison"));
                None
            }
            other if args.ignore_punctuation => Some(other?.ignore_punctuation(true)),
            other => Some(other?),
        };
        let mut keys = Vec::new();
        for spec in specs {
            let order = match &collator {
                _ if spec.options.numeric_sort => KeyOrder::Numeric(NumberSigns::new(
                    args.text.locale.choose(Category::Numeric)?,
                    encoding,
                )?),
                Some(collator) => {
                    KeyOrder::Total(Box::new(with_options(collator.clone(), spec.options)))
                }
                None => KeyOrder::ByHooks(locale.hook_collator()?),
            };
            keys.push((spec, order));
        }
        let reverses_ties = options.reverse && !keeps_ties;
        Ok(Self { fields, keys, has_keys, threads: args.threads(), reverses_ties })
    }

    /// Whether lines that tie may differ in more than their spelling.
    pub const fn has_keys(&self) -> bool {
        self.has_keys
    }

    pub fn is_total(&self) -> bool {
        !self.keys.iter().any(|(_, order)| matches!(order, KeyOrder::ByHooks(_)))
    }

    pub fn compare(&mut self, a: &[u8], b: &[u8]) -> Result<Ordering> {
        let is_mac = self.fields.encoding.is_some();
        for (spec, order) in &mut self.keys {
            let [a, b] = [a, b].map(|line| self.fields.key(line, spec));
            let order = order.compare(a, b, is_mac)?;
            if order.is_ne() {
                return Ok(if spec.options.reverse { order.reverse() } else { order });
            }
        }
        Ok(Ordering::Equal)
    }

    /// Sorts the lines of a text that ends with a line end.
    pub fn sort<'t>(&mut self, text: &'t [u8], line_end: u8) -> Result<SortedLines<'t>> {
        in_memory::start_threads(self.threads, text)?;
        let lines = in_memory::split(text, line_end);
        let mut sorted = SortedLines { text, lines, order: Vec::new() };
        progress::set(format!("sorting {} lines", sorted.lines.len()));
        if self.reverses_ties {
            sorted.lines.reverse();
        }
        // Stable sorts by each key, from the last to the first, let each use the collator's bulk sort.
        let is_mac = self.fields.encoding.is_some();
        for (spec, order) in self.keys.iter_mut().rev() {
            if !sorted.order.is_empty() {
                sorted.lines = sorted.iter().collect();
                sorted.order = Vec::new();
            }
            // Reversing before and after a sort turns the order, and keeps that of ties.
            if spec.options.reverse {
                sorted.lines.reverse();
            }
            sorted.order = if self.has_keys {
                let key_of = |line: &Line<'t>| Utf8Bytes(self.fields.key(line.0, spec));
                let keys: Vec<_> = sorted.lines.par_iter().map(key_of).collect();
                order.sorted_indices(&keys, is_mac)?
            } else {
                order.sorted_indices(&sorted.lines, is_mac)?
            };
            if spec.options.reverse {
                sorted.order.reverse();
            }
        }
        Ok(sorted)
    }
}

/// The options add to those of the locale's name.
fn with_options(mut collator: Collator<'static>, options: KeyOptions) -> Collator<'static> {
    if options.natural {
        collator = collator.natural(true);
    }
    if options.ignore_case {
        collator = collator.strength(Strength::Secondary);
    }
    collator
}

impl KeyOrder {
    fn compare(&mut self, a: &[u8], b: &[u8], is_mac: bool) -> Result<Ordering> {
        Ok(match self {
            Self::Total(collator) if is_mac => collator.compare(a, b),
            Self::Total(collator) => collator.compare(&Utf8Bytes(a), &Utf8Bytes(b)),
            Self::ByHooks(collator) if is_mac => collator.compare(a, b)?,
            Self::ByHooks(collator) => collator.compare(str::from_utf8(a)?, str::from_utf8(b)?)?,
            Self::Numeric(signs) => signs.read(a).compare(&signs.read(b)),
        })
    }

    /// The keys are UTF-8 unless `is_mac`.
    fn sorted_indices(&mut self, keys: &[Line<'_>], is_mac: bool) -> Result<Vec<usize>> {
        let as_mac = || keys.iter().map(|key| key.0).collect::<Vec<_>>();
        Ok(match self {
            Self::Total(collator) if is_mac => collator.par_sorted_indices(&as_mac()),
            Self::Total(collator) => collator.par_sorted_indices(keys),
            Self::ByHooks(collator) if is_mac => collator.sorted_indices(&as_mac())?,
            Self::ByHooks(collator) => {
                let texts = keys.iter().map(|key| str::from_utf8(key.0));
                collator.sorted_indices(&texts.collect::<Result<Vec<_>, _>>()?)?
            }
            Self::Numeric(signs) => {
                let numbers: Vec<_> = keys.par_iter().map(|key| signs.read(key.0)).collect();
                let mut indices = Vec::from_iter(0..keys.len());
                indices.par_sort_by(|&a, &b| numbers[a].compare(&numbers[b]));
                indices
            }
        })
    }
}
