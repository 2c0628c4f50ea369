//! The handle that a test holds.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::board::{Board, BusError, Stop};
use crate::fault::Fault;
use crate::glass::{Glass, GlassError};
use crate::meter::Meter;
use crate::picture::Picture;
use crate::registers::{Addressing, Registers};
use crate::trace::{Event, Trace};
use crate::window::Window;

type Observer = Box<dyn FnMut(&VirtualPanel) + Send>;

/// A controller, its glass and the wires to it. Clones are handles to the same panel.
///
/// Give a driver the ends that it needs, such as [`i2c`](Self::i2c) and [`delay`](Self::delay), and
/// keep the panel to look at.
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use oledkit_sim::{BusError, Fault, VirtualPanel};
///
/// let panel = VirtualPanel::named("sh1106-128x64")?;
/// panel.fail_after(2);
/// assert_eq!(panel.i2c().write(0x3c, &[0x00, 0x81, 0x20]), Err(BusError::Injected));
///
/// // The chip still waits for the contrast, and takes the next command for it.
/// panel.i2c().write(0x3c, &[0x00, 0xaf])?;
/// assert_eq!((panel.registers().contrast, panel.is_on()), (0xaf, false));
///
/// panel.i2c().write(0x3c, &[0x00, 0x8d])?;
/// assert_eq!(panel.take_faults(), [Fault::UndefinedOpcode(0x8d)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct VirtualPanel(Arc<Shared>);

struct Shared {
    board: Mutex<Board>,
    observer: Mutex<Option<Observer>>,
}

/// An assertion that fails in one test thread must not hide the panel from the others.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Making one.
impl VirtualPanel {
    /// A strict panel, just powered up: asleep, with noise in its RAM.
    pub fn new(glass: Glass) -> Result<Self, GlassError> {
        glass.check()?;
        Ok(Self(Arc::new(Shared {
            board: Mutex::new(Board::new(glass)),
            observer: Mutex::new(None),
        })))
    }

    /// The same for one of [`Glass::names`].
    pub fn named(name: &str) -> Result<Self, GlassError> {
        Self::new(Glass::named(name)?)
    }

    /// Gives other drivers the benefit of the doubt. Address commands of the wrong mode, which a
    /// strict panel ignores, are obeyed, and a trace may use either I2C address, 3C or 3D. Faults
    /// are listed all the same.
    pub fn lenient(self) -> Self {
        self.with(|board| board.model.lenient = true);
        self
    }

    /// Fills the RAM with other noise.
    pub fn seeded(self, seed: u64) -> Self {
        self.with(|board| board.model.fill_ram_with_noise(seed));
        self
    }

    /// Trusts a Solomon chip to discard the bits left over at the end of a 3-wire transfer, as
    /// Sino Wealth's are documented to.
    pub fn allowing_spare_bits(self) -> Self {
        self.with(|board| board.spare_bits_allowed = true);
        self
    }

    /// Makes each async transfer return `Pending` once, having woken its task, before its bytes
    /// arrive.
    pub fn yielding(self) -> Self {
        self.with(|board| board.yields = true);
        self
    }

    /// Acts on the board, then tells the observer if a transaction ended.
    pub(crate) fn with<R>(&self, act: impl FnOnce(&mut Board) -> R) -> R {
        let mut board = lock(&self.0.board);
        let result = act(&mut board);
        let unobserved = std::mem::take(&mut board.unobserved);
        drop(board);
        // No lock is held while the observer runs, so it may use the whole panel.
        let observer = unobserved.then(|| lock(&self.0.observer).take());
        if let Some(mut observer) = observer.flatten() {
            observer(self);
            lock(&self.0.observer).get_or_insert(observer);
        }
        result
    }
}

/// Looking at it.
impl VirtualPanel {
    /// The hardware that this panel models.
    pub fn glass(&self) -> Glass {
        self.with(|board| board.model.glass)
    }

    /// What the glass shows now.
    pub fn picture(&self) -> Picture {
        self.with(|board| board.model.picture())
    }

    /// Where on the glass pixels have been written since the last call, changed or not, from the
    /// top down. Data with no command in between makes one window, if it fills a rectangle.
    pub fn take_windows(&self) -> Vec<Window> {
        self.with(|board| board.model.take_windows())
    }

    /// The faults so far.
    pub fn faults(&self) -> Vec<Fault> {
        self.with(|board| board.model.faults.list().to_vec())
    }

    /// The faults so far, which are then forgotten.
    pub fn take_faults(&self) -> Vec<Fault> {
        self.with(|board| board.model.faults.take())
    }

    /// Whether the display is on, and not asleep.
    pub fn is_on(&self) -> bool {
        self.with(|board| board.model.registers.on)
    }

    /// Whether the display is on and also has the supply and the current that it needs.
    pub fn is_lit(&self) -> bool {
        self.with(|board| board.model.is_lit())
    }

    /// The addressing mode.
    pub fn addressing(&self) -> Addressing {
        self.with(|board| board.model.addressing())
    }

    /// A snapshot of the settings.
    pub fn registers(&self) -> Registers {
        self.with(|board| board.model.registers.clone())
    }

    /// The traffic so far.
    pub fn meter(&self) -> Meter {
        self.with(|board| {
            board.end_burst();
            board.meter
        })
    }

    /// The traffic so far. The meter starts again from zero.
    pub fn take_meter(&self) -> Meter {
        self.with(|board| {
            board.end_burst();
            std::mem::take(&mut board.meter)
        })
    }

    /// Calls `observer` after every transaction, in place of any earlier observer.
    ///
    /// A parallel burst ends when D/C is next set, or at a delay, an [`end_frame`](Self::end_frame) or a
    /// look at the meter.
    pub fn observe(&self, observer: impl FnMut(&VirtualPanel) + Send + 'static) {
        self.with(Board::end_burst);
        *lock(&self.0.observer) = Some(Box::new(observer));
    }

    /// Drops the observer, once it has seen any burst under way.
    pub fn stop_observing(&self) {
        self.with(Board::end_burst);
        *lock(&self.0.observer) = None;
    }
}

/// Time and traces.
impl VirtualPanel {
    /// Virtual time: every delay and advanced frame. Transfers take none.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.with(|board| board.model.now))
    }

    /// Lets the chip refresh the glass `frames` times, 9.5 ms each. Only this moves a scroll, a
    /// fade or a blink.
    pub fn advance_frames(&self, frames: u32) {
        self.with(|board| board.model.advance_frames(frames));
    }

    /// Records everything from now on.
    pub fn record(&self) {
        self.with(|board| {
            board.end_burst();
            board.trace.get_or_insert_default();
        });
    }

    /// What has been recorded and not yet taken. Recording goes on.
    pub fn take_trace(&self) -> Trace {
        self.with(|board| {
            board.end_burst();
            board.trace.as_mut().map(std::mem::take).unwrap_or_default()
        })
    }

    /// Marks the end of a frame in the trace. A command or column left half sent is a fault.
    pub fn end_frame(&self) {
        self.replay(&Event::Frame);
    }

    /// Plays one event.
    pub fn replay(&self, event: &Event) {
        self.with(|board| board.replay(event));
    }

    /// Plays a trace, and takes the faults, each with the number of the line that revealed it.
    pub fn replay_trace(&self, trace: &Trace) -> Vec<(usize, Fault)> {
        let mut faults = Vec::new();
        for (line, event) in trace.lines() {
            self.replay(event);
            faults.extend(self.take_faults().into_iter().map(|fault| (line, fault)));
        }
        faults
    }
}

/// Giving it a bad day.
impl VirtualPanel {
    /// Lets `bytes` more bytes arrive, counted as the [`Meter`] does, and fails the call that
    /// carries the next with [`BusError::Injected`], once. On a parallel bus the strobe pin fails.
    ///
    /// The address pointer then counts as unknown, since the driver cannot tell what arrived.
    pub fn fail_after(&self, bytes: usize) {
        self.inject(Some((bytes, Stop::Error(BusError::Injected))));
    }

    /// Like [`fail_after`](Self::fail_after) for async transfers, but the call never returns: its
    /// future stays pending, for the test to drop.
    pub fn stall_after(&self, bytes: usize) {
        self.inject(Some((bytes, Stop::Stall)));
    }

    /// Whether a transfer's future is stalled now.
    pub fn is_stalled(&self) -> bool {
        self.with(|board| board.stalled)
    }

    /// Withdraws a failure or a stall. Returns whether one was still to come.
    pub fn disarm(&self) -> bool {
        self.inject(None)
    }

    fn inject(&self, fault: Option<(usize, Stop)>) -> bool {
        self.with(|board| std::mem::replace(&mut board.injected, fault).is_some())
    }

    /// Upsets the chip as electrical noise might. RAM, pointers, the lock and every register that
    /// bears on the picture turn random, and so does each tuning register that the driver has set.
    pub fn scramble(&self, seed: u64) {
        self.with(|board| board.model.scramble(seed));
    }

    /// Takes the panel away, and its power with it. I2C is not acknowledged; other buses cannot
    /// tell.
    pub fn unplug(&self) {
        self.with(|board| board.model.set_plugged(false));
    }

    /// Puts an unplugged panel back: asleep, at its reset values, with new noise in its RAM.
    pub fn replug(&self) {
        self.with(|board| board.model.set_plugged(true));
    }
}

impl fmt::Debug for VirtualPanel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VirtualPanel").field(&self.glass()).finish()
    }
}
