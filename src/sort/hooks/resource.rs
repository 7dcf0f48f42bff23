//! The hooks of an `'itl2'`, whichever kind they are.

use core::cmp::Ordering;

use super::levels::LevelHooks;
#[cfg(feature = "m68k")]
use super::sandbox::SandboxHooks;
use super::table::TableHooks;
use super::{DifferentTexts, Projection, SortHooks, State, Which};
use crate::Error;
use crate::resource::order_table::CompiledTable;
use crate::resource::{Hook, Itl2};
use crate::sort::built_in;

/// The hooks of an `'itl2'`: nothing to do if its code is empty, the order table if our compiler
/// wrote one, and else its 68k code in the sandbox.
#[derive(Debug)]
pub struct ResourceHooks<'a>(pub(in crate::sort) HookKind<'a>);

#[derive(Debug)]
pub(in crate::sort) enum HookKind<'a> {
    Empty(EmptyHooks),
    Table(TableHooks<'a>),
    Levels(LevelHooks<'a>),
    #[cfg(feature = "m68k")]
    Code(alloc::boxed::Box<SandboxHooks<'a>>),
}

/// Hooks that do nothing, which leaves the order that is built into Mac OS.
#[derive(Debug)]
pub(in crate::sort) struct EmptyHooks;

impl SortHooks for EmptyHooks {}

impl<'a> ResourceHooks<'a> {
    /// Finds out which kind of hooks a resource has. Only the sandbox allocates.
    ///
    /// # Errors
    ///
    /// A hook lies outside the resource, the order table is damaged, or the hooks hold code and the
    /// `m68k` feature is off.
    pub fn new(resource: Itl2<'a>) -> Result<Self, Error> {
        Self::with_lead_bytes(resource, |_| false)
    }

    /// As [`new`](Self::new), for 68k hooks that ask the Script Manager which bytes start a 2-byte
    /// character. On a Mac the answer follows the current font and not the resource.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_lead_bytes(
        resource: Itl2<'a>,
        is_lead: impl Fn(u8) -> bool,
    ) -> Result<Self, Error> {
        match Self::without_code(resource)? {
            Some(hooks) => Ok(hooks),
            None => Self::in_sandbox(resource, is_lead),
        }
    }

    /// The hooks, unless they hold code that must be run.
    #[inline(always)]
    pub(crate) fn without_code(resource: Itl2<'a>) -> Result<Option<Self>, Error> {
        if let Some(table) = CompiledTable::of(resource)? {
            return Ok(Some(Self(match table {
                CompiledTable::Ranks(table) => HookKind::Table(TableHooks(table)),
                CompiledTable::Levels(table) => HookKind::Levels(LevelHooks(table)),
            })));
        }
        for hook in Hook::ALL {
            if !is_empty(resource, hook)? {
                return Ok(None);
            }
        }
        Ok(Some(Self(HookKind::Empty(EmptyHooks))))
    }

    #[cfg(feature = "m68k")]
    #[cold]
    fn in_sandbox(resource: Itl2<'a>, is_lead: impl Fn(u8) -> bool) -> Result<Self, Error> {
        let leads = core::array::from_fn(|byte| is_lead(byte as u8));
        Ok(Self(HookKind::Code(SandboxHooks::new(resource, leads).into())))
    }

    #[cfg(not(feature = "m68k"))]
    fn in_sandbox(_: Itl2<'a>, _: impl Fn(u8) -> bool) -> Result<Self, Error> {
        let problem = "hold 68k code, which needs the `m68k` feature";
        let error = Error::new(crate::ErrorKind::FeatureOff, "the sorting hooks", problem);
        Err(error.in_resource(crate::resource::ResourceType::ITL2.0))
    }
}

/// Whether a hook's code returns at once, and leaves the answer to the built-in order.
#[inline(always)]
fn is_empty(resource: Itl2<'_>, hook: Hook) -> Result<bool, Error> {
    const RTS: [u8; 2] = [0x4E, 0x75];
    let code = &resource.as_bytes()[resource.hook_offset(hook)?..];
    // A bare RTS leaves the processor's zero flag clear. From these two hooks, that means "my answer is
    // final", which overrides the built-in order.
    let may_just_return = !matches!(hook, Hook::Project | Hook::Vernier);
    Ok(code.starts_with(&Hook::EMPTY_CODE) || may_just_return && code.starts_with(&RTS))
}

/// Calls a method of [`SortHooks`] on whichever kind of hooks these are.
macro_rules! delegate {
    ($hooks:ident.$hook:ident($($argument:expr),*)) => {
        match &mut $hooks.0 {
            HookKind::Empty(hooks) => hooks.$hook($($argument),*),
            HookKind::Table(hooks) => hooks.$hook($($argument),*),
            HookKind::Levels(hooks) => hooks.$hook($($argument),*),
            #[cfg(feature = "m68k")]
            HookKind::Code(hooks) => hooks.$hook($($argument),*),
        }
    };
}

impl SortHooks for ResourceHooks<'_> {
    fn init(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        delegate!(self.init(state))
    }

    fn fetch(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: Option<u16>,
    ) -> Result<Option<u16>, Error> {
        delegate!(self.fetch(state, which, unit))
    }

    fn project(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        delegate!(self.project(state, which, unit))
    }

    fn vernier(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        delegate!(self.vernier(state, which, unit))
    }

    fn exit(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        delegate!(self.exit(state))
    }

    #[inline(always)]
    fn shortcut(&self, texts: DifferentTexts<'_>) -> Option<Ordering> {
        match &self.0 {
            HookKind::Empty(_) => texts.order_by_ranks(built_in::TABLE),
            HookKind::Table(hooks) => texts.order_by_ranks(hooks.0),
            HookKind::Levels(hooks) => texts.order_by_levels(&hooks.0),
            #[cfg(feature = "m68k")]
            HookKind::Code(_) => None,
        }
    }
}
