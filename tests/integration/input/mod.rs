//! Files as users save, pack and damage them.

mod damaged_input;
mod wrapped_input;
