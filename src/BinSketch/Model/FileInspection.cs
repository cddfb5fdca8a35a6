namespace BinSketch;

/// <summary>What a column of a table, or a field of a record, is read as.</summary>
public enum ColumnRole
{
    /// <summary>The document's id.</summary>
    Id,

    /// <summary>Text, whose words are features.</summary>
    Text,

    /// <summary>Items, each of which is a feature.</summary>
    Items,

    /// <summary>A value that is one feature together with the column's name.</summary>
    Category,

    /// <summary>True or false, or a string of 0 and 1. Only what is true is a feature.</summary>
    Bits,

    /// <summary>Kept with the document, and not compared.</summary>
    Metadata,

    /// <summary>Neither compared nor kept.</summary>
    Ignored,
}

/// <summary>A column of a table, or a field of the first JSON record.</summary>
/// <param name="Name">The name by which options find it.</param>
/// <param name="Role">What it is read as.</param>
public sealed record FileColumn(string Name, ColumnRole Role);

/// <summary>One of a file's first records.</summary>
public sealed record InspectedRecord
{
    /// <summary>The line on which it starts, from 1.</summary>
    public required long Line { get; init; }

    /// <summary>Its id, or its number if the file has no ids.</summary>
    public required string Id { get; init; }

    /// <summary>Its number of distinct features.</summary>
    public required int Size { get; init; }

    /// <summary>The first 50 of them, each shortened to 200 characters. A category is shown as column=value.</summary>
    public required IReadOnlyList<string> Features { get; init; }

    /// <summary>Its metadata, if any.</summary>
    public Metadata? Metadata { get; init; }
}

/// <summary>How a file is read.</summary>
public sealed record FileInspection
{
    /// <summary>The format.</summary>
    public required FileFormat Format { get; init; }

    /// <summary>The encoding, if the file is text.</summary>
    public string? Encoding { get; init; }

    /// <summary>What separates cells or items, where the format leaves a choice.</summary>
    public string? Delimiter { get; init; }

    /// <summary>The first 1,000 columns; none if the format has no columns.</summary>
    public required IReadOnlyList<FileColumn> Columns { get; init; }

    /// <summary>The number of records, bad ones included.</summary>
    public required long Records { get; init; }

    /// <summary>The number of records that cannot be read.</summary>
    public required long Bad { get; init; }

    /// <summary>The first 5 records that can be read.</summary>
    public required IReadOnlyList<InspectedRecord> First { get; init; }

    /// <summary>The first 10 bad records.</summary>
    public required IReadOnlyList<ImportError> Errors { get; init; }

    /// <summary>
    /// What the records look like. Its remedies are the options with which to look for duplicates among them. Null if
    /// there are no records.
    /// </summary>
    public Notice? Profile { get; init; }

    /// <summary>What was detected and might be a surprise, each with the parameter that overrides it.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The <see cref="Notes"/> with their codes and remedies.</summary>
    public IReadOnlyList<Notice> Notices
    {
        get => field ?? [];
        init;
    }
}
