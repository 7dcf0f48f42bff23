//! `translit`: text from one way of writing to another, by the rules of a locale.

use anyhow::{Context, Result};
use itlkit::translit::{Target, Transliterator};
use itlkit::{Locale, locales};

use super::TextArgs;
use crate::choice::Category;

/// Convert between romaji and kana, keys and Hangul, pinyin and bopomofo, or by your own rules
#[derive(Debug, clap::Args)]
#[command(after_help = "The target chooses the locale unless -l or --from does.

Examples:
  echo gakkou | itlkit translit --to hiragana
  echo gksrmf | itlkit translit --to hangul
  itlkit translit --to ascii --from cyrillic-to-latin.toml letter.txt")]
pub struct Args {
    /// What to convert to
    #[arg(long, value_name = "TARGET", ignore_case = true)]
    to: TargetArg,
    /// Print {"text": LINE} for each line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum TargetArg {
    #[value(aliases = ["romaji", "pinyin", "latin"])]
    Ascii,
    Hiragana,
    Katakana,
    Hangul,
    Jamo,
    Bopomofo,
    Wide,
    Narrow,
    Native,
}

impl TargetArg {
    /// The target, and the locales that serve it if none is given.
    fn meaning(self) -> (Target, &'static [Locale<'static>]) {
        use locales::{JA_JP, KO_KR, ZH_TW};
        match self {
            Self::Ascii => (Target::Ascii, &[JA_JP, KO_KR, ZH_TW]),
            Self::Hiragana => (Target::Hiragana, &[JA_JP]),
            Self::Katakana => (Target::Katakana, &[JA_JP]),
            Self::Hangul => (Target::Hangul, &[KO_KR]),
            Self::Jamo => (Target::Jamo, &[KO_KR]),
            Self::Bopomofo => (Target::Bopomofo, &[ZH_TW]),
            Self::Wide => (Target::Wide, &[JA_JP]),
            Self::Narrow => (Target::Narrow, &[JA_JP]),
            Self::Native => (Target::Native, &[]),
        }
    }
}

impl Args {
    pub fn run(self) -> Result<()> {
        let (target, defaults) = self.to.meaning();
        let locales = if defaults.is_empty() || self.text.locale.is_given() {
            vec![self.text.locale.choose(Category::Transliteration)?]
        } else if self.text.input.mac {
            // Mac bytes are in one character set, so only one locale can serve.
            vec![defaults[0]]
        } else {
            defaults.into()
        };
        let mut steps = Vec::new();
        for locale in &locales {
            let name = format!("{:?}", self.to).to_lowercase();
            let failure = || format!("cannot transliterate to {name} with {}", locale.name());
            steps.extend_from_slice(locale.transliterator(target).with_context(failure)?.steps());
        }
        let engine = Transliterator::new(steps)?;
        let mut output = self.text.output.open()?;
        for reader in self.text.input.readers() {
            reader?.for_each_line(|_, line| {
                let text = match (self.text.input.mac, self.json) {
                    (true, false) => return Ok(output.line(&engine.convert(line))?),
                    (true, true) => locales[0].encoding()?.decode(&engine.convert(line))?,
                    (false, _) => engine.convert(str::from_utf8(line)?),
                };
                Ok(output.text_line(&text, self.json)?)
            })?;
        }
        output.finish()
    }
}
