namespace Dyno.Storage.Maintenance;

/// <summary>Where the store is now, and what is wrong with it.</summary>
/// <param name="Folder">Changes when the store is rescued.</param>
/// <param name="Displaced">That its files were deleted, renamed or replaced, and what became of the data.</param>
/// <param name="Damage">What is damaged, and so left out or not to be trusted.</param>
internal sealed record StoreStatus(string Folder, string? Displaced, string? Damage);
