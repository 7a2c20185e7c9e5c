//! The commands that answer a grammar author's questions.

use crate::batch::{Answer, for_each_line};
use crate::failure::{Failure, Outcome, warn};
use crate::input::{EngineArgs, GrammarArgs, read_text};
use bitgrove::Error;
use bitgrove::explain::{self, Sampling, TestChange, TestList, TestRun};
use serde::Serialize;
use std::fmt::Display;
use std::io::{Read, Write, stdin, stdout};
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Run a list of tests, and fail if one does.
    ///
    /// A line is a sentence that must parse, `* sentence` for one that must not, `N : sentence` for so
    /// many trees, or a bracketed tree that the grammar must give (`best : tree` if none may be likelier).
    Test(TestArgs),
    /// Say why a tree is not the parse: the missing rule, or its rank and the rules on which it lost.
    WhyNot(WhyNotArgs),
    /// Show where the trees of each sentence on standard input part.
    WhyAmbiguous(Common),
    /// Search for the grammar's shortest ambiguous sentence.
    FindAmbiguous(SearchArgs),
    /// Print the grammar's shortest sentences, or random ones.
    Generate(GenerateArgs),
    /// Print a line for each category: its rules, whether it is nullable, its first words and shortest sentence.
    Symbols {
        #[command(flatten)]
        grammar: GrammarArgs,
        /// Print JSON.
        #[arg(long)]
        json: bool,
    },
}

#[derive(clap::Args)]
pub struct Common {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Print JSON.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    engine: EngineArgs,
}

#[derive(clap::Args)]
pub struct TestArgs {
    #[command(flatten)]
    common: Common,
    /// The test list. Without it, standard input.
    #[arg(help_heading = None::<&str>)]
    tests: Option<PathBuf>,
    /// List the rules that no test uses.
    #[arg(long, help_heading = None::<&str>)]
    unused: bool,
    /// Also list the tests whose outcome differs with this earlier version of the grammar.
    #[arg(long, value_name = "GRAMMAR", help_heading = None::<&str>)]
    since: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct WhyNotArgs {
    #[command(flatten)]
    common: Common,
    /// A tree, or a sentence with [brackets around] some words. Without it, each line of standard input.
    #[arg(help_heading = None::<&str>)]
    tree: Option<String>,
}

#[derive(clap::Args)]
pub struct SearchArgs {
    /// Work N times as hard as usual.
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1000))]
    effort: u16,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
pub struct GenerateArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How many sentences to print.
    #[arg(long, short = 'n', value_name = "N", default_value_t = 10)]
    number: usize,
    /// Draw sentences by the rules' probabilities.
    #[arg(long)]
    random: bool,
    /// Draw at random from this seed, which always gives the same sentences.
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// Draw at random, with at least so many words.
    #[arg(long, value_name = "WORDS")]
    shortest: Option<usize>,
    /// Draw at random, with at most so many words [default: 20].
    #[arg(long, value_name = "WORDS")]
    longest: Option<usize>,
    /// Print JSON.
    #[arg(long)]
    json: bool,
}

pub fn run(command: Command) -> Outcome {
    match command {
        Command::Test(args) => test(args),
        Command::WhyNot(WhyNotArgs { common, tree }) => {
            let (parser, options) = (common.grammar.load()?, common.engine.options());
            let answer = |text: &str| explain::why_not(&parser, text, &options);
            match tree {
                Some(tree) => Ok(write!(stdout(), "{}", shown(&answer(&tree)?, common.json))?),
                None => for_each_line(1, |line| batch_answer(answer(line), common.json)),
            }
        }
        Command::WhyAmbiguous(common) => {
            let (parser, options) = (common.grammar.load()?, common.engine.options());
            let answer = |line: &str| explain::why_ambiguous(&parser, &parser.parse(line, &options)?);
            for_each_line(1, |line| batch_answer(answer(line), common.json))
        }
        Command::FindAmbiguous(SearchArgs { common, effort }) => {
            let search = explain::shortest_ambiguous(&common.grammar.load()?, effort.into(), &common.engine.options())?;
            Ok(write!(stdout(), "{}", shown(&search, common.json))?)
        }
        Command::Generate(args) => generate(args),
        Command::Symbols { grammar, json } => {
            let rows = explain::symbol_table(&grammar.load()?);
            let line = |row| if json { json_line(row) } else { format!("{row}\n") };
            Ok(write!(stdout(), "{}", rows.iter().map(line).collect::<String>())?)
        }
    }
}

fn json_line(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default() + "\n"
}

fn shown(answer: &(impl Display + Serialize), json: bool) -> String {
    if json { json_line(answer) } else { answer.to_string() }
}

fn batch_answer(answer: Result<impl Display + Serialize, Error>, json: bool) -> Answer {
    match answer {
        Ok(answer) => Answer { text: shown(&answer, json), remarks: Vec::new(), failed: false },
        Err(error) => {
            let text = if json { json_line(&serde_json::json!({ "error": error.to_string() })) } else { "\n".into() };
            Answer { text, remarks: vec![error.to_string()], failed: true }
        }
    }
}

#[derive(Serialize)]
struct TestReport<'a> {
    #[serde(flatten)]
    run: &'a TestRun,
    changes: &'a [TestChange],
}

fn test(TestArgs { mut common, tests, unused, since }: TestArgs) -> Outcome {
    let (parser, options) = (common.grammar.load()?, common.engine.options());
    let name = tests.as_ref().map_or("standard input".into(), |path| path.display().to_string());
    let list = TestList::read(&tests.as_deref().map_or_else(standard_input, read_text)?);
    if list.is_empty() {
        return Err(Failure::Message(format!("{name} has no tests; write one sentence to a line")));
    }
    let run = list.run(&parser, &options);
    let mut changes = Vec::new();
    if let Some(grammar) = since {
        common.grammar.grammar = grammar;
        let earlier = common.grammar.load()?;
        changes = run.changes_since(&list.run(&earlier, &options).outcomes);
    }
    let mut lines: Vec<String> = run.outcomes.iter().filter(|it| !it.passed).map(|it| format!("{name}:{it}")).collect();
    lines.extend(changes.iter().map(|change| format!("{name}:{change}")));
    lines.extend(run.unused.iter().filter(|_| unused).map(|rule| format!("unused: {rule}")));
    lines.push(format!("{run}\n"));
    let text = if common.json { json_line(&TestReport { run: &run, changes: &changes }) } else { lines.join("\n") };
    let written = write!(stdout(), "{text}");
    // A failed test decides the exit status even if the reader of the output has left.
    if run.failed > 0 { Err(Failure::Reported) } else { Ok(written?) }
}

fn standard_input() -> Outcome<String> {
    const MOST_BYTES: u64 = 64_000_000;
    let mut bytes = Vec::new();
    if stdin().take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(Failure::Message("standard input is past the limit of 64 MB for a test list".into()));
    }
    Ok(bitgrove::notation::decode(&bytes).0)
}

fn generate(args: GenerateArgs) -> Outcome {
    let parser = args.grammar.load()?;
    let generated = if args.random || args.seed.is_some() || args.shortest.is_some() || args.longest.is_some() {
        let mut sampling = Sampling::default();
        sampling.count = args.number;
        sampling.seed = args.seed.unwrap_or(sampling.seed);
        sampling.shortest = args.shortest.unwrap_or(sampling.shortest);
        sampling.longest =
            args.longest.unwrap_or(sampling.longest.max(2 * sampling.shortest.min(500)).max(sampling.shortest));
        explain::random_sentences(&parser, &sampling)?
    } else {
        explain::shortest_sentences(&parser, None, args.number)?
    };
    if args.json {
        return Ok(write!(stdout(), "{}", json_line(&generated))?);
    }
    generated.sentences.iter().try_for_each(|words| writeln!(stdout(), "{}", words.join(" ")))?;
    generated.note.iter().for_each(warn);
    Ok(())
}
