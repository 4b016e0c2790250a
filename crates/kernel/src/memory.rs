//! Asking for memory before the work that needs it, since running out later would abort.

/// Whether the system grants `bytes` in one piece. One that would grant them bit by bit, until it has
/// to kill the process, still refuses that.
pub fn can_reserve(bytes: u64) -> bool {
    let mut room = Vec::<u8>::new();
    let granted = usize::try_from(bytes).is_ok_and(|bytes| room.try_reserve_exact(bytes).is_ok());
    // The compiler would drop an allocation that nothing uses, and call it a success.
    std::hint::black_box(&mut room);
    granted
}
