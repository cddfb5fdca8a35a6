using BinSketch.Files.Corpora;
using BinSketch.Formats.Profiling;

namespace BinSketch.Files.Reviews;

/// <summary>All that the page has chosen. It comes with the files in each step, as the service keeps nothing.</summary>
internal sealed record ReviewRequest
{
    public ReviewSide File { get; init; } = new();

    /// <summary>How the second file is read, if there is one.</summary>
    public ReviewSide Other { get; init; } = new();

    public PresetKind Preset { get; init; }

    /// <summary>The lowest Jaccard similarity of a match.</summary>
    public double Threshold { get; init; } = 1;

    /// <summary>The rule for keepers, as 'binsketch dedup --keep' takes it.</summary>
    public string? Keep { get; init; }

    public IReadOnlyList<ReviewVerdict> Verdicts { get; init; } = [];

    /// <summary>The number of records that the file had when the verdicts were given.</summary>
    public int Records { get; init; }

    /// <summary>For a download, the records in groups. Any other is kept.</summary>
    public IReadOnlyList<ReviewOutcome> Outcomes { get; init; } = [];
}

/// <summary>What a person has chosen for one file.</summary>
internal sealed record ReviewSide
{
    public ImportOptions Reading { get; init; } = new();

    /// <summary>The role of each column of the file's profile, by its position.</summary>
    public IReadOnlyList<ColumnUse> Roles { get; init; } = [];

    /// <summary>Has the source read as was chosen, and returns its profile with the choices in it.</summary>
    public FileProfile ApplyTo(RecordsSource source, PresetKind preset, CancellationToken cancellation)
    {
        var (guess, _) = Profiler.Of(source.Content, Reading, cancellation);
        var columns = guess.Columns.Zip(Roles, (column, role) => column with { Role = role }).ToList();
        var profile = guess with { Preset = preset, Columns = columns };
        source.Reading = profile.Reading();
        if (source.Reading != Reading)
        {
            // Rows are told apart by their numbers, so an id that is empty or repeated does no harm.
            var ids = columns.Where(column =>
                column is { Detected: ColumnRole.Id, Role: ColumnUse.Id or ColumnUse.Keep }
            );
            source.Reading = source.Reading with { IgnoreColumns = [.. ids.Select(column => column.Name)] };
        }

        return profile;
    }
}

/// <summary>Whether a person took two records for duplicates. It outlasts their group.</summary>
internal sealed record ReviewVerdict(int Record, int Keeper, double Score, bool Accepted);

/// <summary>What becomes of one record.</summary>
/// <param name="Record">Its number, from 1.</param>
/// <param name="Group">What the group column says of it.</param>
/// <param name="Kept">Whether it is in the cleaned file.</param>
internal sealed record ReviewOutcome(int Record, long Group, bool Kept);
