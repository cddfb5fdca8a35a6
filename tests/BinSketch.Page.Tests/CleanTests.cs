using System.IO.Compression;
using System.Text;
using System.Text.Json;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed class CleanTests(Site site)
{
    /// <summary>
    /// Rows 2 and 4 are a sure match, and rows 3 and 6 a doubtful one. An id repeats, and one is empty.
    /// </summary>
    private static readonly string[] Companies =
    [
        "id,Company,Address,Paid\r\n",
        "1,Northwind Traders Ltd,12 Harbour Road,-2.5\r\n",
        "1,Bluebell Bakery Limited,\"7 Mill Lane\nOld Town\",3\r\n",
        ",Northwynd Traders Ltd,12 Harbour Road,4\r\n",
        "4,=cmd|<img src=x>,99 Quarry Street,5\r\n",
        "5,Bluebell Bakery Ltd,7 Mill Ln Old Town,6\r\n",
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Spreadsheet_ReviewedByKeyboard_ComesBackWithoutTheAcceptedRows(bool isCluster)
    {
        Assert.SkipWhen(isCluster && Servers.Missing is not null, Servers.Missing ?? "");
        using var servers = isCluster ? new Servers() : null;
        var settings = servers is null ? [] : Servers.NodeSettings(servers.CreateDatabase());
        await using var service = await RunningService.StartAsync([.. settings.Select(setting => $"--{setting}")]);
        await using var tab = await site.OpenAsync("/", service);
        var groups = tab.Page.Locator(".group");

        await tab.DropAsync("firms.csv", string.Concat(Companies));

        await tab.ShowsAsync("2 duplicates in 5 rows");
        await Expect(tab.Field("Names and addresses")).ToBeCheckedAsync();
        await Expect(tab.Field("Role of Paid")).ToHaveValueAsync("keep");
        await Expect(groups.Locator("tbody th")).ToHaveTextAsync(["3", "6", "2", "4"]);
        await Expect(groups.Last.Locator("mark")).ToHaveTextAsync(["i", "y"]);
        Assert.Equal(("firms-clean.csv", Rows(0, 1, 2, 4)), await DownloadAsync(tab, "Download cleaned"));

        await groups.First.FocusAsync();
        await tab.PressAsync("r", "2", "a");
        await tab.ShowsAsync("Nothing is left to review.");
        await SetThresholdAsync(tab, "1");
        await tab.ShowsAsync("accepted earlier");
        await SetThresholdAsync(tab, "0.5");
        await Expect(groups).ToHaveCountAsync(2);
        await tab.Page.ReloadAsync();

        await Expect(groups.Locator(".badge")).ToHaveTextAsync(["Rejected", "Accepted"]);
        Assert.Equal(Rows(0, 2, 3, 4, 5), (await DownloadAsync(tab, "Download cleaned")).Content);
        var grouped = (await DownloadAsync(tab, "Download with groups")).Content;
        Assert.StartsWith(
            "\uFEFFrow,group,kept,id,Company,Address,Paid\r\n2,4,false,1,\"Northwind Traders Ltd\",\"12 Harbour "
                + "Road\",-2.5\r\n3,,true,",
            grouped
        );
        Assert.Contains("5,,true,4,\"'=cmd|<img src=x>\"", grouped);
        Assert.Equal(0, await tab.Main.Locator("img").CountAsync());
        Assert.Equal(
            0,
            (await service.GetAsync("collections")).EnumerateArray().Sum(one => one.GetProperty("documents").GetInt32())
        );

        await tab.Button("Forget this file").ClickAsync();
        await tab.ShowsAsync("Drop a file");
        await tab.Page.ReloadAsync();
        await tab.ShowsAsync("Drop a file");
    }

    [Theory]
    [InlineData("firms.csv", "", "Names and addresses")]
    [InlineData("b.txt", "milk,eggs,tea\nbread\ntea,eggs,milk\nbread,jam\n", "Baskets")]
    [InlineData("b.csv", "id,milk,eggs\na,1,0\nb,0,1\nc,1,0\n", "Baskets")]
    [InlineData("l.csv", "user,item\na,x\nb,x\na,y\nb,y\nc,z\nc,x\n", "Baskets")]
    [InlineData("c.csv", "cap,size\nx,s\nx,l\ny,s\nx,s\ny,l\n", "Whole cells")]
    [InlineData(
        "n.json",
        "[{\"name\":\"Acme Tools\",\"n\":1},{\"name\":\"ACME tools\",\"n\":2}]",
        "Names and addresses"
    )]
    public async Task Download_WithoutDecisions_EqualsTheToolsOutput(string name, string content, string preset)
    {
        var folder = Directory.CreateTempSubdirectory("binsketch-clean-");
        content = content == "" ? await site.Service.Client.GetStringAsync("page/companies.csv") : content;
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, name), content);
        await using var tab = await site.OpenAsync("/");

        await tab.DropAsync(name, content);
        await Expect(tab.Field(preset)).ToBeCheckedAsync();
        var command = await tab.Page.Locator(".command").TextContentAsync();
        await Tool.RunAsync(command!, folder.FullName);

        var expected = await File.ReadAllTextAsync(Path.Combine(folder.FullName, "clean", name));
        folder.Delete(recursive: true);
        Assert.Equal(expected, (await DownloadAsync(tab, "Download cleaned")).Content);
        Assert.NotEqual(content, expected);
    }

    [Fact]
    public async Task Roles_AndRulesForAll_ChangeTheResultOnAPhone()
    {
        await using var tab = await site.OpenAsync("/");
        await tab.Page.SetViewportSizeAsync(360, 800);
        await tab.DropAsync("firms.csv", string.Concat(Companies));

        await tab.Field("Unless picked, keep").SelectOptionAsync("last");
        Assert.Equal(Rows(0, 3, 4, 5), (await DownloadAsync(tab, "Download cleaned")).Content);
        Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await tab.Button("Reject the rest").ClickAsync();
        await tab.ShowsAsync("0 duplicates in 5 rows");
        await tab.Field("Role of Paid").SelectOptionAsync("equal");
        await tab.ShowsAsync("No matches");
    }

    [Fact]
    public async Task SecondFile_WithOtherColumns_TellsWhichRowsAreInIt()
    {
        await using var tab = await site.OpenAsync("/");
        await tab.DropAsync("firms.csv", string.Concat(Companies));
        var known = "Name,Street\nZebra Print Works,1 Hill Top\nNorthwind Traders Ltd,12 Harbour Road\n"u8.ToArray();

        var chooser = await tab.Page.RunAndWaitForFileChooserAsync(() =>
            tab.Button("Compare with a second file").ClickAsync()
        );
        await chooser.SetFilesAsync(
            new FilePayload
            {
                Name = "known.csv",
                MimeType = "text/csv",
                Buffer = known,
            }
        );

        await tab.ShowsAsync("2 of 5 rows are in the second file");
        await Expect(tab.Page.Locator(".group tbody th")).ToHaveTextAsync(["3 of the second file", "2", "4"]);
        Assert.Equal(Rows(0, 2, 4, 5), (await DownloadAsync(tab, "Download cleaned")).Content);
    }

    [Fact]
    public async Task LongTexts_ThatDifferNearTheirEnd_ShowThatPlaceAndOpenWhole()
    {
        var text = string.Join(' ', Enumerable.Range(0, 300).Select(number => $"w{number}"));
        var lines = new[] { text, text.Replace("w280", "changed") }.Select(body =>
            JsonSerializer.Serialize(new { text = body })
        );
        await using var tab = await site.OpenAsync("/");

        await tab.DropAsync("pages.jsonl", string.Join('\n', lines));

        await Expect(tab.Page.Locator(".group mark")).ToHaveTextAsync(["w280", "changed"]);
        await tab.Button("Whole texts").ClickAsync();
        await Expect(tab.Page.Locator("dialog p").First).ToHaveTextAsync(text);
    }

    [Fact]
    public async Task Collection_OfCategories_IsSearchedByCellAndByValueOnTheScreen()
    {
        await site.Service.StoreAsync("cells", []);
        await using var tab = await site.OpenAsync("/#/import?collection=cells");
        await tab.DropAsync("cells.csv", "id,cap,size\na,red,s\nb,red,s\nc,blue,l\nd,blue,l\n");
        await tab.ShowsAsync("2 duplicates in 2 groups");

        await tab.Field("Find an id or a value").FillAsync("blue");
        await Expect(tab.Ids).ToHaveTextAsync(["c", "d"]);
        await tab.Page.GotoAsync("/#/search?collection=cells&q=red");

        await tab.ShowsAsync("rows of categories");
        await Expect(tab.Ids).ToHaveTextAsync(["a", "b"]);
    }

    [Fact]
    public async Task Workbook_Dropped_ComesBackAsAWorkbookWithoutTheDuplicate()
    {
        await using var tab = await site.OpenAsync("/");
        var source = await File.ReadAllBytesAsync(Path.Join(AppContext.BaseDirectory, "contacts.xlsx"));

        await tab.DropAsync("contacts.xlsx", source);
        await tab.ShowsAsync("1 duplicate in 3 rows");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Download cleaned").ClickAsync());

        await using var book = await ZipFile.OpenReadAsync(await download.PathAsync());
        using var sheet = new StreamReader(await book.GetEntry("xl/worksheets/sheet1.xml")!.OpenAsync());
        var rows = (await sheet.ReadToEndAsync()).AsSpan().Count("<row ");
        Assert.Equal(("contacts-clean.xlsx", 3), (download.SuggestedFilename, rows));
        await Expect(tab.Page.Locator(".command")).ToContainTextAsync("--keep-workbooks");
    }

    private static string Rows(params int[] numbers) => string.Concat(numbers.Select(number => Companies[number]));

    private static async Task SetThresholdAsync(Tab tab, string value)
    {
        await tab.Field("Threshold").FillAsync(value);
        await tab.PressAsync("Enter");
    }

    private static async Task<(string Name, string Content)> DownloadAsync(Tab tab, string button)
    {
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button(button).ClickAsync());
        return (
            download.SuggestedFilename,
            Encoding.UTF8.GetString(await File.ReadAllBytesAsync(await download.PathAsync()))
        );
    }
}
