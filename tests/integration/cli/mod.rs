//! Arguments, files and exit codes.

mod command_line;
pub mod folder;
mod output_files;
mod project_file;
mod run_warnings;
