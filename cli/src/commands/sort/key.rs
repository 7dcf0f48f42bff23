//! Keys: the parts of a line that `-k` and `-t` name, as POSIX and GNU define them.

use itlkit::encoding::Encoding;

/// How one key, or else every key, is compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::Args)]
pub struct KeyOptions {
    /// Last line first
    #[arg(short, long)]
    pub reverse: bool,
    /// Order runs of digits by value: file9 before file10
    #[arg(short = 'V', long, alias = "version-sort")]
    pub natural: bool,
    /// Sort by the number that starts a key, with the locale's separators; other text counts as 0
    #[arg(short, long, conflicts_with = "natural")]
    pub numeric_sort: bool,
    /// Heed accents, but not case
    #[arg(short = 'f', long)]
    pub ignore_case: bool,
    /// Pass over the blanks that start a key
    #[arg(short = 'b', long)]
    pub ignore_leading_blanks: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct KeyPosition {
    /// From 0.
    field: usize,
    /// How many characters of the field come before the position.
    characters: Option<usize>,
    skips_blanks: bool,
}

/// One `-k`. The default is the whole line.
#[derive(Clone, Copy, Debug, Default)]
pub struct KeySpec {
    start: KeyPosition,
    end: Option<KeyPosition>,
    pub options: KeyOptions,
}

impl KeySpec {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut options = KeyOptions::default();
        let (start, end) =
            text.split_once(',').map_or((text, None), |(start, end)| (start, Some(end)));
        let mut start = parse_position(start, &mut options)?;
        if start.characters == Some(0) {
            return Err("characters count from 1".into());
        }
        start.characters = start.characters.map(|number| number - 1);
        let mut end = end.map(|end| parse_position(end, &mut options)).transpose()?;
        if let Some(end) = &mut end {
            // Character 0 is the field's last.
            end.characters.take_if(|number| *number == 0);
        }
        if options.natural && options.numeric_sort {
            return Err("a key cannot have both n and V".into());
        }
        Ok(Self { start, end, options })
    }

    /// This key with the command's options, unless it has some of its own.
    pub fn inheriting(mut self, options: KeyOptions) -> Self {
        if self.options == KeyOptions::default() {
            self.options = options;
            self.start.skips_blanks = options.ignore_leading_blanks;
            if let Some(end) = &mut self.end {
                end.skips_blanks = options.ignore_leading_blanks;
            }
        }
        self
    }
}

fn parse_position(text: &str, options: &mut KeyOptions) -> Result<KeyPosition, String> {
    let numbers = text.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let letters = &text[numbers.len()..];
    for letter in letters.chars() {
        let option = match letter {
            'b' => &mut options.ignore_leading_blanks,
            'f' => &mut options.ignore_case,
            'n' => &mut options.numeric_sort,
            'r' => &mut options.reverse,
            'V' => &mut options.natural,
            _ => return Err(format!("`{letter}` is no option of a key; b, f, n, r and V are")),
        };
        *option = true;
    }
    let number =
        |digits: &str| digits.parse::<usize>().map_err(|_| "a key reads like 2,2 or 1.3,1.5n");
    let (field, characters) =
        numbers.split_once('.').map_or((numbers, None), |(a, b)| (a, Some(b)));
    Ok(KeyPosition {
        field: number(field)?.checked_sub(1).ok_or("fields count from 1")?,
        characters: characters.map(number).transpose()?,
        skips_blanks: letters.contains('b'),
    })
}

pub fn parse_separator(text: &str) -> Result<char, &'static str> {
    if text == "\\0" {
        Ok('\0')
    } else {
        text.parse().map_err(|_| "expected one character, or \\0")
    }
}

/// With `-z` a line may hold a line feed, which then counts as a blank.
pub const fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n')
}

/// How lines divide into fields and characters.
pub struct Fields {
    pub separator: Option<Vec<u8>>,
    /// `None` for UTF-8.
    pub encoding: Option<Encoding>,
}

impl Fields {
    /// The part of a line that a key names. It is empty if the line is too short to have it.
    pub fn key<'l>(&self, line: &'l [u8], key: &KeySpec) -> &'l [u8] {
        let start = self.offset(line, key.start);
        let end = match key.end {
            None => line.len(),
            Some(end) if end.characters.is_none() => {
                self.field_end(line, self.field_start(line, end.field))
            }
            Some(end) => self.offset(line, end),
        };
        line.get(start..end).unwrap_or_default()
    }

    fn offset(&self, line: &[u8], position: KeyPosition) -> usize {
        let mut at = self.field_start(line, position.field);
        if position.skips_blanks {
            at += line[at..].iter().take_while(|&&byte| is_blank(byte)).count();
        }
        for _ in 0..position.characters.unwrap_or(0).min(line.len()) {
            at = self.character_end(line, at);
        }
        at
    }

    fn field_start(&self, line: &[u8], field: usize) -> usize {
        let separator_len = self.separator.as_ref().map_or(0, Vec::len);
        let mut at = 0;
        for _ in 0..field.min(line.len()) {
            at = line.len().min(self.field_end(line, at) + separator_len);
        }
        at
    }

    /// Without a separator, a field is some blanks and then all up to the next blank.
    fn field_end(&self, line: &[u8], mut at: usize) -> usize {
        let Some(separator) = &self.separator else {
            at += line[at..].iter().take_while(|&&byte| is_blank(byte)).count();
            return at + line[at..].iter().take_while(|&&byte| !is_blank(byte)).count();
        };
        // By characters, since the second byte of a Japanese one may look like `|` or `\`.
        while at < line.len() && !(line[at] == separator[0] && line[at..].starts_with(separator)) {
            at = self.character_end(line, at);
        }
        at
    }

    fn character_end(&self, line: &[u8], at: usize) -> usize {
        at + character_len(&line[at..], self.encoding)
    }
}

/// The length of a text's first character, or 0 if it is empty. With no encoding, the text is UTF-8.
pub fn character_len(text: &[u8], encoding: Option<Encoding>) -> usize {
    let Some(&first) = text.first() else { return 0 };
    let len = match encoding {
        Some(encoding) => 1 + usize::from(encoding.is_lead_byte(first)),
        // The first byte of UTF-8 starts with as many ones as the character has bytes.
        None => first.leading_ones().max(1) as usize,
    };
    text.len().min(len)
}
