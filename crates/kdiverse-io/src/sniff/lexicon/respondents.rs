//! The ways in which a form asks who is answering, and the columns that Qualtrics adds by itself.

use super::limits::SUPERVISORS;
use super::markets::{is_choice, is_id, is_name};
use super::{is_in, is_titled, says};
use crate::text::table::{title_key, words};

const GIVEN: &str = "first given fore";
const FAMILY: &str = "last family sur";

/// What Qualtrics records about a response.
pub(crate) const METADATA: &str = "startdate enddate status responsetype ipaddress progress duration finished \
    recordeddate responseid responseset locationlatitude locationlongitude locationaccuracy distributionchannel \
    userlanguage lastmodifieddate";
/// Those of them that tell a preview from a response, and those that say whether it is complete.
pub(crate) const STATUS: &str = "status responsetype distributionchannel";
pub(crate) const FINISHED: &str = "finished progress";
/// What it records about the one to whom the survey was sent.
pub(crate) const RECIPIENT: &str =
    "recipientlastname recipientfirstname recipientemail externalreference externaldatareference";

fn is_address(title: &str) -> bool {
    is_titled(title, "email emailaddress youremail username recipientemail")
        || is_own(title) && says(title, "email mail")
}

/// Whether a question is about the one who answers it.
fn is_own(title: &str) -> bool {
    says(title, "your") && !is_about_another(title)
}

/// A title such as "Advisor name" or "Your partner's e-mail". A remark or a second sentence may say anything.
fn is_about_another(title: &str) -> bool {
    const OTHERS: &str = "partner partners friend friends parent guardian teacher manager team teammate classmate \
        roommate colleague referee someone emergency";
    let start = title.split(['(', '?']).next().unwrap_or(title);
    let key = title_key(start);
    (says(start, SUPERVISORS) || says(start, OTHERS))
        && !key.contains("yourname")
        && !key.contains("yourfullname")
}

/// Whether a title asks for a name and of nothing else, as "Please enter the student's name" does.
fn is_bare_name(title: &str) -> bool {
    const FILLERS: &str = "name please enter type write give state provide select what is s the of your here below \
        preferred legal student applicant participant candidate respondent my";
    let start = title.split(['(', '?', ':', ',']).next().unwrap_or(title);
    let is_filler = |word: &String| [FILLERS, GIVEN, FAMILY].iter().any(|list| is_in(word, list));
    says(start, "name") && words(start).iter().all(is_filler)
}

/// How surely a column of this title is the same for one person and differs between two. 0 is not at all.
pub(crate) fn personal_id_rank(title: &str) -> u8 {
    let is_number = is_titled(title, "studentid studentnumber studentno matriculationnumber matrikelnummer")
        || is_own(title) && says(title, "student") && is_id(title);
    if is_number { 2 } else { is_address(title).into() }
}

/// A title such as "Response ID", which differs each time that someone sends the form.
pub(crate) fn counts_submissions(title: &str) -> bool {
    says(title, "response submission entry respondent")
}

/// A title such as "What is your name?" or "Name (as on your card)", but not "Name a friend to work with".
pub(crate) fn asks_name(title: &str) -> bool {
    is_titled(title.rsplit(" - ").next().unwrap_or(title), "name studentname")
        || words(title).windows(2).any(|pair| is_in(&pair[0], "your full") && pair[1] == "name")
        || has_part(title, GIVEN) && has_part(title, FAMILY)
}

fn has_part(title: &str, parts: &str) -> bool {
    says(title, "name") && says(title, parts) && !is_choice(title)
        || title_key(title).strip_suffix("name").is_some_and(|part| is_in(part, parts))
}

/// Whether a title asks for a given name or for a family name, if it asks for just one of them.
pub(crate) fn is_given_name(title: &str) -> Option<bool> {
    let is_given = has_part(title, GIVEN);
    (is_given != has_part(title, FAMILY)).then_some(is_given)
}

/// A title such as "Last name", over a part of the name of the one who answers.
pub(crate) fn is_own_name_part(title: &str) -> bool {
    const PARTS: &str = "surname forename lastname firstname vorname nachname prénom nom apellido apellidos";
    is_bare_name(title) && says(title, GIVEN) != says(title, FAMILY)
        || is_in(title_key(title).trim_start_matches("your"), PARTS)
}

/// How surely a title asks who is answering, the least sure first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wording {
    Unrelated,
    /// "Advisor name", which is the owner's only in the advisors' own survey.
    Another,
    /// "Phone number" or "Name of your degree".
    Vague,
    /// Half a name.
    Part,
    Recipient,
    Id,
    /// "Student" or "Mentee name".
    Agent,
    Name,
}

pub(crate) fn wording(title: &str) -> Wording {
    let is_login = says(title, "id netid username login email mail");
    let identifies = is_login || is_id(title) || is_name(title) || says(title, "name");
    let is_place = says(title, "project school site course program programme college hospital company");
    match () {
        () if is_about_another(title) && identifies => Wording::Another,
        () if is_given_name(title).is_some() => Wording::Part,
        () if asks_name(title) || is_bare_name(title) => Wording::Name,
        () if is_place && identifies && !says(title, "email mail") => Wording::Vague,
        () if is_name(title) => Wording::Agent,
        () if is_login || personal_id_rank(title) > 0 => Wording::Id,
        () if identifies => Wording::Vague,
        () => Wording::Unrelated,
    }
}
