//! The `totem` binary. It chooses the allocator, and leaves all else to the library.

/// A build makes millions of small allocations on every core at once, which mimalloc does quickly.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    totem::main()
}
