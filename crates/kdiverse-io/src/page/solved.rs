//! An answer that the page shows, and can have written in any format.

use kdiverse::Monitor;
use serde_json::{Value, json};

use super::remark::{Remark, Voice};
use crate::problems::{Cell, Role};
use crate::report::refuse_unfit;
use crate::write::{html, narrative};
use crate::{Answer, Error, Format, Notes, Result, Sources};

pub(super) struct Solved {
    /// It names options in the page's words.
    answer: Answer,
    notes: Notes,
}

impl Solved {
    pub fn of(voice: Voice<'_>, sources: &Sources<'_>) -> Result<Self> {
        let (Voice { host, request }, mut notes) = (voice, Notes::new());
        (host.stage)("reading");
        let answer = request.answer(sources, &Monitor::new().on_stage(host.stage), &mut notes)?;
        Ok(Self { answer: answer.with_spelling(host.spelling(request.problem)), notes })
    }

    /// As JSON.
    pub fn shown(&self, voice: Voice<'_>) -> Result<Vec<u8>> {
        let (answer, detail) = (&self.answer, voice.request.detail());
        let advice = narrative::advice_sentences(answer).into_iter().map(|own| voice.advice(&own, answer));
        let remarks: Vec<Remark> = self.notes.iter().map(|own| voice.note(own)).chain(advice).collect();
        let (mut formats, mut cautions) = (Vec::new(), serde_json::Map::new());
        for format in Format::NAMES.iter().filter_map(|name| name.parse::<Format>().ok()) {
            let mut notes = Notes::new();
            let fits = refuse_unfit(format, detail, &answer.question);
            if fits.and_then(|()| answer.problem.review_format(format, &mut notes)).is_ok() {
                formats.push(format.name());
                cautions
                    .insert(format.name().into(), notes.iter().map(|own| json!(voice.note(own))).collect());
            }
        }
        (voice.host.stage)("laying out the answer");
        let (remarks, formats, cautions) = (json!(remarks), json!(formats), Value::from(cautions));
        let mut out = format!(r#"{{"remarks":{remarks},"formats":{formats},"cautions":{cautions},"report":"#)
            .into_bytes();
        html::write_data(answer, &answer.quick_curve()?, detail, &mut out)?;
        out.push(b'}');
        Ok(out)
    }

    pub fn document(&self, format: Format, voice: Voice<'_>) -> Result<Vec<u8>> {
        let (answer, detail, mut out) = (&self.answer, voice.request.detail(), Vec::new());
        match format {
            // Programs read it, so it is what the command line writes: with flags, and a listing as it is found.
            Format::Json if answer.question.is_listing => {
                answer.problem.write_answer(&answer.question, format, detail, &mut out, &mut Notes::new())?;
            }
            Format::Json => answer.with_flags().write(format, detail, &mut out)?,
            _ => answer.write(format, detail, &mut out)?,
        }
        Ok(out)
    }

    /// The values by which a request names a member of the report: its names, unless they fit others too.
    pub fn identify(&self, member: usize, voice: Voice<'_>) -> Result<Vec<String>> {
        let (subject, elements) =
            (self.answer.subject(), html::elements(&self.answer, voice.request.detail()));
        let element = *elements.get(member).ok_or_else(|| Error::input("that is not in this answer"))?;
        let columns = subject.columns().into_iter().filter(|own| own.role == Role::Identity);
        let cells = columns.map(|own| (own.cell)(element)).filter(|cell| !matches!(cell, Cell::Whole(_)));
        let names: Vec<String> = cells.take(2).map(|cell| cell.into_text().into()).collect();
        let is_telling =
            self.answer.problem.member(&names, &mut Notes::new()).is_ok_and(|own| own.elements == [element]);
        Ok(if is_telling { names } else { vec![format!("index={}", subject.index(element))] })
    }
}
