//! `std` would bring a second panic handler, and `alloc` would ask for an allocator.

#![no_std]

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[unsafe(no_mangle)]
pub extern "C" fn z_comes_before_a_ring() -> bool {
    itlkit::locales::SV_SE.collator().is_ok_and(|collator| collator.compare("z", "å").is_lt())
}
