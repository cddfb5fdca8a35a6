namespace BinSketch.Formats.Readers;

/// <summary>What two files of one line format must have in common to be joined.</summary>
/// <param name="Delimiter">What separates cells or items, where the format leaves a choice.</param>
/// <param name="Columns">The names of a table's columns.</param>
/// <param name="HeaderLines">The lines up to this one are the header and what stands above it.</param>
internal sealed record LineLayout(string? Delimiter = null, string[]? Columns = null, long HeaderLines = 0)
{
    /// <summary>Where the footer starts, which only the last of joined files keeps; 0 if there is none.</summary>
    public long FooterLine { get; init; }

    /// <summary>Whether an empty line must stand between the records of two files.</summary>
    public bool NeedsGap { get; init; }

    /// <summary>Why the lines of another file cannot follow those of this one; null if they can.</summary>
    public string? Mismatch(LineLayout next)
    {
        if (Delimiter != next.Delimiter)
        {
            return "their delimiters differ";
        }

        return (Columns ?? []).SequenceEqual(next.Columns ?? [])
            ? null
            : $"the first has the columns {Messages.List(Columns ?? [])}, and the second "
                + $"{Messages.List(next.Columns ?? [])}";
    }
}
