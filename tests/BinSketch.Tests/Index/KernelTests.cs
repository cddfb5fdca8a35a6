using System.Numerics;
using BinSketch.Index;
using BinSketch.Index.Narrow;

namespace BinSketch.Tests.Index;

public class KernelTests
{
    private static readonly Action<Columns, int[], MissCounters>[] Kernels =
    [
        (columns, bits, counters) => Kernel.Count(columns, bits, counters),
        (columns, bits, counters) => Kernel.Count<Lanes64>(columns, bits, counters),
        (columns, bits, counters) => Kernel.Count<Lanes128>(columns, bits, counters),
        (columns, bits, counters) => Kernel.Count<Lanes256>(columns, bits, counters),
        (columns, bits, counters) => Kernel.Count<Lanes512>(columns, bits, counters),
    ];

    public static TheoryData<int> BlockCounts => [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 63, 64, 65, 255, 256];

    [Theory]
    [MemberData(nameof(BlockCounts))]
    public void Count_AroundEveryVectorAndSegmentBoundary_EqualsRowByRowPopcount(int blocks) =>
        Check(new(blocks), blocks, width: 200, queryBits: [0, 1, 7, 8, 9, 40], budgets: [0, 1, 5, 8, 20]);

    [Fact]
    public void Count_AroundEveryCounterBoundary_EqualsRowByRowPopcount()
    {
        int[] boundaries =
        [
            .. Enumerable.Range(1, 11).SelectMany(power => new[] { (1 << power) - 1, 1 << power, (1 << power) + 1 }),
        ];
        foreach (var budget in boundaries)
        {
            Check(new(budget), blocks: 3, width: 4200, queryBits: [budget, budget + 1, 2 * budget], budgets: [budget]);
        }
    }

    [Theory]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(1224)]
    public void Columns_WrittenGrownAndRead_GiveTheRowsBack(int width)
    {
        var rows = Rows(new(width), 64 * 11, width);
        var perBlock = rows.Length / 11;
        var columns = new Columns(width, 2);
        columns.Write(0, rows.AsSpan(0, 2 * perBlock), []);
        columns = columns.Grow(2, 11);
        columns.Write(2, rows.AsSpan(2 * perBlock), []);

        var read = new ulong[rows.Length];
        for (var block = 0; block < 11; block++)
        {
            columns.Read(block, read.AsSpan(block * perBlock, perBlock));
        }

        Assert.Equal(rows, read);
    }

    private static void Check(Random random, int blocks, int width, int[] queryBits, int[] budgets)
    {
        var words = (width + 63) / 64;
        var rows = Rows(random, 64 * blocks, width);
        var columns = new Columns(width, blocks);
        columns.Write(0, rows, []);
        var dead = Enumerable
            .Range(0, blocks)
            .Select(_ => (ulong)(random.NextInt64() & random.NextInt64() & random.NextInt64()))
            .ToArray();
        var counters = new MissCounters();
        foreach (var popcount in queryBits)
        {
            var bits = Enumerable.Range(0, width).OrderBy(_ => random.Next()).Take(popcount).ToArray();
            var query = new ulong[words];
            Array.ForEach(bits, bit => query[bit / 64] |= 1UL << bit);
            var misses = rows.Chunk(words)
                .Select(row => popcount - row.Zip(query, (a, b) => BitOperations.PopCount(a & b)).Sum())
                .ToArray();
            int[] padded = [.. bits, .. Enumerable.Repeat(Columns.AllSet(width), -popcount & 7)];
            foreach (var (budget, kernel) in budgets.SelectMany(budget => Kernels.Select(kernel => (budget, kernel))))
            {
                counters.Reset(blocks, dead, budget);
                kernel(columns, padded, counters);
                AssertCounted(counters, misses, dead, budget, spare: random.Next(budget + 1));
            }
        }
    }

    private static void AssertCounted(MissCounters counters, int[] misses, ulong[] dead, int budget, int spare)
    {
        for (var row = 0; row < misses.Length; row++)
        {
            var expected = misses[row] <= budget && (dead[row / 64] >> row & 1) == 0 ? budget - misses[row] : -1;
            var actual = (counters.Alive[row / 64] >> row & 1) == 1 ? counters.Spare(row / 64, row % 64) : -1;
            if (
                expected != actual
                || (expected >= 0 && expected >= spare != ((counters.WithSpare(row / 64, spare) >> row & 1) == 1))
            )
            {
                Assert.Fail(
                    $"Row {row}, budget {budget}: {expected} misses to spare, counted {actual}, compared with {spare}."
                );
            }
        }
    }

    /// <summary>From empty to full, in runs, so that whole strips drop out while others go on.</summary>
    private static ulong[] Rows(Random random, int count, int width)
    {
        var words = (width + 63) / 64;
        var rows = new ulong[count * words];
        for (var row = 0; row < count; row++)
        {
            var density = row / 600 % 3 == 1 ? 0.05 : Math.Clamp((1.2 * random.NextDouble()) - 0.1, 0, 1);
            for (var bit = 0; bit < width; bit++)
            {
                rows[(row * words) + (bit / 64)] |= random.NextDouble() < density ? 1UL << bit : 0;
            }
        }

        return rows;
    }
}
