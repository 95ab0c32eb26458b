//! Turns trouble with the workbook's temporary files into an error.
//!
//! `rust_xlsxwriter` keeps the rows of each sheet in a temporary file, and panics when it cannot
//! write to one. Only a panic hook can keep that panic from being printed.

use std::cell::RefCell;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use rust_xlsxwriter::XlsxError;

/// What this thread is doing with a workbook.
enum State {
    Idle,
    Writing,
    Failed(io::Error),
}

thread_local! {
    static STATE: RefCell<State> = const { RefCell::new(State::Idle) };
}

/// Runs `write`, which makes and saves a workbook.
pub fn guarded<T>(write: impl FnOnce() -> Result<T, XlsxError>) -> io::Result<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);

    STATE.set(State::Writing);
    // A workbook that has panicked is dropped, so nothing sees it half written.
    let result = panic::catch_unwind(AssertUnwindSafe(write));
    match (result, STATE.replace(State::Idle)) {
        (Ok(Ok(saved)), _) => Ok(saved),
        (Ok(Err(XlsxError::TempFileError(_, cause))), _) | (Err(_), State::Failed(cause)) => {
            Err(explained(&cause))
        }
        (Ok(Err(other)), _) => Err(io::Error::other(other)),
        (Err(payload), State::Idle | State::Writing) => panic::resume_unwind(payload),
    }
}

/// Every other panic of the program goes on to the hook that was there before.
fn install_hook() {
    let earlier_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        // The write that failed was the thread's last call to the system.
        let cause = io::Error::last_os_error();
        let file = panic.location().map_or("", |location| location.file());
        let is_writing = STATE.try_with(|state| matches!(*state.borrow(), State::Writing));
        if is_writing == Ok(true) && file.contains("rust_xlsxwriter") {
            STATE.set(State::Failed(cause));
        } else {
            earlier_hook(panic);
        }
    }));
}

fn explained(cause: &io::Error) -> io::Error {
    let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
    let message = format!(
        "a workbook needs a temporary file, and none can be written in {}: {cause}; \
         set {variable} to a folder with room, or write CSV",
        std::env::temp_dir().display()
    );
    io::Error::new(cause.kind(), message)
}
