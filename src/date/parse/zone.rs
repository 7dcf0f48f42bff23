//! Recognises the time zone that programs print after a time. It is dropped, not applied.

/// The hours of the furthest offset from UTC.
const MAX_HOURS: &str = "14";

/// The usual abbreviations, as `date` and mail headers have them.
const NAMES: &str = "utc ut gmt z wet west bst cet cest mez mesz eet eest msk ist pkt wib wita wit \
    sgt hkt jst kst awst acst acdt aest aedt nzst nzdt hst akst akdt pst pdt mst mdt cst cdt est edt \
    ast adt brt wat cat eat sast";

/// The length of the name that starts a folded text; 0 if none does.
pub(super) fn name_len(text: &str) -> usize {
    let word = text.split(|character: char| !character.is_alphabetic()).next().unwrap_or_default();
    if NAMES.split(' ').any(|name| name == word) { word.len() } else { 0 }
}

/// The length of the `cet`, `gmt+1` or `-0500` that starts a folded text, which follows a time.
pub(super) fn len(text: &str, is_after_space: bool) -> Option<usize> {
    let name = name_len(text);
    let offset = offset_len(&text[name..]);
    // Without a name, a space or a plus, `9:00-10:00` would pass.
    let is_sure = name > 0 || offset > "-10".len() && (is_after_space || text.starts_with('+'));
    if !is_sure {
        return None;
    }
    // JavaScript spells the zone out after it: `gmt+0100 (central european standard time)`.
    let rest = &text[name + offset..];
    let comment = if rest.starts_with(" (") { rest.find(')').map_or(0, |at| at + 1) } else { 0 };
    Some(name + offset + comment)
}

/// The length of a `+1`, `-0530` or `+05:30` with hours and minutes that a real zone has; else 0.
fn offset_len(text: &str) -> usize {
    let Some(rest) = text.strip_prefix(['+', '-']) else { return 0 };
    let len = rest.bytes().take_while(|&byte| byte.is_ascii_digit() || byte == b':').count();
    let digits = &rest[..len];
    let (hours, minutes) =
        digits.split_once(':').or(digits.split_at_checked(2)).unwrap_or((digits, ""));
    let is_real = (hours.len() == 1 || hours.len() == 2 && hours <= MAX_HOURS)
        && matches!(minutes, "" | "00" | "30" | "45");
    if is_real { 1 + len } else { 0 }
}
