using System.Net;
using System.Net.Sockets;

namespace BinSketch.Service.Tests.Cli;

public sealed class FingerprintTests : IDisposable
{
    private const string Morgan = "#FPS1\n#num_bits=16\n#type=Morgan/1 radius=2 fpSize=16\n0180\ta\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("dedup", "--against", "#FPS1\n#num_bits=24\n018000\tb\n", "24 bits")]
    [InlineData("knn", "--against", "#FPS1\n018000\tb\n", "24 bits")]
    [InlineData("classify", "--train", "#FPS1\n#num_bits=15\n0100\tb\n", "15 bits")]
    [InlineData("cluster", "-k=1", "#FPS1\n#type=Morgan/1 radius=3 fpSize=16\n0180\tb\n", "radius=3")]
    [InlineData("dedup", "-t=0.5", "id,bits\nb,01010101010101010101010101010101\n", "32 bits")]
    public async Task Command_OnFingerprintsOfTwoKinds_FailsWithoutOutput(
        string command,
        string option,
        string other,
        string cause
    )
    {
        string[] args = [command, _folder.Save("a", Morgan), option, _folder.Save("b", other), "-o", _folder["c.csv"]];

        (await Run.OfAsync(args)).Fails(1, cause);

        Assert.Equal(["a", "b"], _folder.Names);
    }

    [Theory]
    [InlineData(Morgan + "#FPS1\n#num_bits=16\n#type=MACCS\n0180\tb\n", "Line 7: This header")]
    [InlineData(Morgan + "#FPS1\n#num_bits=24\n018000\tb\n", "Line 6: This header")]
    [InlineData("id,bits\na,0101\nb,0111\nc,111\n", "Line 4: The record has 3 bits")]
    public async Task Dedup_OneFileWithTwoKinds_Fails(string content, string cause)
    {
        string[] format = content[0] == '#' ? ["--on-error", "skip"] : ["--format", "bits", "--items-column", "bits"];

        (await Run.OfAsync(["dedup", _folder.Save("a", content), "-t", "0.5", .. format])).Fails(1, cause);
    }

    [Fact]
    public async Task Import_OfTwoKinds_FailsBeforeItCallsTheService()
    {
        string[] files = [_folder.Save("a.fps", Morgan), _folder.Save("b.fps", "01\tb\n")];
        using var service = new TcpListener(IPAddress.Loopback, 0);
        service.Start();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));

        var run = await Run.OfAsync(
            new Uri($"http://{service.LocalEndpoint}"),
            ["import", .. files],
            cancel: patience.Token
        );

        run.Fails(1, "8 bits");
        Assert.False(service.Pending());
    }

    [Fact]
    public async Task Dedup_FilesOfOneKind_AreJoinedUnderOneHeader()
    {
        var other = _folder.Save("b", "#FPS1\n#type=Morgan/1  fpSize=16 radius=2\n#date=2020\n0180\tb\n0600\tc\n");

        (await Run.OfAsync(["dedup", _folder.Save("a", Morgan), other, "-t", "1", "-o", _folder["c"]])).Success();

        Assert.Equal(Morgan + "0600\tc\n", _folder.Read("c"));
    }
}
