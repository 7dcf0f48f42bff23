//! The decompiler: resources as a source that builds the same bytes.
//!
//! Each resource is explained by its codec and then built again from that text. If the bytes differ,
//! it is dumped as hexadecimal instead, so a dump never loses anything.

use alloc::{collections::BTreeSet, format, rc::Rc, string::String, string::ToString, vec::Vec};

use crate::Error;
use crate::check::{Finding, Neighbours, Report, script_of};
use crate::container::{Fork, Resource, ResourceKind};
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::source::SourceFile;
use crate::source::codec::{self, Codec, Context, Unexplained};
use crate::source::identity;
use crate::source::listed::Listed;
use crate::source::toml::Node;
use crate::source::toml::{Table, Tree};

/// Resources in readable form. [`compile`](crate::source::compile) makes the same bytes of its TOML.
///
/// # Example
///
/// ```
/// use itlkit::{container::Fork, source};
///
/// let fork = Fork::from_rez(br#"data 'itlk' (3) { $"0001 0004 0018 00FF 0022" };"#);
/// let toml = source::Dump::new(&fork, |_| true).to_toml();
/// assert!(toml.contains("keyboard = 4"));
/// let again = source::compile("dump.toml", toml.as_bytes())?;
/// assert_eq!(again.fork().to_bytes()?, fork.to_bytes()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dump {
    resources: Vec<Table>,
    machines: String,
    findings: Vec<Finding>,
}

impl Dump {
    /// Explains the resources of `fork` that are `wanted`. The others only help to tell their
    /// character set.
    pub fn new(fork: &Fork<'_>, wanted: impl FnMut(&Resource<'_>) -> bool) -> Self {
        Self::with_encoding(fork, Encoding::ROMAN, wanted)
    }

    /// The same for a file that is not in Mac OS Roman. The names and text of its resources are read in
    /// `encoding`, unless their IDs tell their script.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{container::Fork, encoding::Encoding, source::Dump};
    ///
    /// let fork = Fork::from_rez(br#"data 'STR ' (1) { $"04 8ABF 8E9A" };"#);
    /// let toml = Dump::with_encoding(&fork, Encoding::JAPANESE, |_| true).to_toml();
    /// assert!(toml.contains("encoding = \"japanese\"\ntext = \"漢字\""));
    /// ```
    pub fn with_encoding(
        fork: &Fork<'_>,
        encoding: Encoding,
        mut wanted: impl FnMut(&Resource<'_>) -> bool,
    ) -> Self {
        let mut dump =
            Self { resources: Vec::new(), machines: String::new(), findings: Vec::new() };
        let mut seen = BTreeSet::new();
        let companions = identity::Companions::of(fork);
        let neighbours = Neighbours::of(fork);
        for resource in fork.iter().filter(|resource| wanted(resource)) {
            let kind = resource.kind();
            let id = resource.id();
            let has_script = script_of(kind, id).is_some();
            let encoding = if has_script { companions.encoding(kind, id) } else { encoding };
            let context = Context { id, encoding };
            let mut report = Report::new(fork, &neighbours, resource, context.encoding);
            let is_repeated = !seen.insert((kind, id));
            match table(resource, context, is_repeated, &mut report) {
                Ok(table) => dump.resources.push(table),
                Err(error) => report.error(error),
            }
            if kind == ResourceType::ITL2.into() && !is_repeated {
                let data = resource.data().unwrap_or_default();
                let title = format!("itl2 {id}");
                dump.machines += &codec::itl2::dot::clusters(&data, &title, context.encoding);
            }
            dump.findings.extend(report.into_findings());
        }
        dump
    }

    /// Whether this type has a readable form and is not [Macintosh text](Self::is_text).
    #[doc(hidden)] // For the command line.
    pub fn explains(kind: ResourceKind) -> bool {
        codec::find(kind).is_some() && !Self::is_text(kind)
    }

    /// Whether it is `'STR '`, `'STR#'` or `'TEXT'`, which nearly every file has.
    #[doc(hidden)] // For the command line.
    pub fn is_text(kind: ResourceKind) -> bool {
        codec::text::is_text(kind)
    }

    /// An oddity for each resource that is dumped as bytes although its type has a readable form,
    /// and a fault for each that is left out because its bytes cannot be had.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The state machines of the break and script-run tables, for Graphviz; `None` if there are none.
    pub fn to_dot(&self) -> Option<String> {
        (!self.machines.is_empty()).then(|| codec::itl2::dot::graph(&self.machines))
    }

    /// The source.
    pub fn to_toml(&self) -> String {
        document(&self.resources).to_toml()
    }

    /// The same keys and values as one JSON object.
    pub fn to_json(&self) -> String {
        document(&self.resources).to_json()
    }
}

fn document(resources: &[Table]) -> Table {
    Table::new().with("format", 1).with("resource", Tree::list(resources.iter().cloned()))
}

/// The `[[resource]]` for one resource.
fn table(
    resource: Resource<'_>,
    context: Context,
    is_repeated: bool,
    report: &mut Report<'_>,
) -> Result<Table, Error> {
    let data = resource.data()?;
    let mut head = head(resource, context, report.has_other(ResourceType::ITLX, context.id));
    if is_repeated {
        head.set("repeated", true);
    }
    if let Some(codec) = codec::find(resource.kind()) {
        let has_hooks = resource.kind() == ResourceType::ITL2.into();
        let admitted = if has_hooks { report.admit_hooks().map_err(Into::into) } else { Ok(()) };
        match admitted.and_then(|()| explained(codec, head.clone(), &data, context)) {
            Ok(table) => return Ok(table),
            Err(cause) => report.oddity(("resource", 0), format!("is dumped as bytes: {cause}")),
        }
    }
    Ok(head.with("bytes", Tree::bytes(&data)))
}

/// The keys that any resource may have.
fn head(resource: Resource<'_>, Context { id, encoding }: Context, has_supplement: bool) -> Table {
    let kind = resource.kind();
    let mut head = Table::new().with("type", identity::type_text(kind));
    if has_supplement && [ResourceType::ITL0.into(), ResourceType::ITL1.into()].contains(&kind) {
        head.comment("In Unicode text, what the 'ITLX' of this ID says goes before these fields.");
    }
    head.set("id", id);
    if let Some(name) = resource.name() {
        head.set("name", Tree::mac_text(name, encoding));
    }
    if let attributes @ 1.. = resource.plain_attributes() {
        head.set("attributes", Tree::flags(attributes, identity::attributes(kind).0));
    }
    if let Some(script) = script_of(kind, id) {
        head.set("script", script.name().map_or(script.0.into(), Tree::from));
    }
    // Text says nothing of its own character set, so the dump always does.
    if encoding != identity::usual_encoding(kind, id) || codec::text::is_text(kind) {
        head.set("encoding", encoding.name());
    }
    head
}

/// The fields after the head, if their text gives the bytes back.
fn explained(
    codec: &Codec,
    mut table: Table,
    data: &[u8],
    context: Context,
) -> Result<Table, Unexplained> {
    table.append((codec.explain)(data, context)?);
    let rebuilt = || {
        let root = Node::parse(&Rc::new(SourceFile::new("", table.to_toml().as_bytes())?))?;
        Listed::read(&root, None).map(|listed| listed.data)
    };
    let rebuilt = rebuilt().map_err(|error| error.message().to_string())?;
    if rebuilt != data {
        let at = rebuilt.iter().zip(data).take_while(|(a, b)| a == b).count();
        return Err(format!("its fields would not give byte {at} back").into());
    }
    Ok(table)
}
