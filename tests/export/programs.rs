//! Runs the programs that read exports, where they are installed.

use std::io::Write;
use std::path::Path;
use std::process::Command;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// The text of each page that pdfLaTeX makes of a document.
pub fn typeset(name: &str, document: &str) -> Option<Vec<String>> {
    let flags = ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape"];
    through("pdflatex", &flags, &format!("{name}.tex"), document)?;
    let printed = run("pdftotext", &["-raw", &format!("{name}.pdf"), "-"])?;
    Some(printed.split_terminator('\u{c}').map(str::to_owned).collect())
}

/// The SVG that Graphviz draws, with as little effort on the layout as it allows.
pub fn draw(name: &str, graph: &str) -> Option<String> {
    through("dot", &["-Tsvg", "-Gnslimit=1", "-Gmclimit=0.1", "-Gsplines=line"], &format!("{name}.dot"), graph)
}

fn through(program: &str, args: &[&str], file: &str, text: &str) -> Option<String> {
    std::fs::write(Path::new(SCRATCH).join(file), text).unwrap();
    run(program, &[args, &[file]].concat())
}

fn run(program: &str, args: &[&str]) -> Option<String> {
    let Ok(output) = Command::new(program).args(args).current_dir(SCRATCH).output() else {
        // Unlike `eprintln!`, this shows although the test passes.
        _ = writeln!(std::io::stderr(), "skipped: {program} is not installed");
        return None;
    };
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
    Some(printed)
}
