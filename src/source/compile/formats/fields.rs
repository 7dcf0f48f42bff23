//! `[itl0]` and `[itl1]`: fields of Apple's resources that a source gives in place of the derived ones.
//!
//! The keys and values are those of a dump. One item of a list can be given by its index, as in
//! `suffixes_12_hour.0 = " am"`, and Apple's names for the fields read too.

use alloc::{format, string::String, string::ToString, vec, vec::Vec};

use super::nearest::Room;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::resource::field::{Field, Form};
use crate::source::SourceError;
use crate::source::error::{hint, nearest};
use crate::source::toml::{Node, Section, Table, Tree};

/// A Pascal string, and a list of them in a source, hold no more.
const MAX_IN_LIST: usize = 255;

/// Fields that a dump shows together: at its top, or in a table of their own.
#[derive(Clone, Copy, Debug)]
pub struct FieldGroup {
    /// The key of that table; empty at the top.
    pub key: &'static str,
    pub fields: &'static [Field],
}

/// One field or item that the source gives.
#[derive(Debug)]
struct Setting<'d> {
    /// It identifies the field.
    offset: usize,
    item: Option<usize>,
    value: &'d Node,
}

/// The field tree of a resource, being filled. A field is derived only if the source does not give it,
/// so giving it is the way out where nothing can be derived.
#[derive(Debug)]
pub struct AppleFields<'d> {
    kind: ResourceType,
    encoding: Encoding,
    groups: &'static [FieldGroup],
    /// Ancestors first, so the last for a field wins.
    settings: Vec<Setting<'d>>,
    tree: Table,
}

impl<'d> AppleFields<'d> {
    pub fn new(
        top: &Section<'d>,
        kind: ResourceType,
        groups: &'static [FieldGroup],
        encoding: Encoding,
    ) -> Result<Self, SourceError> {
        let mut fields = Self { kind, encoding, groups, settings: Vec::new(), tree: Table::new() };
        for (key, value) in top.section(&kind.to_string())?.entries() {
            let name = key.text()?;
            if !name.is_empty() && groups.iter().any(|group| group.key == name) {
                for (inner_key, inner_value) in value.table()?.entries() {
                    fields.add_setting(name, inner_key, inner_value)?;
                }
            } else {
                fields.add_setting("", key, value)?;
            }
        }
        Ok(fields)
    }

    fn add_setting(
        &mut self,
        group_key: &str,
        key: &Node,
        value: &'d Node,
    ) -> Result<(), SourceError> {
        let name = key.text()?;
        let Some((field, item)) = self.find(group_key, name) else {
            return Err(key.error(format!("unknown key `{name}`; {}", self.hint(group_key, name))));
        };
        let offset = field.offset;
        match value.table() {
            Ok(items) if item.is_none() && field.count() > 1 => {
                for (index, value) in items.entries() {
                    let item = index.text()?.parse().ok().filter(|&item| item < field.count());
                    if item.is_none() {
                        return Err(index
                            .error(format!("`{name}` has the items 0 to {}", field.count() - 1)));
                    }
                    self.settings.push(Setting { offset, item, value });
                }
            }
            _ => self.settings.push(Setting { offset, item, value }),
        }
        Ok(())
    }

    /// The field that a key names, and the item if it names just one.
    fn find(&self, group_key: &str, name: &str) -> Option<(Field, Option<usize>)> {
        for group in self.groups {
            for &field in group.fields {
                if group.key == group_key && field.key == name {
                    return Some((field, None));
                }
                // Apple's names stand at the top, whichever group their field is in.
                if !group_key.is_empty() {
                    continue;
                }
                if field.older_keys.contains(&name) {
                    return Some((field, None));
                }
                if let Some(&(_, item)) =
                    field.older_item_keys.iter().find(|(older, _)| *older == name)
                {
                    return Some((field, Some(item)));
                }
            }
        }
        None
    }

    /// What to write for an unknown key. A slip for one of Apple's names gets today's name too.
    fn hint(&self, group_key: &str, name: &str) -> String {
        let mut spellings = Vec::new();
        for field in self.groups.iter().flat_map(|group| group.fields) {
            let older_items = field.older_item_keys.iter().map(|&(older, _)| older);
            for spelling in
                [field.key].into_iter().chain(field.older_keys.iter().copied()).chain(older_items)
            {
                spellings.push((spelling, field));
            }
        }
        let near = nearest(name, spellings.iter().map(|&(spelling, _)| spelling));
        if let Some((_, field)) = spellings.iter().find(|&&(spelling, _)| Some(spelling) == near) {
            return format!("did you mean `{}`?", self.path(field));
        }
        let groups = self.groups.iter().filter(|group| group.key == group_key);
        hint(
            name,
            &groups.flat_map(|group| group.fields).map(|field| field.key).collect::<Vec<_>>(),
        )
    }

    /// The dotted key of a field in its section.
    fn path(&self, field: &Field) -> String {
        let has_it =
            |group: &&FieldGroup| group.fields.iter().any(|other| other.offset == field.offset);
        match self.groups.iter().find(has_it).map_or("", |group| group.key) {
            "" => field.key.into(),
            group => format!("{group}.{}", field.key),
        }
    }

    /// What the source gives for a whole field.
    pub fn given(&self, field: Field) -> Option<&'d Node> {
        let last = self.settings.iter().rfind(|setting| setting.offset == field.offset);
        last.map(|setting| setting.value)
    }

    /// What it gives for one item of a list, by itself or with the rest.
    fn given_item(&self, field: Field, index: usize) -> Result<Option<&'d Node>, SourceError> {
        let speaks_of_it = |setting: &&Setting<'_>| {
            setting.offset == field.offset && setting.item.is_none_or(|item| item == index)
        };
        Ok(match self.settings.iter().rfind(speaks_of_it) {
            Some(Setting { item: None, value, .. }) => {
                Some(&value.items_within(field.count()..=field.count())?[index])
            }
            Some(setting) => Some(setting.value),
            None => None,
        })
    }

    /// A given value, as the codec would show it. Trying it here makes an error name the source's line.
    fn checked(&self, field: Field, node: &Node) -> Result<Tree, SourceError> {
        let mut bytes = vec![0; field.len];
        field.form.build(node, &mut bytes, self.encoding)?;
        Ok(field.form.explain(&mut bytes, self.encoding))
    }

    /// The value of a numeric field.
    pub fn number_value(&self, field: Field, derived: impl Into<u32>) -> Result<Tree, SourceError> {
        match self.given(field) {
            Some(node) => self.checked(field, node),
            None => Ok(field.form.explain_number(derived.into(), field.len)),
        }
    }

    /// Sets a numeric field: to what the source gives, or else to `derived`.
    pub fn number(&mut self, field: Field, derived: impl Into<u32>) -> Result<(), SourceError> {
        self.tree.set(field.key, self.number_value(field, derived)?);
        Ok(())
    }

    /// The same for a Boolean, which these resources store as $FF or 0.
    pub fn switch(&mut self, field: Field, is_on: bool) -> Result<(), SourceError> {
        self.number(field, if is_on { u8::MAX } else { 0 })
    }

    /// A bit set, from each mask and whether it is set.
    pub fn flags(&mut self, field: Field, flags: &[(u32, bool)]) -> Result<(), SourceError> {
        let set = flags.iter().filter(|(_, is_set)| *is_set);
        self.number(field, set.fold(0, |bits, (mask, _)| bits | mask))
    }

    /// The same for a text. `derive` gets the field's room, and runs only if the source is silent.
    pub fn text(
        &mut self,
        field: Field,
        derive: impl FnOnce(&Room) -> Result<Vec<u8>, SourceError>,
    ) -> Result<(), SourceError> {
        let value = match self.given(field) {
            Some(node) => self.checked(field, node)?,
            None => {
                Tree::mac_text(&derive(&self.room(self.path(&field), field.len))?, self.encoding)
            }
        };
        self.tree.set(field.key, value);
        Ok(())
    }

    /// A list of so many texts as the field has. `derive` gets the index of each.
    pub fn texts(
        &mut self,
        field: Field,
        derive: impl Fn(usize, &Room) -> Result<Vec<u8>, SourceError>,
    ) -> Result<(), SourceError> {
        let mut items = Vec::new();
        for index in 0..field.count() {
            let item = field.item(index);
            let length_byte = usize::from(matches!(item.form, Form::Pascal));
            let room = self.room(format!("{}.{index}", self.path(&field)), item.len - length_byte);
            items.push(match self.given_item(field, index)? {
                Some(node) => self.checked(item, node)?,
                None => Tree::mac_text(&derive(index, &room)?, self.encoding),
            });
        }
        self.tree.set(field.key, Tree::List(items));
        Ok(())
    }

    /// The items of a list of any length, which the field only points to.
    pub fn string_list(
        &self,
        field: Field,
        derive: impl FnOnce(&Room) -> Result<Vec<Vec<u8>>, SourceError>,
    ) -> Result<Vec<Tree>, SourceError> {
        let strings = match self.given(field) {
            Some(node) => {
                let items = node.items_within(0..=MAX_IN_LIST)?.iter();
                items.map(|item| item.mac_text_within(MAX_IN_LIST, self.encoding)).collect()
            }
            None => derive(&self.room(self.path(&field), MAX_IN_LIST)),
        };
        Ok(strings?.iter().map(|string| Tree::mac_text(string, self.encoding)).collect())
    }

    fn room(&self, path: String, len: usize) -> Room {
        Room { encoding: self.encoding, len, key: format!("{}.{path}", self.kind) }
    }

    pub fn into_tree(self) -> Table {
        self.tree
    }
}
