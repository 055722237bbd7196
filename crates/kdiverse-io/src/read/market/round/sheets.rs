//! Which sheets of a workbook hold the people, the places and the supervisors.

use crate::read::market::{MarketOptions, roster, titles};
use crate::text::number::is_number;
use crate::text::table::{Sheet, has_word, sheet_named, sheet_sample};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

const ROLES: [&str; 3] = ["people", "places", "supervisors"];

/// Its place in [`ROLES`], going by its name and its first rows.
fn likely_role(sheet: &Sheet) -> Option<usize> {
    let sample = sheet_sample(sheet);
    let first = sample.iter().find(|row| row.filled().count() > 1)?;
    let is_about_them = |title| titles::is_capacity(title) || titles::is_choice(title) || is_number(title);
    let is_supervisors = has_word(sheet.name(), &titles::SUPERVISORS)
        || has_word(sheet.name(), &["lecturers", "groups", "tutors", "advisors", "mentors"])
        || first.filled().next().is_some_and(titles::is_group) && first.filled().skip(1).all(is_about_them);
    let role = if is_supervisors { 2 } else { roster::fits(sheet).into() };
    (!titles::is_remarks_sheet(sheet.name())).then_some(role)
}

/// The sheet of the people, and those of the places and the supervisors unless files hold them.
pub(super) fn chosen<'a>(
    sheets: &'a [Sheet],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<(&'a Sheet, [Option<&'a Sheet>; 2])> {
    let is_wanted = [true, options.capacities.is_none(), options.groups.is_none()];
    let unclear = |role: usize| {
        let names = listed(sheets.iter().map(Sheet::name));
        Error::input(format!("it is not clear which sheet holds the {}: {names}", ROLES[role]))
            .with_remedy("pass --sheet PEOPLE, and perhaps --sheet PLACES --sheet SUPERVISORS after it")
    };
    let (likely, mut chosen): (Vec<_>, _) = (sheets.iter().map(likely_role).collect(), [None; 3]);
    for role in (0..ROLES.len()).filter(|&role| is_wanted[role]) {
        let mut fitting = sheets.iter().zip(&likely).filter(|own| *own.1 == Some(role)).map(|own| own.0);
        chosen[role] = match sheets {
            _ if !options.sheets.is_empty() => {
                options.sheets.get(role).map(|name| sheet_named(sheets, name)).transpose()?
            }
            [only] => Some(only).filter(|_| role == 0),
            _ if fitting.clone().count() > 1 => return Err(unclear(role)),
            _ => fitting.next(),
        };
    }
    let [people, places, supervisors] = chosen;
    if sheets.len() > 1 {
        let told = |(sheet, role): (Option<&Sheet>, _)| {
            Some(format!("the {role} from the sheet {}", quoted(sheet?.name())))
        };
        let roles: Vec<_> = chosen.into_iter().zip(ROLES).filter_map(told).collect();
        let rest = if roles.len() < sheets.len() { ", and no other sheet" } else { "" };
        notes.note(format!("reading {}{rest}", roles.join(", ")));
    }
    for (sheet, role) in sheets.iter().zip(likely).filter_map(|(sheet, role)| Some((sheet, role?))) {
        let is_read = chosen.iter().flatten().any(|&own| std::ptr::eq(own, sheet));
        if !is_read && is_wanted[role] && chosen[role].is_none() {
            let name = quoted(sheet.name());
            notes.warn(format!(
                "the sheet {name} is not used, but may hold the {}; a further --sheet reads it",
                ROLES[role]
            ));
        }
    }
    Ok((people.ok_or_else(|| unclear(0))?, [places, supervisors]))
}
