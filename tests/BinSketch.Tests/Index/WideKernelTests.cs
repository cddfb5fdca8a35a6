using BinSketch.Index.Narrow;
using BinSketch.Index.Wide;

namespace BinSketch.Tests.Index;

/// <summary>The wide index's columns and counters, against their scalar definitions.</summary>
public class WideKernelTests
{
    private delegate void AddBitmaps(
        ReadOnlySpan<byte> data,
        ReadOnlySpan<int> offsets,
        Range blocks,
        Span<byte> counters
    );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(14)]
    [InlineData(15)]
    [InlineData(16)]
    [InlineData(31)]
    [InlineData(255)]
    public void AddBitmaps_AtEveryVectorWidth_CountsEachPositionOfTheRange(int bitmaps)
    {
        const int Positions = 4 * 512;
        var random = new Random(bitmaps);
        var data = new byte[bitmaps * Positions / 8];
        var expected = new byte[WideKernel.Positions];
        for (var one = 0; one < bitmaps * Positions; one++)
        {
            var position = one % Positions;
            if (position % 7 == 0 || random.Next(Positions) < position)
            {
                Bitmap.Set(data.AsSpan(one / Positions * Positions / 8), position);
                expected[position] += (byte)(position >= 512 ? 1 : 0);
            }
        }

        AddBitmaps[] kernels =
        [
            WideKernel.AddBitmaps,
            WideKernel.AddBitmaps<Lanes64>,
            WideKernel.AddBitmaps<Lanes128>,
            WideKernel.AddBitmaps<Lanes256>,
            WideKernel.AddBitmaps<Lanes512>,
        ];
        foreach (var kernel in kernels)
        {
            var counters = new byte[WideKernel.Positions];
            kernel(data, [.. Enumerable.Range(0, bitmaps).Select(bitmap => bitmap * Positions / 8)], 1..4, counters);
            Assert.Equal(expected, counters);
        }
    }

    [Fact]
    public void CountBelow_ListsOfEveryShortLength_IsTheNumberOfLowerPositions()
    {
        foreach (var length in Enumerable.Range(0, 40))
        {
            ushort[] list = [.. Enumerable.Range(0, length).Select(index => (ushort)((2 * index) + 1))];
            Assert.All(Enumerable.Range(0, 82), position =>
                Assert.Equal(list.Count(other => other < position), WideKernel.CountBelow(list, position))
            );
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(511, 254)]
    [InlineData(512, 255)]
    [InlineData(513, 256)]
    [InlineData(3000, 600)]
    [InlineData(65_536, 20)]
    public void HitCounters_OverListsAndBitmaps_GiveTheCountsAndTheirMaxima(int positions, int features)
    {
        var random = new Random(positions);
        var hashes = Enumerable.Range(0, features).Select(_ => (ulong)random.NextInt64() << 1).ToArray();

        // One document has all features. The others have them with chances from nearly none to all.
        var documents = Enumerable
            .Range(0, positions)
            .Select(position =>
                hashes
                    .Where(
                        (_, index) =>
                            position == positions / 2 || random.NextDouble() < Math.Pow((index + 1.0) / features, 6)
                    )
                    .ToArray()
            )
            .ToArray();
        var table = TableOf(documents);
        var columns = new Column[features];
        table.Find(hashes, columns);
        var counters = new HitCounters();
        var start = positions / 3;

        counters.Count(table, columns, start, positions);

        Assert.Equal(
            documents[start..].Select(document => document.Length),
            Enumerable.Range(start, positions - start).Select(position => counters[position])
        );
        foreach (var end in Enumerable.Range(start + 1, Math.Min(140, positions - start)).Append(positions))
        {
            var limit = random.Next(2) == 0 ? int.MaxValue : random.Next(features / 3);
            Assert.Equal(
                documents[start..end].Max(document => document.Length <= limit ? document.Length : 0),
                counters.Highest(start, end, limit)
            );
        }
    }

    [Fact]
    public void Find_FeaturesThatShareAColumn_GivesThePositionsOfAllOfThemOnce()
    {
        var random = new Random(1);
        var documents = Enumerable
            .Range(0, 1000)
            .Select(_ => Enumerable.Range(0, 100).Select(_ => (ulong)random.NextInt64() << 1).ToArray())
            .ToArray();
        const ulong Feature = 0xABCDEF0000000042;
        documents[3] = [Feature, Feature ^ 0x100];
        documents[7] = [Feature ^ 0x200];
        var table = TableOf(documents);
        var column = new Column[1];

        table.Find([Feature], column);

        Assert.False(table.Layout.IsExact);
        Assert.Equal([3, 7], table.List(column[0]).ToArray());
    }

    private static ColumnTable TableOf(ulong[][] documents)
    {
        var total = 0;
        using var setBits = new PartitionedSetBits(
            [.. documents.SelectMany(document => document)],
            [.. documents.Select(document => total += document.Length)]
        );
        return ColumnTableBuilder.Build(setBits, documents.Length, default);
    }
}
