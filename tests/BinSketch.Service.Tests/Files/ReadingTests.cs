using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Files;

public sealed class ReadingTests
{
    [Fact]
    public async Task Inspect_Table_SaysHowItIsReadAndStoresNothing()
    {
        await using var service = await TestService.StartAsync();

        var answer = await service.PostAsync(
            "/inspect?textColumn=a&textColumn=b&ignoreColumn=c",
            "id;a;b;c\nx;Red fox;red;1\n;;;2\n"u8.ToArray()
        );

        Assert.Equal(
            ("csv", ";", 2, 1),
            (answer.Text("format"), answer.Text("delimiter"), answer.Number("records"), answer.Number("bad"))
        );
        Assert.Equal(["id", "text", "text", "ignored"], answer.Items("columns").Select(column => column.Text("role")));
        Assert.Equal(
            ["red", "fox"],
            answer.Items("first").Single().Items("features").Select(feature => feature.GetString())
        );
        Assert.Equal(0, (await service.GetAsync("/collections/default")).Number("documents"));
    }

    [Fact]
    public async Task Bits_AsAStringOrAnArray_AreThePositionsOfTheOnes()
    {
        await using var service = await TestService.StartAsync();
        int[] vector = [0, 1, 0, 0, 0, 0, 0, 1];

        var asBits = await service.PostAsync("/documents", new { id = "a", bits = vector });
        var asIndices = await service.PostAsync("/documents", new { id = "b", indices = vector });

        Assert.False(asBits.Has("notes"));
        Assert.Contains("'bits'", asIndices.Items("notes").Single().GetString());
        foreach (var query in new[] { "bits=01000001", "indices=1,7" })
        {
            Assert.Equal(
                "a",
                (await service.GetAsync($"/similar?threshold=1&{query}")).Items("results").Single().Text("id")
            );
        }

        Assert.True((await service.PostAsync("/similar", new { indices = vector })).Has("notes"));
        (await service.SendAsync("POST", "/documents", new { bits = "012" })).Problem(400, "0 and 1");
    }
}
