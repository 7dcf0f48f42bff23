//! `completions` and `man`, both made from the definitions of the arguments.

use std::io::Write;

use anyhow::Result;

use crate::output::OutputArgs;

/// Print the completion script for a shell
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  itlkit completions bash > ~/.local/share/bash-completion/completions/itlkit"
)]
pub struct CompletionsArgs {
    /// The shell
    shell: clap_complete::Shell,
    #[command(flatten)]
    output: OutputArgs,
}

impl CompletionsArgs {
    pub fn run(self, mut program: clap::Command) -> Result<()> {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "itlkit", &mut script);
        let mut output = self.output.open()?;
        output.write_all(&script)?;
        output.finish()
    }
}

/// Print the manual page
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  itlkit man | man -l -")]
pub struct ManArgs {
    #[command(flatten)]
    output: OutputArgs,
}

impl ManArgs {
    pub fn run(self, mut program: clap::Command) -> Result<()> {
        let mut output = self.output.open()?;
        program.build();
        clap_mangen::Man::new(program.clone()).render(&mut output)?;
        // One page holds all the commands, so each one's sections become subsections.
        for command in program.get_subcommands().filter(|command| command.get_name() != "help") {
            let page = clap_mangen::Man::new(command.clone());
            writeln!(output, ".SH \"ITLKIT {}\"", command.get_name().to_uppercase())?;
            let mut sections = Vec::new();
            page.render_synopsis_section(&mut sections)?;
            page.render_options_section(&mut sections)?;
            output.write_all(String::from_utf8(sections)?.replace(".SH ", ".SS ").as_bytes())?;
        }
        output.finish()
    }
}
