//! Saving a question and answering it again, and the options that reach the files beside the main ones.

use std::fs;

use crate::command::{Folder, kdiverse, text};

const CUT: &str = "cut chain.csv -s s -t t";

/// The inputs, and the same again in the folders `a` and `b`.
fn nested() -> Folder {
    let folder = Folder::new();
    for inner in ["a", "b"] {
        fs::create_dir(folder.path().join(inner)).unwrap();
        for name in ["chain.csv", "wishes.csv", "topics.csv"] {
            folder.write(&format!("{inner}/{name}"), folder.read(name));
        }
    }
    folder
}

#[test]
fn a_saved_request_gives_the_same_bytes_from_anywhere() {
    let (folder, elsewhere) = (nested(), Folder::new());
    for line in [
        "cut chain.csv --sources-file source.txt -t t --nodes chain-nodes.csv --forbid s a --summary",
        "cut a/chain.csv ./b/chain.csv -s s -t t --penalty 0,1,4",
        "match people.csv places.csv --capacities seats.csv --seed 18446744073709551615 --count",
        "match cycle.json --near last-year.csv --least left_rank",
        "assign a/wishes.csv --capacities b/topics.csv --within 50% -k 2",
        "poset stages.json --list 3",
        "lattice rota.json --measure abs",
    ] {
        for format in ["text", "json", "html"] {
            let first = folder.answer(&format!("{line} --format {format} --save-request b/request.json"));
            let mut run = kdiverse(elsewhere.path(), &format!("run --format {format}"));
            let again = run.arg(folder.path().join("b/request.json")).output().unwrap();
            assert_eq!(text(&again.stdout), text(&first), "{line}: {}", text(&again.stderr));
        }
    }
}

#[test]
fn a_request_moves_with_its_inputs() {
    let folder = nested();
    let first = folder.answer("assign a/wishes.csv --capacities a/topics.csv --save-request a/request.json");
    fs::rename(folder.path().join("a"), folder.path().join("moved")).unwrap();
    assert_eq!(folder.answer("run moved/request.json"), first);
    let saved = folder.read("moved/request.json");
    assert!(text(&saved).contains(r#""capacities": "topics.csv""#) && !text(&saved).contains("a/"));
}

#[test]
fn run_takes_the_flags_for_output() {
    let folder = Folder::new();
    folder.answer(&format!("{CUT} --summary --save-request request.json -o first.csv"));
    assert_eq!(folder.answer("run request.json"), folder.answer(&format!("{CUT} --summary")));
    folder.answer("run request.json --full --count --threads 1 -o again.json");
    assert_eq!(folder.read("again.json"), folder.answer(&format!("{CUT} --count --format json")));
    assert!(folder.failure("run request.json -k 2", 2).contains("unexpected argument"));
}

#[test]
fn saving_overwrites_nothing_else_and_needs_an_answer() {
    let folder = Folder::new();
    folder.answer(&format!("{CUT} --save-request request.json"));
    let state = || (folder.read("chain.csv"), folder.read("request.json"), folder.file_count());
    let before = state();
    for (line, status, phrase) in [
        (&*format!("{CUT} --save-request ./chain.csv"), 2, "is an input"),
        (&format!("{CUT} --save-request new.json -o ./new.json"), 2, "a file of its own"),
        (&format!("{CUT} --save-request -"), 2, "a file of its own"),
        (&format!("{CUT} --save-request missing/new.json"), 2, "cannot write"),
        (&format!("{CUT} --force s a --force b t --save-request request.json"), 1, "no minimum cut"),
        ("cut - -s s -t t --save-request new.json", 2, "cannot be saved with standard input"),
        ("run request.json -o request.json", 2, "is an input"),
        ("run request.json -o chain.csv", 2, "is an input"),
    ] {
        let message = folder.failure(line, status);
        assert!(message.contains(phrase) && state() == before, "{line}: {message}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn paths_that_are_not_text_are_read_but_not_saved() {
    use std::os::unix::ffi::OsStrExt;

    let folder = Folder::new();
    let names = [b"\xe4.csv", b"\xf6.csv"].map(|name| std::ffi::OsStr::from_bytes(name));
    fs::write(folder.path().join(names[0]), "from,to\ns,a\n").unwrap();
    fs::write(folder.path().join(names[1]), "from,to\na,t\n").unwrap();
    let run = |flags: &str| {
        kdiverse(folder.path(), &format!("cut -s s -t t {flags}")).args(names).output().unwrap()
    };
    assert!(text(&run("--format json").stdout).contains(r#""distinct": 2"#));
    assert!(text(&run("--save-request request.json").stderr).contains("not valid Unicode"));
}

#[test]
fn the_encoding_and_the_decimal_mark_reach_every_file() {
    let folder = Folder::new();
    folder.write("roads.csv", b"from;to\n\xa3\xf3d\x9f;P\xb3ock\nP\xb3ock;Gda\xf1sk\n");
    folder.write("start.txt", b"\xa3\xf3d\x9f\n");
    folder.write("plan.csv", b"from,to\nP\xb3ock,Gda\xf1sk\n");
    folder.write("commas.csv", b"from;to;toll\n\xa3\xf3d\x9f;P\xb3ock;2\nP\xb3ock;Gda\xf1sk;1,500\n");
    folder.write("points.csv", "from,to,toll\nŁódź,Płock,2.5\nPłock,Gdańsk,1.5\n");
    let line =
        "cut roads.csv --encoding windows-1250 --decimal comma --sources-file start.txt -t Gdańsk -k 1";
    // A result is in UTF-8, whatever the input was.
    folder.answer(&format!("{line} --near plan.csv -o result.json"));
    for steering in [
        "--near plan.csv",
        "--near result.json",
        "--least toll --least-from commas.csv",
        "--least toll --least-from points.csv",
    ] {
        let output = folder.run(&format!("{line} {steering} --format csv"));
        assert!(text(&output.stdout).contains("1,1,Płock,Gdańsk"), "{steering}: {}", text(&output.stderr));
        assert!(!text(&output.stderr).contains("warning"), "{steering}: {}", text(&output.stderr));
    }
}

#[test]
fn amounts_can_be_a_column_of_standard_input() {
    let folder = Folder::new();
    let rows = "Ana,Ants,1,5\nAna,Bees,1,1\nBo,Ants,1,1\nBo,Bees,1,5\n";
    folder.write("long.csv", format!("person,place,rank,miles\n{rows}"));
    let mut command = kdiverse(folder.path(), "assign - --least miles -k 1 --format csv");
    let output = command.stdin(fs::File::open(folder.path().join("long.csv")).unwrap()).output().unwrap();
    assert!(text(&output.stdout).contains("1,Ana,Bees"), "{}", text(&output.stderr));
}

#[test]
fn inspecting_is_safe_for_a_terminal() {
    let folder = Folder::new();
    folder.write("odd\u{202e}.csv", "id,label,\x1b[2Jcost\na,\x1b[1mAbbey,\x07\nb,Baths,2\n");
    for (format, escaped) in [("text", r"\u{1b}[1mAbbey"), ("json", r"\u001b[1mAbbey")] {
        let shown =
            folder.answer(&format!("cut chain.csv --nodes odd\u{202e}.csv --inspect --format {format}"));
        assert!(text(&shown).contains(escaped) && !text(&shown).contains(['\x1b', '\x07', '\u{202e}']));
    }
}
