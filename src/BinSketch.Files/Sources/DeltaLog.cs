using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Parquet;

namespace BinSketch.Files.Sources;

/// <summary>Reads the log of a Delta table: its last whole checkpoint, and the commits after that.</summary>
internal static partial class DeltaLog
{
    public const string FolderName = "_delta_log";

    /// <summary>The columns of a checkpoint that say which files the table has, and how to read them.</summary>
    private static readonly string[] Actions = ["add", "metaData", "protocol", "sidecar"];

    /// <summary>
    /// Each version's actions, from the oldest that is needed. Throws an <see cref="InvalidDataException"/> if one is
    /// missing, and a <see cref="JsonException"/> if one is malformed.
    /// </summary>
    public static IEnumerable<IEnumerable<JsonElement>> Versions(string table, CancellationToken cancellation)
    {
        var files = Directory
            .EnumerateFiles(Path.Join(table, FolderName))
            .Select(path => (Path: path, Name: LogName().Match(Path.GetFileName(path))))
            .Where(file => file.Name.Success)
            .Select(file => new LogFile(file.Path, NumberOf(file.Name, "version") ?? 0, PartsOf(file.Name)))
            .ToList();
        var checkpoint = files
            .Where(file => file.Parts is not null)
            .GroupBy(file => (file.Version, file.Parts))
            .Where(parts => parts.Count() == parts.Key.Parts)
            .MaxBy(parts => parts.Key.Version);
        if (checkpoint is not null)
        {
            yield return checkpoint.SelectMany(part => ReadCheckpoint(part.Path, cancellation));
        }

        var commits = files.Where(file => file.Parts is null).ToDictionary(file => file.Version, file => file.Path);
        var last = files.Select(file => file.Version).DefaultIfEmpty(0).Max();
        for (var version = checkpoint?.Key.Version + 1 ?? 0; version <= last; version++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return ReadCommit(
                commits.GetValueOrDefault(version)
                    ?? throw new InvalidDataException(
                        $"It has neither version {version} nor a classic checkpoint after it."
                    )
            );
        }
    }

    private static long? NumberOf(Match name, string group) =>
        name.Groups[group].Success ? long.Parse(name.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : null;

    private static long? PartsOf(Match name) => name.Groups["checkpoint"].Success ? NumberOf(name, "parts") ?? 1 : null;

    private static List<JsonElement> ReadCommit(string path)
    {
        var lines = File.ReadLines(path).Where(line => !string.IsNullOrWhiteSpace(line));
        return lines.Select(line => JsonElement.Parse(line)).ToList() is [_, ..] actions
            ? actions
            : throw new InvalidDataException($"{Path.GetFileName(path)} is empty.");
    }

    private static IEnumerable<JsonElement> ReadCheckpoint(string path, CancellationToken cancellation)
    {
        using var content = File.OpenRead(path);
        var file = new ParquetFile(content, new ReadLimits(), Path.GetTempPath(), shard: null, cancellation);
        var columns = file
            .Stored.Select((column, i) => (column.Name, i))
            .Where(column => Actions.Contains(column.Name));
        using var rows = new JsonRows(file, [.. columns], textColumn: null, cancellation);
        while (rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            yield return JsonElement.Parse(rows.Current);
        }
    }

    [GeneratedRegex(
        @"^00(?<version>[0-9]{18})\.(json|(?<checkpoint>checkpoint)(\.[0-9]{10}\.(?<parts>[0-9]{10}))?\.parquet)$"
    )]
    private static partial Regex LogName();

    /// <summary>A commit, or one of the <paramref name="Parts"/> of a checkpoint.</summary>
    private sealed record LogFile(string Path, long Version, long? Parts);
}
