//! Arguments, files and exit codes.

mod command_line;
