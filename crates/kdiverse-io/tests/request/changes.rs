//! Carrying out what errors, doubts and advice offer.

use kdiverse::Monitor;
use kdiverse_io::{Answer, Change, Notes, Request, Result};

use crate::{request, sources};

const FILES: &[(&str, &str)] = &[
    ("chain.csv", "from,to,capacity\ns,a,1\na,b,1\nb,t,2\n"),
    ("pipes.csv", "from,to,width,flow_limit\ns,a,9,2\na,t,8,3\n"),
    ("negative.csv", "from,to,capacity\ns,t,-1\n"),
    ("numbers.csv", "Name,Ants,Bees\nAna,7,3\nBo,2,9\n"),
    ("twice.csv", "Timestamp,Name,Choice 1\n2026-01-02,Ana,Ants\n2026-01-03,Ana,Bees\n2026-01-03,Bo,Ants\n"),
    ("wishes.csv", "Name,Choice 1,Choice 2\nAna,Ants,Bees\nBo,Bees,Ants\n"),
    ("numbered.csv", "Site,Capacity,1,2\nAnts,1,Bo,Ana\nBees,1,Ana,Bo\n"),
    ("square.csv", "0,2,1\n0,0,0\n0,1,0\n"),
    ("plan.csv", "Who,What\nAna,Ants\n"),
    ("topics.csv", "Topic,Capacity\nAnts,1\nBees,1\n"),
];

fn answer(request: &Request) -> Result<Answer> {
    request.answer(&sources(FILES), &Monitor::new(), &mut Notes::new())
}

fn changed(request: &Request, changes: &[Change]) -> Request {
    let mut changed = request.clone();
    changes.iter().for_each(|change| changed.apply(change).unwrap());
    changed
}

#[test]
fn each_offer_of_an_error_makes_it_go_away() {
    for line in [
        "cut chain.csv; source s; sink t; max-share 2; distinct",
        "cut chain.csv; source s; sink t; list 2; each-k",
        "cut chain.csv; source s; sink t; force b t",
        "assign twice.csv",
        "assign wishes.csv; capacities topics.csv; force Ana Bees",
    ] {
        let request = request(line);
        let error = answer(&request).err().unwrap_or_else(|| panic!("{line} is answered"));
        let offers: Vec<_> = error.help().into_iter().flat_map(|help| help.offers()).collect();
        assert!(!offers.is_empty(), "{line}: {error}");
        for changes in offers {
            answer(&changed(&request, changes))
                .unwrap_or_else(|error| panic!("{line}, {changes:?}: {error}"));
        }
    }
}

#[test]
fn the_first_remedy_of_a_doubt_settles_it() {
    for line in ["cut pipes.csv", "assign numbers.csv; capacities topics.csv", "assign twice.csv"] {
        let doubts =
            |request: &Request| request.inspect(&sources(FILES), &Monitor::new()).unwrap().doubts().to_vec();
        let (request, before) = (request(line), doubts(&request(line)));
        assert_eq!(before.len(), 1, "{line}: {before:?}");
        let after = doubts(&changed(&request, before[0].remedies()[0].changes));
        assert!(after.is_empty(), "{line}: {after:?}");
    }
}

#[test]
fn advice_gives_more_solutions() {
    for (line, before, after) in [
        ("cut chain.csv; source s; sink t; k 3", 2, 3),
        ("assign wishes.csv; capacities topics.csv; k 2", 1, 2),
    ] {
        let request = request(line);
        let first = answer(&request).unwrap();
        let changes: Vec<Change> = first.advice_sentences().flat_map(|(_, changes)| changes).collect();
        let second = answer(&changed(&request, &changes)).unwrap();
        assert_eq!([first, second].map(|own| own.figures().distinct), [before, after], "{line}: {changes:?}");
    }
}

#[test]
fn a_change_displaces_what_contradicts_it() {
    let error = answer(&request("cut negative.csv")).err().unwrap();
    let unit = error.help().unwrap().offers().find(|changes| changes[0].option() == "unit").unwrap();
    assert_eq!(
        changed(&request("cut pipes.csv; capacity width; k 2"), unit),
        request("cut pipes.csv; unit; k 2")
    );
}

#[test]
fn stating_a_reading_changes_no_answer() {
    for line in [
        "match wishes.csv numbered.csv; k 1",
        "cut square.csv; input-format matrix; source 0; sink 1",
        "assign wishes.csv; capacities topics.csv; near plan.csv",
    ] {
        let request = request(line);
        let statement = request.inspect(&sources(FILES), &Monitor::new()).unwrap().statement();
        assert!(statement.iter().all(|change| request.uses(change.option()).is_empty()), "{line}");
        let [before, after] =
            [&request, &changed(&request, &statement)].map(|own| answer(own).unwrap().record().solutions);
        assert!(!statement.is_empty() && before == after, "{line}");
    }
}
