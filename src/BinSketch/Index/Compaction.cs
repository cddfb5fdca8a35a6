namespace BinSketch.Index;

/// <summary>Reclaims the memory of deleted rows. The cost is a few rewritten rows for each deleted one.</summary>
internal static class Compaction
{
    /// <summary>
    /// Rewrites each segment that is over a quarter deleted, together with the neighbours that fit in with it.
    /// </summary>
    public static void Run(List<Segment> shelf, object owner)
    {
        shelf.RemoveAll(segment => segment.Rows.Live == 0);
        for (var index = 0; index < shelf.Count; index++)
        {
            var rows = shelf[index].Rows;
            if (4 * rows.Live < 3 * rows.Count)
            {
                index = MergeAround(shelf, index, owner);
            }
        }
    }

    /// <summary>Returns the index of the merged segment.</summary>
    private static int MergeAround(List<Segment> shelf, int index, object owner)
    {
        var room = shelf[index].Sketches.Capacity - shelf[index].Rows.Live;
        var first = index;
        while (first > 0 && shelf[first - 1].Rows.Live <= room)
        {
            first--;
            room -= shelf[first].Rows.Live;
        }

        var end = index + 1;
        while (end < shelf.Count && shelf[end].Rows.Live <= room)
        {
            room -= shelf[end].Rows.Live;
            end++;
        }

        var merged = Segment.Empty(shelf[index].Sketches.Estimator, owner);
        for (var source = first; source < end; source++)
        {
            shelf[source].CopyLiveTo(merged);
        }

        shelf.RemoveRange(first + 1, end - first - 1);
        shelf[first] = merged;
        return first;
    }
}
