using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cli;

public sealed class ClusterCommandTests(TestService service) : IClassFixture<TestService>, IDisposable
{
    private const string Table = "id,text\na,red fox\nx,blue sea\nb,red fox\ny,blue sea\nc,red fox\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true, "kModes")]
    [InlineData(false, "kModes")]
    [InlineData(true, "spherical-k-means")]
    [InlineData(false, "spherical-k-means")]
    public async Task Cluster_FileOrCollection_WritesTheSameMembers(bool local, string algorithm)
    {
        string[] source = [_folder.Save("in.csv", Table)];
        if (!local)
        {
            string[] collection =
            [
                "--url",
                service.Client.BaseAddress!.ToString(),
                "-c",
                await service.CreateCollectionAsync(),
            ];
            (await Run.OfAsync(["import", "--preview", .. source, .. collection])).Success();
            source = collection;
        }

        string[] command =
        [
            "cluster",
            .. source,
            "--k",
            "2",
            "--algorithm",
            algorithm,
            "--seed",
            "7",
            "--sketch-bits",
            "2048",
        ];
        Assert.Equal(
            "1\t3\ta\tfox, red\n2\t2\tx\tblue, sea\n",
            (await Run.OfAsync([.. command, "-o", _folder["m.csv"]])).Success().Out
        );
        Assert.StartsWith(
            """{"documents":5,"clusters":[{"representative":"a","size":3,"description":["fox","red"]},"""
                + """{"representative":"x","size":2,"description":["blue","sea"]}]""",
            (await Run.OfAsync([.. command, "-o", _folder["m.json"], "--json"])).Out,
            StringComparison.Ordinal
        );

        Assert.Equal(
            "representative,id,cluster\r\na,a,1\r\na,b,1\r\na,c,1\r\nx,x,2\r\nx,y,2\r\n",
            _folder.Read("m.csv")
        );
        Assert.Equal(
            """{"clusters":[{"representative":"a","members":["a","b","c"],"description":["fox","red"]},"""
                + """{"representative":"x","members":["x","y"],"description":["blue","sea"]}]}"""
                + "\n",
            _folder.Read("m.json")
        );
    }

    [Fact]
    public async Task Cluster_OptionsThatCannotApply_AreRefused()
    {
        var file = _folder.Save("in.csv", Table);

        (await Run.OfAsync(["cluster", file])).Fails(2, "--k 5");
        (await Run.OfAsync(["cluster", file, "--k", "0"])).Fails(2, "from 1 to");
        (await Run.OfAsync(["cluster", file, "--k", "2", "-c", "other"])).Fails(2, "--collection is for");
        (await Run.OfAsync(service.Client.BaseAddress!, ["cluster", "--k", "2", "--shingle", "2"])).Fails(
            2,
            "--shingle is for a file"
        );
    }
}
