//! ratatui through mousefood, unchanged. It needs a heap.
//!
//! By default mousefood keeps a frame of its own and paints all of it on every draw. Turn its
//! `framebuffer` feature off to save that RAM and time; the traffic is the same.

use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use oledkit_drivers::{Display, presets::Ssd1306_128x64};
use oledkit_examples::{Outcome, Repaint, metered_flush, print_glass};
use oledkit_sim::VirtualPanel;
use ratatui::layout::{Constraint, Layout};
use ratatui::widgets::{Block, Sparkline};
use ratatui::{Frame, Terminal};

fn view(frame: &mut Frame<'_>, rpm: u32) {
    let block = Block::bordered().title("Pump");
    let rows = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]);
    let [reading, chart] = rows.areas(block.inner(frame.area()));
    let history = [2, 3, 5, 8, 9, 7, 6, 4, 3, 4, 6, 8, 9, 9, 7, 5, 4, 5, 6];
    frame.render_widget(block, frame.area());
    frame.render_widget(format!("{rpm} rpm"), reading);
    frame.render_widget(Sparkline::default().data(history), chart);
}

fn run() -> Outcome<(VirtualPanel, Vec<Repaint>)> {
    let panel = VirtualPanel::named("ssd1306-128x64")?;
    let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
    oled.init(&mut panel.delay())?;

    let backend = EmbeddedBackend::new(&mut oled, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;
    let mut flushes = Vec::new();
    for rpm in [1450, 1450, 1460] {
        terminal.draw(|frame| view(frame, rpm))?;
        // In firmware: `terminal.backend_mut().display_mut().flush()?`.
        flushes.push(metered_flush(terminal.backend_mut().display_mut(), &panel)?);
    }
    Ok((panel, flushes))
}

fn main() -> Outcome {
    print_glass(&run()?.0)
}

#[test]
fn a_full_repaint_sends_only_the_changed_digit() -> Outcome {
    let (panel, flushes) = run()?;
    // mousefood's font has the same shapes as ours.
    let font = &oledkit_drivers::fonts::REGULAR;
    assert!(oledkit_examples::shows_text(
        &panel.picture(),
        font,
        "1460 rpm"
    ));
    assert!(flushes.iter().all(|flush| flush.percent_painted == 100));
    assert_eq!(flushes[1].bytes_sent, 0);
    assert!(flushes[2].bytes_sent < 30);
    print_glass(&panel)
}
