namespace BinSketch.Files.Reviews;

/// <summary>All that the page has chosen. It comes with the files in each step, as the service keeps nothing.</summary>
internal sealed record ReviewRequest
{
    public ImportOptions Reading { get; init; } = new();

    /// <summary>How the second file is read, if there is one.</summary>
    public ImportOptions OtherReading { get; init; } = new();

    public TextOptions Text { get; init; } = new();

    /// <summary>The lowest Jaccard similarity of a match.</summary>
    public double Threshold { get; init; } = 1;

    /// <summary>The columns that must be equal.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>Records that the user has decided on, whose rows are wanted even if they no longer match.</summary>
    public IReadOnlyList<int> Decided { get; init; } = [];

    /// <summary>The records in groups. Any other is kept.</summary>
    public IReadOnlyList<ReviewOutcome> Outcomes { get; init; } = [];
}

/// <summary>What becomes of one record.</summary>
/// <param name="Record">Its number, from 1.</param>
/// <param name="Group">What the group column says of it.</param>
/// <param name="Kept">Whether it is in the cleaned file.</param>
internal sealed record ReviewOutcome(int Record, long Group, bool Kept);
