//! The time and memory that a solution gets.

/// The statement sets no limits, so the defaults are those of the OIA judge.
pub const DEFAULT_SECONDS: f64 = 1.0;
pub const DEFAULT_MIB: u64 = 512;

#[derive(Clone, Copy, clap::Args)]
pub struct Limits {
    /// CPU time for each case
    #[arg(long, value_name = "SECONDS", default_value_t = DEFAULT_SECONDS, value_parser = seconds)]
    pub time_limit: f64,
    /// Memory for each case, stack included
    #[arg(long, value_name = "MIB", default_value_t = DEFAULT_MIB, value_parser = clap::value_parser!(u64).range(1..=1 << 20))]
    pub memory_limit: u64,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= 86_400.0);
    seconds.ok_or("expected seconds above 0 and up to 86400, such as 1.5")
}
