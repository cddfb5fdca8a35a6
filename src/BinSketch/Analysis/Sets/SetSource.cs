namespace BinSketch.Analysis.Sets;

/// <summary>The sets in which duplicates are looked for, whether they are a collection's or a file's.</summary>
/// <param name="Sets">In their order of arrival.</param>
/// <param name="BlockOf">As for <see cref="Blocks.Of"/>.</param>
/// <param name="KeyValues">Each set's value under the key that chooses keepers; null if there is no such key.</param>
internal sealed record SetSource(SetList Sets, int[]? BlockOf, string?[]? KeyValues)
{
    /// <inheritdoc cref="SetList.Select"/>
    public SetSource Select(int[] ordinals) =>
        new(Sets.Select(ordinals), Pick(BlockOf, ordinals), Pick(KeyValues, ordinals));

    private static T[]? Pick<T>(T[]? values, int[] ordinals) =>
        values is null ? null : Array.ConvertAll(ordinals, ordinal => values[ordinal]);
}
