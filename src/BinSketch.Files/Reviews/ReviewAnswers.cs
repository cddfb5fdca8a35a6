using BinSketch.Formats;
using BinSketch.Formats.Profiling;

namespace BinSketch.Files.Reviews;

/// <summary>A first look at a file, with its profile.</summary>
internal sealed record ReviewStart(
    FileFormat Format,
    int Records,
    PresetKind Preset,
    IReadOnlyList<ProfiledColumn> Columns,
    IReadOnlyList<FileRow> Rows
)
{
    private const int RowsShown = 4;

    public static ReviewStart Of(FileContent content, ImportOptions reading, CancellationToken cancellation)
    {
        var (profile, file) = Profiler.Of(content, reading, cancellation);
        var records = file.Read(cancellation).Count();
        return new(file.Format, records, profile.Preset, profile.Columns, [.. profile.Rows.Take(RowsShown)]);
    }
}

/// <param name="Record">A record by its number from 1, which is negative in the second file.</param>
/// <param name="Keeper">The record that it matches.</param>
/// <param name="Score">Their score.</param>
/// <param name="IsEarlier">Whether it was not found now, and is here for its verdict.</param>
internal sealed record ReviewMatch(int Record, int Keeper, double Score, bool IsEarlier = false);

/// <summary>Matches that form a tree, whose root is the first record.</summary>
internal sealed record ReviewGroup(int First, List<ReviewMatch> Matches);

internal sealed record ReviewMatches
{
    public required int Records { get; init; }

    /// <summary>The least certain come first.</summary>
    public required IReadOnlyList<ReviewGroup> Groups { get; init; }

    /// <summary>The records of the groups, in the order in which they get to be keepers.</summary>
    public required IReadOnlyList<int> Order { get; init; }

    /// <summary>The options with which 'binsketch dedup' finds the same matches.</summary>
    public required IReadOnlyList<Remedy> Options { get; init; }

    /// <summary>Those of the groups. Null if they are too many to show.</summary>
    public required IReadOnlyList<FileRow>? Rows { get; init; }

    /// <summary>Where nothing matches, the best score that was seen.</summary>
    public required double? BestScore { get; init; }

    /// <summary>The number of records that cannot be read. They are kept, and not compared.</summary>
    public required long Bad { get; init; }

    public required IReadOnlyList<ImportError> Errors { get; init; }

    public required IReadOnlyList<Notice> Notes { get; init; }
}
