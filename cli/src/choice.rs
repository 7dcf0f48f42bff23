//! Choosing the locale.

use anyhow::Result;
use itlkit::{Locale, locales};

use crate::failure::{Usage, notice};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Locale")]
pub struct LocaleArgs {
    /// A built-in locale: de_DE, de, de-DE, or de_DE@classic for the region as Mac OS shipped it
    /// [default: from LC_ALL, the category's variable or LANG, else en_US]
    #[arg(short, long, value_name = "NAME")]
    locale: Option<String>,
}

/// The POSIX category whose variable names the default locale.
#[derive(Clone, Copy, Debug)]
pub enum Category {
    Collate,
    Characters,
    Time,
    Numeric,
    Monetary,
}

impl Category {
    fn variable(self) -> &'static str {
        match self {
            Self::Collate => "LC_COLLATE",
            Self::Characters => "LC_CTYPE",
            Self::Time => "LC_TIME",
            Self::Numeric => "LC_NUMERIC",
            Self::Monetary => "LC_MONETARY",
        }
    }
}

impl LocaleArgs {
    /// Whether any option names a locale.
    pub fn is_given(&self) -> bool {
        self.locale.is_some()
    }

    /// The locale for a command. Bytes that it loads live as long as the program.
    pub fn choose(&self, category: Category) -> Result<Locale<'static>> {
        match &self.locale {
            Some(name) => built_in(name),
            None => from_environment(category).map_or_else(|| built_in("en_US"), Ok),
        }
    }
}

fn from_environment(category: Category) -> Option<Locale<'static>> {
    let value = |variable| std::env::var(variable).ok().filter(|value| !value.is_empty());
    let name = ["LC_ALL", category.variable(), "LANG"].into_iter().find_map(value)?;
    locales::find(&name).map(|found| found.locale())
}

/// The built-in locale of a name that the user gave, with a notice if it is a fallback.
pub fn built_in(name: &str) -> Result<Locale<'static>> {
    let Some(found) = locales::find(name) else {
        let closeness =
            |known: &str| strsim::jaro_winkler(&name.to_lowercase(), &known.to_lowercase());
        let mut names: Vec<&str> = locales::all().map(|locale| locale.name()).collect();
        names.sort_by(|a, b| closeness(b).total_cmp(&closeness(a)));
        names.truncate(3);
        let nearest = names.join(", ");
        return Err(Usage(format!(
            "unknown locale `{name}`; the nearest are {nearest} (`itlkit locales` lists all)"
        ))
        .into());
    };
    if found.is_fallback() {
        notice(format_args!("{name} is not built in; using {}", found.locale().name()));
    }
    Ok(found.locale())
}
