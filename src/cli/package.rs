//! `camas package`.

use std::io::{Cursor, Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use camas::SUBTASKS;
use serde_json::json;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::limits::Limits;
use crate::suite::{Case, DEFAULT_SEED, suite};
use crate::{GRADER, files};

const KIT_SOLUTION: &str = "\
#include <vector>

// Call it once for each patient, with towns counted from 1.
void asignar(int patient_town, int bed_town);

// Return the least total cost.
long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a, std::vector<int> &b,
                std::vector<int> &l) {
    return 0;
}
";

const KIT_MAKEFILE: &str = "\
camas: camas.cpp camasEvaluador.cpp
\tg++ -O2 -std=gnu++11 -o camas camas.cpp camasEvaluador.cpp
";

#[derive(clap::Args)]
pub struct Package {
    /// The task folder to write: new, or empty
    dir: PathBuf,
    /// The statement, a PDF file
    statement: PathBuf,
    /// The statically linked corrector [default: the one beside this program]
    #[arg(long, value_name = "FILE")]
    corrector: Option<PathBuf>,
    /// The seed of the suite
    #[arg(long, default_value_t = DEFAULT_SEED)]
    seed: u64,
    #[command(flatten)]
    limits: Limits,
}

impl Package {
    pub fn run(self) -> Result<()> {
        let statement = files::read(&self.statement)?;
        let is_pdf = statement.windows(5).take(1024).any(|bytes| bytes == b"%PDF-");
        ensure!(is_pdf, "{} is not a PDF file", self.statement.display());
        let corrector = match &self.corrector {
            Some(path) => path.clone(),
            None => std::env::current_exe()?.with_file_name("corrector"),
        };
        ensure!(
            files::read(&corrector).is_ok_and(|program| program.starts_with(b"\x7fELF")),
            "found no program at {}: build corrector with `make -C cpp`, and name it with --corrector",
            corrector.display()
        );

        files::claim_folder(&self.dir)?;
        let checker = self.dir.join("checker");
        std::fs::copy(&corrector, &checker)
            .with_context(|| format!("cannot write {}", checker.display()))?;
        self.write("camas.pdf", statement)?;
        self.write("config.json", self.config())?;
        self.write("graders/grader.cpp", GRADER)?;
        self.write("kits/camas-cpp.zip", kit()?)?;
        self.write("casos.zip", cases(self.seed)?)?;
        Ok(writeln!(stdout(), "{}", self.dir.display())?)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.dir.join(name);
        files::create_folder(path.parent().unwrap_or(Path::new(".")))?;
        files::write(&path, content)
    }

    fn config(&self) -> String {
        let config = json!({
            "name": "camas",
            "title": "Camas y pacientes",
            "time_limit": self.limits.time_limit,
            "memory_limit": self.limits.memory_limit,
            "score_type": "GroupMin",
            "score_parameters": SUBTASKS.map(|it| json!([it.points, format!("S.*{}.*E.*", it.number)])),
        });
        format!("{config:#}\n")
    }
}

fn kit() -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in
        [("camas.cpp", KIT_SOLUTION), ("camasEvaluador.cpp", GRADER), ("Makefile", KIT_MAKEFILE)]
    {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(text.as_bytes())?;
    }
    zip.start_file("camas1.in", SimpleFileOptions::default())?;
    Case::example()?.write_input(&mut zip)?;
    Ok(zip.finish()?.into_inner())
}

fn cases(seed: u64) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for case in suite(seed) {
        let case = case?;
        zip.start_file(format!("{}.in", case.name), SimpleFileOptions::default())?;
        case.write_input(&mut zip)?;
        zip.start_file(format!("{}.dat", case.name), SimpleFileOptions::default())?;
        camas::text::write_answer(&case.solve()?, &mut zip)?;
    }
    Ok(zip.finish()?.into_inner())
}
