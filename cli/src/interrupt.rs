//! Putting off Control-C and its like for as long as stopping would leave a mess.
//!
//! Mostly the program may die at any moment, since its temporary files have no names. That is not so
//! while it copies output into a user's file, or while `unar` fills a temporary folder.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const SIGNALS: &[c_int] =
    &[consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT, consts::SIGXFSZ];
#[cfg(not(unix))]
const SIGNALS: &[c_int] = &[consts::SIGINT, consts::SIGTERM];

/// What the signal handlers share with the program.
struct SignalFlags {
    /// While this is set, a signal ends the program at once, as it would without a handler.
    may_die: Arc<AtomicBool>,
    /// The signal that came while it was not, or 0.
    pending: Arc<AtomicUsize>,
}

static FLAGS: LazyLock<SignalFlags> = LazyLock::new(|| {
    let flags = SignalFlags { may_die: Arc::new(true.into()), pending: Arc::default() };
    for &signal in SIGNALS.iter().filter(|&&signal| !is_ignored(signal)) {
        // If a handler cannot be had, the signal acts as it did before.
        let _ = flag::register_conditional_default(signal, Arc::clone(&flags.may_die));
        let _ = flag::register_usize(signal, Arc::clone(&flags.pending), signal as usize);
    }
    flags
});

/// Whether we were started with this signal ignored, as by `nohup`. Only Linux tells that without
/// unsafe code.
fn is_ignored(signal: c_int) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let digits = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap_or_default();
    u64::from_str_radix(digits.trim(), 16).is_ok_and(|mask| (mask >> (signal - 1)) & 1 == 1)
}

/// While this lives, a signal to stop only takes effect when it is dropped. Make it before whatever
/// needs cleaning up, so that it is dropped after that.
pub struct Uninterrupted {
    is_outermost: bool,
}

impl Uninterrupted {
    pub fn begin() -> Self {
        Self { is_outermost: FLAGS.may_die.swap(false, SeqCst) }
    }

    /// Whether a signal is waiting, so that long work should give up.
    pub fn is_stop_wanted(&self) -> bool {
        FLAGS.pending.load(SeqCst) != 0
    }
}

impl Drop for Uninterrupted {
    fn drop(&mut self) {
        if !self.is_outermost {
            return;
        }
        FLAGS.may_die.store(true, SeqCst);
        let signal = FLAGS.pending.load(SeqCst);
        if signal != 0 {
            let _ = low_level::emulate_default_handler(signal as c_int);
        }
    }
}
