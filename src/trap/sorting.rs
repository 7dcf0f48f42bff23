//! Comparing texts, scripts and languages.

use super::call::{Call, Served};
use super::guest::{self, outside};
use super::{Dispatcher, Guest, Register, Registers};
use crate::code::{Language, Script};
use crate::manager::{BuiltInSystem, Order};
use crate::resource::{Hook, Itl2, Itlm, ResourceType};
use crate::sort::hooks::code::{Addresses, CodeHooks, FRAME_LEN, Processor};
use crate::sort::{ResourceHooks, mac_loop};
use crate::{Error, ErrorKind, locales};

/// A hook may compare texts itself, and each level takes some of the host's stack.
const MAX_HOOK_DEPTH: u8 = 8;

/// The address and the length of each text.
type Texts = [(u32, i16); 2];

#[inline]
fn pop_texts(call: &mut Call<'_, impl Guest + ?Sized>) -> Result<Texts, Error> {
    let b_len = call.pop_word()?;
    let a_len = call.pop_word()?;
    let b = call.pop_long()?;
    let a = call.pop_long()?;
    Ok([(a, a_len), (b, b_len)])
}

#[inline]
pub fn compare_text(
    call: &mut Call<'_, impl Guest + ?Sized>,
    ordered: bool,
    handle: u32,
) -> Served {
    let texts = pop_texts(call)?;
    let result = match call.or_current(handle, ResourceType::ITL2) {
        Err(_) if call.dispatcher.is_early => compare_without_resource(call, texts, ordered)?,
        handle => compare(call, texts, ordered, handle?)?,
    };
    call.finish_with([], result)
}

/// Early systems have no `'itl2'`, and so the order without hooks.
#[cold]
fn compare_without_resource(
    call: &Call<'_, impl Guest + ?Sized>,
    texts: Texts,
    ordered: bool,
) -> Result<i16, Error> {
    let [a, b] = texts.map(|(address, len)| call.text(address, len));
    let itl2 = Itl2::parse(locales::EN_US_CLASSIC.part(ResourceType::ITL2)?.data)?;
    mac_loop::compare(a?, b?, ordered, &mut ResourceHooks::new(itl2)?)
}

#[inline(always)]
fn compare(
    call: &mut Call<'_, impl Guest + ?Sized>,
    texts: Texts,
    ordered: bool,
    handle: u32,
) -> Result<i16, Error> {
    let [a, b] = texts.map(|(address, len)| call.text(address, len));
    match ResourceHooks::without_code(Itl2::parse(call.contents(handle)?)?)? {
        Some(mut hooks) => mac_loop::compare(a?, b?, ordered, &mut hooks),
        None => compare_by_code(call, texts, ordered, handle),
    }
}

#[cold]
fn compare_by_code(
    call: &mut Call<'_, impl Guest + ?Sized>,
    texts: Texts,
    ordered: bool,
    handle: u32,
) -> Result<i16, Error> {
    call.check_result(2)?;
    let is_lead = call.lead_bytes();
    let [a, b] = texts.map(|(address, len)| call.text(address, len));
    let resource = call.contents(handle)?;
    if !call.guest.runs_code() {
        return mac_loop::compare(
            a?,
            b?,
            ordered,
            &mut ResourceHooks::with_lead_bytes(Itl2::parse(resource)?, is_lead)?,
        );
    }
    // The guest's memory cannot stay borrowed while its processor runs.
    let [a, b, resource] = [a?, b?, resource].map(<[u8]>::to_vec);
    let addresses = Addresses {
        resource: guest::block(call.guest, handle)?.0,
        handle,
        frame: call.guest.register(Register::A7).wrapping_sub(FRAME_LEN as u32),
        texts: texts.map(|(address, _)| address),
    };
    let processor = GuestProcessor { guest: call.guest, traps: call.dispatcher, addresses };
    mac_loop::compare(&a, &b, ordered, &mut CodeHooks::on(processor, Itl2::parse(&resource)?))
}

/// The frame lies just below the caller's stack pointer, and the hook's stack below that.
struct GuestProcessor<'c, G: ?Sized> {
    guest: &'c mut G,
    traps: &'c mut Dispatcher,
    addresses: Addresses,
}

impl<G: Guest + ?Sized> GuestProcessor<'_, G> {
    fn frame(&mut self) -> Result<&mut [u8; FRAME_LEN], Error> {
        let address = self.addresses.frame;
        self.guest
            .memory_mut(address, FRAME_LEN)
            .and_then(<[u8]>::first_chunk_mut)
            .ok_or(outside("the stack", address))
    }
}

impl<G: Guest + ?Sized> Processor for GuestProcessor<'_, G> {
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
        let depth = self.traps.hook_depth;
        if depth == MAX_HOOK_DEPTH {
            let problem = "call each other more than 8 deep";
            return Err(Error::new(ErrorKind::LimitExceeded, "sorting hooks", problem));
        }
        *self.frame()? = *frame;
        registers.a[7] = self.addresses.frame;
        self.traps.hook_depth = depth + 1;
        let outcome = self.guest.call(entry, registers, self.traps);
        self.traps.hook_depth = depth;
        outcome?;
        *frame = *self.frame()?;
        Ok(())
    }
}

/// Asks by the guest's `'itlm'`, or by ours if it has none.
fn ask<T>(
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
    let order = ask(call, |order| Ok(order.of_scripts(a, b)))?;
    call.finish_with([], order as i16)
}

pub fn language_order(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let b = Language(call.pop_word()?);
    let a = Language(call.pop_word()?);
    let order = ask(call, |order| order.of_languages(a, b))?;
    call.finish_with([], order as i16)
}

pub fn text_order(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let b_language = Language(call.pop_word()?);
    let a_language = Language(call.pop_word()?);
    let b_script = Script(call.pop_word()?);
    let a_script = Script(call.pop_word()?);
    let texts = pop_texts(call)?;
    let by_codes =
        ask(call, |order| order.compare([a_script, b_script], [a_language, b_language]))?;
    if by_codes.is_ne() {
        return call.finish_with([], by_codes as i16);
    }
    let script = call.manager().ordering_script(a_script);
    let handle = call.script_resource(script, ResourceType::ITL2)?;
    let result = compare(call, texts, true, handle)?;
    call.finish_with([], result)
}
