namespace BinSketch.Formats.Columnar;

/// <summary>The type of a column that a file has without storing it.</summary>
internal enum ImpliedType
{
    String,
    Int32,
    Int64,
    Boolean,
    Date,
}

/// <summary>A column whose one value a folder gives to all the rows of a file, as lang=en does.</summary>
/// <param name="Name">The column.</param>
/// <param name="Type">The same for all the files of the folder.</param>
/// <param name="Value">Digits for an integer, true or false, or an ISO 8601 date. Null is a missing value.</param>
internal sealed record Partition(string Name, ImpliedType Type, string? Value);

/// <summary>What a file has as one of the files of a data set's folder.</summary>
internal sealed record Shard(IReadOnlyList<Partition> Partitions);
