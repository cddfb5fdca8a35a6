namespace BinSketch.Files.Reviews;

/// <summary>A record as the page shows it.</summary>
/// <param name="Record">Its number from 1; negative in the second file.</param>
/// <param name="Row">Its row as a spreadsheet counts, or its number where records are not rows.</param>
/// <param name="Cells">By the names of their columns. Empty ones are left out.</param>
/// <param name="Text">The text that is compared, unless that is just the compared cells.</param>
/// <param name="Items">The items that are compared, if it is a set of them.</param>
internal sealed record ReviewRow(
    int Record,
    long Row,
    Dictionary<string, string> Cells,
    string? Text,
    IReadOnlyList<string>? Items
);

/// <summary>A way of comparing that the page offers by a plain name.</summary>
internal enum ReviewPreset
{
    Names,
    Texts,
    LongTexts,
    Baskets,
    Categories,
}

internal enum ReviewRole
{
    Id,
    Compare,
    Keep,
}

/// <param name="Name">Its name.</param>
/// <param name="Role">The guess.</param>
/// <param name="Detected">What it is read as when nothing is said.</param>
internal sealed record ReviewColumn(string Name, ReviewRole Role, ColumnRole Detected);

/// <summary>A first look at a file, with a guess at how to compare its records.</summary>
internal sealed record ReviewStart(
    FileFormat Format,
    int Records,
    ReviewPreset Preset,
    IReadOnlyList<ReviewColumn> Columns,
    IReadOnlyList<ReviewRow> Rows
);

/// <summary>A record, the earlier one that it matches, and their score.</summary>
internal sealed record ReviewMatch(int Record, int Keeper, double Score);

internal sealed record ReviewMatches
{
    public required int Records { get; init; }

    public required IReadOnlyList<ReviewMatch> Matches { get; init; }

    /// <summary>Those of the matches and of the decided records. Null if they are too many to show.</summary>
    public required IReadOnlyList<ReviewRow>? Rows { get; init; }

    /// <summary>Where nothing matches, the best score that was seen.</summary>
    public required double? BestScore { get; init; }

    /// <summary>The number of records that cannot be read. They are kept, and not compared.</summary>
    public required long Bad { get; init; }

    public required IReadOnlyList<ImportError> Errors { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }
}
