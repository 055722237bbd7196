//! The fast path agrees with the careful readers, on any number of threads.
//!
//! That it takes such files at all is tested beside it, in each `fast.rs`.

use std::fmt::Write;

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::describe::{file, transcript};

/// Reads a text both ways, and gives what they agree on. Naming an encoding rules out the fast path.
#[track_caller]
fn agreed(command: &str, text: &str) -> String {
    let files = [file("input", text)];
    let careful = transcript(&format!("{command} input --encoding utf-8"), &files);
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let fast = pool.install(|| transcript(&format!("{command} input"), &files));
        assert!(fast == careful, "{fast:.300}\n{careful:.300}");
    }
    careful
}

/// The text with other line ends and spacing, which must not matter, and with faults, which must.
fn check(command: &str, text: &str, separator: &str) {
    let plain = agreed(command, text);
    assert!(!plain.contains("error"), "{plain:.300}");
    let spaced = if separator == " " { text.replace(' ', " \t") } else { text.replace('\n', " \n\n") };
    for alike in [text.replace('\n', "\r\n"), format!("\u{feff}{}", text.trim_end()), spaced] {
        assert!(agreed(command, &alike) == plain);
    }
    let late = text[..text.len() - 500].rfind(separator).unwrap() + 1;
    for fault in ["x", "99999999999"] {
        assert!(agreed(command, &format!("{}{fault}{}", &text[..late], &text[late..])) != plain);
    }
}

#[test]
fn graphs() {
    let mut rng = Pcg32::seed_from_u64(5);
    for (prefix, separator, id_count) in [("a ", " ", 900), ("", "\t", 50_000), ("", ",", 4_000_000_000)] {
        let mut text =
            String::from(if prefix.is_empty() { "" } else { "c x\np max 900 22000\nn 1 s\nn 2 t\n" });
        for _ in 0..22_000 {
            let [tail, head] = [(); 2].map(|()| (1 + rng.next_u32() % id_count).to_string());
            let capacity = (rng.next_u32() >> (rng.next_u32() % 32)).to_string();
            writeln!(text, "{prefix}{}", [tail, head, capacity].join(separator)).unwrap();
        }
        check("cut", &text, separator);
    }
}

/// Long enough to be read in chunks. Each row starts with a name, and is one line.
fn named_table(titles: &str, row: impl Fn(u32, u32, u32) -> String) -> String {
    let mut rng = Pcg32::seed_from_u64(7);
    let rows = (0..7000).map(|_| row(rng.next_u32() % 900, rng.next_u32() % 900, rng.next_u32() % 40));
    rows.fold(format!("{titles}\n"), |text, row| text + &row + "\n")
}

#[test]
fn named_tables_with_every_kind_of_column() {
    let plain = named_table("from,to,capacity", |a, b, c| format!("stop {a},\"Cafe\u{301}, {b}\",{c}.5"));
    check("cut", &plain, ",");
    assert!(agreed("cut", &plain).matches("->Caf\u{e9}, ").count() == 7000);
    let spaced = named_table("#Junctions", |a, b, c| format!("junction-{a} junction-{b} {c}"));
    check("cut", &spaced, " ");

    let titles = "source;target;name;capacity;reverse_capacity;status;x1;y1;x2;y2";
    let row = |a, b, c| {
        format!("n{a};n{b};Road {c};{c},5;{};{};{a};0;{b};0", c as i32 - 9, ["open", "shut"][a as usize % 2])
    };
    let ways = named_table(titles, row);
    let directions = named_table("u,v,type,weight", |a, b, c| {
        format!("node {a},node {b},{},{c}", ["one-way", "two-way"][c as usize % 2])
    });
    for (command, text) in [("cut --except status=shut", ways), ("cut --weight weight", directions)] {
        assert!(!agreed(command, &text).contains("error"));
    }
}

#[test]
fn whatever_interrupts_a_long_named_table_is_met_at_its_own_line() {
    let text = named_table("from,to,capacity", |a, b, c| format!("junction {a},junction {b},{c}"));
    let lines: Vec<&str> = text.lines().collect();
    let long_cell = format!("a,\"{}\",1", "b,c,1\n".repeat(4000));
    for place in [300, 3000, lines.len()] {
        for (odd, sign) in [
            ("a,b,x", format!("input:{}", place + 1)),
            ("a,,1", format!("input:{}", place + 1)),
            ("a,b,1,200", "4 cells".into()),
            ("a,\"b,1", "does not close".into()),
            ("from,to,capacity", "repeat of the header".into()),
            ("# a,b,1", "skipped as a comment".into()),
            ("Source: the council", if place == lines.len() { "below the table" } else { "missing" }.into()),
            (&long_cell, "a->b,c,1".into()),
        ] {
            let outcome = agreed("cut", &[&lines[..place], &[odd], &lines[place..]].concat().join("\n"));
            assert!(outcome.contains(&sign), "{odd:.20} at {place}: {outcome:.300}");
        }
    }
}

/// Each hospital's line is longer than a block when there are two of them.
#[test]
fn markets() {
    let mut rng = Pcg32::seed_from_u64(6);
    for (residents, hospitals, seats) in [(220, 220, ""), (25_000, 2, " 7")] {
        let mut text = format!("{residents} {hospitals}\n");
        for (count, other_count, seats) in [(residents, hospitals, ""), (hospitals, residents, seats)] {
            for agent in 1..=count {
                let mut list: Vec<_> = (1..=other_count).map(|other: u32| other.to_string()).collect();
                list.sort_by_cached_key(|_| rng.next_u32());
                writeln!(text, "{agent}{seats} {}", list.join(" ")).unwrap();
            }
        }
        check("match", &text, " ");
    }
}
