using BinSketch.Service.Tests.Manual;

namespace BinSketch.Service.Tests.Cli;

/// <summary>The files on which advice is followed, and how many of their records repeat an earlier one.</summary>
internal static class AdviceSamples
{
    private const string Team = "Lee, Ann; Ray, Bob; Fox, Cy; Orr, Di; Poe, Ed; Kim, Flo; Day, Gus; Roe, Hal; Sun, Ida";

    private static readonly string[] Titles =
    [
        "Moss keys",
        "Peat cores",
        "Counting bats",
        "Swifts of the mill",
        "Beetles in hay",
        "Night air",
        "Flood layers",
        "Upland grazing",
        "Timber schools",
        "Old copper",
        "River mud",
        "Dry summers",
    ];

    /// <summary>
    /// Tables of distinct records, in which one column tempts to be compared alone or to be left out.
    /// </summary>
    private static readonly Dictionary<string, string> Made = new()
    {
        ["library.csv"] = Table("Year,Author,Title", i => $"{2020 + (i % 2)},\"{Team}; Ek{i % 7}, Jo\",{Titles[i]}"),
        ["library-lists.csv"] = Table("authors,title", i => $"\"['Lee, Ann', 'Ek{i % 7}, Jo']\",{Titles[i]}"),
        ["films.csv"] = Table("name,genres", i => $"{Titles[i]},{(i % 2 == 0 ? "Drama|Crime" : "Comedy")}"),
        ["shop.csv"] = Table("blurb,product", i => $"Made by hand in workshop {i % 7} of the town.,{Titles[i]}"),
        ["staff.csv"] = Table("Title,Name", i => $"Head of the {Titles[i % 7]} team,{Titles[i]}"),
        ["payments.csv"] = Table("Date,Memo,Amount", i =>
            $"2024-{i + 1:00}-01,Standing order for the rent of {Titles[i % 3]} in the lane,{500 + (7 * i)}.{10 + i}"
        ),
        ["readings.csv"] = Table("sensor,value", i => $"{(i % 2 == 0 ? "north" : "south")},{i * 7 % 12}.5"),
        ["visits.csv"] = Table("gate,time", i => $"{(i % 2 == 0 ? "north" : "south")},2024-05-01 10:{10 + i}"),
    };

    private static readonly string Cases = Path.Combine(AppContext.BaseDirectory, "Cli", "cases");

    public static Dictionary<string, int> Duplicates
    {
        get
        {
            var all = Made.Keys.ToDictionary(name => name, _ => 0);
            foreach (var entry in JsonElement.Parse(File.ReadAllText($"{Cases}/reading/cases.json")).EnumerateArray())
            {
                var name = $"reading/{entry.Items("args").First()}";
                var dropped = (int)(entry.Number("records") - entry.Number("kept"));
                all[name] = Math.Max(dropped, all.GetValueOrDefault(name));
            }

            // These two have other answers if they are read as rows, or without their symbols.
            all.Remove("reading/long.csv");
            all.Remove("reading/symbols.jsonl");

            // The most that the descriptions of the samples and of the cases allow.
            all["samples/companies.csv"] = 25;
            all["samples/tips.csv"] = 12;
            all["samples/molecules.fps"] = 0;
            all["samples/questions.jsonl"] = 0;
            all["samples/shards"] = 12;
            all["files/baskets.csv"] = 1;
            all["files/docs.jsonl"] = 2;
            all["files/export.csv"] = 1;
            all["files/first.csv"] = 0;
            all["files/second.csv"] = 0;
            all["files/orders.csv"] = 5;
            all["files/pages.jsonl"] = 1;
            all["files/pubmed.csv"] = 1;
            all["files/refs.csv"] = 1;
            all["files/reviews.csv"] = 0;
            return all;
        }
    }

    public static string PathOf(string sample, Folder folder) =>
        Made.TryGetValue(sample, out var content)
            ? folder.Save(sample, content)
            : Path.Join(sample.StartsWith("samples/", StringComparison.Ordinal) ? MarkdownPage.Root : Cases, sample);

    private static string Table(string header, Func<int, string> rowAt) =>
        $"{header}\n{string.Join('\n', Enumerable.Range(0, Titles.Length).Select(rowAt))}\n";
}
