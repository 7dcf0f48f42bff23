//! Choosing the locale: by `--locale`, from the files of `--from`, or by the environment.

use std::collections::BTreeSet;
use std::sync::Mutex;

use anyhow::{Context, Result, bail};
use itlkit::manager::ResourceSet;
use itlkit::resource::ResourceType;
use itlkit::{ErrorKind, Locale, locales};

use crate::failure::{Usage, notice};
use crate::from::FromArgs;

/// What fills the gaps of a chain when no locale is named.
const LAST_RESORT: &str = "en_US@classic";

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Locale")]
pub struct LocaleArgs {
    /// A built-in locale: de_DE, de, de-DE, or de_DE@classic for the region as Mac OS shipped it
    /// [default: from LC_ALL, the category's variable or LANG, else en_US]
    #[arg(short, long, value_name = "NAME")]
    locale: Option<String>,
    /// The built-in locale that best suits an HTTP header, or a list with commas: 'de-CH, en;q=0.8'
    #[arg(long, value_name = "HEADER", conflicts_with = "locale")]
    accept_language: Option<String>,
    #[command(flatten)]
    from: FromArgs,
    /// Use Apple's fields alone, without the 'ITLX' supplement
    #[arg(long)]
    no_supplement: bool,
}

/// The POSIX category whose variable names the default locale.
#[derive(Clone, Copy, Debug)]
pub enum Category {
    Collate,
    Characters,
    Tokens,
    Transliteration,
    Shaping,
    Time,
    Numeric,
    Monetary,
}

impl Category {
    fn variable(self) -> &'static str {
        match self {
            Self::Collate => "LC_COLLATE",
            Self::Characters | Self::Tokens | Self::Transliteration | Self::Shaping => "LC_CTYPE",
            Self::Time => "LC_TIME",
            Self::Numeric => "LC_NUMERIC",
            Self::Monetary => "LC_MONETARY",
        }
    }

    /// The resources whose absence is worth a notice.
    fn resources(self) -> &'static [ResourceType] {
        match self {
            Self::Collate | Self::Characters => &[ResourceType::ITL2],
            Self::Tokens => &[ResourceType::ITL4],
            Self::Transliteration => &[],
            Self::Shaping => &[ResourceType::ITL5],
            Self::Time => &[ResourceType::ITL0, ResourceType::ITL1],
            Self::Numeric | Self::Monetary => &[ResourceType::ITL0],
        }
    }
}

impl LocaleArgs {
    /// Whether any option names a locale.
    pub fn is_given(&self) -> bool {
        self.locale.is_some() || self.accept_language.is_some() || self.from.is_given()
    }

    /// The locale for a command. Bytes that it loads live as long as the program.
    pub fn choose(&self, category: Category) -> Result<Locale<'static>> {
        self.choose_without_keys(category, &[])
    }

    /// The same for a command in which `--mac` cannot follow these `-u-` keys. Each one that the name
    /// has gets a notice.
    pub fn choose_without_keys(
        &self,
        category: Category,
        keys: &[&str],
    ) -> Result<Locale<'static>> {
        let named = self.named()?;
        let locale = match self.from.open(named.as_ref().map(Named::locale))? {
            Some(chain) => {
                let named = named.map(|named| named.announced(keys));
                filled(chain.locale()?, named, category)?
            }
            None => match named.or_else(|| from_environment(category)) {
                Some(named) => {
                    named.refuse_unknown_order(category)?;
                    named.announced(keys)
                }
                None => locales::EN_US,
            },
        };
        Ok(self.trimmed(locale))
    }

    /// The locales to show: with `--from`, each script and region that its files have resources for,
    /// the default first, unless `--script` and `--region` narrow that. Else the one that is chosen.
    pub fn offers(&self, category: Category) -> Result<Vec<Locale<'static>>> {
        let named = self.named()?.map(|named| named.announced(&[]));
        let Some(chain) = self.from.open(named)? else { return Ok(vec![self.choose(category)?]) };
        let mut offers = Vec::new();
        for locale in chain.locales()? {
            offers.push(self.trimmed(filled(locale, named, category)?));
        }
        Ok(offers)
    }

    fn trimmed(&self, locale: Locale<'static>) -> Locale<'static> {
        if self.no_supplement { locale.without_supplement() } else { locale }
    }

    fn named(&self) -> Result<Option<Named>> {
        if let Some(header) = &self.accept_language {
            let found = locales::negotiate(header)
                .map_err(|error| Usage(format!("--accept-language `{header}`: {error}")))?;
            return Ok(Some(Named { name: header.clone(), found }));
        }
        self.locale.as_deref().map(look_up).transpose()
    }
}

/// A chain's locale, with what it lacks taken from the named locale or else the last resort.
fn filled(
    locale: Locale<'static>,
    named: Option<Locale<'static>>,
    category: Category,
) -> Result<Locale<'static>> {
    let lacking = category.resources().iter().filter(|&&kind| locale.resource(kind).is_none());
    let lacking: Vec<String> = lacking.map(|kind| format!("{kind:?}")).collect();
    if named.is_none() && !lacking.is_empty() {
        let lacking = lacking.join(" or ");
        let name = locale.name();
        notice_once(format!(
            "no {lacking} in {name}; using that of {LAST_RESORT} (-l names another)"
        ));
    }
    let fallback = named.map_or_else(|| built_in(LAST_RESORT), Ok)?;
    // A chain with nothing in it must not keep its own encoding either.
    let is_empty =
        ResourceSet::INTERNATIONAL_TYPES.iter().all(|&kind| locale.resource(kind).is_none());
    Ok(if is_empty { fallback } else { locale.or(fallback) })
}

fn from_environment(category: Category) -> Option<Named> {
    let (variable, name) = environment_setting(category)?;
    match locales::try_find(&name) {
        Ok(found) => Some(Named { name, found }),
        Err(error) => {
            notice_once(format!("{variable}={name}: {error}; using en_US (-l names another)"));
            None
        }
    }
}

/// The first variable that is set for a category, and its value.
fn environment_setting(category: Category) -> Option<(&'static str, String)> {
    ["LC_ALL", category.variable(), "LANG"].into_iter().find_map(|variable| {
        let name = std::env::var_os(variable).filter(|name| !name.is_empty())?;
        Some((variable, name.to_string_lossy().into_owned()))
    })
}

/// The built-in locale of a name that the user gave, with a notice if it is a fallback.
pub fn built_in(name: &str) -> Result<Locale<'static>> {
    Ok(look_up(name)?.announced(&[]))
}

fn look_up(name: &str) -> Result<Named> {
    let error = match locales::try_find(name) {
        Ok(found) => return Ok(Named { name: name.into(), found }),
        Err(error) => error,
    };
    if std::path::Path::new(name).is_file() {
        bail!(Usage(format!("-l names a built-in locale; for a file, write `--from {name}`")));
    }
    if name.contains([',', ';']) {
        bail!(Usage(format!("-l takes one name; for a list, write `--accept-language '{name}'`")));
    }
    let cause =
        if error.kind() == ErrorKind::Missing { String::new() } else { format!(": {error}") };
    let nearest = nearest_names(name).join(", ");
    let advice = format!("the nearest are {nearest} (`itlkit locales` lists all)");
    bail!(Usage(format!("unknown locale `{name}`{cause}; {advice}")))
}

/// The three built-in locales whose names are most like this one.
fn nearest_names(name: &str) -> Vec<&'static str> {
    let closeness = |known: &str| strsim::jaro_winkler(&name.to_lowercase(), &known.to_lowercase());
    let mut names: Vec<&str> = locales::all().map(|locale| locale.name()).collect();
    names.sort_by(|a, b| closeness(b).total_cmp(&closeness(a)));
    names.truncate(3);
    names
}

/// A name or header that the user gave, and the built-in locale for it.
struct Named {
    name: String,
    found: locales::Found,
}

impl Named {
    fn locale(&self) -> Locale<'static> {
        self.found.locale()
    }

    /// An unknown `-u-co-` leaves the locale with no order, so sorting cannot pass it over.
    fn refuse_unknown_order(&self, category: Category) -> Result<()> {
        if matches!(category, Category::Collate) && self.found.is_fallback() {
            self.locale().collator().with_context(|| self.name.clone())?;
        }
        Ok(())
    }

    /// The locale, with a notice of what was passed over, and of any of `keys_lost_to_mac`.
    fn announced(&self, keys_lost_to_mac: &[&str]) -> Locale<'static> {
        let Self { name, found } = self;
        if found.is_fallback() {
            let parts: Vec<String> = found.passed_over().map(|part| part.to_string()).collect();
            let parts = parts.join(" and ");
            let used = found.locale().name();
            notice_once(if found.passed_over().all(|part| part.is_extension()) {
                format!("{name}: passed over {parts}, which {used} cannot follow")
            } else {
                format!("{name} is not built in; using {used}, and passing over {parts}")
            });
        }
        for key in found.keys().filter(|key| keys_lost_to_mac.contains(key)) {
            notice_once(format!("{name}: passed over the key `{key}`, which --mac cannot follow"));
        }
        found.locale()
    }
}

/// A command may choose a locale several times, as `sort -n` does for each key.
fn notice_once(message: String) {
    static GIVEN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if GIVEN.lock().is_ok_and(|mut given| given.insert(message.clone())) {
        notice(message);
    }
}
