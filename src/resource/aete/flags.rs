//! The flag word of a reply, a parameter or a property.

/// Flags, whose meaning depends on what carries them. Unknown bits are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Flags(pub u16);

/// What carries a flag word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// An event's reply.
    Reply,
    /// An event's direct parameter.
    DirectParameter,
    /// Any other parameter.
    Parameter,
    /// A property of a class.
    Property,
}

macro_rules! flags {
    ($($constant:ident $mask:literal $name:literal [$($role:ident)*] $doc:literal,)*) => {
        impl Flags {
            $(
                #[doc = $doc]
                pub const $constant: Self = Self($mask);
            )*

            const NAMES: &[(Self, &str, &[Role])] = &[$((Self::$constant, $name, &[$(Role::$role),*])),*];
        }
    };
}

flags! {
    OPTIONAL 0x8000 "optional" [Reply DirectParameter Parameter] "A reply or a parameter may be left out.",
    LIST 0x4000 "list" [Reply DirectParameter Parameter Property] "The value is a list of its type.",
    ENUMERATED 0x2000 "enumerated" [Reply DirectParameter Parameter Property] "The type is an enumeration. Real resources get this wrong both ways.",
    BINDS_TIGHTLY 0x1000 "binds-tightly" [Reply] "On a reply: the event binds like a function.",
    CHANGES_STATE 0x1000 "changes-state" [DirectParameter] "On a direct parameter: the event changes the application's state.",
    UNNAMED 0x1000 "unnamed" [Parameter] "A parameter is written without its name.",
    WRITABLE 0x1000 "writable" [Property] "A property can be set.",
    ENUMERATORS_ARE_TYPES 0x0800 "enumerators-are-types" [Reply DirectParameter Parameter Property] "The enumerators are the types that the value may have.",
    SET 0x0400 "set" [Reply DirectParameter Parameter Property] "The list of enumerators is a set.",
    REFERENCE 0x0200 "reference" [Reply DirectParameter Parameter Property] "A reference, and not a value.",
    NOT_TARGET 0x0100 "not-target" [DirectParameter] "The direct parameter is not the event's target.",
    TARGET 0x0100 "target" [Parameter] "This parameter is the event's target.",
    NOT_A_VERB 0x0008 "not-a-verb" [Reply] "On a reply, in Japanese: the event's name is no verb.",
    LABEL_FIRST 0x0008 "label-first" [Parameter] "In Japanese: a parameter's name comes before its value.",
    APOSTROPHE 0x0008 "apostrophe" [Property] "In French: a property's name takes an apostrophe.",
    FEMININE 0x0004 "feminine" [Parameter Property] "The name is feminine.",
    MASCULINE 0x0002 "masculine" [Parameter Property] "The name is masculine.",
    PLURAL 0x0001 "plural" [Parameter Property] "The name is plural.",
}

impl Flags {
    /// Whether all the bits of `other` are set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// Each flag that has a meaning in a role, with a name such as `changes-state`.
    pub fn defined(role: Role) -> impl Iterator<Item = (Self, &'static str)> + Clone {
        Self::NAMES.iter().filter(move |flag| flag.2.contains(&role)).map(|flag| (flag.0, flag.1))
    }

    /// The names of the flags that are set.
    pub fn names(self, role: Role) -> impl Iterator<Item = &'static str> {
        Self::defined(role).filter(move |&(flag, _)| self.contains(flag)).map(|(_, name)| name)
    }

    /// The bits that are set and have no meaning in a role.
    pub fn reserved(self, role: Role) -> Self {
        Self(Self::defined(role).fold(self.0, |bits, (flag, _)| bits & !flag.0))
    }
}
