//! What documents for people say, held against the JSON of the same run.

use std::collections::BTreeSet;

use kdiverse_io::{
    Aims, Answer, Format, MarketOptions, NamedMarket, Notes, Problem, Question, Source, Terms, Ties,
    read_market, read_round,
};
use rand_core::{Rng, SeedableRng};

use crate::built::{document, draw_ranks, json, ranked_side, sheet, summary, text};

fn assigned(named: NamedMarket, question: &Question) -> Answer {
    let problem = Problem::assignment_with(named, &Aims::new(), &Default::default(), &mut Notes::new());
    problem.unwrap().answer(question).unwrap()
}

fn round(table: &str, question: &Question) -> Answer {
    let source = Source::bytes("people.csv", table.as_bytes().to_vec());
    assigned(read_round(&source, &MarketOptions::new(), &mut Notes::new()).unwrap(), question)
}

#[test]
fn solutions_keep_their_numbers_and_differences_count_people() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(0);
    let (mut below, mut seen) = (|limit| random.next_u32() % limit, [0; 3]);
    for round in 0..150 {
        let ranks: Vec<Vec<u32>> = draw_ranks(5, 4, &mut below)
            .iter()
            .map(|own| own.iter().map(|&rank| rank.min(1)).collect())
            .collect();
        let sides = [
            ranked_side("pupils", &ranks, &[[1, 1, 2][round % 3]; 5]),
            ranked_side("b", &vec![Vec::new(); 4], &[1 + below(2); 4]),
        ];
        let mut terms = Terms::default();
        terms.periods = (0..round % 3 / 2 * 2).map(|own| format!("p{own}")).collect();
        let named = NamedMarket::from_parts(sides).unwrap().with_terms(terms).unwrap();
        let answer = assigned(named, &Question::diverse([2, 3, 9][below(3) as usize]));
        let (all, text) = (json(&answer)["solutions"].as_array().unwrap().clone(), text(&answer));

        let first = |own: usize| all.iter().position(|other| other["pairs"] == all[own]["pairs"]).unwrap();
        let firsts: BTreeSet<String> = (0..all.len()).map(|own| (first(own) + 1).to_string()).collect();
        let rows = document(&answer, Format::PeopleCsv);
        assert_eq!(firsts, rows.lines().skip(1).map(|row| row.split(',').next().unwrap().into()).collect());
        if firsts.len() == 1 {
            continue;
        }
        for own in (0..all.len()).filter(|&own| first(own) != own) {
            assert!(text.contains(&format!("the same as #{}.", first(own) + 1)), "{text}");
            seen[0] += 1;
        }

        let holding = |own: usize, person: usize| -> Vec<_> {
            let pairs = all[own]["pairs"].as_array().unwrap().iter().enumerate();
            let theirs = pairs.filter(|pair| pair.1[0] == format!("pupils{person}"));
            theirs.map(|(at, pair)| (pair, &all[own]["periods"][at])).collect()
        };
        let moved = |a, b| (0..5).filter(|&person| holding(a, person) != holding(b, person)).count();
        let least = (1..all.len()).flat_map(|b| (0..b).map(move |a| moved(a, b))).min().unwrap();
        assert_eq!(
            text.contains(&format!("The closest two differ for {least} of the 5 pupils.")),
            least > 0,
            "{text}"
        );
        let stays = |&person: &usize| (0..all.len()).all(|own| holding(own, person) == holding(0, person));
        let staying = (0..5).filter(stays).count();
        assert_eq!(text.contains(&format!(": {staying} of the 5 pupils.")), staying > 0, "{text}");
        (seen[1], seen[2]) = (seen[1] + usize::from(least > 0), seen[2] + usize::from(staying > 0));
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn many_repeats_take_few_words() {
    let answer = round("Name,Choice 1\nAna,Ants\nBo,Ants\n", &Question::diverse(5000));
    let text = text(&answer);
    assert!(text.contains("Both best assignments") && text.len() < 1200, "{text}");
    assert_eq!(text.matches("are the same as").count(), 2);
}

#[test]
fn one_answer_has_nothing_about_diversity() {
    let (only, several) = ("Name,Choice 1\nAna,Ants\nBo,Bees\n", "Name,Choice 1\nAna,Ants\nBo,Ants\n");
    for (table, question, title) in [
        (only, Question::diverse(3), "The only best assignment"),
        (only, Question::diverse(1), "The only best assignment"),
        (only, Question::diverse(3).draw(true), "The only best assignment"),
        (several, Question::diverse(1), "One of several best assignments"),
    ] {
        let answer = round(table, &question);
        for words in [summary(&answer), document(&answer, Format::Html)] {
            assert!(!words.contains("Only 1") && !words.contains("this is the only"));
        }
        for words in [text(&answer), summary(&answer)] {
            assert!(words.contains(title), "{words}");
            for riddle in ["differ", "diverse", "optimal", "times)", "times chosen", "same as"] {
                assert!(!words.to_lowercase().contains(riddle), "{riddle} in {words}");
            }
        }
    }
}

#[test]
fn names_with_commas_do_not_run_together() {
    let table = "Name,Choice 1\n\"Lee, Bo\",Ants\n\"Roy, Al\",Ants\n\"Wu, Di\",Ants\n";
    let text = text(&round(table, &Question::diverse(1)));
    let unplaced = text.split("#1, unplaced: ").nth(1).unwrap().split(" #1").next().unwrap();
    assert_eq!(unplaced.split("; ").map(|name| name.matches(", ").count()).collect::<Vec<_>>(), [1, 1]);
}

#[test]
fn sides_go_by_what_the_files_call_them_and_json_keeps_its_own_words() {
    let lists = |corner: &str, own: &str, other: &str| format!("{corner},Choice 1\n{own},{other}\n");
    let long = |title: &str, own: &str, other: &str| format!("Name,{title},Rank\n{own},{other},1\n");
    for (files, tables, titles) in [
        (
            ["a.csv", "b.csv"],
            [lists("Name", "Ana", "Bay"), lists("Name", "Bay", "Ana")],
            ["people", "partners"],
        ),
        (
            ["a.csv", "b.csv"],
            [lists("Name", "Ana", "Bay"), lists("Site ID", "Bay", "Ana")],
            ["people", "sites"],
        ),
        (
            ["mentees.csv", "mentor_prefs.csv"],
            [lists("Name", "Ana", "Bay"), lists("Name", "Bay", "Ana")],
            ["mentees", "mentors"],
        ),
        (
            ["a.csv", "b.csv"],
            [long("Hospital", "Ana", "Bay"), long("Resident", "Bay", "Ana")],
            ["residents", "hospitals"],
        ),
    ] {
        let sources = [0, 1].map(|own| Source::bytes(files[own], tables[own].clone().into_bytes()));
        let named = read_market(&sources, &MarketOptions::new(), &mut Notes::new()).unwrap();
        let named = NamedMarket::from_parts(named.to_parts()).unwrap();
        let problem =
            Problem::matching(named, Ties::Order, 0, &Default::default(), &mut Notes::new()).unwrap();
        let answer = problem.answer(&Question::diverse(1).overview(true)).unwrap();
        let (text, json) = (text(&answer), json(&answer));
        assert!(titles.iter().all(|own| text.contains(&format!("{own}: mean / worst rank"))), "{text}");
        assert_eq!(
            (&json["sides"][0], &json["extremes"][1]["name"]),
            (&"left".into(), &"best for the right".into())
        );
    }
}

#[test]
fn a_place_that_was_listed_only_for_another_period_is_unlisted() {
    let table = "Name,Period,Choice 1\nAna,am,Ants\nAna,pm,Bees\n";
    let source = Source::bytes("people.csv", table.as_bytes().to_vec());
    let named = read_round(&source, &MarketOptions::new(), &mut Notes::new()).unwrap();
    let mut terms = named.terms().clone();
    terms.pins = vec![(0, 0, Some(1))];
    let row =
        sheet(&assigned(named.with_terms(terms).unwrap(), &Question::diverse(1)), "By person").remove(0);
    assert_eq!((&*row["Place, pm"], &*row["Rank, pm"]), ("Ants", "unlisted"));
}
