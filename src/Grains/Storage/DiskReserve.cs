namespace Eelrp.Grains.Storage;

/// <summary>A file that holds disk space back, and gives it up when accepted jobs need it. Not thread-safe.</summary>
internal sealed class DiskReserve(string folder)
{
    private const int MaxBytes = 16 << 20;
    private const int ShareOfSmallDisk = 16;
    private const int BlockBytes = 64 << 10;

    private readonly string path = Path.Combine(folder, "reserve");
    private readonly DriveInfo? disk = folder.StartsWith(@"\\", StringComparison.Ordinal) ? null : new(folder);

    private long Wanted => Math.Min(MaxBytes, disk?.TotalSize / ShareOfSmallDisk ?? MaxBytes);

    /// <summary>ENOSPC, EDQUOT on Linux and on macOS, and the two errors of Windows.</summary>
    public static bool IsDiskFull(IOException failure) =>
        OperatingSystem.IsWindows() ? (failure.HResult & 0xFFFF) is 39 or 112 : failure.HResult is 28 or 122 or 69;

    /// <summary>Whether all is held back, with room to spare. This alone may be asked at any time.</summary>
    /// <exception cref="IOException">The folder is gone, or takes no writes.</exception>
    public bool IsWhole()
    {
        using var file = Open();
        return file.Length >= Wanted && !(disk?.AvailableFreeSpace < BlockBytes);
    }

    /// <summary>Takes the reserve back, as far as the disk allows.</summary>
    /// <exception cref="IOException">There is no room for it, and a little more.</exception>
    public void Refill()
    {
        if (IsWhole())
        {
            return;
        }

        // Zeros would take no space on a file system that compresses.
        byte[] block = new byte[BlockBytes];
        long wanted = Wanted;
        using var file = Open();
        try
        {
            file.Position = Math.Min(file.Length, wanted);
            while (file.Position < wanted + BlockBytes)
            {
                Random.Shared.NextBytes(block);
                file.Write(block);
            }
        }
        finally
        {
            file.SetLength(Math.Min(file.Length, wanted));
        }
    }

    /// <summary>Frees room for a record of this size. False if nothing is left to give.</summary>
    public bool TryRelease(int bytes)
    {
        using var file = Open();
        long held = file.Length;
        file.SetLength(Math.Max(0, held - bytes - BlockBytes));
        return held > 0;
    }

    private FileStream Open() => new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0);
}
