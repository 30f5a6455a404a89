//! Converts pixels to sRGB, so that a copy needs no colour profile.

use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

use super::container::Container;

/// Converts pixels from the colour space of an ICC profile. Returns `None` if the profile cannot be
/// used.
fn convert(
    pixels: &[u8],
    profile: &[u8],
    space: DataColorSpace,
    from: Layout,
    to: Layout,
) -> Option<Vec<u8>> {
    let profile = ColorProfile::new_from_slice(profile)
        .ok()
        .filter(|profile| profile.color_space == space)?;
    let transform = profile
        .create_transform_8bit(from, &ColorProfile::new_srgb(), to, TransformOptions::default())
        .ok()?;
    let mut converted = vec![0; pixels.len() / from.channels() * to.channels()];
    transform.transform(pixels, &mut converted).ok()?;
    Some(converted)
}

/// Converts RGB or RGBA pixels to sRGB, by whatever the file says about its colours.
pub fn to_srgb(mut pixels: Vec<u8>, has_alpha: bool, found: &Container) -> Vec<u8> {
    let layout = if has_alpha { Layout::Rgba } else { Layout::Rgb };
    // Browsers take a gamma near 1/2.2 for sRGB.
    if let Some(gamma) = found.gamma.filter(|gamma| (gamma * 2.2 - 1.0).abs() > 0.05) {
        let table: Vec<u8> = (0..=255_u8)
            .map(|level| {
                (srgb_curve((f32::from(level) / 255.0).powf(1.0 / gamma)) * 255.0).round() as u8
            })
            .collect();
        let colours = pixels.chunks_exact_mut(layout.channels()).flat_map(|pixel| &mut pixel[..3]);
        colours.for_each(|level| *level = table[usize::from(*level)]);
    }
    convert(&pixels, &found.profile, DataColorSpace::Rgb, layout, layout).unwrap_or(pixels)
}

fn srgb_curve(light: f32) -> f32 {
    if light < 0.003_130_8 { light * 12.92 } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

/// Converts amounts of ink to RGB. Without a profile, this uses the same formula as browsers do.
pub fn cmyk_to_srgb(inks: &[u8], profile: &[u8]) -> Vec<u8> {
    let light = |ink: u8, black: u8| (u16::from(255 - ink) * u16::from(255 - black) / 255) as u8;
    let plain = || {
        inks.chunks_exact(4)
            .flat_map(|ink| [0, 1, 2].map(|channel| light(ink[channel], ink[3])))
            .collect()
    };
    convert(inks, profile, DataColorSpace::Cmyk, Layout::Rgba, Layout::Rgb).unwrap_or_else(plain)
}
