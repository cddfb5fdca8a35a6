using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests.Tagged;

public sealed class TaggedDetectionTests
{
    [Theory]
    [InlineData("a.sdf", "anything\nat all\n", "SDF")]
    [InlineData("a", "\n  made up\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n 0.0 0.0 0.0 C\nM  END\n$$$$\n", "SDF")]
    [InlineData("a.vcf", "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nEND:VCALENDAR\r\n", "iCalendar")]
    [InlineData("a", "version: 1\n\n# one\ndn: cn=a,dc=b\ncn: a\n", "LDIF")]
    [InlineData("a.ris", "%0 Journal Article\n%T Bats\n", "EndNote")]
    [InlineData("a", "LOCUS       AB1   12 bp    DNA\nORIGIN\n//\n", "GenBank")]
    [InlineData("a.txt", ">one\nACGTACGT\n>two\nACGT\n", "FASTA")]
    [InlineData("a", "@read1\nACGT\n+\nIIII\n", "FASTQ")]
    [InlineData("a", "From a@b.c Mon Jan  1 10:00:00 2024\nSubject: Hello\n\nIt is me.\n", "mailbox")]
    [InlineData("a", "=LDR  00000nam  2200000 a 4500\n=245  10$aBats\n", "MARC")]
    [InlineData("a", "Name: A\nCity: B\nNote: It is one.\n\nName: C\nCity: B\nNote: It is two.\n", "Name, City, Note")]
    [InlineData("a", "Name: A\nAge: 1\nCity: B\nName: C\nAge: 2\nCity: B\nName: D\nAge: 3\nCity: B\n", "Name, Age")]
    [InlineData("a", "XA 1\nXB two\nXC 3\n//\nXA 4\nXB two\nXC 3\n//\n", "XA, XB, XC")]
    [InlineData("a", "<1>\nUI  - 1\nTI  - A\nAU  - B\n\n<2>\nUI  - 2\nTI  - C\nAU  - B\n", "UI, TI, AU")]
    [InlineData(
        "a",
        "ENTRY   C1\nNAME    Water\nFORMULA  H2O\n///\nENTRY   C2\nNAME    Salt\nFORMULA  NaCl\n",
        "ENTRY"
    )]
    public void Open_TaggedFileOfAnotherFormat_IsRefusedAndNeverOfferedAsLines(string name, string content, string what)
    {
        var refusal = Assert.Throws<BinSketchException>(() => Open(content, name: name));

        Assert.Contains(what, refusal.Message);
        Assert.Empty(refusal.Remedies);
        Assert.Equal(FileFormat.Lines, Open(content, new() { Format = FileFormat.Lines }, name).Format);
    }

    [Theory]
    [InlineData("ris", 10)]
    [InlineData("vcard", 9)]
    [InlineData("wet", 9)]
    public void Open_StatedAsLines_GivesTheLines(string name, int lines) =>
        Assert.InRange(
            Open(Samples.All[name].Content, new() { Format = FileFormat.Lines }).Read(default).Count(),
            lines,
            lines + 1
        );

    /// <summary>Each text is repeated, so that it has several would-be records.</summary>
    [Theory]
    [InlineData(FileFormat.Lines, "", "INFO: It is up.\nWARN: It is slow.\nERROR: It is down.\n\n")]
    [InlineData(FileFormat.Lines, "", "Ann: It is late.\nBob: That is true.\nCy: So we go.\n")]
    [InlineData(FileFormat.Lines, "", "Q: Is it late?\nA: It is.\n\n")]
    [InlineData(FileFormat.Lines, "", "@ann (yes, you) it is late.\n@bob {sigh} that is true.\n")]
    [InlineData(FileFormat.Lines, "", "> It is late.\nTY - that is kind of you.\nPT is at noon.\n")]
    [InlineData(FileFormat.Baskets, "", "A1 b2 c3\nB1 c3\nC1 d4 e5 f6\n")]
    [InlineData(FileFormat.Csv, "id,text\n", "1,\"\nTY  - JOUR\nTI  - A\nER  - \"\n")]
    [InlineData(FileFormat.Csv, "id,text\n", "1,\"\n@misc{a,\ntitle = {A},\nyear = {1}\n}\"\n")]
    [InlineData(FileFormat.Csv, "id,text\n", "1,\"Name: A\nAge: 1\nCity: B\nJob: C\n\"\n")]
    [InlineData(FileFormat.Csv, "id,text\n", "1,\"a\nM  END\n\"\n")]
    public void Open_OrdinaryFileWithTagsInIt_IsReadAsItIs(FileFormat format, string head, string text) =>
        Assert.Equal(format, Open(head + string.Concat(Enumerable.Repeat(text, 5))).Format);

    [Fact]
    public void Open_TextThatEndsWithACitation_IsLines()
    {
        var prose = string.Concat(Enumerable.Repeat("It is a sentence.\n", 8));

        Assert.Equal(FileFormat.Lines, Open(prose + "@misc{a,\ntitle = {A}\n}\n").Format);
    }
}
