//! Tells which names every operating system can give to a file.

/// The longest name that most file systems allow, in bytes.
pub const NAME_BYTES: usize = 255;

const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];

/// Whether every system can hold a file at this path.
pub fn is_portable(path: &str) -> bool {
    path.split('/').all(|name| name.len() <= NAME_BYTES && unfit_for_windows(name).is_none())
}

/// Returns the reason why Windows cannot hold this name, or `None` if it can.
pub fn unfit_for_windows(name: &str) -> Option<String> {
    let stem = name.split('.').next().unwrap_or_default().trim_end();
    if DEVICES.iter().any(|device| device.eq_ignore_ascii_case(stem)) || is_port(stem) {
        return Some(format!("`{stem}` is the name of a device"));
    }
    if let Some(sign) = name.chars().find(|c| c.is_ascii_control() || "<>:\"|?*\\".contains(*c)) {
        return Some(format!("no name may have {sign:?} in it"));
    }
    name.ends_with(['.', ' ']).then(|| "no name may end with a dot or a space".into())
}

/// Whether the name is one of `COM1` to `COM9` or `LPT1` to `LPT9`.
fn is_port(stem: &str) -> bool {
    let [kind @ .., b'1'..=b'9'] = stem.as_bytes() else { return false };
    kind.eq_ignore_ascii_case(b"com") || kind.eq_ignore_ascii_case(b"lpt")
}
