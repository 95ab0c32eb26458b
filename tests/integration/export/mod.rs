//! HTML, CSV, XLSX, BCF and SARIF, each read back by a parser that did not write it.

mod bcf;
mod html;
mod sarif;
mod scenes;
mod tables;
