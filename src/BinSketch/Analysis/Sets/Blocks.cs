namespace BinSketch.Analysis.Sets;

/// <summary>Divides sets into blocks, so that only those of one block are compared.</summary>
internal static class Blocks
{
    /// <summary>The ordinals of each block that has a pair to compare, rising, with its sets.</summary>
    /// <param name="sets">All sets.</param>
    /// <param name="blockOf">The block of each set, numbered from 0; null if all are in one.</param>
    public static IEnumerable<(int[] Ordinals, SetList Sets)> Of(SetList sets, int[]? blockOf)
    {
        if (blockOf is null)
        {
            return sets.Pairs > 0 ? [([.. Enumerable.Range(0, sets.Count)], sets)] : [];
        }

        return Split(blockOf)
            .Select(ordinals => (ordinals, Sets: sets.Select(ordinals)))
            .Where(block => block.Sets.Pairs > 0);
    }

    /// <summary>The ordinals of each block of two or more, rising, in the order of the blocks' numbers.</summary>
    public static IEnumerable<int[]> Split(int[] blockOf)
    {
        var next = new int[blockOf.DefaultIfEmpty().Max() + 2];
        foreach (var block in blockOf)
        {
            next[block + 1]++;
        }

        for (var block = 1; block < next.Length; block++)
        {
            next[block] += next[block - 1];
        }

        var ordinals = new int[blockOf.Length];
        for (var ordinal = 0; ordinal < ordinals.Length; ordinal++)
        {
            ordinals[next[blockOf[ordinal]]++] = ordinal;
        }

        var start = 0;
        foreach (var end in next)
        {
            if (end - start > 1)
            {
                yield return ordinals[start..end];
            }

            start = end;
        }
    }
}
