//! One IIgs resource in the formats of today.

use std::fmt::Write;
use std::io::Cursor as Memory;

use anyhow::{Result, bail, ensure};
use itlkit::encoding::Encoding;
use itlkit::find::on_one_line;
use itlkit::iigs::{Bdf, Picture};
use itlkit::resource::iigs::{
    CString, Cursor, Font, IigsType, Mode, PString, PStringList, PatternList, PrintRecord,
    RectList, SoundSample, TaggedStrings, Version,
};

/// Each pattern makes two files.
const MOST_PATTERNS: usize = 1024;

/// A file that a resource turns into.
pub struct ExportedFile {
    /// The end of its name.
    pub ending: String,
    pub bytes: Vec<u8>,
}

impl ExportedFile {
    fn new(ending: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { ending: ending.into(), bytes: bytes.into() }
    }
}

/// The files for a resource that has this `name`.
pub fn files(kind: IigsType, data: &[u8], name: &str) -> Result<Vec<ExportedFile>> {
    Ok(match kind {
        IigsType::SoundSample => vec![ExportedFile::new(".wav", wav(SoundSample::parse(data)?)?)],
        IigsType::Cursor => {
            let cursor = Cursor::parse(data)?;
            let picture = Picture::of_cursor(cursor, cursor.mode())?;
            vec![ExportedFile::new(".png", png(&picture, cursor.mode(), Some(cursor.hot_spot()))?)]
        }
        IigsType::PatternList => patterns(PatternList::parse(data)?)?,
        IigsType::Font => {
            let font = Font::parse(data)?;
            let family =
                if name.is_empty() { format!("Family {}", font.family()) } else { name.into() };
            let bdf = Bdf::new(font, &family)?.to_string();
            let specimen = png(&Picture::of_font(font)?, Mode::Width320, None)?;
            vec![ExportedFile::new(".bdf", bdf), ExportedFile::new(".png", specimen)]
        }
        _ => vec![ExportedFile::new(".txt", text(kind, data)?)],
    })
}

fn wav(sound: SoundSample<'_>) -> Result<Vec<u8>> {
    ensure!(sound.format() == 0, "its format is {}, and only 0 is known", sound.format());
    let sample_rate = sound.playback_rate();
    let spec = hound::WavSpec {
        channels: 1,
        sample_rate,
        bits_per_sample: 8,
        sample_format: hound::SampleFormat::Int,
    };
    let mut bytes = Memory::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, spec)?;
    for &sample in sound.audible_samples() {
        // The IIgs's samples have silence at $80, and `hound` takes signed ones.
        writer.write_sample((sample ^ 0x80).cast_signed())?;
    }
    writer.finalize()?;
    let mut bytes = bytes.into_inner();
    // RIFF pads a chunk to an even length, which `hound` leaves out. The outer chunk counts the pad.
    if bytes.len() % 2 == 1 {
        bytes.push(0);
        let riff_len = u32::try_from(bytes.len() - 8)?;
        bytes[4..8].copy_from_slice(&riff_len.to_le_bytes());
    }
    Ok(bytes)
}

fn patterns(list: PatternList<'_>) -> Result<Vec<ExportedFile>> {
    ensure!(list.patterns().len() <= MOST_PATTERNS, "it has over {MOST_PATTERNS} patterns");
    let mut files = Vec::new();
    for (number, pattern) in (1..).zip(list.patterns()) {
        for (mode, width) in [(Mode::Width320, 320), (Mode::Width640, 640)] {
            let bytes = png(&Picture::of_pattern(pattern, mode), mode, None)?;
            files.push(ExportedFile::new(&format!(".{number}.{width}.png"), bytes));
        }
    }
    Ok(files)
}

fn png(picture: &Picture, mode: Mode, hot_spot: Option<(i16, i16)>) -> Result<Vec<u8>> {
    ensure!(!picture.pixels().is_empty(), "it has no pixels");
    let mut bytes = Vec::new();
    let mut encoder =
        png::Encoder::new(&mut bytes, picture.width().try_into()?, picture.height().try_into()?);
    encoder.set_color(png::ColorType::Rgba);
    if mode == Mode::Width640 {
        // Its pixels are half as wide.
        encoder.set_pixel_dims(Some(png::PixelDimensions {
            xppu: 2,
            yppu: 1,
            unit: png::Unit::Unspecified,
        }));
    }
    if let Some((x, y)) = hot_spot {
        encoder.add_text_chunk("Hotspot".into(), format!("{x},{y}"))?;
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(picture.pixels().as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}

/// Mac OS Roman text with today's line ends.
fn lines(bytes: &[u8]) -> Result<String> {
    Ok(Encoding::ROMAN.decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n"))
}

fn text(kind: IigsType, data: &[u8]) -> Result<String> {
    let mut text = String::new();
    match kind {
        IigsType::Comment | IigsType::Text => text = lines(data)?,
        IigsType::PString => text = lines(PString::parse(data)?.text())?,
        IigsType::CString => text = lines(CString::parse(data)?.text())?,
        IigsType::StringList => {
            for string in PStringList::parse(data)?.iter() {
                writeln!(text, "{}", on_one_line(&Encoding::ROMAN.decode(string)?))?;
            }
        }
        IigsType::Version => {
            let version = Version::parse(data)?;
            let name = lines(version.name())?;
            writeln!(text, "{name} {} ({})", version.number(), version.region())?;
            text += &lines(version.more_info())?;
        }
        IigsType::TaggedStrings => {
            for pair in TaggedStrings::parse(data)?.iter() {
                let (key, string) = pair?;
                writeln!(text, "${key:04X}\t{}", on_one_line(&Encoding::ROMAN.decode(string)?))?;
            }
        }
        IigsType::RectList => {
            for rectangle in RectList::parse(data)?.iter() {
                writeln!(text, "{rectangle}")?;
            }
        }
        IigsType::PrintRecord => write_print_record(PrintRecord::parse(data)?, &mut text)?,
        _ => bail!("this type cannot be exported"),
    }
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    Ok(text)
}

fn write_print_record(record: PrintRecord<'_>, text: &mut String) -> std::fmt::Result {
    let across = record.horizontal_resolution();
    let down = record.vertical_resolution();
    writeln!(text, "version\t${:04X}", record.version())?;
    writeln!(text, "device\t${:04X}", record.device())?;
    writeln!(text, "resolution\t{across} across, {down} down")?;
    writeln!(text, "page\t{}", record.page())?;
    writeln!(text, "paper\t{}", record.paper())?;
    writeln!(text, "pages\t{} to {}", record.first_page(), record.last_page())?;
    writeln!(text, "copies\t{}", record.copies())
}
