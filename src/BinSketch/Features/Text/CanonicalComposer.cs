namespace BinSketch.Features.Text;

/// <summary>The last two steps of NFC (The Unicode Standard, section 3.11), in place and in linear time.</summary>
internal static class CanonicalComposer
{
    private const int LongestInsertionSort = 32;

    /// <summary>Orders and composes decomposed code points, and returns how many remain.</summary>
    public static int Compose(Span<int> codePoints)
    {
        Order(codePoints);
        UnicodeTables tables = UnicodeTables.Instance;
        int count = 0;
        int starter = -1;
        int lastClass = 0;
        foreach (int codePoint in codePoints)
        {
            CodePointProperties properties = tables[codePoint];
            bool reachesStarter = starter >= 0 && (starter == count - 1 || lastClass < properties.CombiningClass);
            if (
                reachesStarter
                && properties.ComposesBackward
                && tables.TryCompose(codePoints[starter], codePoint, out int composite)
            )
            {
                codePoints[starter] = composite;
                continue;
            }

            lastClass = properties.CombiningClass;
            if (lastClass == 0)
            {
                starter = count;
            }

            codePoints[count++] = codePoint;
        }

        return count;
    }

    private static void Order(Span<int> codePoints)
    {
        for (int end = 0; end < codePoints.Length; end++)
        {
            int start = end;
            while (end < codePoints.Length && ClassOf(codePoints[end]) != 0)
            {
                end++;
            }

            if (end - start > LongestInsertionSort)
            {
                CountingSort(codePoints[start..end]);
            }
            else if (end - start > 1)
            {
                InsertionSort(codePoints[start..end]);
            }
        }
    }

    private static void InsertionSort(Span<int> marks)
    {
        for (int i = 1; i < marks.Length; i++)
        {
            for (int j = i; j > 0 && ClassOf(marks[j - 1]) > ClassOf(marks[j]); j--)
            {
                (marks[j - 1], marks[j]) = (marks[j], marks[j - 1]);
            }
        }
    }

    private static void CountingSort(Span<int> marks)
    {
        Span<int> starts = stackalloc int[byte.MaxValue + 2];
        starts.Clear();
        foreach (int mark in marks)
        {
            starts[ClassOf(mark) + 1]++;
        }

        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        foreach (int mark in marks.ToArray())
        {
            ref int slot = ref starts[ClassOf(mark)];
            marks[slot] = mark;
            slot++;
        }
    }

    private static int ClassOf(int codePoint) => UnicodeTables.Instance[codePoint].CombiningClass;
}
