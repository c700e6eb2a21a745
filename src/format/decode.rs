//! From bytes to clean text: the one place that knows about encodings, line ends and odd spaces.
//!
//! Clean UTF-8 is borrowed, never copied. Anything else costs one more pass.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253,
};

use super::{Diagnostic, Fault};
use crate::model::{LimitError, limits, text};

/// How much of a file is looked at to tell its encoding.
const HEAD: usize = 4096;

/// The first bytes of files that people may try to open.
const SIGNATURES: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xd0\xcf\x11\xe0", "an office document"),
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"\x1f\x8b", "a compressed file"),
    (b"{\\rtf", "a word processor's file"),
];

/// The text of a file, with `\n` for every line end and a plain space for every no-break one.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Diagnostic> {
    decode_guessing(bytes).map(|(text, _)| text)
}

/// As [`decode`], with the name of the encoding if it had to be guessed.
pub(super) fn decode_guessing(
    bytes: &[u8],
) -> Result<(Cow<'_, str>, Option<&'static str>), Diagnostic> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(LimitError::FileSize.into());
    }
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Fault::Binary(kind).into());
    }
    let (text, guessed) = match wide(bytes) {
        Some(text) => (text.ok_or(Fault::Binary("damaged UTF-16 or UTF-32"))?, None),
        None => narrow(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)),
    };
    let text = tidied(text);
    if memchr::memchr(0, text.as_bytes()).is_some() || guessed.is_some() && is_noise(bytes) {
        return Err(Fault::Binary("binary data").into());
    }
    Ok((text, guessed))
}

/// A code page can decode anything, but one random byte in ten is a control code that text lacks.
fn is_noise(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(HEAD)];
    let is_odd = |byte: &&u8| byte.is_ascii_control() && !b"\0\t\n\x0c\r\x1a".contains(byte);
    64 * head.iter().filter(is_odd).count() > head.len()
}

/// Decodes UTF-16 and UTF-32, which show by their mark or by the zeros in their ASCII characters.
fn wide(bytes: &[u8]) -> Option<Option<Cow<'_, str>>> {
    let utf32 = |number: fn([u8; 4]) -> u32| {
        let (units, rest) = bytes.as_chunks();
        let text: Option<String> = units.iter().map(|&unit| char::from_u32(number(unit))).collect();
        text.filter(|_| rest.is_empty()).map(Cow::Owned)
    };
    let utf16 = |encoding: &'static Encoding| {
        encoding.decode_without_bom_handling_and_without_replacement(bytes)
    };
    let head = &bytes[..bytes.len().min(HEAD)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => Some(utf32(u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => Some(utf32(u32::from_be_bytes)),
        [0xff, 0xfe, ..] => Some(utf16(UTF_16LE)),
        [0xfe, 0xff, ..] => Some(utf16(UTF_16BE)),
        _ if zeros(1) > zeros(0).max(head.len() / 6) => Some(utf16(UTF_16LE)),
        _ if zeros(0) > zeros(1).max(head.len() / 6) => Some(utf16(UTF_16BE)),
        _ => None,
    }
}

/// Decodes UTF-8, or else a code page.
fn narrow(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static str>) {
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.into(), None);
    }
    if let Some(encoding) = declared(bytes) {
        return (encoding.decode_without_bom_handling(bytes).0, None);
    }
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut whole, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        whole += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if whole >= stray {
        // UTF-8 with something pasted into it.
        let pieces =
            bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]);
        return (pieces.collect::<String>().into(), Some("UTF-8 mixed with windows-1252"));
    }
    match code_page(bytes) {
        Some((text, encoding)) => (text, Some(encoding.name())),
        None => (western(bytes), Some(WINDOWS_1252.name())),
    }
}

/// The text in a code page that brings out the field's own signs. Short files fool the detector,
/// so its guess must pass that test like the others.
fn code_page(bytes: &[u8]) -> Option<(Cow<'_, str>, &'static Encoding)> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(head, head.len() == bytes.len());
    // A Greek ε is a Western å, which seldom stands outside a word.
    let mut words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let greek = words.all(|word| word.is_ascii() || word == b"\xe5").then_some(WINDOWS_1253);
    let guesses = [detector.guess(None, Utf8Detection::Deny), GBK, EUC_KR, SHIFT_JIS, BIG5];
    guesses.into_iter().chain(greek).find_map(|encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        text.contains(['→', 'ε', 'λ', 'φ', 'δ']).then_some((text, encoding))
    })
}

/// The code page that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())?;
    (encoding != UTF_8 && encoding.is_ascii_compatible()).then_some(encoding)
}

fn is_odd_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{2002}'..='\u{200a}' | '\u{202f}' | '\u{3000}')
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

/// Whether a writer must escape this character: decoding would change it, or a terminal obey it.
pub(super) fn is_fragile(c: char) -> bool {
    text::is_control(c) || is_odd_space(c) || is_invisible(c)
}

fn tidied(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_clean = memchr::memchr(b'\r', text.as_bytes()).is_none()
        && !text.ends_with(['\x1a', '\0'])
        && (text.is_ascii() || !text.contains(|c| is_odd_space(c) || is_invisible(c)));
    if is_clean {
        return text;
    }
    let (mut clean, mut previous) = (String::with_capacity(text.len()), ' ');
    // DOS programs end a file with Ctrl-Z, and the clipboard ends a text with a zero.
    for c in text.trim_end_matches(['\x1a', '\0']).chars() {
        match c {
            '\n' if previous == '\r' => {}
            '\r' => clean.push('\n'),
            _ if is_odd_space(c) => clean.push(' '),
            _ if is_invisible(c) => {}
            _ => clean.push(c),
        }
        previous = c;
    }
    clean.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "q é\n→ ε\n";

    #[test]
    fn every_unicode_encoding_reads_alike_with_or_without_its_mark() {
        for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode_guessing(&bytes).unwrap(), (CLEAN.into(), None));
            }
        }
    }

    #[test]
    fn clean_text_is_not_copied() {
        assert!(matches!(decode(CLEAN.as_bytes()), Ok(Cow::Borrowed(CLEAN))));
    }

    #[test]
    fn line_ends_and_odd_spaces_are_tidied() {
        assert_eq!(decode("q\u{a0}é\r\n→\u{202f}\u{200b}ε\r\x1a".as_bytes()).unwrap(), CLEAN);
    }

    #[test]
    fn a_code_page_is_named_unless_the_file_declares_it() {
        let guessed = decode_guessing(b"caf\xe9s\xa0\x96").unwrap();
        assert_eq!(guessed, ("cafés –".into(), Some("windows-1252")));
        let (text, guessed) = decode_guessing(b"<?xml encoding='ISO-8859-7'?>\xe5").unwrap();
        assert!(text.ends_with('ε') && guessed.is_none());
        assert_eq!(decode(b"\xce\xb5 caf\xe9").unwrap(), "ε café");
    }

    #[test]
    fn a_code_page_is_told_by_its_arrows_and_epsilons() {
        for encoding in [GBK, EUC_KR, SHIFT_JIS, BIG5] {
            for text in ["Q,a,ε\n→p,p,p", "Q,a,ε\n->p,p,p", "S → aS"] {
                assert_eq!(decode(&encoding.encode(text).0).unwrap(), text, "{encoding:?}");
            }
        }
        assert_eq!(decode(b"S -> aS | \xe5").unwrap(), "S -> aS | ε");
        assert_eq!(decode(b"\xe5 p\xe5").unwrap(), "å på");
    }

    #[test]
    fn binary_files_are_refused_by_name() {
        let cause = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
        assert_eq!(cause(b"%PDF-1.7"), "this is a PDF, not text");
        assert_eq!(cause(b"\x9c\x03k\t\xf1\x17Z\xb8\x81q"), "this is binary data, not text");
        assert_eq!(cause(b"\x7fELF\x02\x01\x01\0\0abcdefgh"), "this is binary data, not text");
    }
}
