using System.IO.Hashing;

namespace BinSketch.Sqlite;

/// <summary>Tells whether a closed database is still the file that it was, without reading all of it.</summary>
internal static class FileStamp
{
    private const int SampleBytes = 64 << 10;

    /// <summary>
    /// A hash of the file's length, its time of change and its two ends. Null if it cannot be read, or has a log with
    /// changes of its own. No connection of this process may have the file open, since closing any handle of it would
    /// drop that connection's locks.
    /// </summary>
    public static long? Of(string path)
    {
        try
        {
            if (!File.Exists(path) || DatabaseFile.HasLog(path))
            {
                return null;
            }

            using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
            var length = RandomAccess.GetLength(file);
            var ends = new byte[2 * SampleBytes];
            RandomAccess.Read(file, ends.AsSpan(0, SampleBytes), 0);
            RandomAccess.Read(file, ends.AsSpan(SampleBytes), Math.Max(0, length - SampleBytes));
            var hash = new XxHash3();
            hash.Append(ends);
            hash.Append(BitConverter.GetBytes(length));
            hash.Append(BitConverter.GetBytes(File.GetLastWriteTimeUtc(file).Ticks));
            return unchecked((long)hash.GetCurrentHashAsUInt64());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
