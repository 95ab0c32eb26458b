//! Files as users save, pack, name and damage them.

mod archives;
mod damage;
mod files;
mod paths;
mod replaced_files;
mod spelling;
