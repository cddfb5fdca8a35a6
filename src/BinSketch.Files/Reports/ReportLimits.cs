namespace BinSketch.Files.Reports;

/// <summary>What keeps a report small enough to open and to send, whatever the size of the run.</summary>
internal static class ReportLimits
{
    /// <summary>Of all pairs or groups together. The one that passes it is the last.</summary>
    public const int Characters = 6_000_000;

    /// <summary>Of the pairs of a report, and of the groups or links of one section.</summary>
    public const int Comparisons = 500;

    /// <summary>Of a list or a table of documents, sources or notes.</summary>
    public const int Rows = 1000;

    /// <summary>Of the other texts of one document, and of the duplicates of one keeper.</summary>
    public const int Others = 10;

    public const int PassagesOfPair = 100;
    public const int TextCharacters = 60_000;
    public const int CellCharacters = 1000;
    public const int Columns = 30;
}
