//! The command as a process: threads, pipes, signals, and what it prints for shells and `man`.

use std::io::Read;
use std::process::Stdio;

use crate::command::{Folder, kdiverse, routes, text};

/// Far more solutions than could ever be written.
const ENDLESS: &str = "cut routes.csv -s s -t t --list 1000000000000";

fn with_routes() -> Folder {
    let folder = Folder::new();
    folder.write("routes.csv", routes(40, 5));
    folder
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let folder = with_routes();
    for line in [
        "cut routes.csv -s s -t t -k 70",
        "cut routes.csv -s s -t t --max-share 2 -k 7",
        "match tied.json --ties explore",
        "assign people.csv --periods 2 -k 4 --draw --why Ana",
    ] {
        for format in ["text", "json", "csv", "xlsx", "html"] {
            let [one, three] =
                [1, 3].map(|threads| folder.answer(&format!("{line} --format {format} --threads {threads}")));
            assert!(!one.is_empty() && one == three, "{line} as {format}");
        }
    }
}

#[test]
fn long_text_is_shortened_unless_it_is_asked_in_full() {
    let folder = with_routes();
    let [short, full] =
        ["", "--full"].map(|flag| folder.answer(&format!("cut routes.csv -s s -t t -k 2 {flag}")));
    assert!(text(&short).contains("and 24 more") && text(&short).contains("--full"));
    assert_eq!([&short, &full].map(|output| text(output).matches(" -> ").count()), [32, 80]);
}

#[test]
fn timings_go_to_standard_error() {
    let folder = Folder::new();
    let timed = folder.run("poset stages.json --timings");
    assert_eq!(timed.stdout, folder.answer("poset stages.json"));
    assert!(text(&timed.stderr).starts_with("reading") && text(&timed.stderr).contains("\ntotal"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = with_routes();
    let people = (0..60).map(|person| format!("P{person},Ants,Cats\n"));
    folder.write("crowd.csv", format!("Name,Choice 1,Choice 2\n{}", people.collect::<String>()));
    folder.write("halls.csv", "Hall,Capacity\nAnts,60\nCats,60\n");
    let assignments = "assign crowd.csv --capacities halls.csv --within inf --list 1000000000000";
    for listing in [ENDLESS, assignments] {
        for format in ["text", "json", "csv"] {
            let line = format!("{listing} --format {format}");
            let mut command = kdiverse(folder.path(), &line);
            let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
            child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
            let output = child.wait_with_output().unwrap();
            assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""), "{line}");
        }
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_with_130_and_leaves_the_output_as_it_was() {
    let folder = with_routes();
    folder.write("old.json", "precious");
    let files = folder.file_count();
    let mut child = kdiverse(folder.path(), &format!("{ENDLESS} --summary -o old.json")).spawn().unwrap();
    // A draft of the output appears once the work has begun.
    while folder.file_count() == files && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(folder.read("old.json"), b"precious");
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new().answer(&format!("completions {shell}"));
        assert!(
            ["lattice", "max-share", "fairest"].iter().all(|word| text(&script).contains(word)),
            "{shell}"
        );
    }
}

#[test]
fn each_command_has_a_manual_page() {
    for (command, phrase) in [
        ("", "Exit status"),
        ("cut", r"max\-share"),
        ("match", "fairest"),
        ("poset", "ELEMENT"),
        ("lattice", "ORDER"),
    ] {
        let page = Folder::new().answer(&format!("man {command}"));
        assert!(text(&page).contains(".TH kdiverse") && text(&page).contains(phrase), "{command}");
    }
}

#[test]
fn a_network_too_large_for_memory_points_to_the_tuned_solver() {
    let message = with_routes().failure("cut routes.csv -s s -t t -k 100000 --solver max-flow", 2);
    assert!(message.contains("limit") && message.contains("--solver auto"), "{message}");
}
