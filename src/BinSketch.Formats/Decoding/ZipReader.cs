using System.IO.Compression;
using System.IO.Hashing;

namespace BinSketch.Formats.Decoding;

/// <summary>Unpacks the one file of a zip archive, and throws if it does not fit its checksum.</summary>
internal sealed class ZipReader : ForwardStream
{
    private readonly ZipArchive _archive;
    private readonly ZipArchiveEntry _entry;
    private readonly Crc32 _checksum = new();
    private Stream? _content;

    public ZipReader(Stream file)
    {
        _archive = Open(file);
        _entry = OnlyFileOf(_archive);
    }

    /// <summary>The file's name, without its folder.</summary>
    public string Name => Path.GetFileName(_entry.FullName.Replace('\\', '/'));

    /// <summary>Reads the list of entries. The file stays open.</summary>
    public static ZipArchive Open(Stream file)
    {
        try
        {
            var archive = new ZipArchive(new StreamView(file), ZipArchiveMode.Read);
            _ = archive.Entries;
            return archive;
        }
        catch (Exception error) when (LibraryErrors.MeansDamage(error))
        {
            throw Damaged();
        }
    }

    /// <summary>Throws unless every entry fits its checksum, which the framework does not check.</summary>
    public static void Verify(ZipArchive archive)
    {
        try
        {
            foreach (var entry in archive.Entries)
            {
                var checksum = new Crc32();
                using var content = entry.Open();
                checksum.Append(content);
                if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
                {
                    throw Damaged();
                }
            }
        }
        catch (Exception error) when (MeansDamage(error))
        {
            throw Damaged();
        }
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            _content ??= _entry.Open();
            var count = _content.Read(buffer);
            _checksum.Append(buffer[..count]);
            return count > 0 || _checksum.GetCurrentHashAsUInt32() == _entry.Crc32 ? count : throw Damaged();
        }
        catch (Exception error) when (MeansDamage(error))
        {
            throw Damaged();
        }
    }

    protected override void Dispose(bool disposing)
    {
        _content?.Dispose();
        _archive.Dispose();
        base.Dispose(disposing);
    }

    public static bool MeansDamage(Exception error) =>
        LibraryErrors.MeansDamage(error) || error.GetType().Name == "ZLibException";

    private static BinSketchException Damaged() =>
        BinSketchException.Invalid(
            "The zip archive or xlsx workbook is cut off, damaged, or packed by a rare method. Check it with unzip -t, "
                + "and send it again."
        );

    private static ZipArchiveEntry OnlyFileOf(ZipArchive archive)
    {
        var files = archive.Entries.Where(IsData).ToList();
        var problem = files switch
        {
            [] => "The zip archive holds no file. Send the data itself.",
            [{ IsEncrypted: true }] => "The zip archive is encrypted. Unpack it first.",
            [_] => null,
            _ when files.Exists(entry => entry.FullName is "mimetype" or "[Content_Types].xml") =>
                "The file is an office document, such as a workbook (ods) or docx. Save it as CSV or plain text.",
            _ => $"The zip archive holds {files.Count:N0} files: "
                + $"{Excerpt.Of(string.Join(", ", files.Take(20).Select(entry => entry.FullName)), 200)}. "
                + "Unpack it, and send them one at a time.",
        };
        return problem is null ? files[0] : throw BinSketchException.Invalid(problem);
    }

    /// <summary>Folders, and what macOS and Windows add by themselves, do not count.</summary>
    public static bool IsData(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ".DS_Store" or "Thumbs.db" or "desktop.ini")
        && !entry.FullName.EndsWith('\\')
        && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);
}
