//! Finds the corrector, and makes sure that a Linux judge could run it.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
use elf::ElfBytes;
use elf::abi::{ELFOSABI_GNU, ELFOSABI_SYSV, EM_386, EM_AARCH64, EM_X86_64, PT_INTERP};
use elf::endian::AnyEndian;

use crate::files;

pub fn read(named: Option<PathBuf>) -> Result<Vec<u8>> {
    let path = match named {
        Some(path) => path,
        None => env::current_exe()?.with_file_name(format!("corrector{}", env::consts::EXE_SUFFIX)),
    };
    let advice = "build corrector on Linux with `make -C cpp`, and name it with --corrector";
    ensure!(path.is_file(), "found no program at {}: {advice}", path.display());
    let program = files::read(&path)?;
    runs_on_a_judge(&program).map_err(|why| {
        anyhow!("a Linux judge cannot run {}, which is {why}: {advice}", path.display())
    })?;
    Ok(program)
}

fn runs_on_a_judge(program: &[u8]) -> Result<()> {
    ensure!(!program.starts_with(b"MZ"), "a Windows program");
    let file =
        ElfBytes::<AnyEndian>::minimal_parse(program).context("not a whole Linux program")?;
    let header = file.ehdr;
    ensure!(matches!(header.osabi, ELFOSABI_SYSV | ELFOSABI_GNU), "for another system");
    let Some(segments) = file.segments().filter(|_| header.e_entry != 0) else {
        bail!("a library or an object file")
    };
    for segment in segments {
        file.segment_data(&segment).context("cut short")?;
        ensure!(segment.p_type != PT_INTERP, "not statically linked");
    }
    // Judges are PCs, unless the task is being packaged on an ARM one.
    let is_native_arm = header.e_machine == EM_AARCH64 && cfg!(target_arch = "aarch64");
    ensure!(
        matches!(header.e_machine, EM_X86_64 | EM_386) || is_native_arm,
        "for another processor"
    );
    Ok(())
}
