//! Writes the built-in locales as Rust: a constant and a record for each, and the files of their resources.

use std::collections::HashMap;
use std::fmt::Write;

use anyhow::{Context, Result};
use itlkit::Locale;
use itlkit::generate::Generator;
use itlkit::resource::{Itlx, ResourceType};
use itlkit::source::{Compiled, ResourceBuilder};

use crate::supplements::Packs;
use crate::{BANNER, Files};

pub struct BuiltIn<'a> {
    pub name: &'a str,
    pub compiled: Compiled,
}

impl BuiltIn<'_> {
    /// Whether its ID is that of its region code, as for the main locale of a language. The others
    /// are regional variants, to which a source gives an ID.
    fn has_own_region(&self) -> bool {
        let locale = self.compiled.locale();
        let first_id = locale.script().resource_ids().map(|ids| *ids.start());
        self.compiled.id() == first_id.map(|first| first + locale.region().0)
    }
}

#[derive(Default)]
struct Writer {
    files: Files,
    /// The name of the static for each content. Equal resources are stored once, under the name of the
    /// first locale that has them.
    stored: HashMap<Vec<u8>, String>,
    /// The same for each expression of a `Family`.
    families: HashMap<String, String>,
    packs: Packs,
    generator: Generator,
    constants: String,
    records: String,
    statics: String,
}

/// `variants` are the locales with another order. Both lists are in order of name.
pub fn generate(locales: &[BuiltIn<'_>], variants: &[BuiltIn<'_>]) -> Result<Files> {
    let mut writer = Writer::default();
    let (mut main, regional): (Vec<_>, Vec<_>) =
        locales.iter().chain(variants).partition(|built_in| built_in.has_own_region());
    // Apple's regions come first, so `zh_TW` is stored whole, and Cantonese joins it.
    main.sort_by_key(|built_in| built_in.compiled.locale().region());
    for built_in in main.iter().chain(&regional) {
        if let Some(data) = built_in.compiled.locale().resource(ResourceType::ITLX) {
            let add = if built_in.has_own_region() { Packs::add_whole } else { Packs::add_shared };
            add(&mut writer.packs, built_in.name, data)?;
        }
    }
    for built_in in locales.iter().chain(variants) {
        writer.add(built_in).with_context(|| built_in.name.to_owned())?;
    }
    for (list, members) in [("ALL", locales), ("VARIANTS", variants)] {
        writeln!(writer.records, "\npub(super) static {list}: [Record; {}] = [", members.len())?;
        for member in members {
            writeln!(writer.records, "    {},", identifier(member.name))?;
        }
        writer.records += "];\n";
    }
    let Writer { mut files, constants, records, statics, generator, .. } = writer;
    files.insert("locales.rs".into(), format!("{BANNER}{}\n", constants.trim_end()).into());
    files.insert("records.rs".into(), format!("{BANNER}{records}\n{statics}").into());
    files.extend(generator.into_files(BANNER));
    Ok(files)
}

impl Writer {
    fn add(&mut self, BuiltIn { name, compiled }: &BuiltIn<'_>) -> Result<()> {
        let locale = compiled.locale().with_name(name);
        let constant = identifier(name);
        let itl0 = self.resource(&locale, ResourceType::ITL0)?;
        let itl1 = self.resource(&locale, ResourceType::ITL1)?;
        let supplement = self.supplement(&locale)?;
        let [prepared, prepared_if_found] = locale.generate_prepared(&mut self.generator)?;
        let family = self.family(&locale, &prepared_if_found)?;
        writeln!(
            self.records,
            "pub(crate) const {constant}: Record = Record {{ name: {name:?}, itl0: {itl0}, \
             itl1: {itl1}, supplement: {supplement}, family: &{family} }};"
        )?;
        writeln!(
            self.constants,
            "/// `{name}`: language {}, script {}, region {}.\n\
             pub const {constant}: Locale<'static> = record::{constant}.locale().with_prepared(&{prepared});\n",
            compiled.language(),
            locale.script(),
            locale.region(),
        )?;
        Ok(())
    }

    /// The name of the static with what the locale may share with its language's other regions.
    fn family(&mut self, locale: &Locale<'_>, prepared: &str) -> Result<String> {
        let name = locale.name();
        let itl2 = self.resource(locale, ResourceType::ITL2)?;
        let itl4 = self.resource(locale, ResourceType::ITL4)?;
        let itl5 = match locale.resource(ResourceType::ITL5) {
            Some(_) => format!("Some({})", self.resource(locale, ResourceType::ITL5)?),
            None => "None".into(),
        };
        let mut rule_sets = Vec::new();
        for (index, data) in locale.transliterations().enumerate() {
            rule_sets
                .push(format!("&{}", self.store(format!("{name}.trsl{index}.bin"), data, "")?));
        }
        let expression = format!(
            "Family {{ script: {:?}, region: {:?}, encoding: Encoding::{}, itl2: {itl2}, \
             itl4: {itl4}, itl5: {itl5}, transliterations: &[{}], prepared: &{prepared} }}",
            locale.script(),
            locale.region(),
            identifier(locale.encoding()?.name()),
            rule_sets.join(", "),
        );
        if let Some(known) = self.families.get(&expression) {
            return Ok(known.clone());
        }
        let family = format!("{}_FAMILY", identifier(name));
        writeln!(self.statics, "static {family}: Family = {expression};")?;
        self.families.insert(expression, family.clone());
        Ok(family)
    }

    /// A reference to a resource that every locale has.
    fn resource(&mut self, locale: &Locale<'_>, kind: ResourceType) -> Result<String> {
        let data = locale.resource(kind).with_context(|| format!("it has no {kind:?}"))?;
        Ok(format!("&{}", self.store(format!("{}.{kind}.bin", locale.name()), data, "")?))
    }

    /// An expression of the type `Option<&[u8]>`.
    fn supplement(&mut self, locale: &Locale<'_>) -> Result<String> {
        const WITH_CJK: &str = "#[cfg(feature = \"cjk\")]\n";
        const WITHOUT_CJK: &str = "#[cfg(not(feature = \"cjk\"))]\n";

        let Some(data) = locale.resource(ResourceType::ITLX) else { return Ok("None".into()) };
        let stand_in = without_tailoring(locale, data)?;
        let (pack, start) = self.packs.place_of(data).context("its supplement is in no pack")?;
        let file = format!("{}.ITLX.bin", pack.name);
        let condition = if stand_in.is_some() { WITH_CJK } else { "" };
        let pack = self.store(file, &pack.bytes.clone(), condition)?;
        let whole =
            if start == 0 { format!("&{pack}") } else { format!("{pack}.split_at({start}).1") };
        let Some(stand_in) = stand_in else { return Ok(format!("Some({whole})")) };

        let file = format!("{}.ITLX.without-cjk.bin", locale.name());
        let stand_in = self.store(file, &stand_in, WITHOUT_CJK)?;
        let constant = format!("{}_SUPPLEMENT", identifier(locale.name()));
        writeln!(self.statics, "{WITH_CJK}const {constant}: &[u8] = {whole};")?;
        writeln!(self.statics, "{WITHOUT_CJK}const {constant}: &[u8] = &{stand_in};")?;
        Ok(format!("Some({constant})"))
    }

    /// The name of the static that holds `data`. `condition` is its `cfg` attribute, if it has one.
    fn store(&mut self, file: String, data: &[u8], condition: &str) -> Result<String> {
        if let Some(known) = self.stored.get(data) {
            return Ok(known.clone());
        }
        let name = identifier(&file);
        let len = data.len();
        writeln!(
            self.statics,
            "{condition}static {name}: [u8; {len}] = *include_bytes!({file:?});"
        )?;
        self.stored.insert(data.into(), name.clone());
        self.files.insert(file, data.into());
        Ok(name)
    }
}

/// Without `cjk` a 2-byte locale has no collator, so its large tailoring can stay out.
fn without_tailoring(locale: &Locale<'_>, data: &[u8]) -> Result<Option<Vec<u8>>> {
    let encoding = locale.encoding()?;
    let index = Itlx::parse(data)?.tags().position(|tag| tag == *b"coll");
    let (true, Some(index)) = (encoding.is_two_byte(), index) else { return Ok(None) };
    let mut supplement = ResourceBuilder::edit(ResourceType::ITLX, 0, data, encoding)?;
    supplement.remove(&format!("table.{index}"));
    Ok(Some(supplement.build()?))
}

fn identifier(name: &str) -> String {
    name.trim_end_matches(".bin").replace("-u-co", "").replace(['@', '.', '-'], "_").to_uppercase()
}
