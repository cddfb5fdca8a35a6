namespace BinSketch.Files.Reports;

/// <summary>A name with its value, such as a setting.</summary>
internal sealed record Fact(string Name, string Value);

/// <summary>A table of counts, whose rows start with a name.</summary>
internal sealed record Totals(string[] Headings, List<(string Name, long[] Counts)> Rows);

/// <summary>What a command has to say in its report. The frame that all reports share goes around it.</summary>
/// <param name="Title">What was looked for.</param>
/// <param name="Figures">The few numbers that sum up the run.</param>
/// <param name="Findings">The main part of the page.</param>
internal sealed record Report(string Title, List<Fact> Figures, Html Findings)
{
    /// <summary>What the report is on, if that is more than the sources.</summary>
    public string? Subject { get; init; }

    /// <summary>How the run compared, beside the options that were given.</summary>
    public List<Fact> Settings { get; init; } = [];

    /// <summary>The totals by source and by reference.</summary>
    public List<Totals> Totals { get; init; } = [];

    /// <summary>A sentence for each thing that the report has no room for.</summary>
    public List<string> LeftOut { get; init; } = [];

    /// <summary>The number of records that had nothing to compare, and a sentence that names each.</summary>
    public (int Count, IEnumerable<string> Sentences) Empty { get; init; } = (0, []);
}
