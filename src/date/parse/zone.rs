//! The time zone that programs print after a time.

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
    let bare = before.strip_suffix(' ').filter(|_| offset.len() >= 4);
    let rest = named.or(bare)?.trim_end_matches(' ');
    let clock = rest.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ' || c == '.');
    clock.rsplit(' ').next()?.contains(':').then_some(rest)
}

fn is_offset(text: &str) -> bool {
    let (hours, minutes) = text.split_once(':').or(text.split_at_checked(2)).unwrap_or((text, ""));
    hours.bytes().chain(minutes.bytes()).all(|byte| byte.is_ascii_digit())
        && (hours.len() == 1 || hours.len() == 2 && hours <= MAX_HOURS)
        && matches!(minutes, "" | "00" | "30" | "45")
}
