//! Comparing texts, scripts and languages.

use super::call::{Call, NO_ERROR, Served};
use super::memory::block;
use super::{Guest, Register, Registers};
use crate::code::{Language, Script};
use crate::manager::{BuiltInSystem, Order};
use crate::resource::{Hook, Itl2, Itlm, ResourceType};
use crate::sort::hooks::code::{Addresses, CodeHooks, FRAME_LEN, Processor};
use crate::sort::{ResourceHooks, mac_loop};
use crate::{Error, locales};

/// A text in the guest's memory.
#[derive(Clone, Copy)]
pub struct TextAt {
    pub address: u32,
    pub len: usize,
}

#[inline(always)]
fn pop_texts(call: &mut Call<'_, impl Guest + ?Sized>) -> Result<[TextAt; 2], Error> {
    // These lengths have no sign: −1 is 65,535.
    let b_len = call.pop_word()?.cast_unsigned().into();
    let a_len = call.pop_word()?.cast_unsigned().into();
    let b = TextAt { address: call.pop_long()?, len: b_len };
    let a = TextAt { address: call.pop_long()?, len: a_len };
    Ok([a, b])
}

/// CompareText if `ordered`, else IdenticalText.
#[inline]
pub fn compare_text(
    call: &mut Call<'_, impl Guest + ?Sized>,
    ordered: bool,
    handle: u32,
) -> Served {
    let texts = pop_texts(call)?;
    let result = compare_by_current(call, texts, ordered, handle)?;
    call.finish_with_resource_error([], &result.to_be_bytes(), NO_ERROR)
}

/// Compares by the `'itl2'` of this handle, or for NIL by the current one.
#[inline(always)]
pub fn compare_by_current(
    call: &mut Call<'_, impl Guest + ?Sized>,
    texts: [TextAt; 2],
    ordered: bool,
    handle: u32,
) -> Result<i16, Error> {
    match call.or_current(handle, ResourceType::ITL2) {
        Err(_) if call.dispatcher.is_early => compare_without_resource(call, texts, ordered),
        handle => compare(call, texts, ordered, handle?),
    }
}

/// Early systems have no `'itl2'`, and so the order without hooks.
#[cold]
fn compare_without_resource(
    call: &Call<'_, impl Guest + ?Sized>,
    texts: [TextAt; 2],
    ordered: bool,
) -> Result<i16, Error> {
    let [a, b] = texts.map(|text| call.bytes(text.address, text.len));
    mac_loop::compare(a?, b?, ordered, &mut ResourceHooks::new(locales::EN_US_CLASSIC.itl2()?)?)
}

#[inline(always)]
fn compare(
    call: &mut Call<'_, impl Guest + ?Sized>,
    texts: [TextAt; 2],
    ordered: bool,
    handle: u32,
) -> Result<i16, Error> {
    let a = call.bytes(texts[0].address, texts[0].len)?;
    let b = call.bytes(texts[1].address, texts[1].len)?;
    match ResourceHooks::without_code(Itl2::parse(call.contents(handle)?)?)? {
        Some(mut hooks) => mac_loop::compare(a, b, ordered, &mut hooks),
        None => compare_by_code(call, texts, ordered, handle),
    }
}

/// For hooks that are 68k code and equal no table.
#[cold]
fn compare_by_code(
    call: &mut Call<'_, impl Guest + ?Sized>,
    texts: [TextAt; 2],
    ordered: bool,
    handle: u32,
) -> Result<i16, Error> {
    if !call.guest.runs_code() {
        let is_lead = call.manager().font_lead_bytes();
        let a = call.bytes(texts[0].address, texts[0].len)?;
        let b = call.bytes(texts[1].address, texts[1].len)?;
        let itl2 = Itl2::parse(call.contents(handle)?)?;
        return mac_loop::compare(
            a,
            b,
            ordered,
            &mut ResourceHooks::with_lead_bytes(itl2, is_lead)?,
        );
    }
    // These are copies, since the guest's memory cannot stay borrowed while its processor runs.
    let a = call.copy(texts[0].address, texts[0].len)?;
    let b = call.copy(texts[1].address, texts[1].len)?;
    let (resource_at, resource_len) = block(call.guest, handle)?;
    let itl2 = Itl2::parse(call.copy(resource_at, resource_len)?)?;
    call.commit(size_of::<i16>())?;
    let addresses = Addresses {
        resource: resource_at,
        handle,
        frame: call.guest.register(Register::A7).wrapping_sub(FRAME_LEN as u32),
        texts: texts.map(|text| text.address),
    };
    mac_loop::compare(a, b, ordered, &mut CodeHooks::on(GuestProcessor { call, addresses }, itl2))
}

/// The frame lies just below the caller's stack pointer, and the hook's stack below that.
struct GuestProcessor<'p, 'c, G: ?Sized> {
    call: &'p mut Call<'c, G>,
    addresses: Addresses,
}

impl<G: Guest + ?Sized> Processor for GuestProcessor<'_, '_, G> {
    fn addresses(&self) -> Addresses {
        self.addresses
    }

    fn begin(&mut self, _: &[u8], _: &[u8]) {}

    fn run(
        &mut self,
        _: Hook,
        entry: u32,
        frame: &mut [u8; FRAME_LEN],
        registers: &mut Registers,
    ) -> Result<(), Error> {
        self.call.store(self.addresses.frame, frame)?;
        registers.a[7] = self.addresses.frame;
        self.call.run_in_guest(entry, registers)?;
        *frame = self.call.array(self.addresses.frame)?;
        Ok(())
    }
}

/// Asks about the order of scripts and languages: by the guest's `'itlm'`, or by ours if it has none.
pub fn with_order<T>(
    call: &mut Call<'_, impl Guest + ?Sized>,
    question: impl FnOnce(Order<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    let handle = call.guest.resource(ResourceType::ITLM, 0);
    call.dispatcher.manager.set_font(call.guest.font());
    let map = handle.map_or(Ok(BuiltInSystem::ITLM), |handle| call.contents(handle))?;
    question(Order::new(&call.dispatcher.manager, Itlm::parse(map)?)?)
}

pub fn script_order(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let b = Script(call.pop_word()?);
    let a = Script(call.pop_word()?);
    let order = with_order(call, |order| Ok(order.of_scripts(a, b)))?;
    call.finish_with([], order as i16)
}

pub fn language_order(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let b = Language(call.pop_word()?);
    let a = Language(call.pop_word()?);
    let order = with_order(call, |order| order.of_languages(a, b))?;
    call.finish_with([], order as i16)
}

pub fn text_order(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let b_language = Language(call.pop_word()?);
    let a_language = Language(call.pop_word()?);
    let b_script = Script(call.pop_word()?);
    let a_script = Script(call.pop_word()?);
    let texts = pop_texts(call)?;
    let by_codes =
        with_order(call, |order| order.compare([a_script, b_script], [a_language, b_language]))?;
    if by_codes.is_ne() {
        return call.finish_with([], by_codes as i16);
    }
    let script = call.manager().ordering_script(a_script);
    let handle = call.script_resource(script, ResourceType::ITL2)?;
    let result = compare(call, texts, true, handle)?;
    call.finish_with([], result)
}
