using BinSketch.Features;

namespace BinSketch.Tests.Features;

public class SortedSetTests
{
    [Fact]
    public void OfHashes_AnyLengthEvenOrClumped_GivesTheDistinctValuesInOrder()
    {
        var random = new Random(1);
        foreach (var length in Enumerable.Range(0, 140).Concat([511, 512, 1023, 1024, 1025]))
        {
            var pool = Enumerable
                .Range(0, length + 1)
                .Select(_ => (ulong)random.NextInt64(long.MinValue, long.MaxValue) >> (length % 3 * 20))
                .ToArray();
            var hashes = random.GetItems(pool, length);
            var expected = hashes.Distinct().Order().ToArray();

            Assert.Equal(expected, hashes[..SortedSet.OfHashes(hashes)]);
        }
    }
}
