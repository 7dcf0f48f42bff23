//! A line on the terminal for work that lasts over a second.
//!
//! It is not a crate such as `indicatif` because there is no bar to draw: we seldom know how much work is
//! left. What we need is silence for the first second, and a line that gives way to messages.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

const QUIET_TIME: Duration = Duration::from_secs(1);
const REDRAW_TIME: Duration = Duration::from_millis(200);
const ERASE_LINE: &str = "\r\x1B[K";

struct Progress {
    activity: Option<String>,
    is_shown: bool,
}

static PROGRESS: Mutex<Progress> = Mutex::new(Progress { activity: None, is_shown: false });

fn lock() -> MutexGuard<'static, Progress> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Says what the program is doing now, such as "sorting 1000 lines".
pub fn set(activity: String) {
    static PAINTER: Once = Once::new();
    lock().activity = Some(activity);
    PAINTER.call_once(|| {
        if io::stderr().is_terminal() {
            std::thread::spawn(paint);
        }
    });
}

/// Takes the line off the terminal until the next activity is set.
pub fn finish() {
    lock().activity = None;
    erase();
}

/// Makes room for a message.
pub fn erase() {
    if std::mem::take(&mut lock().is_shown) {
        let _ = write!(io::stderr(), "{ERASE_LINE}");
    }
}

/// Runs in a thread of its own, until the program ends.
fn paint() {
    let start = Instant::now();
    std::thread::sleep(QUIET_TIME);
    loop {
        let mut progress = lock();
        if let Some(activity) = &progress.activity {
            let _ = write!(
                io::stderr(),
                "{ERASE_LINE}itlkit: {activity} ({} s)",
                start.elapsed().as_secs()
            );
            progress.is_shown = true;
        }
        drop(progress);
        std::thread::sleep(REDRAW_TIME);
    }
}
