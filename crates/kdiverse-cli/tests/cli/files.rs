//! What `-o` does to files.

use crate::command::Folder;

const CUT: &str = "cut chain.csv -s s -t t";

#[test]
fn the_ending_chooses_the_format_unless_one_is_given() {
    let folder = Folder::new();
    for (name, format) in [
        ("a.txt", "text"),
        ("a.JSON", "json"),
        ("a.csv", "csv"),
        ("a.xlsx", "xlsx"),
        ("a.html", "html"),
        ("a.htm", "html"),
    ] {
        assert_eq!(folder.answer(&format!("{CUT} -o {name}")), b"");
        assert_eq!(folder.read(name), folder.answer(&format!("{CUT} --format {format}")), "{name}");
    }
    folder.answer(&format!("{CUT} -o a.csv --format json"));
    assert_eq!(folder.read("a.csv"), folder.read("a.JSON"));
    assert_eq!(folder.answer(&format!("{CUT} -o -")), folder.read("a.txt"));
}

#[test]
fn no_input_is_overwritten() {
    let folder = Folder::new();
    std::fs::hard_link(folder.path().join("chain.csv"), folder.path().join("alias.csv")).unwrap();
    for (line, input) in [
        (CUT, "chain.csv"),
        (CUT, "./chain.csv"),
        (CUT, "alias.csv"),
        ("cut chain.csv -s s -t t --nodes chain-nodes.csv", "chain-nodes.csv"),
        ("cut chain.csv --sources-file source.txt -t t", "source.txt"),
        ("match people.csv places.csv", "places.csv"),
        ("match people.csv places.csv --capacities seats.csv", "seats.csv"),
        ("poset stages.json", "stages.json"),
        ("lattice rota.json", "rota.json"),
    ] {
        let before = folder.read(input);
        let message = folder.failure(&format!("{line} -o {input}"), 2);
        assert!(message.contains("is an input"), "{message}");
        assert_eq!(folder.read(input), before);
    }
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let folder = Folder::new();
    folder.write("old.json", "precious");
    let files = folder.file_count();
    for (flags, status) in
        [("-s nobody", 2), ("--force s a --force b t", 1), ("-k 9 --max-share 1", 1), ("--penalty 0,5,6", 2)]
    {
        folder.failure(&format!("{CUT} {flags} -o old.json"), status);
        assert_eq!((folder.read("old.json"), folder.file_count()), (b"precious".into(), files), "{flags}");
    }
}

#[test]
fn an_output_in_a_missing_folder_is_named() {
    let message = Folder::new().failure(&format!("{CUT} -o missing/a.csv"), 2);
    assert!(message.contains("cannot write \"missing/a.csv\""), "{message}");
}
