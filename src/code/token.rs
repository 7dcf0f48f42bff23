//! Token codes.

/// A token code (`token…`): the kind of a character, or of a piece of tokenized text.
#[doc(alias = "TokenType", alias = "ScriptTokenType")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenCode(pub i16);

super::named_codes! {
    TokenCode, "the token";
    0 UNKNOWN "Unknown",
    1 WHITE "White",
    2 LEFT_LIT "LeftLit",
    3 RIGHT_LIT "RightLit",
    4 ALPHA "Alpha",
    5 NUMERIC "Numeric",
    6 NEW_LINE "NewLine",
    7 LEFT_COMMENT "LeftComment",
    8 RIGHT_COMMENT "RightComment",
    9 LITERAL "Literal",
    10 ESCAPE "Escape",
    11 ALT_NUM "AltNum",
    12 REAL_NUM "RealNum",
    13 ALT_REAL "AltReal",
    14 RESERVE_1 "Reserve1",
    15 RESERVE_2 "Reserve2",
    16 LEFT_PAREN "LeftParen",
    17 RIGHT_PAREN "RightParen",
    18 LEFT_BRACKET "LeftBracket",
    19 RIGHT_BRACKET "RightBracket",
    20 LEFT_CURLY "LeftCurly",
    21 RIGHT_CURLY "RightCurly",
    22 LEFT_ENCLOSE "LeftEnclose",
    23 RIGHT_ENCLOSE "RightEnclose",
    24 PLUS "Plus",
    25 MINUS "Minus",
    26 ASTERISK "Asterisk",
    27 DIVIDE "Divide",
    28 PLUS_MINUS "PlusMinus",
    29 SLASH "Slash",
    30 BACK_SLASH "BackSlash",
    31 LESS "Less",
    32 GREAT "Great",
    33 EQUAL "Equal",
    34 LESS_EQUAL_2 "LessEqual2",
    35 LESS_EQUAL_1 "LessEqual1",
    36 GREAT_EQUAL_2 "GreatEqual2",
    37 GREAT_EQUAL_1 "GreatEqual1",
    38 DOUBLE_EQUAL "2Equal",
    39 COLON_EQUAL "ColonEqual",
    40 NOT_EQUAL "NotEqual",
    41 LESS_GREAT "LessGreat",
    42 EXCLAM_EQUAL "ExclamEqual",
    43 EXCLAM "Exclam",
    44 TILDE "Tilde" | "Tilda",
    45 COMMA "Comma",
    46 PERIOD "Period",
    47 LEFT_DOUBLE_QUOTE "Left2Quote",
    48 RIGHT_DOUBLE_QUOTE "Right2Quote",
    49 LEFT_SINGLE_QUOTE "Left1Quote",
    50 RIGHT_SINGLE_QUOTE "Right1Quote",
    51 DOUBLE_QUOTE "2Quote",
    52 SINGLE_QUOTE "1Quote",
    53 SEMICOLON "Semicolon",
    54 PERCENT "Percent",
    55 CARET "Caret" | "Carat",
    56 UNDERLINE "Underline",
    57 AMPERSAND "Ampersand",
    58 AT_SIGN "AtSign",
    59 BAR "Bar",
    60 QUESTION "Question",
    61 PI "Pi",
    62 ROOT "Root",
    63 SIGMA "Sigma",
    64 INTEGRAL "Integral",
    65 MICRO "Micro",
    66 CAP_PI "CapPi",
    67 INFINITY "Infinity",
    68 COLON "Colon",
    69 HASH "Hash",
    70 DOLLAR "Dollar",
    71 NO_BREAK_SPACE "NoBreakSpace",
    72 FRACTION "Fraction",
    73 INTL_CURRENCY "IntlCurrency",
    74 LEFT_SING_GUILLEMET "LeftSingGuillemet",
    75 RIGHT_SING_GUILLEMET "RightSingGuillemet",
    76 PER_THOUSAND "PerThousand",
    77 ELLIPSIS "Ellipsis",
    78 CENTER_DOT "CenterDot",
    127 NIL "Nil",
}

impl TokenCode {
    /// Fills a delimiter slot that is not in use. No character has this code.
    #[doc(alias = "delimPad")]
    pub const NONE: Self = Self(-2);

    /// Whether only the tokenizer may give this code, never a character.
    pub(crate) const fn is_reserved(self) -> bool {
        matches!(self.0, 2 | 3 | 7..=10 | 12..=15)
    }
}
