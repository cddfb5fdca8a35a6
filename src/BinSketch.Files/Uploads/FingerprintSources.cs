using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Uploads;

/// <summary>Checks the sources of one import against each other, as the service sees only one at a time.</summary>
internal static class FingerprintSources
{
    private static readonly ReadLimits Limits = new(MaxBytes: long.MaxValue) { DropsMetadata = true };

    /// <summary>
    /// Throws if two sources hold fingerprints that cannot be compared. Opening a file takes a pass over it, so only
    /// those are opened whose name or stated format suggests fingerprints.
    /// </summary>
    public static void RequireSameKind(
        List<ListedSource> sources,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        var files = sources.FindAll(source => source is { Texts: null, IsStandardInput: false } && IsLikely(source));
        if (files.Count > 1)
        {
            FingerprintKind.RequireSame(files.Select(file => (file.Name, KindOf(file.Path, options, cancellation))));
        }

        bool IsLikely(ListedSource source) =>
            options.Format is FileFormat.Fps or FileFormat.Bits
            || Compressions.WithoutExtension(source.Path).EndsWith(".fps", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Null also for a file that cannot be read here. Its import reports that.</summary>
    private static FingerprintKind? KindOf(string path, ImportOptions options, CancellationToken cancellation)
    {
        try
        {
            using var content = FileStamp.IsEmptyOrPipe(path) ? Stream.Null : File.OpenRead(path);
            return DataFile.Open(content, options, Limits, Path.GetTempPath(), path, cancellation).Fingerprints;
        }
        catch (Exception error) when (error is BinSketchException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
