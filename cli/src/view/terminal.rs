//! The terminal: frames in real time, and keys.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::style::{Print, ResetColor};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{execute, queue};

use super::cells;
use super::shot::Shot;
use crate::console;
use crate::failure::{About, Result};

/// A key that a scene can act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Up,
    Down,
    Left,
    Right,
    /// Enter or the space bar.
    Enter,
    /// Escape or backspace.
    Escape,
}

/// What someone who is watching asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Key(Key),
    /// `q`: end as if the frames had run out.
    Quit,
    /// Ctrl-C.
    Interrupt,
}

/// Whether the terminal is on its alternate screen and must be restored.
static TAKEN: AtomicBool = AtomicBool::new(false);

pub(super) fn is_present() -> bool {
    io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Undoes [`Live::enter`]. No other thread draws while the guard lives.
pub(crate) fn restore_terminal() -> impl Sized {
    // Otherwise standard output may be a full pipe, whose lock an interrupt must not wait for.
    TAKEN.load(Ordering::SeqCst).then(|| {
        let mut stdout = io::stdout().lock();
        if TAKEN.swap(false, Ordering::SeqCst) {
            let _ = execute!(stdout, ResetColor, Show, LeaveAlternateScreen);
            let _ = terminal::disable_raw_mode();
        }
        stdout
    })
}

/// Columns and rows, or no limit if they are unknown.
fn room() -> [usize; 2] {
    match is_present().then(terminal::size) {
        Some(Ok((columns @ 1.., rows @ 1..))) => [columns.into(), rows.into()],
        _ => [u16::MAX.into(); 2],
    }
}

fn is_colored() -> bool {
    is_present() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Prints one frame among ordinary output.
pub(super) fn print(shot: &Shot) -> Result<()> {
    let [columns, rows] = room();
    console::write(&(cells::lines(shot, [columns, rows - 1], is_colored()).join("\n") + "\n"))
}

/// The terminal, taken over until this is dropped.
pub(super) struct Live {
    /// What the status line says of keys other than `q`.
    pub(super) keys: &'static str,
    has_keyboard: bool,
    due: Instant,
    room: [usize; 2],
    drawn: Vec<String>,
}

impl Live {
    pub(super) fn enter() -> Result<Self> {
        let mut stdout = io::stdout().lock();
        TAKEN.store(true, Ordering::SeqCst);
        let has_keyboard = io::stdin().is_terminal() && terminal::enable_raw_mode().is_ok();
        let live = Self {
            keys: "",
            has_keyboard,
            due: Instant::now(),
            room: [0; 2],
            drawn: Vec::new(),
        };
        execute!(stdout, EnterAlternateScreen, Hide).about("the terminal")?;
        Ok(live)
    }

    pub(super) fn show(&mut self, shot: &Shot, duration: Duration, status: &str) -> Result<()> {
        // After a stall, carry on from now and do not race to catch up.
        self.due = (self.due + duration).max(Instant::now());
        self.draw(shot, status).about("the terminal")
    }

    fn draw(&mut self, shot: &Shot, status: &str) -> Result<()> {
        let mut text = Vec::new();
        let [columns, rows] = room();
        if std::mem::replace(&mut self.room, [columns, rows]) != [columns, rows] {
            self.drawn.clear();
            queue!(text, Clear(ClearType::All))?;
        }
        let mut lines = cells::lines(shot, [columns, rows - 1], is_colored());
        let status = match self.has_keyboard {
            true => format!("{status}   {}q quits", self.keys),
            false => status.to_owned(),
        };
        lines.push(format!(
            "{status:.*}{}",
            columns - 1,
            Clear(ClearType::UntilNewLine)
        ));
        for (row, line) in lines.iter().enumerate() {
            if self.drawn.get(row) != Some(line) {
                queue!(text, MoveTo(0, row as u16), Print(line))?;
            }
        }
        self.drawn = lines;
        let mut stdout = io::stdout().lock();
        stdout.write_all(&text)?;
        Ok(stdout.flush()?)
    }

    pub(super) fn wait(&mut self) -> Result<Vec<Request>> {
        let left = || self.due.saturating_duration_since(Instant::now());
        let mut requests = Vec::new();
        if !self.has_keyboard {
            std::thread::sleep(left());
        }
        while self.has_keyboard && event::poll(left()).about("the terminal")? {
            if let Event::Key(key) = event::read().about("the terminal")? {
                requests.extend(request(key));
            }
            if let Some(Request::Quit | Request::Interrupt) = requests.last() {
                break;
            }
        }
        Ok(requests)
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        restore_terminal();
    }
}

fn request(key: KeyEvent) -> Option<Request> {
    Some(match key.code {
        _ if key.is_release() => return None,
        KeyCode::Char('c') if key.modifiers.contains(KeyModifiers::CONTROL) => Request::Interrupt,
        KeyCode::Char('q' | 'Q') => Request::Quit,
        KeyCode::Up => Request::Key(Key::Up),
        KeyCode::Down => Request::Key(Key::Down),
        KeyCode::Left => Request::Key(Key::Left),
        KeyCode::Right => Request::Key(Key::Right),
        KeyCode::Enter | KeyCode::Char(' ') => Request::Key(Key::Enter),
        KeyCode::Esc | KeyCode::Backspace => Request::Key(Key::Escape),
        _ => return None,
    })
}
