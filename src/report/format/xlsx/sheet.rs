//! Writes rows to a sheet. Text is written as a string, and never as a formula.

use rust_xlsxwriter::{Color, Format, FormatAlign, Workbook, XlsxError};

use crate::phrase::clipped;
use crate::report::format::table::{TableRow, Value};
use crate::report::format::xml;

/// Excel's limit, less the headings. Further rows go on further sheets.
const MAX_ROWS: u32 = 1_048_575;
/// Excel's limit is 32,767 UTF-16 units, and a character can take two.
const MAX_TEXT_CHARACTERS: usize = 16_000;
/// IFC allows a label 255 characters, and this leaves room for a long path as well.
const MAX_NAME_CHARACTERS: usize = 500;
const HEADING_COLOUR: Color = Color::RGB(0xE8_EC_F1);

/// A table that is being added to a workbook.
pub struct Sheet<'w> {
    workbook: &'w mut Workbook,
    name: &'static str,
    columns: Vec<Column>,
    /// How many sheets the table has taken so far.
    sheet_count: usize,
    /// The last row that was written to the last of them.
    last_row: u32,
    /// The format of every cell, if the table has paragraphs.
    wrapped: Option<Format>,
}

struct Column {
    heading: &'static str,
    /// The width in characters.
    width: u16,
}

impl<'w> Sheet<'w> {
    /// Adds a whole table.
    pub fn write<R: TableRow>(
        workbook: &'w mut Workbook,
        name: &'static str,
        rows: impl IntoIterator<Item = R>,
    ) -> Result<(), XlsxError> {
        let mut sheet = Self::start::<R>(workbook, name)?;
        for row in rows {
            sheet.push(&row)?;
        }
        sheet.finish()
    }

    /// Adds the headings of a table.
    pub fn start<R: TableRow>(
        workbook: &'w mut Workbook,
        name: &'static str,
    ) -> Result<Self, XlsxError> {
        let mut columns = Vec::new();
        let mut wrapped = None;
        for cell in R::default().cells() {
            if let Value::Paragraph(_) = cell.value {
                wrapped = Some(Format::new().set_text_wrap().set_align(FormatAlign::Top));
            }
            let width = match cell.value {
                Value::Number(_) => 14,
                Value::Name(_) => 28,
                Value::Text(_) | Value::Paragraph(_) => 50,
            };
            columns.push(Column {
                heading: cell.heading,
                width,
            });
        }
        let mut sheet = Self {
            workbook,
            name,
            columns,
            sheet_count: 0,
            last_row: 0,
            wrapped,
        };
        sheet.add_worksheet()?;
        Ok(sheet)
    }

    pub fn push(&mut self, row: &impl TableRow) -> Result<(), XlsxError> {
        if self.last_row == MAX_ROWS {
            self.finish()?;
            self.add_worksheet()?;
        }
        self.last_row += 1;
        let last = self.workbook.worksheets().len() - 1;
        let worksheet = self.workbook.worksheet_from_index(last)?;
        for (cell, column) in row.cells().into_iter().zip(0..) {
            match cell.value {
                Value::Name("") | Value::Text("") | Value::Paragraph("") | Value::Number(None) => {
                    continue;
                }
                Value::Number(Some(number)) => {
                    worksheet.write_number(self.last_row, column, number as f64)?
                }
                Value::Name(name) => {
                    let name = cell_text(name, MAX_NAME_CHARACTERS);
                    worksheet.write_string(self.last_row, column, name)?
                }
                Value::Text(text) | Value::Paragraph(text) => {
                    let text = cell_text(text, MAX_TEXT_CHARACTERS);
                    worksheet.write_string(self.last_row, column, text)?
                }
            };
            if let Some(format) = &self.wrapped {
                worksheet.set_cell_format(self.last_row, column, format)?;
            }
        }
        Ok(())
    }

    /// Puts a filter on the rows of the last sheet.
    pub fn finish(&mut self) -> Result<(), XlsxError> {
        let last = self.workbook.worksheets().len() - 1;
        let worksheet = self.workbook.worksheet_from_index(last)?;
        let last_column = self.columns.len() as u16 - 1;
        worksheet.autofilter(0, 0, self.last_row, last_column)?;
        Ok(())
    }

    fn add_worksheet(&mut self) -> Result<(), XlsxError> {
        self.sheet_count += 1;
        self.last_row = 0;
        let name = match self.sheet_count {
            1 => self.name.to_owned(),
            count => format!("{} {count}", self.name),
        };
        let worksheet = self.workbook.add_worksheet_with_constant_memory()?;
        worksheet.set_name(name)?.set_freeze_panes(1, 0)?;

        let format = Format::new()
            .set_bold()
            .set_background_color(HEADING_COLOUR);
        for (column, index) in self.columns.iter().zip(0..) {
            worksheet.set_column_width(index, column.width)?;
            worksheet.write_string_with_format(0, index, column.heading, &format)?;
        }
        Ok(())
    }
}

fn cell_text(text: &str, most_characters: usize) -> String {
    clipped(&xml::allowed(text), most_characters)
}
