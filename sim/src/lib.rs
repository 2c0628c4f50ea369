//! Virtual OLED panels.
