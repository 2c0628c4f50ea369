//! Packed frames for tiny OLEDs.
