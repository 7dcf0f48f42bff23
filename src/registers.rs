//! The registers of a 68000, as the code inside resources sees them.

/// The registers on entry to a subroutine, and on its return.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// D0 to D7.
    pub d: [u32; 8],
    /// A0 to A7.
    pub a: [u32; 8],
    /// The Z condition code. On entry all the condition codes are clear.
    pub zero_flag: bool,
}
