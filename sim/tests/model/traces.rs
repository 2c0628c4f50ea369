//! The trace format.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use oledkit_sim::{Event, Fault, Trace, VirtualPanel};

const TEXT: &str = "reset low\ndelay 10\nreset high\npower on\ni2c 3c 00 ae\ncmd 15\ndat 1c 5b\n\
                    spi3 57 40\npower off\nframe\n";

#[test]
fn every_event_is_written_as_it_is_read() {
    let trace: Trace = TEXT.parse().unwrap();
    assert_eq!(trace.events()[6], Event::Data(vec![0x1c, 0x5b]));
    assert_eq!(trace.to_string(), TEXT);
}

#[test]
fn files_may_be_saved_or_typed_in_many_ways() {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        let text = format!("\u{feff}{TEXT}");
        text.encode_utf16().flat_map(unit).collect()
    };
    let variants: [Vec<u8>; 10] = [
        format!("\u{feff}{TEXT}").into(),
        TEXT.replace('\n', "\r\n").into(),
        TEXT.replace('\n', "\r").into(),
        TEXT.replace('\n', " # 5 °C\n\n  ").into(),
        TEXT.replace(' ', " \t").into(),
        TEXT.replace("1c", "0x1C").into(),
        TEXT.trim_end().to_uppercase().into(),
        [b"# 5 \xb0C\n", TEXT.as_bytes()].concat(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for bytes in variants {
        assert_eq!(Trace::from_bytes(&bytes).unwrap().to_string(), TEXT);
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (line, cause) in [
        ("cmd ae 1", "\"1\" is not a byte"),
        ("dat +1", "\"+1\" is not a byte"),
        ("dat é", "\"é\" is not a byte"),
        ("i2c", "needs an address"),
        ("i2c 80 00", "80 is not a 7-bit"),
        ("reset", "high or low"),
        ("power on off", "on or off"),
        ("delay -1", "microseconds"),
        ("delay 1 000", "microseconds"),
        ("frame 2", "nothing after it"),
        ("spi 00", "unknown event \"spi\""),
        ("c\0m\0d\0", "UTF-16"),
    ] {
        let error = format!("# one\r\n\r\n{line}")
            .parse::<Trace>()
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("line 3: ") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn pins_and_delays_are_recorded_on_request() {
    let panel = VirtualPanel::named("ssd1306-128x64").unwrap();
    panel.end_frame();
    panel.record();
    panel.reset_pin().set_low().unwrap();
    panel.delay().delay_ns(1);
    panel.supply_pin().set_high().unwrap();
    panel.delay().delay_ms(5000);
    panel.end_frame();
    let text = "reset low\ndelay 1\npower on\ndelay 5000000\nframe\n";
    assert_eq!(panel.take_trace().to_string(), text);
    assert_eq!(panel.take_trace().events(), []);
}

#[test]
fn a_replay_lists_faults_by_line() {
    let panel = VirtualPanel::named("sh1106-128x64").unwrap().lenient();
    let trace = "# for an SSD1306\ncmd 8d 14 8d 14\n\ncmd af 81\nframe\npower on"
        .parse()
        .unwrap();
    let faults = [
        (2, Fault::UndefinedOpcode(0x8d)),
        (5, Fault::MissingArguments(0x81)),
        (6, Fault::SupplyOff),
    ];
    assert_eq!(panel.replay_trace(&trace), faults);
}
