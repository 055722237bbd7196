//! The sheets of the unplaced and the word "unlisted", held against the input and the JSON of the same run.

use std::collections::{BTreeSet, HashMap};

use kdiverse_io::{Aims, Answer, Detail, Format, NamedMarket, Notes, Problem, Question, Terms, Ties};
use rand_core::{Rng, SeedableRng};

use crate::built::{document, draw_ranks, json, market, ranked_side, sheet};

const PEOPLE: usize = 5;
const PLACES: usize = 4;

/// A person, a place, and a period that is 0 if there are none.
type Seat = (usize, usize, usize);

fn seats(answer: &Answer) -> Vec<Seat> {
    let solution = json(answer)["solutions"][0].clone();
    let number = |name: &serde_json::Value| name.as_str().map_or(0, |own| own[1..].parse().unwrap());
    let pairs = solution["pairs"].as_array().unwrap().iter().enumerate();
    pairs.map(|(at, pair)| (number(&pair[0]), number(&pair[1]), number(&solution["periods"][at]))).collect()
}

/// What a reason says of one partner, if it names them.
fn said_of<'a>(reason: &'a str, name: &str) -> Option<&'a str> {
    reason.split(". ").find(|sentence| sentence.contains(&format!("\"{name}\"")))
}

fn vetoes(below: &mut impl FnMut(u32) -> u32) -> Vec<(u32, u32)> {
    (0..below(4)).map(|_| (below(PEOPLE as u32), below(PLACES as u32))).collect()
}

/// The first two places have the supervisor g0.
fn supervise(terms: &mut Terms, limit: u32) {
    terms.groups = Some(ranked_side("g", &[Vec::new()], &[limit]));
    terms.group_of = (0..PLACES).map(|place| (place < 2).then_some(0)).collect();
}

#[test]
fn everyone_who_goes_short_in_a_round_is_told_what_keeps_them_from_each_choice() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(0);
    let (mut below, mut seen) = (|limit| random.next_u32() % limit, BTreeSet::new());
    for round in 0..400 {
        let (ranks, periods) = (draw_ranks(PEOPLE, PLACES, &mut below), [0, 0, 2][round % 3]);
        let takes: Vec<u32> = (0..PEOPLE).map(|_| [0, 1, 1, 1, 2, 2][below(6) as usize]).collect();
        let room: Vec<u32> = (0..PLACES).map(|_| [0, 1, 1, 1, 2][below(5) as usize]).collect();
        let (people, limit) = (ranked_side("a", &ranks, &takes), [1, u32::MAX][below(2) as usize]);
        let score = |person: usize, place: usize| 2 - i128::from(ranks[person][place]);
        let (mut terms, is_optional) = (Terms::default(), below(4) == 0);
        let owners =
            (0..PEOPLE).flat_map(|own| (people.starts[own]..people.starts[own + 1]).map(move |_| own));
        let scores = owners.zip(&people.partners).map(|(person, &place)| score(person, place as usize));
        terms.scores = is_optional.then(|| (scores.collect(), 0));
        (terms.is_one_sided, terms.vetoes, terms.unlisted_last) = (true, vetoes(&mut below), below(4) == 0);
        terms.periods = (0..periods).map(|own| format!("p{own}")).collect();
        terms.pins = Vec::from_iter((below(3) == 0).then_some((0, 3, None)));
        let runs = |place: usize, period: usize| round % 6 != 5 || (place, period) != (2, 1);
        let offers = (0..PLACES).flat_map(|place| (0..periods).map(move |period| (place, period)));
        let offers = offers.filter(|own| round % 6 == 5 && runs(own.0, own.1));
        terms.offers = offers.map(|(place, period)| [place as u32, period as u32, room[place], 0]).collect();
        supervise(&mut terms, limit);
        let named =
            NamedMarket::from_parts([people, ranked_side("b", &vec![Vec::new(); PLACES], &room)]).unwrap();
        let (named, aims) = (named.with_terms(terms.clone()).unwrap(), Aims::new().optional(is_optional));
        // A pin may clash with a veto or a limit.
        let Ok(problem) = Problem::assignment_with(named, &aims, &Default::default(), &mut Notes::new())
        else {
            assert!(!terms.pins.is_empty());
            continue;
        };
        let answer = problem.answer(&Question::diverse(1)).unwrap();
        let (seats, tables) = (seats(&answer), ["Unplaced", "Short of a place", "Taking no place"]);
        let tables = tables.map(|name| sheet(&answer, name));
        let count =
            |is_counted: &dyn Fn(&Seat) -> bool| seats.iter().filter(|own| is_counted(own)).count() as u32;

        for (person, period) in
            (0..PEOPLE).flat_map(|own| (0..periods.max(1)).map(move |period| (own, period)))
        {
            let is_free = periods == 0 || count(&|own| own.0 == person && own.2 == period) == 0;
            let is_short = is_free && count(&|own| own.0 == person) < takes[person].max(1);
            let (held, wanted) = (count(&|own| own.0 == person), takes[person]);
            let rows = tables
                .each_ref()
                .map(|rows| Vec::from_iter(rows.iter().filter(|own| own["Person"] == format!("a{person}"))));
            let expected = [held == 0 && wanted > 0, held > 0 && held < wanted, wanted == 0];
            assert_eq!(rows.each_ref().map(Vec::len), expected.map(usize::from), "round {round}");
            let Some(row) = rows.iter().flatten().next().filter(|_| is_short) else { continue };
            assert!(row.get("Periods").is_none_or(|own| *own == format!("free in p{period}")));
            let parts = Vec::from_iter(row["Reason"].split("In p").skip(1));
            let reason = parts.get(period).copied().unwrap_or(&row["Reason"]);
            assert_eq!(reason.contains("capacity is 0"), takes[person] == 0, "{reason}");
            if takes[person] == 0 {
                continue;
            }
            assert!(!reason.contains("for 0 seats") && !reason.contains("only 0"), "{reason}");
            if reason.contains("equally good") {
                let places_them =
                    |own: &serde_json::Value| own["pairs"].to_string().contains(&format!("a{person}"));
                let all = json(&problem.answer(&Question::list(9999)).unwrap());
                let is_placeable = all["solutions"].as_array().unwrap().iter().any(places_them);
                assert_eq!(
                    (held, reason.contains("the lot (seed 0) decided")),
                    (0, is_placeable),
                    "{reason}"
                );
                seen.insert(if is_placeable { "by lot" } else { "not by lot" });
            }
            assert_eq!(reason.contains("listed no place"), ranks[person] == [0; PLACES], "{reason}");
            for place in (0..PLACES).filter(|&own| ranks[person][own] > 0) {
                let load = count(&|own| own.1 == place && own.2 == period);
                let is_pinned =
                    !terms.pins.is_empty() && load == 1 && place == 3 && seats.contains(&(0, 3, period));
                let expected = match () {
                    _ if terms.vetoes.contains(&(person as u32, place as u32)) => "ruled out",
                    _ if count(&|own| own.0 == person && own.1 == place) > 0 => "theirs already",
                    _ if !runs(place, period) => "not run",
                    _ if room[place] == 0 => "no seats",
                    _ if load == room[place] && is_pinned => "pinned",
                    _ if load == room[place] => " full",
                    _ if place < 2 && count(&|own| own.1 < 2 && own.2 == period) == limit => {
                        "\"g0\" is at the limit of 1"
                    }
                    _ if is_optional && score(person, place) < 0 => "total worse",
                    _ if is_optional && score(person, place) == 0 => "add nothing",
                    _ => panic!("round {round} leaves a seat free"),
                };
                let said = said_of(reason, &format!("b{place}"));
                assert!(
                    said.is_some_and(|own| own.contains(expected)),
                    "round {round}: {expected}: {reason}"
                );
                seen.insert(expected);
            }
        }
    }
    assert_eq!(seen.len(), 11, "{seen:?}");
}

#[test]
fn the_unmatched_of_both_sides_are_told_why_and_partners_off_a_list_are_unlisted() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let (mut below, mut seen) = (|limit| random.next_u32() % limit, BTreeSet::new());
    for round in 0..300 {
        let sizes = [PEOPLE, PLACES];
        let ranks = [0, 1].map(|side| draw_ranks(sizes[side], sizes[1 - side], &mut below));
        let is_one_to_one = round % 2 == 0;
        let room = [vec![1; PEOPLE], vec![1, 1, below(2), if is_one_to_one { 1 } else { 2 }]];
        let mut terms = Terms::default();
        (terms.vetoes, terms.unlisted_last) = (vetoes(&mut below), below(3) == 0);
        let mut sides = [0, 1].map(|side| ranked_side(["a", "b"][side], &ranks[side], &room[side]));
        if round % 4 == 3 {
            // Each place's list is that of a supervisor of its own.
            let lists: Vec<_> = ranks[1].iter().rev().cloned().collect();
            (terms.groups, terms.groups_rank) = (Some(ranked_side("g", &lists, &[u32::MAX; PLACES])), true);
            terms.group_of = (0..PLACES as u32).rev().map(Some).collect();
            sides[1] = ranked_side("b", &vec![Vec::new(); PLACES], &room[1]);
        }
        let named = NamedMarket::from_parts(sides).unwrap().with_terms(terms.clone()).unwrap();
        let rule = [Ties::Lottery, Ties::Order, Ties::Explore][round % 3];
        let problem = Problem::matching(named, rule, 0, &Default::default(), &mut Notes::new()).unwrap();
        let answer = problem.answer(&Question::diverse(1)).unwrap();
        let pairs: Vec<[usize; 2]> = seats(&answer).into_iter().map(|own| [own.0, own.1]).collect();

        for row in sheet(&answer, "By person").iter().filter(|own| !own["Place"].is_empty()) {
            let ends = ["Person", "Place"].map(|own| row[own][1..].parse::<usize>().unwrap());
            for (side, title) in ["Rank", "Priority"].into_iter().enumerate() {
                let rank = ranks[side][ends[side]][ends[1 - side]];
                assert_eq!(row[title], if rank == 0 { "unlisted".into() } else { rank.to_string() });
                seen.extend((rank == 0).then_some(title));
            }
        }
        let unlisted = pairs.iter().filter(|own| ranks[0][own[0]][own[1]] == 0).count();
        assert_eq!(document(&answer, Format::Text).matches("(unlisted)").count(), unlisted);

        for side in 0..1 + usize::from(is_one_to_one) {
            let (other, (name, title)) =
                (1 - side, [("Unmatched people", "Person"), ("Unmatched partners", "Partner")][side]);
            let reasons: HashMap<_, _> = sheet(&answer, name)
                .into_iter()
                .map(|own| (own[title].clone(), own["Reason"].clone()))
                .collect();
            for agent in 0..sizes[side] {
                let reason = reasons.get(&format!("{}{agent}", ["a", "b"][side]));
                assert_eq!(reason.is_none(), pairs.iter().any(|own| own[side] == agent));
                let Some(reason) = reason.filter(|_| room[side][agent] > 0) else { continue };
                assert_eq!(reason.contains("listed nobody"), ranks[side][agent].iter().all(|&own| own == 0));
                for (partner, theirs) in ranks[other].iter().enumerate() {
                    let rank = |own: usize| Some(theirs[own]).filter(|&own| own > 0).unwrap_or(9);
                    let worst =
                        pairs.iter().filter(|own| own[other] == partner).map(|own| rank(own[side])).max();
                    let (pair, said) = (
                        [(agent, partner), (partner, agent)][side],
                        said_of(reason, &format!("{}{partner}", ["a", "b"][other])),
                    );
                    assert_eq!(said.is_some(), ranks[side][agent][partner] > 0, "{reason}");
                    let Some(said) = said else { continue };
                    let expected = match worst {
                        _ if terms.vetoes.contains(&(pair.0 as u32, pair.1 as u32)) => "ruled out",
                        _ if rank(agent) == 9 && !terms.unlisted_last => "did not list",
                        None => "no seats",
                        Some(worst) if worst < rank(agent) => {
                            ["prefer", "higher"][usize::from(is_one_to_one)]
                        }
                        Some(_) => ["tie", "equal"][usize::from(is_one_to_one)],
                    };
                    assert!(said.contains(expected), "round {round}: {expected}: {reason}");
                    seen.insert(expected);
                }
            }
        }
    }
    assert_eq!(seen.len(), 9, "{seen:?}");
}

#[test]
fn a_large_group_is_counted_and_its_table_has_everyone() {
    let named = market(&[&[&[0][..]][..]; 30], &[&[]]);
    let problem = Problem::assignment_with(named, &Aims::new(), &Default::default(), &mut Notes::new());
    let answer = problem.unwrap().answer(&Question::diverse(1)).unwrap();
    assert_eq!(answer.news()[2], "Left out: 29 people.");
    assert_eq!(
        answer.advice().unwrap(),
        r#"29 people must go unplaced: 30 people listed only "b0", which has 1 seat for them."#
    );
    let mut whole = Vec::new();
    answer.write(Format::Text, Detail::Full, &mut whole).unwrap();
    let whole = String::from_utf8(whole).unwrap();
    assert_eq!(whole.split("\n\n").next().unwrap().matches("\"a").count(), 29);
    assert_eq!(whole.matches("\n- a").count(), 29);
    let reasons: Vec<_> = sheet(&answer, "Unplaced").into_iter().map(|own| own["Reason"].clone()).collect();
    let reason = r#""b0" is full. They are among 30 people who compete for 1 seat. An equally good assignment places them, so the lot (seed 0) decided."#;
    assert_eq!(reasons, [reason; 29]);
}

#[test]
fn free_periods_share_a_row_and_equal_reasons_are_told_once() {
    let mut terms = Terms::default();
    terms.periods = (1..=300).map(|own| own.to_string()).collect();
    terms.pins = vec![(0, 0, Some(2))];
    let sides = [ranked_side("a", &[vec![1]], &[300]), ranked_side("b", &[Vec::new()], &[1])];
    let named = NamedMarket::from_parts(sides).unwrap().with_terms(terms).unwrap();
    let problem = Problem::assignment_with(named, &Aims::new(), &Default::default(), &mut Notes::new());
    let answer = problem.unwrap().answer(&Question::diverse(1)).unwrap();
    let [row] = &sheet(&answer, "Short of a place")[..] else { panic!("one row") };
    assert_eq!(row["Places"], "has 1 of 300");
    assert_eq!(row["Periods"], "free in period 1, period 2 and period 4 to period 300");
    assert_eq!(row["Reason"], r#""b0" is theirs already. They listed no other place."#);
    assert!(sheet(&answer, "Unplaced").is_empty() && !document(&answer, Format::Text).contains("Unplaced"));
}
