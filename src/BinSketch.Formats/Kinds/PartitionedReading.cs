using BinSketch.Formats.Detecting;

namespace BinSketch.Formats.Kinds;

/// <summary>Gives the records of a shard the columns of its partition.</summary>
internal static class PartitionedReading
{
    public static Reading Open(Probe probe) => FileKinds.Open(probe);
}
