namespace BinSketch.Formats.Columnar;

/// <summary>What a file has as one of the files of a data set's folder.</summary>
/// <param name="Partitions">The columns whose one value the folder gives to all its rows, as lang=en does.</param>
internal sealed record Shard(IReadOnlyList<ImpliedColumn> Partitions);
