using BinSketch.Analysis;
using BinSketch.Analysis.Sets;
using BinSketch.Engine;
using BinSketch.Search;
using BinSketch.Sketching;

namespace BinSketch.Tests.Analysis;

public sealed class UncommonSetsTests
{
    /// <summary>The small budgets hold a few dozen common features, so those are removed in several parts.</summary>
    [Theory]
    [InlineData(1 << 11, 10)]
    [InlineData(1 << 12, 1)]
    [InlineData(1 << 26, 10)]
    public void Of_UnderAnyBudget_LeavesOutWhatBruteForceDoes(long memoryBytes, int percent)
    {
        var random = new Random(percent);
        ulong[] features = [0, ulong.MaxValue, .. Enumerable.Range(0, 3000).Select(_ => 2 * (ulong)random.NextInt64())];
        ulong[][] sets = [.. Enumerable.Range(0, 200).Select(_ => Draw())];
        var mapping = new Mapping(Definitions.Resolve("sets", new CollectionSettings()));
        var list = new SetList(Array.ConvertAll(sets, set => set.Length), mapping, () => new Reader(sets));
        var job = new JobContext(new(), TestContext.Current.CancellationToken) { MemoryBytes = memoryBytes };

        using var result = UncommonSets.Of(list, percent / 100.0, job);

        var common = features.Where(feature => sets.Count(set => set.Contains(feature)) > 2 * percent).ToHashSet();
        Assert.NotEmpty(common);
        Assert.Equal(common.Count, result.Common);
        using var reader = result.Sets.OpenReader();
        foreach (var (ordinal, set) in sets.Index())
        {
            Assert.Equal(set.All(common.Contains) ? set : set.Except(common), reader.ReadFeatures(ordinal).ToArray());
        }

        ulong[] Draw() =>
            [
                .. Enumerable
                    .Range(0, random.Next(60))
                    .Select(_ => features[(int)Math.Pow(features.Length, random.NextDouble()) - 1])
                    .Distinct()
                    .Order(),
            ];
    }

    private sealed class Reader(ulong[][] sets) : ISetReader
    {
        public ReadOnlySpan<ulong> ReadFeatures(int ordinal) => sets[ordinal];

        public QuerySet Read(int ordinal) => new(sets[ordinal]);

        public void Dispose() { }
    }
}
