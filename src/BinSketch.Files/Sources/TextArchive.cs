using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Documents;

namespace BinSketch.Files.Sources;

/// <summary>A zip archive that is read as a folder of texts. Any number of threads may unpack its entries.</summary>
internal sealed class TextArchive : IDisposable
{
    private readonly Lock _lock = new();
    private readonly string _path;
    private readonly FileStream _file;
    private readonly ZipArchive _archive;

    public TextArchive(string path)
    {
        _path = path;
        _file = File.OpenRead(path);
        try
        {
            _archive = ZipReader.Open(_file);

            // Windows writes names in the code page of its console, and does not say which that is.
            if (_archive.Entries.Any(entry => entry.FullName.Contains('\uFFFD')))
            {
                var western = CodePagesEncodingProvider.Instance.GetEncoding(850);
                _archive = new ZipArchive(new StreamView(_file), ZipArchiveMode.Read, leaveOpen: false, western);
            }
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public bool IsPackage => DocumentKinds.IsPackage(_archive);

    /// <summary>Null if the list of entries is damaged.</summary>
    public static TextArchive? TryOpen(string path)
    {
        try
        {
            return new TextArchive(path);
        }
        catch (BinSketchException)
        {
            return null;
        }
    }

    /// <summary>The error for an archive whose entries, or their texts, are too large for its size.</summary>
    public static BinSketchException TooLarge(long fileBytes) =>
        new(
            ErrorKind.TooLarge,
            $"The zip archive unpacks to more than {DocumentLimits.Unpacked(fileBytes) >> 20:N0} MB, which is too much "
                + "for its size. If you trust it, unpack it and name the folder."
        );

    /// <summary>
    /// The files that are not hidden, in the order of their names. The names differ, and none leads out of a folder.
    /// </summary>
    public List<ListedFile> List()
    {
        List<ListedFile> files = [];
        HashSet<string> names = [];
        foreach (var (index, entry) in _archive.Entries.Index().Where(entry => ZipReader.IsData(entry.Item)))
        {
            var steps = Array.FindAll(entry.FullName.Split('/', '\\'), step => step is not ("" or "." or ".."));
            var name = string.Join('/', steps).Replace('\0', '_');
            if (name is "" || Array.Exists(steps, step => step[0] == '.') || TextListing.IsLitter(name))
            {
                continue;
            }

            while (!names.Add(name))
            {
                name = $"{Path.ChangeExtension(name, null)} ({index + 1}){Path.GetExtension(name)}";
            }

            files.Add(new ListedFile(name, _path, IsBomb(entry) ? 0 : entry.Length, index));
        }

        return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    /// <summary>Throws if the entries are too large together. One that is so by itself fails when it is read.</summary>
    public void RequireModest()
    {
        var total = _archive.Entries.Where(entry => !IsBomb(entry)).Sum(entry => (double)entry.Length);
        if (total > DocumentLimits.Unpacked(_file.Length))
        {
            throw TooLarge(_file.Length).At(_path);
        }
    }

    /// <summary>Throws if the entry is encrypted, damaged or too large for its packed size.</summary>
    public void Unpack(int index, Stream target)
    {
        lock (_lock)
        {
            var entry = _archive.Entries[index];
            if (entry.IsEncrypted)
            {
                throw BinSketchException.Invalid("The file is encrypted in its zip archive. Unpack it first.");
            }

            if (IsBomb(entry))
            {
                throw DocumentErrors.TooLarge($"unpacks to {entry.Length >> 20:N0} MB, which is too much for its size");
            }

            if (!TryCopy(entry, target))
            {
                throw BinSketchException.Invalid(
                    "The file is damaged in its zip archive, or packed by a rare method. Check it with unzip -t."
                );
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _archive.Dispose();
            _file.Dispose();
        }
    }

    private static bool IsBomb(ZipArchiveEntry entry) =>
        entry.Length < 0 || entry.Length > DocumentLimits.Unpacked(entry.CompressedLength);

    /// <summary>The framework stops at the length that an entry declares, and leaves the checksum to us.</summary>
    private static bool TryCopy(ZipArchiveEntry entry, Stream target)
    {
        try
        {
            using var content = entry.Open();
            var checksum = new Crc32();
            var block = new byte[1 << 14];
            for (var count = content.Read(block); count > 0; count = content.Read(block))
            {
                checksum.Append(block.AsSpan(0, count));
                target.Write(block, 0, count);
            }

            return checksum.GetCurrentHashAsUInt32() == entry.Crc32;
        }
        catch (Exception error) when (ZipReader.MeansDamage(error))
        {
            return false;
        }
    }
}
