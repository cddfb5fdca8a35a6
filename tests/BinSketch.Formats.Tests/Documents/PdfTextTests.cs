using BinSketch.Formats.Documents.Pdf;
using static BinSketch.Formats.Tests.Documents.MadeDocuments;

namespace BinSketch.Formats.Tests.Documents;

public sealed class PdfTextTests
{
    private static readonly string[] Left =
    [
        "the left column starts up here",
        "and goes on for a little while",
        "before the sentence crosses to",
    ];

    private static readonly string[] Right =
    [
        "the right column, where it has",
        "some more of its words to give",
        "until it comes to its own end.",
    ];

    [Theory]
    [InlineData("[(W) 60 (ords) -250 (with) -30 (out) -250 (spaces)] TJ", "Words without spaces")]
    [InlineData("2 Tc (Spaced out title) Tj", "Spaced out title")]
    [InlineData(@"[(\001ne caf\002) 600 (e)] TJ", "fine cafe\u0301")]
    [InlineData("(Bold look) Tj 0.3 0 Td (Bold look) Tj", "Bold look")]
    [InlineData("0 1 -1 0 300 300 Tm (turned on its side) Tj", "turned on its side")]
    public void Read_PositionedLetters_BecomeWords(string commands, string text) =>
        Assert.Equal(text, Read(Pdf($"BT /F 10 Tf 72 500 Td {commands} ET")));

    [Fact]
    public void Read_Lines_BecomeParagraphsOfWholeWords()
    {
        var page =
            Lines(72, 500, "A well-known essay on plagia-", "rism, by the equally well-", "known author.")
            + Lines(90, 464, "An indent starts the next", "paragraph, as does a gap.")
            + Lines(72, 428, "This is the last.");

        Assert.Equal(
            "A well-known essay on plagiarism, by the equally well-known author.\n\n"
                + "An indent starts the next paragraph, as does a gap.\n\nThis is the last.",
            Read(Pdf(page))
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Read_TwoColumns_ComeOneAfterTheOther(bool drawnByRows)
    {
        var rows = Left.Select(
            (line, row) => Lines(72, 500 - (12 * row), line) + Lines(280, 500 - (12 * row), Right[row])
        );
        var page = drawnByRows ? string.Concat(rows) : Lines(72, 500, Left) + Lines(280, 500, Right);

        Assert.Equal(string.Join(' ', [.. Left, .. Right]), Read(Pdf(page)));
    }

    [Fact]
    public void Read_RunningHeadersAndPageNumbers_CutNoSentence()
    {
        var pages = new[] { Left, Right }.Select(
            (lines, index) =>
                Lines(72, 760, $"Smith, essay, page {index + 1}")
                + Lines(72, 720, lines)
                + Lines(300, 30, $"{index + 1}")
        );

        Assert.Equal(string.Join(' ', [.. Left, .. Right]), Read(Pdf([.. pages])));
    }

    [Fact]
    public void Read_OnePageOfThreeScanned_GivesTheRestAndANote()
    {
        List<string> notes = [];

        var text = PdfText.Read(Pdf(Lines(72, 500, Left), ScannedPage, Lines(72, 500, Right)), notes);

        Assert.Equal(string.Join(' ', [.. Left, .. Right]), text);
        Assert.Contains("1 of its 3 pages", Assert.Single(notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Read_FilesWithoutUsableText_AreRefusedWithTheReason()
    {
        var whole = Pdf(Lines(72, 500, Left), Lines(72, 500, Right));
        var spoiled = whole.ToArray();
        spoiled[spoiled.AsSpan().LastIndexOf(">>stream\n"u8) + ">>stream\n".Length + 2] = 0xFF;
        var key = new string('A', 64);
        var encryption = $"/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>";

        AssertRefused("probably a scan", Pdf(ScannedPage + Lines(9, 9, "Scanned with a phone")));
        AssertRefused("3 of its 4 pages", Pdf(Lines(72, 500, Left), ScannedPage, ScannedPage, ScannedPage));
        AssertRefused("damaged", whole[..^300]);
        AssertRefused("damaged", spoiled);
        AssertRefused("encrypted", PdfOfObjects([Catalog, "<</Type/Pages/Kids[]/Count 0>>"], encryption));
        AssertRefused("unpacks to more than", Pdf(new string(' ', 48 << 20)));
    }

    private static void AssertRefused(string reason, byte[] file) =>
        Assert.Contains(reason, Assert.Throws<BinSketchException>(() => Read(file)).Message, StringComparison.Ordinal);

    private static string Read(byte[] file) => PdfText.Read(file, []);
}
