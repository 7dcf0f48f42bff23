//! Hooks that read an order table of version 2. `source/m68k/level_hooks.s` is the same in 68k code.
//!
//! The loop of Mac OS remembers one difference below the primary level, and expands a character to two
//! letters at most. That is too little for three levels. So the init hook ends both texts, which ends
//! the loop at once, and the exit hook compares them.

use super::{SortHooks, State};
use crate::Error;
use crate::resource::level_table::LevelTable;
use crate::sort::elements::LevelSource;
use crate::sort::levels::LevelSettings;
use crate::sort::options::Strength;

#[derive(Clone, Copy, Debug)]
pub(crate) struct LevelHooks<'a>(pub LevelTable<'a>);

impl SortHooks for LevelHooks<'_> {
    fn init(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        state.a.left = 0;
        state.b.left = 0;
        Ok(())
    }

    fn exit(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        let strength = if state.ordered { Strength::Tertiary } else { Strength::Primary };
        let settings = LevelSettings { strength, ..LevelSettings::of(&self.0) };
        let mut a = LevelSource::new(&self.0, None, state.a.text);
        let mut b = LevelSource::new(&self.0, None, state.b.text);
        let order = settings.compare(&mut a, &mut b, 0);
        state.result = if state.ordered { order as i16 } else { order.is_ne().into() };
        Ok(())
    }
}
