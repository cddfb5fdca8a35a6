using System.Globalization;

namespace BinSketch.Formats.Tests;

/// <summary>Checks that a damaged file gives records or a clear error, and takes little memory.</summary>
internal static class Fuzzing
{
    /// <summary>Raised through the environment for a long run of fuzzing.</summary>
    public static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("BINSKETCH_FUZZ_ROUNDS") ?? "500",
        CultureInfo.InvariantCulture
    );

    /// <summary>Changes a few bytes of a binary file in each round, but not its signature.</summary>
    public static void MutateBytes(byte[] whole, Action<DataFile> write)
    {
        var random = new Random(whole.Length);
        for (var round = 0; round < Rounds; round++)
        {
            byte[] changed = [.. whole];
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                changed[random.Next(4, changed.Length)] = random.GetItems<byte>([0, 1, 0x7F, 0xFF, (byte)round], 1)[0];
            }

            ReadAndWrite(changed, write, round);
        }
    }

    public static void ReadAndWrite(byte[] content, Action<DataFile> write, int round)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Record.Exception(() =>
        {
            var file = Files.Open(content);
            file.Show();
            write(file);
        });

        Assert.True(error is null or BinSketchException, $"Round {round}: {error}");
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.True(allocated < 64 << 20, $"Round {round} took {allocated >> 20} MiB: {error?.Message}");
    }
}
