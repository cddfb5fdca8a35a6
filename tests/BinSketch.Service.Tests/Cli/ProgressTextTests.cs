using BinSketch.Cli.Output;

namespace BinSketch.Service.Tests.Cli;

public sealed class ProgressTextTests
{
    [Theory]
    [InlineData(20e6, 100e6, true, 10, "20.0/100.0 MB, 2.0 MB/s, 0:40 left")]
    [InlineData(20e6, null, true, 10, "20.0 MB, 2.0 MB/s")]
    [InlineData(100, 10_000.0, false, 50, "1%, 2/s, 1:22:30 left")]
    [InlineData(100, 200.0, false, 0.1, "50%")]
    public void Of_AStage_GivesItsRateAndTheTimeLeft(
        double done,
        double? total,
        bool inBytes,
        double seconds,
        string text
    ) => Assert.Equal(text, ProgressText.Of(done, total, inBytes, TimeSpan.FromSeconds(seconds)));
}
