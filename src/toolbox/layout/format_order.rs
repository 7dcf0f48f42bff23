//! GetFormatOrder: the order in which to draw the runs of a line that has both directions.

use core::convert::Infallible;

/// Fills `order` with the numbers of a line's runs, from left to right.
///
/// The runs are numbered on from `first`, and there are as many as `order` has room for.
/// `is_right_to_left` gives the direction of one. As in Mac OS, nothing is written for a single run.
///
/// # Example
///
/// ```
/// let mut order = [0; 4];
/// itlkit::toolbox::get_format_order(&mut order, 1, false, |run| run == 2 || run == 3);
/// assert_eq!(order, [1, 3, 2, 4]);
/// ```
#[doc(alias = "GetFormatOrder")]
pub fn get_format_order(
    order: &mut [i16],
    first: i16,
    line_is_right_to_left: bool,
    mut is_right_to_left: impl FnMut(i16) -> bool,
) {
    let opposes_line = |run| Ok::<_, Infallible>(is_right_to_left(run) != line_is_right_to_left);
    let Ok(()) = try_format_order(order, first, line_is_right_to_left, |run| run, opposes_line);
}

/// The same for any form of a run's number, and a test that can fail.
pub(crate) fn try_format_order<T, E>(
    order: &mut [T],
    first: i16,
    line_is_right_to_left: bool,
    entry_of: impl Fn(i16) -> T,
    mut opposes_line: impl FnMut(i16) -> Result<bool, E>,
) -> Result<(), E> {
    if order.len() < 2 {
        return Ok(());
    }
    // The runs from here up to the current one all go against the line.
    let mut opposing_from = 0;
    for index in 0..order.len() {
        let run = first.wrapping_add(index as i16);
        order[index] = entry_of(run);
        if !opposes_line(run)? {
            order[opposing_from..index].reverse();
            opposing_from = index + 1;
        }
    }
    order[opposing_from..].reverse();
    if line_is_right_to_left {
        order.reverse();
    }
    Ok(())
}
