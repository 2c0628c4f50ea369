//! What the tests share.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// A BDF file of the X11 Fixed family, as the embedded-graphics crate ships it.
pub(crate) fn x11_fixed(name: &str) -> PathBuf {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| crate_folder("embedded-graphics"));
    FOLDER.join(format!("fonts/src/{name}.bdf"))
}

/// Where cargo has unpacked a dependency.
pub(crate) fn crate_folder(name: &str) -> PathBuf {
    static METADATA: LazyLock<serde_json::Value> = LazyLock::new(|| {
        let output = Command::new(env!("CARGO"))
            .args([
                "metadata",
                "--format-version=1",
                "--filter-platform=host-tuple",
            ])
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        serde_json::from_slice(&output.stdout).unwrap()
    });
    let mut packages = METADATA["packages"].as_array().unwrap().iter();
    let package = packages.find(|package| package["name"] == name).unwrap();
    Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("")
}
