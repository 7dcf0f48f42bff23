//! One IIgs resource in the formats of today.

use std::fmt::Write;
use std::io::Cursor as Memory;

use anyhow::{Result, bail, ensure};
use itlkit::encoding::Encoding;
use itlkit::iigs::{Bdf, Picture};
use itlkit::resource::iigs::{
    Cursor, Font, IigsType, Mode, PatternList, PrintRecord, RectList, SoundSample, TaggedStrings,
    Version,
};

/// Each pattern makes two files.
const MOST_PATTERNS: usize = 1024;

/// The end of each file's name, with its bytes.
pub fn files(kind: IigsType, data: &[u8], name: &str) -> Result<Vec<(String, Vec<u8>)>> {
    let one = |ending: &str, bytes| vec![(ending.to_owned(), bytes)];
    Ok(match kind {
        IigsType::SoundSample => one(".wav", wav(SoundSample::parse(data)?)?),
        IigsType::Cursor => {
            let cursor = Cursor::parse(data)?;
            one(
                ".png",
                png(
                    &Picture::of_cursor(cursor, cursor.mode())?,
                    cursor.mode(),
                    Some(cursor.hot_spot()),
                )?,
            )
        }
        IigsType::PatternList => patterns(PatternList::parse(data)?)?,
        IigsType::Font => {
            let font = Font::parse(data)?;
            let family =
                if name.is_empty() { format!("Family {}", font.family()) } else { name.into() };
            let specimen = png(&Picture::of_font(font)?, Mode::Width320, None)?;
            [one(".bdf", Bdf::new(font, &family)?.to_string().into()), one(".png", specimen)]
                .concat()
        }
        _ => one(".txt", text(kind, data)?.into()),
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
    sound
        .audible_samples()
        .iter()
        .try_for_each(|&sample| writer.write_sample((sample ^ 0x80).cast_signed()))?;
    writer.finalize()?;
    Ok(bytes.into_inner())
}

fn patterns(list: PatternList<'_>) -> Result<Vec<(String, Vec<u8>)>> {
    ensure!(list.patterns().len() <= MOST_PATTERNS, "it has over {MOST_PATTERNS} patterns");
    let mut files = Vec::new();
    for (number, pattern) in (1..).zip(list.patterns()) {
        for (mode, width) in [(Mode::Width320, 320), (Mode::Width640, 640)] {
            files.push((
                format!(".{number}.{width}.png"),
                png(&Picture::of_pattern(pattern, mode), mode, None)?,
            ));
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

fn text(kind: IigsType, data: &[u8]) -> Result<String> {
    let lines = |bytes: &[u8]| {
        Encoding::ROMAN.decode(bytes).map(|text| text.replace("\r\n", "\n").replace('\r', "\n"))
    };
    let mut text = String::new();
    match kind {
        IigsType::Comment => text = lines(data)?,
        IigsType::Version => {
            let version = Version::parse(data)?;
            write!(
                text,
                "{} {} ({})\n{}",
                lines(version.name())?,
                version.number(),
                version.region(),
                lines(version.more_info())?
            )?;
        }
        IigsType::TaggedStrings => {
            for pair in TaggedStrings::parse(data)?.iter() {
                let (key, string) = pair?;
                writeln!(
                    text,
                    "${key:04X}\t{}",
                    crate::from::names::on_one_line(&Encoding::ROMAN.decode(string)?)
                )?;
            }
        }
        IigsType::RectList => {
            RectList::parse(data)?.iter().try_for_each(|rect| writeln!(text, "{rect}"))?
        }
        IigsType::PrintRecord => {
            let record = PrintRecord::parse(data)?;
            writeln!(text, "version\t${:04X}\ndevice\t${:04X}", record.version(), record.device())?;
            writeln!(
                text,
                "resolution\t{} across, {} down",
                record.horizontal_resolution(),
                record.vertical_resolution()
            )?;
            writeln!(text, "page\t{}\npaper\t{}", record.page(), record.paper())?;
            writeln!(
                text,
                "pages\t{} to {}\ncopies\t{}",
                record.first_page(),
                record.last_page(),
                record.copies()
            )?;
        }
        _ => bail!("this type cannot be exported"),
    }
    Ok(if text.is_empty() || text.ends_with('\n') { text } else { text + "\n" })
}
