using BinSketch.Formats.Columnar;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

/// <summary>
/// Gives the records of a shard the columns of its partition, where its format does not do so itself.
/// </summary>
internal static class PartitionedReading
{
    public static Reading Open(Probe probe)
    {
        var isColumnar = Parquet.ParquetFile.Matches(probe.Head) || Arrow.ArrowFile.Matches(probe.Head);
        if (isColumnar || probe.Shard is not { Partitions: [_, ..] partitions })
        {
            return FileKinds.Open(probe);
        }

        var reading = OpenOwnColumns(probe, partitions);
        return reading.Reader is { } reader and not BlankReader
            ? reading with
            {
                Reader = new PartitionedReader(reader, partitions, probe.Options, probe.Limits),
                Grid = reading.Grid is { } grid ? PartitionedTable.Of(grid, partitions) : null,
            }
            : reading;
    }

    /// <summary>A table refuses the name of a column that it lacks, but it may also store its partition.</summary>
    private static Reading OpenOwnColumns(Probe probe, IReadOnlyList<ImpliedColumn> partitions)
    {
        var (options, limits) = (probe.Options, probe.Limits);
        string[] named = [.. options.IgnoreColumns, .. options.MetadataColumns, .. limits.KeptColumns];
        try
        {
            return FileKinds.Open(probe);
        }
        catch (BinSketchException) when (Others(named).Length < named.Length)
        {
            var own = options with
            {
                IgnoreColumns = Others(options.IgnoreColumns),
                MetadataColumns = Others(options.MetadataColumns),
            };
            return FileKinds.Open(probe.Again(own, limits with { KeptColumns = Others(limits.KeptColumns) }));
        }

        string[] Others(IEnumerable<string> names) =>
            [.. names.Where(name => !partitions.Any(partition => ColumnName.Same(partition.Name, name)))];
    }
}
