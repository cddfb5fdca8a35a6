using BinSketch.Page.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed class SearchTests(Site site)
{
    private static readonly object[] Foxes =
    [
        new
        {
            id = "a",
            text = "red fox runs far",
            metadata = new { lang = "en" },
        },
        new
        {
            id = "b",
            text = "red fox runs",
            metadata = new { lang = "de" },
        },
        new
        {
            id = "c",
            text = "red hen",
            metadata = new { lang = "en" },
        },
    ];

    [Fact]
    public async Task Search_AsItsFieldsChange_ShowsScoresAndHowFarToTrustThem()
    {
        await site.Service.StoreAsync("foxes", Foxes, new { seed = 1 });
        await using var tab = await site.OpenAsync("/#/search?collection=foxes");
        var scores = tab.Page.Locator(".score");
        var badges = tab.Page.Locator(".summary .badge");

        await tab.Field("Query").FillAsync("Red fox");
        await tab.Field("Query").PressAsync("Enter");
        await Expect(scores).ToHaveTextAsync(["0.667", "0.500", "0.333"]);
        await Expect(badges).ToHaveTextAsync(["Complete"]);

        await tab.Field("Results (k)").FillAsync("1");
        await tab.Field("Threshold slider").FillAsync("0.5");
        await Expect(badges).ToHaveTextAsync(["Cut off"]);

        await tab.Field("Filter").FillAsync("lang:en");
        await tab.Field("Mode").SelectOptionAsync("estimate");
        await Expect(badges).ToHaveTextAsync(["Estimated"]);
        await tab.Page.ReloadAsync();
        await Expect(tab.Ids).ToHaveTextAsync(["a"]);
        await Expect(tab.Page.Locator(".interval")).ToHaveTextAsync(["0.500 to 0.500"]);
    }

    [Fact]
    public async Task Measure_Tversky_AloneShowsAndSendsItsWeights()
    {
        await site.Service.StoreAsync("weights", Foxes);
        await using var tab = await site.OpenAsync("/#/search?collection=weights&q=red+fox&measure=dice");
        var scores = tab.Page.Locator(".score");
        await Expect(scores).ToHaveTextAsync(["0.800", "0.667", "0.500"]);
        await Expect(tab.Field("Alpha")).ToBeHiddenAsync();

        await tab.Field("Measure").SelectOptionAsync("tversky");
        await Expect(scores).ToHaveTextAsync(["0.952", "0.909", "0.500"]);
        await tab.Field("Alpha").FillAsync("0");
        await tab.Field("Beta").FillAsync("1");
        await tab.Field("Beta").PressAsync("Enter");
        await Expect(scores).ToHaveTextAsync(["0.667", "0.500", "0.500"]);
        await Expect(tab.Page.GetByText("\"alpha\":0,\"beta\":1")).ToHaveCountAsync(1);
        await tab.Page.ReloadAsync();
        await Expect(tab.Field("Alpha")).ToHaveValueAsync("0");

        await tab.Field("Measure").SelectOptionAsync("overlap");
        await Expect(scores).ToHaveTextAsync(["1.000", "1.000", "0.500"]);
        await Expect(tab.Field("Beta")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task Duplicates_ByTversky_UseTheWeights()
    {
        await site.Service.StoreAsync("parts", Foxes);
        await using var tab = await site.OpenAsync(
            "/#/duplicates?collection=parts&measure=tversky&alpha=1&beta=0.5&threshold=0.8"
        );

        await Expect(tab.Page.Locator(".score")).ToHaveTextAsync(["0.857"]);
    }

    [Fact]
    public async Task Result_Clicked_BecomesTheQueryWithTheSameSettings()
    {
        await site.Service.StoreAsync("next", Foxes);
        await using var tab = await site.OpenAsync("/#/search?collection=next&by=tokens&q=hen&measure=innerProduct");

        await Expect(tab.Page.Locator(".score")).ToHaveTextAsync(["1"]);
        await tab.Link("c").ClickAsync();
        await Expect(tab.Ids).ToHaveTextAsync(["a", "b"]);
        await Expect(tab.Page.Locator(".score")).ToHaveTextAsync(["1", "1"]);

        await tab.Page.GoBackAsync();
        await Expect(tab.Field("Query")).ToHaveValueAsync("hen");
    }

    [Fact]
    public async Task Indices_Of64Bits_KeepEveryDigitInTheSearchTheMetadataAndTheCurlLine()
    {
        await site.Service.StoreAsync(
            "wide",
            [
                new
                {
                    id = "last",
                    indices = new[] { ulong.MaxValue },
                    metadata = new { serial = ulong.MaxValue, by = "O'Hara" },
                },
                new
                {
                    id = "near",
                    indices = new[] { ulong.MaxValue - 1 },
                    metadata = new { by = "O'Hara" },
                },
            ]
        );
        await using var tab = await site.OpenAsync(
            $"/#/search?collection=wide&by=indices&q={ulong.MaxValue}&filter=by:O'Hara"
        );

        await tab.Button("Copy curl").ClickAsync();

        await Expect(tab.Button("Copied")).ToBeVisibleAsync();
        await Expect(tab.Ids).ToHaveTextAsync(["last"]);
        await tab.ShowsAsync($"serial {ulong.MaxValue}");
        Assert.Equal(
            $"curl '{site.Service.Client.BaseAddress}similar?collection=wide' -d "
                + """'{"indices":[18446744073709551615],"measure":"jaccard","mode":"auto","""
                + "\"filter\":{\"by\":\"O'\\''Hara\"},\"explain\":true}'",
            await tab.Page.EvaluateAsync<string>("navigator.clipboard.readText()")
        );
    }

    [Fact]
    public async Task Compare_ASetWithItsWiderSuperset_FoldsTheSketchAndShowsTheTruth()
    {
        object[] documents =
        [
            new { id = "part", indices = Enumerable.Range(0, 100) },
            new { id = "whole", indices = Enumerable.Range(0, 400) },
        ];
        await site.Service.StoreAsync("folded", documents, new { seed = 1 });
        await site.Service.StoreAsync("narrow", documents, new { seed = 1, sketchBits = 1024 });
        async Task<int> BitsAsync(string id) =>
            (await site.Service.GetAsync($"documents/{id}?collection=narrow"))
                .GetProperty("sketch")
                .GetBytesFromBase64()
                .Sum(value => int.PopCount(value));
        var part = await BitsAsync("part");
        var whole = await BitsAsync("whole");

        await using var tab = await site.OpenAsync("/#/compare?collection=folded&a=part&b=whole");

        await Expect(tab.Page.Locator(".legend li"))
            .ToHaveTextAsync([$"{part} in both", "0 only in A", $"{whole - part} only in B"]);
        await Expect(tab.Page.Locator("td:last-child")).ToHaveTextAsync(["0.250", "0.500", "100", "300"]);
        Assert.Equal(
            part,
            (await tab.Page.Locator("path.both").GetAttributeAsync("d"))!.Count(letter => letter == 'M')
        );
    }
}
