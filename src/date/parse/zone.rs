//! Recognises the time zone that programs print after a time. It is dropped, not applied.

/// The hours of the furthest offset from UTC.
const MAX_HOURS: &str = "14";

/// The folded text without its closing `utc`, `gmt+1` or `-0500`, if that follows a time.
pub(super) fn strip(text: &str) -> Option<&str> {
    let text = text.trim_end_matches(' ');
    let (before, offset) = match text.rfind(['+', '-']) {
        Some(at) if is_offset(&text[at + 1..]) => (&text[..at], &text[at + 1..]),
        _ => (text, ""),
    };
    let named = ["utc", "gmt"].into_iter().find_map(|name| before.strip_suffix(name));
    // Without the space or a name, `9:00-10:00` would pass.
    let bare = if offset.len() >= 4 { before.strip_suffix(' ') } else { None };
    let rest = named.or(bare)?.trim_end_matches(' ');
    // What comes before it must be a time with a colon, perhaps with a word such as `p.m.` after
    // it.
    let clock = rest.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ' || c == '.');
    clock.rsplit(' ').next()?.contains(':').then_some(rest)
}

/// Whether a text is like `1`, `0530` or `05:30`, with hours and minutes that a real zone has.
fn is_offset(text: &str) -> bool {
    let (hours, minutes) = text.split_once(':').or(text.split_at_checked(2)).unwrap_or((text, ""));
    hours.bytes().chain(minutes.bytes()).all(|byte| byte.is_ascii_digit())
        && (hours.len() == 1 || hours.len() == 2 && hours <= MAX_HOURS)
        && matches!(minutes, "" | "00" | "30" | "45")
}
