//! A progress bar on a terminal, once a run passes a second.

use std::io::IsTerminal;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use ids_partof::Input;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

pub struct Progress {
    bytes_read: Arc<AtomicU64>,
    bar: ProgressBar,
}

impl Progress {
    pub fn while_reading<T>(
        models: &[impl AsRef<Path>],
        is_wanted: bool,
        work: impl FnOnce(&Self) -> T,
    ) -> T {
        let progress = Self {
            bytes_read: Arc::default(),
            bar: ProgressBar::hidden(),
        };
        if !is_wanted || !std::io::stderr().is_terminal() {
            return work(&progress);
        }
        let size = |model: &Path| {
            model
                .metadata()
                .ok()
                .filter(|file| file.is_file())
                .map(|file| file.len())
        };
        let total: Option<u64> = models.iter().map(|model| size(model.as_ref())).sum();
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            let progress = &progress;
            scope.spawn(move || progress.show(total, &finished));
            let result = work(progress);
            drop(running);
            result
        })
    }

    pub fn input(&self, model: &Path) -> Input {
        let name = model.file_name().unwrap_or_default().to_string_lossy();
        self.set_message(&name.replace(char::is_control, "\u{FFFD}"));
        super::inputs::open(model).counting_into(self.bytes_read.clone())
    }

    pub fn set_message(&self, message: &str) {
        self.bar.set_message(message.to_owned());
    }

    fn show(&self, total: Option<u64>, finished: &mpsc::Receiver<()>) {
        let is_still_running =
            |wait| finished.recv_timeout(wait) == Err(mpsc::RecvTimeoutError::Timeout);
        if !is_still_running(DELAY) {
            return;
        }
        let template = if total.is_some() {
            "{bar:30} {bytes}/{total_bytes} {wide_msg}"
        } else {
            "{spinner} {bytes} {wide_msg}"
        };
        self.bar.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        total
            .into_iter()
            .for_each(|total| self.bar.set_length(total));
        self.bar.set_draw_target(ProgressDrawTarget::stderr());
        loop {
            self.bar.set_position(
                self.bytes_read
                    .load(Ordering::Relaxed)
                    .min(total.unwrap_or(u64::MAX)),
            );
            if !is_still_running(TICK) {
                return self.bar.finish_and_clear();
            }
        }
    }
}
