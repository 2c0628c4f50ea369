//! Any text as an XBM. Whatever parses must come back the same when it is written plainly.

#![no_main]

// By its path, which spares building the rest of the command's dependencies.
#[path = "../../cli/src/xbm.rs"]
mod xbm;

use libfuzzer_sys::fuzz_target;

fuzz_target!(|file: &[u8]| {
    let text = String::from_utf8_lossy(file);
    let recognised = xbm::is_xbm(&text);
    let image = match xbm::parse(&text) {
        Ok(image) => image,
        Err(cause) => return assert_eq!(cause.lines().count(), 1, "{cause}"),
    };
    assert!(recognised);

    let (width, height) = image.dimensions();
    let mut plain = format!("#define a_width {width}\n#define a_height {height}\nchar a[] = {{");
    for pixels in image.chunks(width as usize).flat_map(|row| row.chunks(8)) {
        let byte = pixels.iter().rfold(0, |byte, gray| byte << 1 | gray & 1);
        plain += &format!("{byte:#04x},");
    }
    assert_eq!(xbm::parse(&(plain + "};")), Ok(image));
});
