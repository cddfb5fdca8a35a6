using System.Text;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests.Tagged;

public sealed class TaggedReadingTests
{
    private const string Card = "BEGIN:VCARD\nFN:A\nEND:VCARD\n";

    /// <summary>One work, as each kind of provider writes it.</summary>
    [Theory]
    [InlineData(
        "TY  - JOUR\nA1  - Müller, Jörg\nA1  - Li, Wei\nT1  - Bats and\n moths\nY1  - 2020/05//\nJF  - Ecology\n"
            + "SP  - 7\nEP  - 9\nDO  - http://dx.doi.org/10.1000/a_b\nER  -\n"
    )]
    [InlineData(
        "PMID- 1\nDP  - 2020 May\nTI  - Bats and \n      moths\nPG  - 7-9\nLID - S01 [pii]\nLID - 10.1000/a_b [doi]\n"
            + "FAU - Müller, Jörg\nAU  - Müller J\nFAU - Li, Wei\nAU  - Li W\nJT  - Ecology\n"
    )]
    [InlineData(
        "FN Made up\nVR 1.0\nPT J\nAU Muller, J\n   Li, W\nAF Müller, Jörg\n   Li, Wei\nTI Bats and\n   moths\n"
            + "SO Ecology\nPY 2020\nBP 7\nEP 9\nDI 10.1000/a_b\nER\n\nEF"
    )]
    [InlineData(
        "@STRING(eco = {Eco})\n@Article{a,\n Author = \"M\\\"uller, J{\\\"{o}}rg and\n Li, Wei\",\n % a comment\n"
            + " title={{B}ats and \\emph{moths}}, journal = eco # \"logy\", crossref = {b}, pages = {7--9},\n"
            + " funding_text 1={x}, doi = {10.1000/a\\_b}}\n@book{b, date = {2020-05}}"
    )]
    public void Read_OneWorkInAnyFormat_HasTheSameCells(string content)
    {
        var cells = CellsOf(content);
        string[] columns = ["title", "authors", "year", "journal", "pages", "doi"];

        Assert.Equal(
            ["Bats and moths", "Müller, Jörg; Li, Wei", "2020", "Ecology", "7-9", "10.1000/a_b"],
            columns.Select(column => cells[column])
        );
    }

    [Theory]
    [InlineData(@"\c{C}a\v s\'\i k {\o}~\ss{} \& \TeX\ \url{x}", "Çašík ø ß & TeX x")]
    [InlineData(@"{\em 50\%} of $\alpha$ {a {b} @c}, d", "50% of α a b @c, d")]
    public void Read_Latex_IsPlainText(string latex, string text) =>
        Assert.Equal(text, CellsOf($"@misc{{a, title = {{{latex}}}}}")["title"]);

    [Theory]
    [InlineData("N;CHARSET=windows-1251;QUOTED-PRINTABLE:=C8=E2=E0=ED;=\n=DF", "name", "Я Иван")]
    [InlineData("ORG:A\\; B\\, Inc.;;Sales", "organization", "A; B, Inc., Sales")]
    [InlineData("EMAIL:a@b.c\nPHOTO;BASE64:AA\nAA=\n\nemail;type=x:d@\n\te.f", "email", "a@b.c; d@e.f")]
    [InlineData("AGENT:\nBEGIN:VCARD\nFN:Agent\nEND:VCARD\nFN:Own", "name", "Own")]
    public void Read_VcardProperty_IsDecoded(string lines, string column, string cell) =>
        Assert.Equal(cell, CellsOf($"BEGIN:VCARD\n{lines}\nEND:VCARD\n")[column]);

    [Theory]
    [InlineData("TI", "Bats")]
    [InlineData("title", "Bats")]
    [InlineData("n1", "ER - positive; IL-6 too")]
    public void Open_WithANameOrATag_ComparesThatColumn(string column, string text)
    {
        const string Ris = "TY  - JOUR\nID  - 5\nT1  - Bats\nN1  - ER - positive\nN1  -\nIL-6 too\nER  - \n";
        var file = Open(Ris, new() { TextColumn = column });

        Assert.Equal(text, file.Read(default).Single().Document!.Content.Text);
        Assert.False(file.HasIds);
    }

    [Theory]
    [InlineData("ris", "TY  - BOOK", "ER  -")]
    [InlineData("wos", "PT B", "EF")]
    [InlineData("bibtex", "@misc", ")")]
    [InlineData("vcard", "BEGIN:VCARD\nN", "END:VCARD")]
    [InlineData("wet", "WARC/1.0", "é")]
    public void Read_CutAnywhereInItsLastRecord_IsRefused(string name, string start, string end)
    {
        var text = Samples.All[name].Content;
        var from = text.LastIndexOf(start, StringComparison.Ordinal) + 1;
        var to = text.LastIndexOf(end, StringComparison.Ordinal);

        Assert.All(Enumerable.Range(from, to - from + 1), length =>
            Assert.Matches("^Line [0-9]+: .*(cut off|outside any)", Refusal(text[..length]).Message)
        );
    }

    [Theory]
    [InlineData("PMID- 1\nOWN - NLM\nTI  - A\nSO  - B\n\nPMID- 2\nOWN - NLM\nTI  - C\n", "^Line 8: .*cut off")]
    [InlineData("PMID- 1\nTI  - A\nAB  - B\n\nPMID- 2\nTI  - Hal", "^Line 6: .*cut off")]
    [InlineData("BEGIN:VCARD\nFN:A\nEND:VCARD" + Card, "^Line 3: .*line break")]
    [InlineData("TY  - JOUR\nTI  - A\nER  - TY  - JOUR\nER  - \n", "^Line 3: .*line break")]
    [InlineData("WARC/1.0\r\nWARC-Type: response\r\nContent-Length: 0\r\n\r\n\r\n\r\n", "web archive.*'response'")]
    [InlineData("WARC/1.0\r\nWARC-Type: conversion\r\nContent-Length: 1\r\n\r\nab\r\n\r\n", "Content-Length")]
    public void Read_DamagedFile_NamesTheCause(string content, string pattern) =>
        Assert.Matches(pattern, Refusal(content).Message);

    [Theory]
    [InlineData("TY  - JOUR\nTI  - A\nTY  - JOUR\nTI  - B\nER  - \n")]
    [InlineData("PT J\nTI A\nPT J\nTI B\nER\n")]
    [InlineData("@misc{a, title = {A {x},\n}\n@misc{b, title = {B}}\n")]
    [InlineData("BEGIN:VCARD\nFN:B\n" + Card)]
    public void Read_RecordWithoutItsEnd_IsBadAndSparesTheNext(string content) =>
        Assert.Equal([true, false], Open(content).Read(default).Select(record => record.Document is null));

    [Theory]
    [InlineData("TY  - JOUR\nAB  - a\n", "more\n")]
    [InlineData("BEGIN:VCARD\nNOTE:a\n", " more\n")]
    [InlineData("@misc{a, note = {\n", "more\n")]
    [InlineData("WARC/1.0\nWARC-Type: conversion\nContent-Length: 5000\n\n", "more\n")]
    public void Read_RecordOfManyShortLines_MeetsTheLimit(string start, string line)
    {
        var content = start + string.Concat(Enumerable.Repeat(line, 1000));

        Assert.Equal(ErrorKind.TooLarge, Refusal(content, limits: new(MaxLineBytes: 1000)).Kind);
    }

    [Fact]
    public void Open_MacrosThatDoubleEachOther_AreRefused()
    {
        var content = "@string{a = {x}}\n" + string.Concat(Enumerable.Repeat("@string{a = a # a}\n", 40));

        Assert.Contains("too long", Refusal(content).Message);
    }

    [Fact]
    public void Read_WetWithOddBytesAndAHeaderInItsText_GoesByTheLength()
    {
        byte[] text = [0xFF, 0, .. "\r\r\n\r\nWARC/1.0\r\n\r\n"u8];
        var head = $"WARC/1.0\r\nWARC-Type: conversion\r\ncontent-length: {text.Length}\r\n\r\n";
        var member = Gzip([.. Encoding.ASCII.GetBytes(head), .. text, .. "\r\n\r\n"u8]);

        var texts = Open([.. member, .. member]).Read(default).Select(record => record.Document!.Content.Text);

        Assert.Equal(Enumerable.Repeat("\uFFFD\0\r\r\n\r\nWARC/1.0\r\n\r\n", 2), texts);
    }

    private static Dictionary<string, string> CellsOf(string content) =>
        Open(content, limits: new() { KeepsCells = true }).Read(default).First().Cells!.ToDictionary();
}
