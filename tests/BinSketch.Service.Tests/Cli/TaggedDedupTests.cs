using System.Globalization;
using System.IO.Compression;

namespace BinSketch.Service.Tests.Cli;

public sealed class TaggedDedupTests : IDisposable
{
    private const string Title =
        "Night ventilation lowers the summer heat in timber school buildings across three northern climate zones "
        + "during long dry spells without any mechanical cooling";

    private const string Paper = $"TI={Title}|AU=Orvane, Tom|PY=2019|JO=Climate|VL=4|SP=101|DO=10.1/a";

    private readonly Folder _folder = new();

    /// <summary>The head of a file, a record with @@ for its title, and the end of the file.</summary>
    public static TheoryData<string, string, string> Layouts =>
        new()
        {
            { "Provider: x\r\n\r\n", "1.\r\nTY  - JOUR\r\nTI  - @@\r\nER  - \r\n\r\nLink to the text: y\r\n\r\n", "" },
            { "FN Made up\nVR 1.0\n", "PT J\nTI @@\n   more\nER\n\n", "EF\n" },
            { "", "@book{k,\n  title = {@@}\n}\n\n", "" },
            { "", "BEGIN:VCARD\r\nFN:@@\r\nPHOTO:AA\r\n AA\r\nEND:VCARD\r\n", "" },
            { "", "WARC/1.0\r\nWARC-Type: conversion\r\nContent-Length: 6\r\n\r\n@@\r\n\r\n\r\n", "" },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Layouts))]
    public async Task Dedup_TwoFiles_WritesOneWithTheWholeKeptRecords(string head, string record, string end)
    {
        _folder.Save("a", FileOf("bats", "BATS", "moth"));
        _folder.Save("b", FileOf("moth", "owls", "bats"));

        await DedupAsync("a", "-o", "alone");
        await DedupAsync("a", "b", "-o", "joined");

        Assert.Equal(FileOf("bats", "moth"), _folder.Read("alone"));
        Assert.Equal(FileOf("bats", "moth", "owls"), _folder.Read("joined"));

        string FileOf(params string[] titles) =>
            head + string.Concat(titles.Select(title => record.Replace("@@", title))) + end;
    }

    [Theory]
    [InlineData("FN:Jo Ek\nNOTE:plumber", "FN:Jo Ek\nNOTE:dentist", 2)]
    [InlineData("FN;ENCODING=QUOTED-PRINTABLE:=4A=6F=\n\nTEL:0171234567", "FN:Jo\nTEL:0171234567", 1)]
    public async Task Dedup_TwoCards_AreOneOnlyIfTheirDetailsAgree(string first, string second, int kept)
    {
        _folder.Save("a", $"BEGIN:VCARD\n{first}\nEND:VCARD\nBEGIN:VCARD\n{second}\nEND:VCARD\n");

        Assert.Equal(kept, await DedupAsync("a"));
    }

    [Fact]
    public async Task Dedup_TwoNbibFiles_LeavesAnEmptyLineBetweenTheirRecords()
    {
        _folder.Save("a", "PMID- 1\nTI  - Bats");
        _folder.Save("b", "PMID- 1\nTI  - Bats\n\nPMID- 2\nTI  - Owls\n");

        await DedupAsync("a", "b", "-o", "joined");

        Assert.Equal("PMID- 1\nTI  - Bats\n\nPMID- 2\nTI  - Owls\n", _folder.Read("joined"));
    }

    [Fact]
    public async Task Dedup_Bibtex_KeepsDefinitionsCommentsAndTheTargetsOfCrossref()
    {
        const string Head = "@preamble{\"x\"}\n@comment{@misc{c, title={A}}}\n% @misc{d, title={A}}\n@string{s={A}}\n";
        const string Rest = "@misc{e, title={B}, crossref={G}}\n@book{f, title={C}}\n@book{g, title={C}}\n";
        _folder.Save("a", Head + "@misc{a, title=s} @misc(b, title=\"A\")\n" + Rest);

        await DedupAsync("a", "-o", "out");

        Assert.Equal(Head + "@misc{a, title=s} \n" + Rest, _folder.Read("out"));
    }

    [Fact]
    public async Task Dedup_WetToGzip_WritesAMemberForEachRecord()
    {
        byte[] info = [.. "WARC/1.0\r\nWARC-Type: warcinfo\r\nContent-Length: 0\r\n\r\n\r\n\r\n"u8];
        byte[] page = [.. "WARC/1.0\r\nWARC-Type: conversion\r\nContent-Length: 2\r\n\r\na"u8, 0xFF, .. "\r\n\r\n"u8];
        _folder.Save("a", [.. info, .. page, .. page]);

        await DedupAsync("a", "-o", "out.gz");

        var written = await File.ReadAllBytesAsync(_folder["out.gz"]);
        var second = written.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0x1F, 0x8B, 8]);
        Assert.Equal([info, page], [Unzip(written[..second]), Unzip(written[second..])]);
    }

    /// <summary>The second reference is the first, with some fields replaced.</summary>
    [Theory]
    [InlineData(1, "AU=ORVANE T|JO=Clim.|DO=https://doi.org/10.1/A|AB=An abstract")]
    [InlineData(1, "DO=")]
    [InlineData(1, "SP=|VL=")]
    [InlineData(2, "DO=10.1/b")]
    [InlineData(2, "SP=201")]
    [InlineData(2, "PY=2020")]
    [InlineData(2, "AU=Lisket, Mia")]
    [InlineData(2, $"TI=Erratum: {Title}")]
    [InlineData(2, $"TI={Title}, II")]
    [InlineData(2, "TI=Grazing pressure and beetle diversity")]
    public async Task Dedup_ReferencesByDefault_MergesOnlyTheSameWork(int kept, string changes)
    {
        _folder.Save("a", Ris(Paper) + Ris($"{changes}|{Paper}"));

        Assert.Equal(kept, await DedupAsync("a"));
    }

    [Theory]
    [InlineData("TI=Editorial|AU=Berg, A|PY=2020|JO=Climate|IS=1", "IS=2")]
    [InlineData("TI=Editorial|PY=2020|JO=Climate|SP=1", "JO=Ecology")]
    [InlineData($"TI={Title}|AB=Six classrooms stayed two degrees cooler", "AB=Few teachers opened their windows")]
    [InlineData("AU=Berg, A|PY=2020|UR=a", "UR=b")]
    [InlineData("PY=2020|N1=A letter from Berg", "N1=A talk with Lisket")]
    [InlineData("TI=Letters|N1=Ambrose", "N1=Jerome")]
    [InlineData("TI=Documentation|PY=2020|UR=a", "UR=b")]
    [InlineData($"TI={Title} in children|JO=Climate", $"TI={Title} in adults")]
    public async Task Dedup_ReferencesWithLittleToTellThemApart_KeepsBoth(string fields, string changes)
    {
        _folder.Save("a", Ris(fields) + Ris($"{changes}|{fields}"));

        Assert.Equal(2, await DedupAsync("a"));
    }

    [Theory]
    [InlineData(1, "N:BERG;Anna\nEMAIL:A@b.org\nTEL:030 1234567\nORG:The Long Name Company\nPHOTO:x\nUID:2")]
    [InlineData(1, "FN:Anna Berg\nEMAIL:a@b.org\nTEL:+49 30 1234567")]
    [InlineData(2, "FN:Jan Berg\nEMAIL:a@b.org\nTEL:+49 30 1234567\nORG:The Long Name Company")]
    [InlineData(2, "FN:Anna Berg\nEMAIL:anna@b.org\nTEL:+49 30 1234568\nORG:The Long Name Company")]
    [InlineData(2, "FN:Anna Berg")]
    public async Task Dedup_ContactsByDefault_MergesOnlyTheSamePerson(int kept, string other)
    {
        const string Anna = "FN:Anna Berg\nEMAIL:a@b.org\nTEL:+49 30 1234567\nORG:The Long Name Company";
        _folder.Save("a", $"BEGIN:VCARD\n{Anna}\nEND:VCARD\nBEGIN:VCARD\n{other}\nEND:VCARD\n");

        Assert.Equal(kept, await DedupAsync("a"));
    }

    [Fact]
    public async Task Dedup_RisAndNbibWithinAYear_ComparesThemWithEachOther()
    {
        _folder.Save("a", Ris("TI=Bats|PY=2019") + Ris("TI=Owls|PY=2019"));
        _folder.Save("b", "PMID- 1\nTI  - Bats.\nDP  - 2019 May\n\nPMID- 2\nTI  - Owls.\nDP  - 2020\n");

        Assert.Equal(3, await DedupAsync("a", "b", "--text-column", "title", "--within", "year"));
    }

    /// <summary>Of a tag that is given twice, the first value counts.</summary>
    private static string Ris(string fields)
    {
        var pairs = fields.Split('|').Select(field => field.Split('=')).DistinctBy(pair => pair[0]);
        return $"TY  - JOUR\n{string.Concat(pairs.Select(pair => $"{pair[0]}  - {pair[1]}\n"))}ER  - \n";
    }

    private static byte[] Unzip(byte[] member)
    {
        using var gzip = new GZipStream(new MemoryStream(member), CompressionMode.Decompress);
        using var content = new MemoryStream();
        gzip.CopyTo(content);
        return content.ToArray();
    }

    /// <summary>Returns the number of kept records. The first arguments, and that after -o, are files.</summary>
    private async Task<int> DedupAsync(params string[] args)
    {
        var resolved = args.Select(
            (arg, i) => arg is "a" or "b" || args.ElementAtOrDefault(i - 1) == "-o" ? _folder[arg] : arg
        );
        var run = (await Run.OfAsync(["dedup", .. resolved, "-t", "0.8"])).Success();
        return int.Parse(run.Rows.Single()[3], CultureInfo.InvariantCulture);
    }
}
