namespace BinSketch.Hosting;

/// <summary>
/// Loading an index leaves about as much garbage again, and searches make too little to ever have it collected.
/// </summary>
internal static class Heap
{
    /// <summary>
    /// Compacting more would pause the process for seconds, in which a cluster might declare it dead.
    /// </summary>
    private const long MaxCompactedBytes = 4L << 30;

    /// <param name="documents">How many have been loaded or let go.</param>
    public static void TrimAfter(long documents)
    {
        if (documents > 50_000)
        {
            var compacts = GC.GetTotalMemory(forceFullCollection: false) < MaxCompactedBytes;
            GC.Collect(
                GC.MaxGeneration,
                compacts ? GCCollectionMode.Aggressive : GCCollectionMode.Forced,
                blocking: true,
                compacts
            );
        }
    }
}
