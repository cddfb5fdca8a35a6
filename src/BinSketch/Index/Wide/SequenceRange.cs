namespace BinSketch.Index.Wide;

/// <summary>The sequence numbers from the first to the last, both included.</summary>
internal readonly record struct SequenceRange(long First, long Last)
{
    public bool Overlaps(SequenceRange other) => First <= other.Last && other.First <= Last;
}
