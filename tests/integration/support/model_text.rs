//! Models, from their records alone.

/// A model of these records, in which `(@` opens the attributes with a fresh GlobalId and an empty
/// owner history. The first record is on line 2.
pub fn model_in(schema: &str, records: &str) -> String {
    let mut text = format!("ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;\n");
    for (index, piece) in records.split("(@").enumerate() {
        if index > 0 {
            text += &format!("('{index:022}',$");
        }
        text += piece;
    }
    text + "\nENDSEC;END-ISO-10303-21;"
}

pub fn model(records: &str) -> String {
    model_in("IFC4", records)
}
