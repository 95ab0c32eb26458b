//! A progress bar on a terminal, once a run passes a second.

use std::io::IsTerminal;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use ids_partof::Input;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

pub struct Progress {
    /// The size of all models together, unless one of them is a stream.
    total: Option<u64>,
    bytes_read: Arc<AtomicU64>,
    bar: ProgressBar,
}

impl Progress {
    /// Shows progress while `work` reads models of `total` bytes.
    pub fn around<T>(total: Option<u64>, is_wanted: bool, work: impl FnOnce(&Self) -> T) -> T {
        let progress = Self::hidden(total);
        if !is_wanted || !std::io::stderr().is_terminal() {
            return work(&progress);
        }
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            let progress = &progress;
            scope.spawn(move || progress.show_until(&finished));
            let result = work(progress);
            drop(running);
            result
        })
    }

    /// Shows the model's name from now on, and counts its bytes as they are read.
    pub fn watch(&self, model: Input) -> Input {
        let file_name = Path::new(model.name()).file_name().unwrap_or_default();
        let file_name = file_name.to_string_lossy();
        self.set_message(&file_name.replace(char::is_control, "\u{FFFD}"));
        model.counting_into(Arc::clone(&self.bytes_read))
    }

    pub fn set_message(&self, message: &str) {
        self.bar.set_message(message.to_owned());
    }

    fn hidden(total: Option<u64>) -> Self {
        let template = match total {
            Some(_) => "{bar:30} {bytes}/{total_bytes} {wide_msg}",
            None => "{spinner} {bytes} {wide_msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        Self {
            total,
            bytes_read: Arc::default(),
            bar: bar.with_style(style),
        }
    }

    /// Draws the bar until the sender of `finished` is dropped.
    fn show_until(&self, finished: &Receiver<()>) {
        let runs_on_after = |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        if !runs_on_after(DELAY) {
            return;
        }
        self.bar.set_draw_target(ProgressDrawTarget::stderr());
        self.update();
        while runs_on_after(TICK) {
            self.update();
        }
        self.bar.finish_and_clear();
    }

    fn update(&self) {
        // A zip's list of members is read too, so the count may pass the total by a little.
        let bytes_read = self.bytes_read.load(Ordering::Relaxed);
        let limit = self.total.unwrap_or(u64::MAX);
        self.bar.set_position(bytes_read.min(limit));
    }
}

#[cfg(test)]
mod tests {
    use ids_partof::{Options, Rules};

    use super::*;

    #[test]
    fn the_bar_moves_by_the_size_of_each_model_and_names_it() {
        let path = "fixtures/example/office.ifc";
        let size = std::fs::metadata(path).unwrap().len();
        let ids = Input::file("fixtures/example/rules.ids");
        let rules = Rules::load([ids], &Options::default()).unwrap();
        let progress = Progress::hidden(Some(3 * size));

        for models_read in 1..=3 {
            rules.check([progress.watch(Input::file(path))]);
            progress.update();
            assert_eq!(progress.bar.position(), models_read * size);
        }
        assert_eq!(progress.bar.message(), "office.ifc");
    }
}
