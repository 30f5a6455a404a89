//! Gets the copies of one picture: from the cache, by making them now, or by making them when a
//! preview asks.

use std::io;
use std::sync::{Arc, Condvar, Mutex, OnceLock};

use super::container::Damage;
use super::{container, decode, encode};
use crate::cache::{Cache, Key};
use crate::limits::MB;
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::output::Deferred;
use crate::model::pictures::{Purpose, Size};
use crate::model::sources::Handle;

/// The memory that all decoding together may take, however many cores there are. A picture that
/// needs more is decoded alone.
const MEMORY: usize = 280 * MB;
/// How much of that memory is in use, and the signal that some has been given back.
static TAKEN: (Mutex<usize>, Condvar) = (Mutex::new(0), Condvar::new());

/// One copy that is wanted: its purpose, and its size once it is upright.
pub type CopySpec = (Purpose, Size);

/// All that is needed to make a picture's copies, even after the build has ended.
pub struct Recipe {
    source: Handle,
    cache: Cache,
}

/// A share of [`MEMORY`], which is given back when this is dropped.
struct Share(usize);

impl Share {
    fn take(bytes: usize) -> Self {
        let taken = TAKEN.0.lock().expect("no holder panics");
        *TAKEN
            .1
            .wait_while(taken, |taken| *taken > 0 && *taken + bytes > MEMORY)
            .expect("no holder panics") += bytes;
        Self(bytes)
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        *TAKEN.0.lock().expect("no holder panics") -= self.0;
        TAKEN.1.notify_all();
    }
}

impl Recipe {
    /// Prepares to make copies of a file.
    pub fn new(cx: Context, file: FileId) -> Arc<Self> {
        Self { source: cx.sources.handle(file), cache: cx.cache.reopen() }.into()
    }

    /// Returns the bytes of each wanted copy. They are empty where a copy would be no gain.
    pub fn make(&self, specs: &[CopySpec]) -> Result<Vec<Vec<u8>>, Damage> {
        let content = self.source.fingerprint(&self.cache).map_err(|cause| cause.to_string())?;
        let key = |spec: &CopySpec| {
            Key::new(&[b"picture", content.as_bytes(), format!("{spec:?}").as_bytes()])
        };
        let mut made: Vec<Option<Vec<u8>>> =
            specs.iter().map(|spec| self.cache.get(&key(spec))).collect();
        if made.contains(&None) {
            let bytes = self.source.bytes().map_err(|cause| cause.to_string())?;
            let found = container::read(&bytes).ok_or("it has changed")??;
            // At worst a decoder holds two bytes for each colour, beside the pixels that it gives.
            let _share = Share::take(
                found.size.0 as usize
                    * found.size.1 as usize
                    * if found.is_lossless { 8 } else { 6 },
            );
            let is_turned = container::orientation(&found.exif) > Some(4);
            // Each copy is made from the same pixels whichever others are wanted with it, so that
            // its bytes never depend on the cache.
            let mut decoded: Option<(u32, image::DynamicImage)> = None;
            for (spec @ (purpose, (width, height)), slot) in
                specs.iter().zip(&mut made).rev().filter(|(_, slot)| slot.is_none())
            {
                let least = if is_turned { *height } else { *width };
                let step = decode::step(&found, least);
                decoded.take_if(|(known, _)| *known != step);
                let (_, picture) = match &decoded {
                    Some(known) => known,
                    None => decoded.insert((step, decode::pixels(&found, step)?)),
                };
                let is_optional = *purpose != Purpose::Thumbnail;
                let would_blur = is_optional && found.is_lossless && decode::is_flat(picture);
                let copy = if would_blur {
                    Vec::new()
                } else {
                    encode::copy(picture, &found, *purpose, spec.1)?
                };
                let copy = if is_optional && copy.len() >= found.stripped.len() {
                    Vec::new()
                } else {
                    copy
                };
                self.cache.put(&key(spec), slot.insert(copy));
            }
        }
        Ok(made.into_iter().flatten().collect())
    }

    /// Returns the content for a copy that has been made. Until it is written, it waits in the
    /// cache if that is writable, and else in memory.
    pub fn made(self: &Arc<Self>, spec: CopySpec, bytes: Vec<u8>) -> Deferred {
        let length = Some(bytes.len() as u64);
        let recipe = self.clone();
        if self.cache.is_writable() {
            Deferred {
                length,
                make: Arc::new(move || {
                    Ok(recipe.make(&[spec]).map_err(io::Error::other)?.concat())
                }),
            }
        } else {
            Deferred { length, make: Arc::new(move || Ok(bytes.clone())) }
        }
    }

    /// Returns the content for a copy that a preview makes only when it is asked for. If there can
    /// be none, the original stands in.
    pub fn later(self: &Arc<Self>, spec: CopySpec) -> Deferred {
        let recipe = self.clone();
        let known = OnceLock::<Vec<u8>>::new();
        let make =
            move || match known.get_or_init(|| recipe.make(&[spec]).unwrap_or_default().concat()) {
                copy if copy.is_empty() => recipe.source.bytes(),
                copy => Ok(copy.clone()),
            };
        Deferred { length: None, make: Arc::new(make) }
    }

    /// Returns the content for the original without its metadata, which has `length` bytes.
    pub fn stripped(self: Arc<Self>, length: u64) -> Deferred {
        let make = move || {
            let found = container::read(&self.source.bytes()?)
                .unwrap_or(Err("the picture has changed".into()));
            Ok(found.map_err(io::Error::other)?.stripped)
        };
        Deferred { length: Some(length), make: Arc::new(make) }
    }
}
