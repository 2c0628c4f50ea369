//! Bus traffic as text, one event a line.

use std::fmt;
use std::str::FromStr;

/// One line of a trace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// `i2c 3c 00 ae`: one I2C write.
    I2c {
        /// The 7-bit address.
        address: u8,
        /// Every byte after the address.
        bytes: Vec<u8>,
    },
    /// `cmd 15`: one 4-wire SPI transaction or parallel burst with D/C low.
    Command(Vec<u8>),
    /// `dat 1c 5b`: the same with D/C high.
    Data(Vec<u8>),
    /// `spi3 57 40`: one chip-select period of 3-wire SPI, as packed bytes.
    Spi3(Vec<u8>),
    /// `reset low`, `reset high`: the reset pin.
    Reset {
        /// The pin's level. Low resets.
        high: bool,
    },
    /// `power on`, `power off`: the panel supply's switch.
    Power {
        /// Whether the supply is on.
        on: bool,
    },
    /// `delay 100000`: a wait.
    Delay {
        /// Its length.
        micros: u64,
    },
    /// `frame`: a frame has been flushed, and the glass must show it now.
    Frame,
}

/// A list of [`Event`]s, each with its line number. `Display` writes it as text.
///
/// ```
/// use oledkit_sim::{Fault, Trace, VirtualPanel};
///
/// let trace: Trace = "# wake up\ni2c 3c 00 af\n".parse()?;
/// let panel = VirtualPanel::named("ssd1306-128x64")?.lenient();
/// assert_eq!(panel.replay_trace(&trace), [(2, Fault::PumpOff)]);
/// assert_eq!(trace.to_string(), "i2c 3c 00 af\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Trace {
    events: Vec<Event>,
    lines: Vec<usize>,
}

/// A line that is not an event.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct TraceError {
    /// The line, counted from 1.
    pub line: usize,
    /// What is wrong with it.
    pub cause: String,
}

impl Trace {
    /// Parses a file's contents: UTF-8, or UTF-16 with a byte-order mark. Comments may be in any
    /// code page.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, TraceError> {
        match bytes {
            [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).parse(),
            [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).parse(),
            _ => String::from_utf8_lossy(bytes).parse(),
        }
    }

    /// The events in order.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The events, each after the number of the line that it was read from or will be written to.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &Event)> {
        self.lines.iter().copied().zip(&self.events)
    }

    /// Appends an event.
    pub fn push(&mut self, event: Event) {
        self.lines
            .push(self.lines.last().map_or(1, |last| last + 1));
        self.events.push(event);
    }
}

/// Traces are equal when their events are, whatever comments stood between them.
impl PartialEq for Trace {
    fn eq(&self, other: &Self) -> bool {
        self.events == other.events
    }
}

impl Eq for Trace {}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| match *pair {
        [first, second] => unit([first, second]),
        _ => char::REPLACEMENT_CHARACTER as u16,
    });
    String::from_utf16_lossy(&units.collect::<Vec<_>>())
}

impl FromStr for Trace {
    type Err = TraceError;

    fn from_str(text: &str) -> Result<Self, TraceError> {
        let mut trace = Self::default();
        let lines = text
            .lines()
            .flat_map(|line| line.trim_end_matches('\r').split('\r'));
        for (line, text) in (1..).zip(lines) {
            // Files joined end to end have a byte-order mark in the middle.
            let text = text.trim_start_matches('\u{feff}');
            let code = text.split_once('#').map_or(text, |(code, _comment)| code);
            if let [keyword, words @ ..] = &code.split_whitespace().collect::<Vec<_>>()[..] {
                let event =
                    parse_event(keyword, words).map_err(|cause| TraceError { line, cause })?;
                trace.events.push(event);
                trace.lines.push(line);
            }
        }
        Ok(trace)
    }
}

fn parse_event(keyword: &str, words: &[&str]) -> Result<Event, String> {
    let bytes = || {
        words
            .iter()
            .map(|word| parse_byte(word))
            .collect::<Result<Vec<_>, _>>()
    };
    let either = |yes: &str, no: &str| match words {
        [word] if word.eq_ignore_ascii_case(yes) => Ok(true),
        [word] if word.eq_ignore_ascii_case(no) => Ok(false),
        _ => Err(format!("{keyword} takes one word, {yes} or {no}")),
    };
    match keyword.to_ascii_lowercase().as_str() {
        "i2c" => match bytes()?.split_first() {
            Some((&address @ ..0x80, bytes)) => Ok(Event::I2c {
                address,
                bytes: bytes.to_vec(),
            }),
            Some((address, _)) => Err(format!("{address:02x} is not a 7-bit I2C address")),
            None => Err("i2c needs an address".into()),
        },
        "cmd" => bytes().map(Event::Command),
        "dat" => bytes().map(Event::Data),
        "spi3" => bytes().map(Event::Spi3),
        "reset" => either("high", "low").map(|high| Event::Reset { high }),
        "power" => either("on", "off").map(|on| Event::Power { on }),
        "delay" => match words.first().map(|word| word.parse()) {
            Some(Ok(micros)) if words.len() == 1 => Ok(Event::Delay { micros }),
            _ => Err("delay takes one whole number of microseconds".into()),
        },
        "frame" if words.is_empty() => Ok(Event::Frame),
        "frame" => Err("frame takes nothing after it".into()),
        _ if keyword.contains('\0') => {
            Err("this is not text, or is UTF-16 without a byte-order mark; save it as UTF-8".into())
        }
        _ => Err(format!(
            "unknown event {}; expected i2c, cmd, dat, spi3, reset, power, delay or frame",
            quote(keyword)
        )),
    }
}

fn parse_byte(word: &str) -> Result<u8, String> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    match *word.as_bytes() {
        [high, low] | [b'0', b'x' | b'X', high, low] => digit(high).zip(digit(low)),
        _ => None,
    }
    .map(|(high, low)| (high << 4 | low) as u8)
    .ok_or_else(|| format!("{} is not a byte of two hex digits", quote(word)))
}

/// A word from the file, short and printable enough for a one-line message.
fn quote(word: &str) -> String {
    format!("{:?}", word.chars().take(24).collect::<String>())
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut with_bytes = |head: fmt::Arguments<'_>, bytes: &[u8]| {
            f.write_fmt(head)?;
            bytes.iter().try_for_each(|byte| write!(f, " {byte:02x}"))
        };
        match self {
            Self::I2c { address, bytes } => with_bytes(format_args!("i2c {address:02x}"), bytes),
            Self::Command(bytes) => with_bytes(format_args!("cmd"), bytes),
            Self::Data(bytes) => with_bytes(format_args!("dat"), bytes),
            Self::Spi3(bytes) => with_bytes(format_args!("spi3"), bytes),
            Self::Reset { high } => write!(f, "reset {}", if *high { "high" } else { "low" }),
            Self::Power { on } => write!(f, "power {}", if *on { "on" } else { "off" }),
            Self::Delay { micros } => write!(f, "delay {micros}"),
            Self::Frame => f.write_str("frame"),
        }
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.events
            .iter()
            .try_for_each(|event| writeln!(f, "{event}"))
    }
}
