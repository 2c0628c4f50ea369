//! Writes the blue-noise dither's table:
//!
//! ```sh
//! cargo run -p oledkit-render --example blue_noise -- render/src/dither/blue_noise.bin
//! ```

mod generate;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name the file to write")?;
    Ok(std::fs::write(path, generate::thresholds())?)
}
