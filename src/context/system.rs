//! What the operating system allows this process.

use std::path::Path;
use std::sync::OnceLock;

/// Whether this is WebAssembly, where there is one thread, 32-bit memory and a small stack.
pub(crate) const IN_BROWSER: bool = cfg!(target_family = "wasm");

/// The bytes that this process may use: the least of physical memory, its cgroups and its rlimits.
pub(crate) fn memory_limit() -> u64 {
    /// Assumed where the platform does not say.
    const FALLBACK: u64 = if IN_BROWSER { 2_000_000_000 } else { 8 << 30 };
    static LIMIT: OnceLock<u64> = OnceLock::new();
    *LIMIT.get_or_init(|| {
        platform::limits()
            .into_iter()
            .chain(own_cgroup_limit())
            .min()
            .unwrap_or(FALLBACK)
    })
}

/// What to do when [`memory_limit`] is in the way, which depends on what sets it.
pub(crate) fn way_past_the_limit() -> &'static str {
    let limit = Some(memory_limit());
    if IN_BROWSER {
        "install numsg, since a browser allows no more"
    } else if address_space_limit() == limit {
        "raise the process's limit (ulimit -v or -d)"
    } else if own_cgroup_limit() == limit {
        "give the job or the container more memory"
    } else {
        "use a machine with more memory"
    }
}

fn own_cgroup_limit() -> Option<u64> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let groups = std::fs::read_to_string("/proc/self/cgroup").ok()?;
    cgroup_limit(&groups, Path::new("/sys/fs/cgroup"))
}

/// The tightest limit on the way from this process's cgroup up to the root, in version 1 or 2.
fn cgroup_limit(groups: &str, root: &Path) -> Option<u64> {
    let limit_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (base, file) = match controllers {
            "" => (root.to_path_buf(), "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (root.join("memory"), "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let read = |folder: &Path| {
            std::fs::read_to_string(base.join(folder).join(file))
                .ok()?
                .trim()
                .parse::<u64>()
                .ok()
        };
        Path::new(group.trim_start_matches('/'))
            .ancestors()
            .filter_map(read)
            .min()
    };
    groups.lines().filter_map(limit_of).min()
}

pub(crate) use platform::{address_space_limit, free_disk_bytes};

/// Closes a file, and reports the failure that dropping it would hide.
pub(crate) fn close(file: std::fs::File) -> std::io::Result<()> {
    #[cfg(unix)]
    // SAFETY: the descriptor is open, and nothing else owns it any more.
    if unsafe { libc::close(std::os::fd::IntoRawFd::into_raw_fd(file)) } != 0 {
        return Err(std::io::Error::last_os_error());
    }
    #[cfg(not(unix))]
    drop(file);
    Ok(())
}

/// Sets disk space aside for a file without changing its length, which makes writing it a third
/// quicker. It is only advice: where it fails or does not exist, the writes find their own space.
pub(crate) fn reserve_disk(file: &std::fs::File, bytes: u64) {
    #[cfg(target_os = "linux")]
    // SAFETY: the descriptor is open, and the call takes no pointers.
    unsafe {
        libc::fallocate(
            std::os::fd::AsRawFd::as_raw_fd(file),
            libc::FALLOC_FL_KEEP_SIZE,
            0,
            bytes.try_into().unwrap_or(0),
        );
    }
    let _ = (file, bytes);
}

/// Makes room for so many more items. If that is much, the system is asked for huge pages, which
/// are several times quicker to fill.
pub(crate) fn reserve_in_huge_pages<T>(items: &mut Vec<T>, more: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    if more * size_of::<T>() < 2 * HUGE_PAGE {
        return items.reserve(more);
    }
    items.reserve_exact(more);
    #[cfg(all(target_os = "linux", not(miri)))]
    {
        let spare = items.spare_capacity_mut();
        let start = spare.as_mut_ptr().cast::<u8>();
        let before = start.addr().wrapping_neg() % HUGE_PAGE;
        let bytes = (size_of_val(spare) - before) / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the pages lie within the vector, and this advice changes no contents. If it is
        // refused, they are only slower.
        unsafe {
            libc::madvise(
                start.wrapping_add(before).cast(),
                bytes,
                libc::MADV_HUGEPAGE,
            )
        };
    }
}

#[cfg(unix)]
#[allow(clippy::unnecessary_cast)] // The widths of libc's types differ between platforms.
mod platform {
    use std::ffi::CString;
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;

    pub(super) fn limits() -> Vec<u64> {
        // SAFETY: sysconf takes no pointers.
        let (pages, size) = unsafe {
            (
                libc::sysconf(libc::_SC_PHYS_PAGES),
                libc::sysconf(libc::_SC_PAGESIZE),
            )
        };
        let physical = (pages > 0 && size > 0).then(|| pages as u64 * size as u64);
        physical.into_iter().chain(address_space_limit()).collect()
    }

    /// The rlimit on mapped memory, which counts thread stacks whether or not they are touched.
    pub(crate) fn address_space_limit() -> Option<u64> {
        let read = |resource| {
            let mut limit = libc::rlimit {
                rlim_cur: 0,
                rlim_max: 0,
            };
            // SAFETY: `limit` is a live rlimit for the call to fill.
            let known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
            (known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as u64)
        };
        [libc::RLIMIT_AS, libc::RLIMIT_DATA]
            .into_iter()
            .filter_map(read)
            .min()
    }

    /// The free space of the file system that holds `folder`, where it reports any size at all.
    pub(crate) fn free_disk_bytes(folder: &Path) -> Option<u64> {
        let folder = CString::new(folder.as_os_str().as_bytes()).ok()?;
        // SAFETY: statvfs is plain data, for which zero is valid, and both pointers are live.
        let disk = unsafe {
            let mut disk: libc::statvfs = std::mem::zeroed();
            (libc::statvfs(folder.as_ptr(), &mut disk) == 0).then_some(disk)
        }?;
        (disk.f_blocks > 0).then(|| (disk.f_bfree as u64).saturating_mul(disk.f_frsize as u64))
    }
}

#[cfg(windows)]
mod platform {
    use std::os::windows::ffi::OsStrExt;
    use std::path::Path;
    use std::ptr::null_mut;
    use windows_sys::Win32::Storage::FileSystem::GetDiskFreeSpaceExW;
    use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};

    /// The physical memory, the most that may be committed, and the address space.
    pub(super) fn limits() -> Vec<u64> {
        let mut status = MEMORYSTATUSEX {
            dwLength: size_of::<MEMORYSTATUSEX>() as u32,
            ..Default::default()
        };
        // SAFETY: `status` is a live structure that states its own length.
        let known = unsafe { GlobalMemoryStatusEx(&mut status) } != 0;
        let limits = [
            status.ullTotalPhys,
            status.ullTotalPageFile,
            status.ullTotalVirtual,
        ];
        limits
            .into_iter()
            .filter(|&bytes| known && bytes > 0)
            .collect()
    }

    pub(crate) fn address_space_limit() -> Option<u64> {
        None
    }

    /// The space on the disk that holds `folder` that is free for this user.
    pub(crate) fn free_disk_bytes(folder: &Path) -> Option<u64> {
        let folder: Vec<u16> = folder.as_os_str().encode_wide().chain([0]).collect();
        let mut free = 0;
        // SAFETY: the name ends in a zero, `free` is live, and the other two results may be null.
        let known =
            unsafe { GetDiskFreeSpaceExW(folder.as_ptr(), &mut free, null_mut(), null_mut()) } != 0;
        known.then_some(free)
    }
}

#[cfg(not(any(unix, windows)))]
mod platform {
    pub(super) fn limits() -> Vec<u64> {
        Vec::new()
    }

    pub(crate) fn address_space_limit() -> Option<u64> {
        None
    }

    pub(crate) fn free_disk_bytes(_folder: &std::path::Path) -> Option<u64> {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::{cgroup_limit, platform};
    use std::fs;

    #[test]
    fn the_platform_knows_its_memory_and_its_disk() {
        let memory = platform::limits().into_iter().min().unwrap();
        assert!((1 << 27..1 << 46).contains(&memory), "{memory}");
        assert!(platform::free_disk_bytes(&std::env::temp_dir()).unwrap() > 0);
    }

    #[test]
    fn the_tightest_enclosing_cgroup_counts() {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir_all(root.path().join("job/step")).unwrap();
        fs::create_dir_all(root.path().join("memory/old")).unwrap();
        fs::write(root.path().join("job/step/memory.max"), "max\n").unwrap();
        fs::write(root.path().join("job/memory.max"), "5000\n").unwrap();
        fs::write(
            root.path().join("memory/old/memory.limit_in_bytes"),
            "700\n",
        )
        .unwrap();
        assert_eq!(cgroup_limit("0::/job/step\n", root.path()), Some(5000));
        assert_eq!(
            cgroup_limit("3:cpu:/job\n4:memory:/old\n", root.path()),
            Some(700)
        );
        assert_eq!(cgroup_limit("0::/\n", root.path()), None);
    }
}
