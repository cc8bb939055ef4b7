//! Tells the author of a solution that does not compile why. No cause changes a score.

use anyhow::Result;
use encoding_rs::{Encoding, UTF_8};

use super::{excerpt, java_cause};
use crate::files;
use crate::judge::compile::compiler::{Compiler, DEFAULT_STANDARD};
use crate::judge::compile::jdk;
use crate::judge::compile::kind::Kind;
use crate::judge::compile::messages::{self, Role};
use crate::judge::compile::program::Program;
use crate::judge::compile::tool::Refusal;
use crate::kept_names::LOG;
use crate::printable::{escaped, listed};

const LATER_STANDARDS: [&str; 2] = ["gnu++17", "gnu++20"];

pub struct CompileError {
    /// A screenful of the compiler's messages, and then their cause if it is a usual one.
    pub report: String,
    /// The first line of the cause, or else the first error. It is not yet safe to print.
    pub gist: String,
    /// The headers that it needs and CMS would not have, if those are the cause.
    pub own_headers: Vec<String>,
}

impl CompileError {
    /// `cause` must be safe to print.
    fn with_cause(messages: &str, cause: &str) -> Self {
        let report = format!("{messages}\nCause: {cause}").trim_start_matches('\n').into();
        let gist = cause.lines().next().unwrap_or_default().into();
        Self { report, gist, own_headers: Vec::new() }
    }
}

pub fn of_own_headers(names: &[String]) -> String {
    format!(
        "it includes {}, which CMS would not have.\nCMS gets only the solution's own file.",
        escaped(&listed(names))
    )
}

pub fn explain(refusal: &Refusal, program: &Program, compiler: &Compiler) -> Result<CompileError> {
    let source = files::read(&program.source)?;
    if Encoding::for_bom(&source).is_some_and(|(encoding, _)| encoding != UTF_8) {
        // The compiler's messages are left out, since they only complain of the zero bytes.
        return Ok(CompileError::with_cause("", "the file is in UTF-16. Save it as UTF-8."));
    }
    let left_out = format!("Some messages are left out. --keep DIR saves them all in {LOG}.");
    let mut report = excerpt::of(&refusal.printed, &program.shown()).describe(refusal, &left_out);
    if let own_headers @ [_, ..] = &refusal.own_headers[..] {
        let error = CompileError::with_cause(&report, &of_own_headers(own_headers));
        return Ok(CompileError { own_headers: own_headers.into(), ..error });
    }
    let cause = if program.kind == Kind::Java {
        if jdk::compiles_as_java_8() {
            report += "\n(compiled as Java 8)";
        }
        of_java(refusal, program, compiler)?
    } else {
        report += &format!("\n(compiled as {})", compiler.standard);
        of_cpp(refusal, &String::from_utf8_lossy(&source), program, compiler)?
    };
    Ok(match cause {
        Some(cause) => CompileError::with_cause(&report, &cause),
        None => CompileError { report, gist: first_complaint(refusal), own_headers: Vec::new() },
    })
}

fn first_complaint(refusal: &Refusal) -> String {
    let messages = messages::split(&refusal.printed);
    let error = messages.iter().find(|it| it.role == Role::Error).map(|error| error.words());
    let first_line = refusal.printed.lines().next();
    error.or(refusal.ending.as_deref()).or(first_line).unwrap_or_default().into()
}

fn of_java(refusal: &Refusal, program: &Program, compiler: &Compiler) -> Result<Option<String>> {
    let cause = java_cause::of(&refusal.printed);
    if cause.is_some() || !jdk::compiles_as_java_8() || refusal.passed_a_limit {
        return Ok(cause);
    }
    Ok(jdk::newer_release(compiler.runner, &program.source)?.map(|release| {
        format!(
            "it needs a newer Java than the Java 8 of OIA's judge.\n\
             If your judge is newer, set {}=\"--release {release}\".",
            jdk::JAVAC_OPTIONS
        )
    }))
}

fn of_cpp(
    refusal: &Refusal,
    source: &str,
    program: &Program,
    compiler: &Compiler,
) -> Result<Option<String>> {
    let cause = of_messages(&refusal.printed).or_else(|| of_link(&refusal.symbols, source));
    if cause.is_none() && compiler.standard == DEFAULT_STANDARD && !refusal.passed_a_limit {
        return of_standard(program, compiler);
    }
    Ok(cause)
}

fn of_standard(program: &Program, compiler: &Compiler) -> Result<Option<String>> {
    for standard in LATER_STANDARDS {
        if compiler.builds_as(&program.source, standard)? {
            return Ok(Some(format!(
                "it compiles as {standard}, and not as the C++11 of OIA's judge (see --std).\n\
                 --std chooses the standard: if your judge is newer, add --std {standard}."
            )));
        }
    }
    Ok(None)
}

/// Reads the messages of GCC or Clang, and of their linker.
fn of_messages(messages: &str) -> Option<String> {
    let messages = messages.replace(['‘', '’'], "'");
    if messages.contains("relocation truncated to fit") {
        return Some("its global arrays are too large. Together they must be under 2 GiB.".into());
    }
    let signs = [
        "'asignar' was not declared",
        "no arguments to 'asignar'",
        "undeclared identifier 'asignar'",
    ];
    let is_undeclared = signs.iter().any(|sign| messages.contains(sign));
    is_undeclared
        .then(|| "it does not declare asignar. Add at the top: void asignar(int, int);".into())
}

/// Reads what `nm` lists of the grader and the solution together: `ADDRESS T NAME` for each
/// function that one defines (`W` if it is weak), and `U NAME` after blanks for each that one needs.
fn of_link(symbols: &str, source: &str) -> Option<String> {
    let needed = symbols.lines().filter_map(|line| line.trim_start().strip_prefix("U "));
    let functions = symbols.lines().filter_map(|it| it.split_once(" T ").or(it.split_once(" W ")));
    let defined = Vec::from_iter(functions.map(|(_address, name)| name));
    let definitions = |name: &str| defined.iter().filter(|&&it| it == name).count();
    if definitions("main") > 1 {
        return Some("the solution has its own main, but should only define camas.".into());
    }
    if definitions("asignar(int, int)") > 1 {
        return Some("the solution defines asignar, which it should only declare.".into());
    }

    let calls = [("grader", "camas", "solution"), ("solution", "asignar", "grader")];
    calls.into_iter().find_map(|(caller, function, definer)| {
        let is_missing = |it: &&str| is_named(it, function) && definitions(it) == 0;
        let called = readable(needed.clone().find(is_missing)?);
        let namesakes = defined.iter().filter(|it| is_named(it, function));
        let found = match namesakes.min_by_key(|it| !it.starts_with(function)) {
            Some(found) => readable(found),
            None => format!("no {function} that the linker can see"),
        };
        let sides = format!("The {caller} calls\n  {called}\nbut the {definer} defines\n  {found}");
        Some(match line_that_redefines_int(source).filter(|_| sides.contains("long")) {
            Some(line) => format!(
                "its {function} has the wrong types, and #define int, on line {line}, may be why.\n\
                 {sides}\n\
                 Remove that macro, and write long long where it is needed. Or keep it, and write\n\
                 signed for int in the parameters of camas and asignar."
            ),
            None => format!("its {function} does not match what the grader expects.\n{sides}"),
        })
    })
}

fn line_that_redefines_int(source: &str) -> Option<usize> {
    let redefines = |line: &str| {
        let directive = line.trim_start().strip_prefix('#').unwrap_or_default();
        directive.split_whitespace().take(2).eq(["define", "int"])
    };
    source.lines().position(redefines).map(|index| index + 1)
}

/// Whether a symbol is `function`, in any letter case and any class or namespace.
fn is_named(symbol: &str, function: &str) -> bool {
    let name = symbol.split('(').next().and_then(|path| path.rsplit("::").next());
    name.is_some_and(|name| name.eq_ignore_ascii_case(function))
}

/// Leaves out of a symbol what its author did not write.
fn readable(symbol: &str) -> String {
    let symbol = escaped(symbol).replace("std::", "");
    symbol.replace(", allocator<int> ", "").replace(", allocator<long long> ", "")
}
