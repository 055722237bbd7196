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

    /// The workbook and the report lead with the selected solution, and the CSV of people has only that.
    pub fn document(&self, format: Format, selected: Option<usize>, voice: Voice<'_>) -> Result<Vec<u8>> {
        let selected = selected.filter(|_| matches!(format, Format::Xlsx | Format::Html | Format::PeopleCsv));
        let selecting = selected.map(|number| self.answer.selecting(number)).transpose()?;
        let (answer, detail, mut out) =
            (selecting.as_ref().unwrap_or(&self.answer), voice.request.detail(), Vec::new());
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

    /// The report's table of reasons, for the solution with this number.
    pub fn reasons(&self, number: usize) -> Result<Value> {
        Ok(json!(html::reasons(&self.answer.selecting(number)?)))
    }

    /// The places on the list of the person in a row of the report's first grid: each one's row, and its rank.
    pub fn choices(&self, person: u32) -> Vec<[u32; 2]> {
        let (subject, grids) = (self.answer.subject(), self.answer.subject().grids());
        let [people, places, ..] = &grids[..] else { return Vec::new() };
        let Some(rank) = &people.rank else { return Vec::new() };
        let is_listed = |&pair: &u32| !people.is_unlisted.as_ref().is_some_and(|own| own(pair));
        let own = (0..subject.element_count() as u32).filter(|&pair| (people.row_of)(pair) == person);
        own.filter(is_listed).map(|pair| [(places.row_of)(pair), rank(pair)]).collect()
    }

    /// The values by which a request names a member of the report: its names or its id, unless they fit others too.
    pub fn identify(&self, member: usize, voice: Voice<'_>) -> Result<Vec<String>> {
        let (subject, elements) =
            (self.answer.subject(), html::elements(&self.answer, voice.request.detail()));
        let element = *elements.get(member).ok_or_else(|| Error::input("that is not in this answer"))?;
        let columns = subject.columns().into_iter().filter(|own| own.role == Role::Identity);
        let cells = columns.map(|own| (own.cell)(element)).filter(|cell| !matches!(cell, Cell::Whole(_)));
        let names: Vec<String> = cells.take(2).map(|cell| cell.into_text().into()).collect();
        let own_names = subject.columns().into_iter().filter(|own| matches!(own.key, "id" | "name"));
        let own_names = own_names.map(|own| vec![format!("{}={}", own.key, (own.cell)(element).into_text())]);
        let is_telling = |names: &Vec<String>| {
            self.answer.problem.member(names, &mut Notes::new()).is_ok_and(|own| own.elements == [element])
        };
        let telling = [names].into_iter().chain(own_names).find(is_telling);
        Ok(telling.unwrap_or_else(|| vec![format!("index={}", subject.index(element))]))
    }
}
