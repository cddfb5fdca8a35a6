using System.Text;
using System.Text.Json;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

public sealed class PropertyTests
{
    private const int Features = 5000;

    [Theory]
    [InlineData(1, 20)]
    [InlineData(2, 300)]
    [InlineData(3, 3000)]
    public void Read_RandomSetsInEachFormat_GivesThemBack(int seed, int count)
    {
        var random = new Random(seed);
        var sets = Enumerable
            .Range(0, count)
            .Select(_ =>
                Enumerable.Range(0, random.Next(1, 30)).Select(_ => random.Next(1, Features)).Distinct().ToArray()
            )
            .ToList();
        var expected = string.Join(
            " / ",
            sets.Select(
                (set, i) =>
                    $"{i + 1}={string.Join('|', set.Select(feature => $"{feature}").Order(StringComparer.Ordinal))}"
            )
        );
        var sorted = sets.SelectMany((set, i) => set.Select(feature => (Document: i + 1, Feature: feature))).ToList();
        var shuffled = sorted.OrderBy(_ => random.Next()).ToList();
        string[] files =
        [
            Lines(sets.Select(set => string.Join(' ', set))),
            Lines(sets.Select(set => string.Join(',', set))),
            Lines(
                sets.Select(set =>
                    string.Join(
                        ' ',
                        set.Select(feature => $"{feature}:{random.Next(1, 9)}e-3").Append($"{Features}:0.0")
                    )
                )
            ),
            Lines(sets.Select(set => JsonSerializer.Serialize(new { indices = set }))),
            "["
                + string.Join(
                    ",\n",
                    sets.Select(set => JsonSerializer.Serialize(new { tokens = set.Select(feature => $"{feature}") }))
                )
                + "]",
            $"{count}\n{Features}\n{sorted.Count}\n"
                + Lines(sorted.Select(entry => $"{entry.Document} {entry.Feature} 1")),
            $"{count}\n{Features}\n{sorted.Count}\n"
                + Lines(shuffled.Select(entry => $"{entry.Document} {entry.Feature} 2")),
        ];
        var columns =
            $"%%MatrixMarket matrix coordinate pattern general\n{Features} {count} "
            + $"{sorted.Count}\n{Lines(shuffled.Select(entry => $"{entry.Feature} {entry.Document}"))}";

        Assert.All(files, file => Assert.Equal(expected, Open(seed == 3 ? file.Replace("\n", "\r\n") : file).Show()));
        Assert.Equal(expected, Open(columns, new() { Transpose = true }).Show());
    }

    [Theory]
    [InlineData(',')]
    [InlineData(';')]
    [InlineData('\t')]
    public void Read_RandomTextsInATable_GivesThemBackWithTheirLines(char delimiter)
    {
        var random = new Random(delimiter);
        string[] pieces = ["word", " ", ",", ";", "\t", "\"", "\n", "# ", "é", "語", "😀"];
        var texts = Enumerable
            .Range(0, 3000)
            .Select(i => $"<{string.Concat(random.GetItems(pieces, i == 1500 ? 100_000 : random.Next(40)))}>")
            .ToList();
        var rows = texts.Select((text, i) => $"{i}{delimiter}\"{text.Replace("\"", "\"\"")}\"");

        var records = Open($"id{delimiter}text\n{Lines(rows)}").Read(default).ToList();

        Assert.Equal(texts, records.Select(record => record.Document!.Content.Text));
        Assert.Equal(1 + texts.Sum(text => 1 + text.Count('\n')), records[^1].LastLine);
    }

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void Read_MutatedFile_GivesRecordsOrAClearError(string name)
    {
        var (format, text, _) = Samples.All[name];
        var random = new Random(text.Length);
        string[] pieces =
        [
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\0",
            "#",
            "%",
            ":",
            "{",
            "}",
            "[",
            "]",
            "\\",
            "\\ud800",
            "-",
            "0",
            "999999999999",
            "\uFEFF",
            "\u00A0",
            "\u2003",
            "\u001F",
            "sep=",
            "'",
            "::",
            "```",
            "@data",
            "@string{",
            "=",
            "(",
            "\nER  -\n",
            "\nER\n",
            "\nBEGIN:VCARD\n",
            "?",
            "1",
            "true",
            "null",
            "id",
            "text",
        ];
        for (var round = 0; round < Fuzzing.Rounds; round++)
        {
            var bytes = Encoding.UTF8.GetBytes(text).ToList();
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                var at = random.Next(4) == 0 ? 0 : random.Next(bytes.Count + 1);
                bytes.RemoveRange(
                    at,
                    random.Next(6) == 0 ? bytes.Count - at : Math.Min(random.Next(4), bytes.Count - at)
                );
                bytes.InsertRange(
                    at,
                    random.Next(8) == 0
                        ? [(byte)random.Next(256)]
                        : Encoding.UTF8.GetBytes(pieces[random.Next(pieces.Length)])
                );
            }

            var options = (round % 4) switch
            {
                0 => new ImportOptions { Format = format },
                1 => new()
                {
                    Format = random.GetItems(Enum.GetValues<FileFormat>(), 1)[0],
                    Header = random.Next(4) == 0 ? random.Next(2) == 0 : null,
                },
                _ => new(),
            };
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() =>
                Assert.All(Open([.. bytes], options).Read(default), record =>
                    Assert.True(
                        record.Line >= 1
                            && record.LastLine >= record.Line
                            && (record.Document?.Id is null) != (record.Error is null)
                    )
                )
            );

            Assert.True(
                error is null or BinSketchException,
                $"{Convert.ToHexString([.. bytes])} with {options}: {error}"
            );
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
        }
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));
}
