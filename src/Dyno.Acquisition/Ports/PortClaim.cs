using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Storage;

namespace Dyno.Acquisition.Ports;

/// <summary>
/// Tells every Dyno on this PC who has a port. The system does not say that, and Linux lets root open a busy port,
/// after which each reader gets only some of the bytes. The claim ends with its process.
/// </summary>
internal sealed class PortClaim : IDisposable
{
    /// <summary>The same for all users. A systemd service may have a /tmp of its own, but shares /dev/shm.</summary>
    private static readonly string Folder =
        OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData)
        : Directory.Exists("/dev/shm") ? "/dev/shm"
        : "/tmp";

    private readonly IDisposable held;
    private readonly string notePath;

    private PortClaim(IDisposable held, string notePath)
    {
        this.held = held;
        this.notePath = notePath;
    }

    /// <summary>Null where no claim can be written, which leaves it to the system to refuse a busy port.</summary>
    /// <param name="name">Any name of the port.</param>
    /// <param name="storeFolder">Where the caller records, if it does.</param>
    /// <param name="identity">What is claimed, if not the device that the name gives.</param>
    /// <exception cref="PortException">Another Dyno has the port.</exception>
    public static PortClaim? Take(string name, string? storeFolder, string? identity = null)
    {
        var device = SHA256.HashData(Encoding.UTF8.GetBytes(identity ?? PortName.DeviceOf(name)));
        var stem = Path.Combine(Folder, $"dyno-port-{Convert.ToHexStringLower(device)[..16]}");

        // A locked file cannot be read, so the holder's name is in a second one.
        var notePath = stem + ".json";
        try
        {
            var claim = new PortClaim(Lock(stem + ".lock"), notePath);
            claim.Sign(new Holder(Environment.ProcessId, storeFolder));
            return claim;
        }
        catch (IOException failure) when (FileLock.IsHeld(failure))
        {
            throw new PortException(InUse(name, HolderIn(notePath)), inner: null);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <exception cref="InputException">Another Dyno has the port.</exception>
    public static void RequireFree(string name)
    {
        try
        {
            Take(name, storeFolder: null)?.Dispose();
        }
        catch (PortException busy)
        {
            throw new InputException(busy.Problem, busy);
        }
    }

    public void Dispose()
    {
        Try(() => File.Delete(notePath));
        held.Dispose();
    }

    /// <summary>The file that another user's crash has left can be locked, but not written or deleted.</summary>
    private static Microsoft.Win32.SafeHandles.SafeFileHandle Lock(string path)
    {
        try
        {
            return File.OpenHandle(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Read,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
        }
        catch (UnauthorizedAccessException)
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None);
        }
    }

    private static Holder? HolderIn(string notePath)
    {
        Holder? holder = null;
        Try(() => holder = JsonSerializer.Deserialize<Holder>(File.ReadAllBytes(notePath), DynoJson.Options));
        return holder;
    }

    private static Problem InUse(string name, Holder? holder)
    {
        var process = holder is null ? "" : Invariant($" (process {holder.Process})");
        Wording who = $"{name} is in use by another Dyno{process}";
        if (holder?.Store is not { } store)
            return new("port-in-use", $"{who}. Wait until it has finished, or stop it.");
        return new(
            "port-in-use",
            $"{who}, which records into {store}. Use the Rig page of that Dyno to see the channels or to calibrate, "
                + $"or stop it first."
        );
    }

    /// <summary>The note only improves a message, so the claim holds without it.</summary>
    private static void Try(Action onNote)
    {
        try
        {
            onNote();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            // The message then names no process.
        }
    }

    private void Sign(Holder holder) =>
        Try(() =>
        {
            // The folder is shared, so a file or link that is already there is never written through.
            File.Delete(notePath);
            using var note = new FileStream(notePath, FileMode.CreateNew, FileAccess.Write, FileShare.Read);
            JsonSerializer.Serialize(note, holder, DynoJson.Options);
        });

    private sealed record Holder(int Process, string? Store);
}
