namespace BinSketch.Index;

/// <summary>Reclaims the memory of removed rows. The cost is a few rewritten rows for each removed one.</summary>
internal static class Compaction
{
    /// <summary>
    /// Rewrites each segment that is over a quarter dead, together with the neighbours that fit in with it.
    /// </summary>
    public static void Run(List<Segment> shelf, object owner)
    {
        shelf.RemoveAll(segment => segment.Live == 0);
        for (var index = 0; index < shelf.Count; index++)
        {
            var worn = shelf[index];
            if (4 * worn.Live >= 3 * worn.Count)
            {
                continue;
            }

            int first = index,
                end = index + 1,
                room = worn.Capacity - worn.Live;
            while (first > 0 && shelf[first - 1].Live <= room)
            {
                room -= shelf[--first].Live;
            }

            while (end < shelf.Count && shelf[end].Live <= room)
            {
                room -= shelf[end++].Live;
            }

            var merged = new Segment(worn.Estimator, owner);
            for (var source = first; source < end; source++)
            {
                shelf[source].CopyLiveTo(merged);
            }

            shelf.RemoveRange(first + 1, end - first - 1);
            shelf[first] = merged;
            index = first;
        }
    }
}
