namespace BinSketch.Service.Tests.Cli;

/// <summary>Invented text, in which no two calls share a phrase.</summary>
internal sealed class Prose(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>Words of seven letters between spaces.</summary>
    public string Words(int count) =>
        string.Join(' ', Enumerable.Range(0, count).Select(_ => _random.GetString("abcdefghijklmnopqrstuvwxyz", 7)));

    /// <summary>The text with every eighth word replaced, but not its first or its last few.</summary>
    public string Reword(string text)
    {
        var words = text.Split(' ');
        return string.Join(
            ' ',
            words.Select((word, index) => index % 8 == 7 && index < words.Length - 6 ? Words(1) : word)
        );
    }

    public static string JsonLines(params IEnumerable<(string Id, string Text)> documents) =>
        string.Concat(
            documents.Select(document =>
                JsonSerializer.Serialize(new { id = document.Id, text = document.Text }) + "\n"
            )
        );
}
