//! Where the result and the saved request go.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use clap::ArgMatches;
use kdiverse::Monitor;
use kdiverse_io::{Error, ErrorKind, Format, Notes, Result, Source, refuse_overwriting, write_file};

use crate::arguments::Output;
use crate::asked;
use crate::progress::Progress;

impl Output {
    pub fn answer(
        &self,
        command: &clap::Command,
        matches: &ArgMatches,
        progress: &Progress,
        monitor: &Monitor,
        notes: &mut Notes,
    ) -> Result<()> {
        let format = self.chosen_format()?;
        let (request, files) = asked::request(command, matches)?;
        let inputs = request.files().filter_map(&files).chain(asked::saved_file(matches).map(Source::path));
        self.refuse_collisions(&inputs.collect::<Vec<_>>())?;

        let mut answer = || {
            if self.inspect {
                let reading = request.inspect(&files, monitor)?;
                let text = if format == Format::Json {
                    reading.to_json()
                } else {
                    reading.to_text(request.detail())
                };
                return self
                    .deliver(progress, monitor, |out| out.write_all(text.as_bytes()).map_err(write_failed));
            }
            let (problem, question) = request.prepare(&files, monitor, notes)?;
            progress.report(notes);
            self.deliver(progress, monitor, |out| {
                problem.write_answer(&question, format, request.detail(), out, notes)
            })
        };
        match &self.save_request {
            None => answer()?,
            // Its draft comes first and is kept last, so a bad path shows at once and a failed run saves nothing.
            Some(path) => {
                let json = request.saved_in(path, &files)?.to_json();
                write_file(path, |out| {
                    out.write_all(json.as_bytes()).map_err(write_failed).and_then(|()| answer())
                })?;
            }
        }
        // A person wants to see that something happened; a script wants silence.
        for path in self.path().into_iter().chain(self.save_request.as_deref()) {
            if io::stderr().is_terminal() {
                notes.note(format!("wrote {}", path.display()));
            }
        }
        Ok(())
    }

    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    fn chosen_format(&self) -> Result<Format> {
        let format = self.format.or_else(|| self.path().map_or(Some(Format::Text), Format::of_path));
        match format {
            Some(format @ (Format::Text | Format::Json)) => Ok(format),
            _ if self.inspect => Err(usage(
                "--inspect writes only text or JSON",
                "leave out -o and --format, or choose a .txt or .json file",
            )),
            Some(Format::Xlsx) if self.path().is_none() && io::stdout().is_terminal() => {
                Err(usage("a workbook cannot be shown in a terminal", "give -o result.xlsx"))
            }
            Some(format) => Ok(format),
            None => Err(usage(
                "the output's ending names no format",
                "end it in .txt, .json, .csv, .xlsx, .html or .geojson, or give --format",
            )),
        }
    }

    fn refuse_collisions(&self, inputs: &[Source]) -> Result<()> {
        self.path().into_iter().try_for_each(|path| refuse_overwriting(path, inputs))?;
        let Some(saved) = &self.save_request else { return Ok(()) };
        if saved.as_os_str() == "-" || self.path().is_some_and(|path| kdiverse_io::is_same_file(path, saved))
        {
            return Err(usage("the request needs a file of its own", "give --save-request another name"));
        }
        refuse_overwriting(saved, inputs)
    }

    fn deliver(
        &self,
        progress: &Progress,
        monitor: &Monitor,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let outcome = match self.path() {
            Some(path) => write_file(path, fill),
            None => {
                let mut out = BufWriter::with_capacity(1 << 16, progress.stdout());
                fill(&mut out).and_then(|()| out.flush().map_err(write_failed))
            }
        };
        match outcome {
            // Nobody interrupted, so the reader has closed the pipe.
            Err(error) if error.kind() == ErrorKind::Cancelled && monitor.check().is_ok() => Ok(()),
            outcome => outcome,
        }
    }
}

fn usage(message: &str, remedy: &str) -> Error {
    Error::new(ErrorKind::Input, message).with_remedy(remedy)
}

fn write_failed(error: io::Error) -> Error {
    let kind = if error.kind() == io::ErrorKind::BrokenPipe { ErrorKind::Cancelled } else { ErrorKind::Io };
    Error::new(kind, format!("cannot write the result: {error}"))
}
