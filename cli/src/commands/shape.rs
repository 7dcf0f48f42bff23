//! `shape`: Arabic and Hebrew as a display without a shaper must be given them.

use anyhow::{Context, Result, bail};
use itlkit::resource::ResourceType;
use itlkit::shape::{Direction, Feature, Glyph, Shaper};
use itlkit::{Text, locales};
use serde_json::{Value, json};

use super::TextArgs;
use crate::choice::Category;

/// Print Arabic as its joined forms, and right-to-left text in the order that it is drawn
#[derive(Debug, clap::Args)]
#[command(
    after_help = "The locale is ar_EG unless -l or --from names one. The output is always UTF-8.

Examples:
  echo سلام | itlkit shape -l ar_EG
  itlkit shape --visual -l he_IL letter.txt
  itlkit shape --json --feature 1=1 letter.txt"
)]
pub struct Args {
    /// Order each line from left to right, and mirror its brackets
    #[arg(long)]
    visual: bool,
    /// The direction of each line as a whole
    #[arg(long, requires = "visual", ignore_case = true, default_value = "auto")]
    direction: LineDirection,
    /// Choose a setting of the 'mort' table, by numbers; 1=1 leaves lam and alef apart
    #[arg(long, value_name = "TYPE=SETTING", value_parser = feature)]
    feature: Vec<Feature>,
    /// Read and print glyph numbers, for a table that numbers them as a font does
    #[arg(long, conflicts_with_all = ["visual", "json"])]
    numbers: bool,
    /// Print {"text": LINE, "glyphs": [...]} for each line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum LineDirection {
    /// That of its first letter
    Auto,
    /// Left to right
    Ltr,
    /// Right to left
    Rtl,
}

fn feature(text: &str) -> Result<Feature> {
    let (kind, setting) = text.split_once('=').context("expected two numbers, as 1=0")?;
    Ok(Feature { kind: kind.trim().parse()?, setting: setting.trim().parse()? })
}

impl Args {
    pub fn run(self) -> Result<()> {
        let locale = if self.text.locale.is_given() {
            self.text.locale.choose(Category::Shaping)?
        } else {
            locales::AR_EG
        };
        if locale.resource(ResourceType::ITL5).is_none() {
            let cause = if locale.has_mac_character_set() {
                "it has no 'itl5', the resource with the tables for shaping"
            } else {
                "no Mac character set can write its language, so it has no tables for shaping"
            };
            bail!("cannot shape with {locale}: {cause}; Arabic, Persian and Hebrew have them");
        }
        let shaper = locale.shaper().and_then(|shaper| shaper.with_features(&self.feature));
        let shaper = shaper.with_context(|| format!("cannot shape with {locale}"))?;
        let mut output = self.text.output.open()?;
        let mut text = String::new();
        for reader in self.text.input.readers() {
            reader?.for_each_line(|_, line| {
                if self.numbers {
                    return Ok(output.line(substitute(&shaper, str::from_utf8(line)?)?.as_bytes())?);
                }
                let glyphs = if self.text.input.mac {
                    self.glyphs(&shaper, line)?
                } else {
                    self.glyphs(&shaper, str::from_utf8(line)?)?
                };
                text.clear();
                shaper.push_text(&glyphs, &mut text)?;
                if self.json {
                    output.json(
                        &json!({ "text": text, "glyphs": self.describe(&shaper, &glyphs)? }),
                    )?;
                } else {
                    output.line(text.as_bytes())?;
                }
                Ok(())
            })?;
        }
        output.finish()
    }

    fn glyphs(&self, shaper: &Shaper<'_>, line: &(impl Text + ?Sized)) -> Result<Vec<Glyph>> {
        let direction = match self.direction {
            LineDirection::Auto => Direction::Auto,
            LineDirection::Ltr => Direction::LeftToRight,
            LineDirection::Rtl => Direction::RightToLeft,
        };
        Ok(if self.visual {
            shaper.visual_glyphs(line, direction)?
        } else {
            shaper.glyphs(line)?
        })
    }

    fn describe(&self, shaper: &Shaper<'_>, glyphs: &[Glyph]) -> Result<Vec<Value>> {
        let mut priorities = vec![0; glyphs.len()];
        // The machine of 'kash' reads glyphs in logical order.
        if !self.visual {
            shaper.write_kashidas(glyphs, &mut priorities)?;
        }
        let mut described = Vec::new();
        for (&glyph, priority) in glyphs.iter().zip(priorities) {
            let mut fields = json!({ "glyph": glyph.number(), "offset": glyph.offset() });
            if self.visual {
                fields["right_to_left"] = glyph.is_right_to_left().into();
            } else {
                fields["kashida"] = priority.into();
            }
            if let Some((code, _)) = shaper.font_code(glyph) {
                fields["font_code"] = code.into();
            }
            described.push(fields);
        }
        Ok(described)
    }
}

/// A line of glyph numbers after the `'mort'` has changed them.
fn substitute(shaper: &Shaper<'_>, line: &str) -> Result<String> {
    let parse = |word: &str| word.parse().with_context(|| format!("{word:?} is no glyph number"));
    let numbers: Vec<u16> = line.split_whitespace().map(parse).collect::<Result<_>>()?;
    // As much as insertions may make of it.
    let mut room = vec![Glyph::default(); 8 * numbers.len() + 256];
    let glyphs = shaper.write_substituted(&numbers, &mut room)?;
    let words: Vec<String> =
        glyphs.iter().filter_map(|it| it.number()).map(|it| it.to_string()).collect();
    Ok(words.join(" "))
}
