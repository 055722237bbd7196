//! Standard error: notes, the stage of a long run, and how long each stage took.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use kdiverse::Monitor;
use kdiverse_io::Notes;

/// Quick runs show nothing.
const QUIET_START: Duration = Duration::from_millis(700);

pub(crate) struct Progress {
    spinner: ProgressBar,
    stages: Arc<Mutex<Vec<(&'static str, Instant)>>>,
}

impl Progress {
    pub fn start() -> Self {
        let spinner = ProgressBar::hidden().with_message("reading");
        if io::stderr().is_terminal()
            && let Ok(style) = ProgressStyle::with_template("{spinner} {msg} ({elapsed}; Ctrl-C stops)")
        {
            let spinner = spinner.clone().with_style(style);
            std::thread::spawn(move || {
                std::thread::sleep(QUIET_START);
                if !spinner.is_finished() {
                    spinner.set_draw_target(ProgressDrawTarget::stderr());
                    spinner.enable_steady_tick(Duration::from_millis(100));
                }
            });
        }
        Self { spinner, stages: Arc::new(Mutex::new(vec![("reading", Instant::now())])) }
    }

    pub fn monitor(&self) -> Monitor {
        let (spinner, stages) = (self.spinner.clone(), self.stages.clone());
        Monitor::new().on_stage(move |stage| {
            spinner.set_message(stage);
            stages.lock().iter_mut().for_each(|stages| stages.push((stage, Instant::now())));
        })
    }

    /// Prints the notes so far. If standard error is closed, there is nobody to tell.
    pub fn report(&self, notes: &mut Notes) {
        self.spinner.suspend(|| notes.take().iter().for_each(|note| drop(writeln!(io::stderr(), "{note}"))));
    }

    /// Standard output, which takes the terminal over from the spinner when it is first written to.
    pub fn stdout(&self) -> impl Write {
        Output(io::stdout().is_terminal().then(|| self.spinner.clone()))
    }

    pub fn finish(&self, show_timings: bool) {
        self.spinner.finish_and_clear();
        let Some(stages) = self.stages.lock().ok().filter(|_| show_timings) else { return };
        let now = Instant::now();
        let mut totals: Vec<(&str, Duration)> = Vec::new();
        for (&(stage, start), end) in stages.iter().zip(stages.iter().skip(1).map(|next| next.1).chain([now]))
        {
            match totals.iter_mut().find(|total| total.0 == stage) {
                Some(total) => total.1 += end - start,
                None => totals.push((stage, end - start)),
            }
        }
        totals.push(("total", now - stages[0].1));
        totals.iter().for_each(|(stage, time)| {
            drop(writeln!(io::stderr(), "{stage:<20}{:9.3} s", time.as_secs_f64()))
        });
    }
}

struct Output(Option<ProgressBar>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.take().iter().for_each(ProgressBar::finish_and_clear);
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
