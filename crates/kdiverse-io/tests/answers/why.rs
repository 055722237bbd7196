//! The reasons of a stable matching, held against the lists as they were written.

use std::io::{Cursor, read_to_string};

use kdiverse_io::{Detail, Format, NamedMarket, Notes, Problem, Question, Ties};
use rand_core::{Rng, SeedableRng};

use crate::built::{draw_ranks, json, market, ranked_side};

const AGENTS: usize = 4;

#[test]
fn each_place_that_a_person_would_rather_have_is_told_with_its_holders() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(0);
    let (mut below, mut seen) = (|limit| random.next_u32() % limit, [0; 4]);
    for round in 0..300 {
        let ranks = [0; 2].map(|_| draw_ranks(AGENTS, AGENTS, &mut below));
        let seats = [0; 2].map(|_| (0..AGENTS).map(|_| 1 + below(4) / 3).collect::<Vec<_>>());
        let sides = [0, 1].map(|own| ranked_side(["a", "b"][own], &ranks[own], &seats[own]));
        let (named, rule) =
            (NamedMarket::from_parts(sides).unwrap(), [Ties::Lottery, Ties::Order, Ties::Explore]);
        let problem =
            Problem::matching(named, rule[round % 3], round as u64, &Default::default(), &mut Notes::new());
        let answer = problem.unwrap().answer(&Question::diverse(2).why(0)).unwrap();
        let pairs = json(&answer)["solutions"][0]["pairs"].clone();
        let holds = |person, place| {
            pairs.as_array().unwrap().contains(&[format!("a{person}"), format!("b{place}")].into())
        };

        let (own, choices) = (&ranks[0][0], &answer.why()[0].choices);
        assert_eq!(choices.len(), own.iter().filter(|&&rank| rank > 0).count());
        for choice in choices {
            let (place, reason) = (choice.place as usize, &choice.reason);
            assert_eq!((choice.rank, choice.is_held), (own[place], holds(0, place)));
            let as_good = (0..own.len()).filter(|&other| holds(0, other) && own[other] <= own[place]).count();
            let holders: Vec<usize> = (0..own.len()).filter(|&person| holds(person, place)).collect();
            let theirs = &ranks[1][place];
            let kind = match theirs[0] {
                _ if choice.is_held => continue,
                _ if as_good == seats[0][0] as usize => 0,
                0 => 1,
                rank => 2 + usize::from(holders.iter().any(|&holder| theirs[holder] == rank)),
            };
            assert!(
                reason.contains(["that they ranked", "did not list a0", " prefers ", "level with"][kind]),
                "{reason}"
            );
            let names: Vec<_> = holders.iter().map(|holder| format!("a{holder}")).collect();
            assert!(kind < 2 || reason.contains(&format!("went to {}.", names.join(" and "))), "{reason}");
            seen[kind] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn a_long_reason_has_a_row_that_is_tall_enough_in_the_workbook() {
    let named = market(&[&[&[0]], &[&[0]]], &[&[&[1], &[0]]]);
    let problem = Problem::matching(named, Ties::Order, 0, &Default::default(), &mut Notes::new()).unwrap();
    let (answer, mut bytes) = (problem.answer(&Question::diverse(1).why(0)).unwrap(), Vec::new());
    answer.write(Format::Xlsx, Detail::Normal, &mut bytes).unwrap();
    let mut book = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let sheet = read_to_string(book.by_name("xl/worksheets/sheet2.xml").unwrap()).unwrap();
    let are_tall: Vec<_> = sheet.split("<row ").skip(1).map(|row| row.contains("customHeight")).collect();
    assert_eq!(are_tall, [false, false, true]);
}
