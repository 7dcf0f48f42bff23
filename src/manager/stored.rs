//! All variables as a plain list, from which a Script Manager can be made again.

use super::variables::bad_selector;
use super::{ManagerVariable, SCRIPT_COUNT, ScriptManager, ScriptVariable};
use crate::Error;
use crate::code::Script;

#[derive(Clone, Copy)]
pub(crate) struct StoredVariable {
    /// `None` for the Script Manager's own.
    pub script: Option<Script>,
    pub selector: i16,
    pub value: i32,
}

impl ScriptManager<'_> {
    pub(crate) fn stored_variables(&self) -> impl Iterator<Item = StoredVariable> {
        let selectors = || 0..=ScriptVariable::ALIAS_STYLE.0;
        let own = selectors().map(ManagerVariable).filter(|variable| variable.slot().is_some());
        let own = own.map(|variable| StoredVariable {
            script: None,
            selector: variable.0,
            value: self.variable(variable),
        });
        let standard = (0..SCRIPT_COUNT as i16).map(Script).flat_map(move |script| {
            selectors().filter_map(move |selector| {
                let value = self.standard_variable(script, ScriptVariable(selector))?;
                Some(StoredVariable { script: Some(script), selector, value })
            })
        });
        let private = self.variables.private.iter();
        let private = private.map(|&(script, variable, value)| StoredVariable {
            script: Some(script),
            selector: variable.0,
            value,
        });
        own.chain(standard).chain(private)
    }

    /// Stores a variable without counting that as a change, and installs its script if need be.
    pub(crate) fn restore_variable(&mut self, stored: StoredVariable) -> Result<(), Error> {
        let Some(script) = stored.script else {
            let variable = ManagerVariable(stored.selector);
            variable.slot().ok_or(bad_selector(stored.selector))?;
            self.store(variable, stored.value);
            return Ok(());
        };
        let unknown = Error::invalid("script", "has no resource IDs").with_number(script.0.into());
        let slot =
            usize::try_from(script.0).ok().and_then(|index| self.variables.scripts.get_mut(index));
        slot.ok_or(unknown)?.get_or_insert([0; ScriptVariable::COUNT]);
        self.store_for(script, ScriptVariable(stored.selector), stored.value)
    }
}
