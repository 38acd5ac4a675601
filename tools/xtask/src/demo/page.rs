//! The columns: a step, what came of it, and its gas.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use anyhow::Result;

const STEP: usize = 37;
const RESULT: usize = 54;
const GAS: usize = 7;

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
pub const EVENT: Style = AnsiColor::Green.on_default();
pub const ANSWER: Style = AnsiColor::Cyan.on_default();
pub const REFUSAL: Style = AnsiColor::Yellow.on_default();

pub struct Page<'a>(pub &'a mut dyn Write);

impl Page<'_> {
    pub fn heading(&mut self, name: &str, title: &str) -> Result<()> {
        let width = STEP + RESULT - name.len();
        Ok(writeln!(self.0, "\n{BOLD}{name}{BOLD:#}: {title:width$}{DIM}{:>GAS$}{DIM:#}", "gas")?)
    }

    /// The first result goes beside the step, and the others below it.
    pub fn step(&mut self, step: &str, results: &[String], style: Style, gas: u64) -> Result<()> {
        let (first, gas) = (results.first().map_or("", String::as_str), thousands(gas));
        writeln!(self.0, "  {step:STEP$}{style}{first:RESULT$}{style:#}{DIM}{gas:>GAS$}{DIM:#}")?;
        for result in results.iter().skip(1) {
            writeln!(self.0, "  {:STEP$}{style}{result}{style:#}", "")?;
        }
        Ok(())
    }

    pub fn aside(&mut self, text: &str) -> Result<()> {
        Ok(writeln!(self.0, "  {DIM}({text}){DIM:#}")?)
    }

    pub fn footnote(&mut self, text: &str) -> Result<()> {
        Ok(writeln!(self.0, "\n{text}")?)
    }
}

fn thousands(number: u64) -> String {
    match number {
        ..1_000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1_000), number % 1_000),
    }
}
