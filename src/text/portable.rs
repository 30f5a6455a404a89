//! Which names every system can give to a file.

/// What most file systems allow for one name.
pub const NAME_BYTES: usize = 255;

const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];

pub fn is_portable(path: &str) -> bool {
    path.split('/').all(|name| name.len() <= NAME_BYTES && unfit_for_windows(name).is_none())
}

/// Why Windows cannot hold this name, if it cannot.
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

/// `COM1` to `COM9`, and the same for `LPT`.
fn is_port(stem: &str) -> bool {
    let [kind @ .., b'1'..=b'9'] = stem.as_bytes() else { return false };
    kind.eq_ignore_ascii_case(b"com") || kind.eq_ignore_ascii_case(b"lpt")
}
