using BinSketch.Formats.Documents;
using static BinSketch.Formats.Tests.Documents.MadeDocuments;

namespace BinSketch.Formats.Tests.Documents;

/// <summary>The text of docx and odt files.</summary>
public sealed class OfficeTextTests
{
    [Fact]
    public void Docx_RunsTabsBreaksAndTables_ReadAsShown()
    {
        var body = $"""
            <w:p><w:pPr><w:tabs><w:tab w:pos='9'/></w:tabs></w:pPr>{TextRun("Pla")}{TextRun("gi")}
            <w:hyperlink>{TextRun("arism is")}</w:hyperlink>
            <w:r><w:tab/><w:t>well</w:t><w:noBreakHyphen/><w:t>un</w:t><w:softHyphen/><w:t>derstood</w:t><w:br/></w:r>
            {TextRun("here.")}</w:p><w:p/>
            <w:tbl><w:tr><w:tc><w:p>{TextRun("left")}</w:p></w:tc><w:tc><w:p>{TextRun(
                "right"
            )}</w:p></w:tc></w:tr></w:tbl>
            """;

        Assert.Equal("Plagiarism is\twell-understood\nhere.\n\nleft\n\nright", ReadDocx(Docx(body)));
    }

    [Fact]
    public void Docx_ChangesFieldsAndHiddenRuns_LeaveOnlyWhatIsSeen()
    {
        var body = $"""
            <w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{TextRun(
                "One "
            )}<w:del><w:r><w:delText>old</w:delText></w:r></w:del>
            <w:ins>{TextRun("new ")}</w:ins><w:moveFrom>{TextRun("moved")}</w:moveFrom></w:p>
            <w:p>{Field("begin")}<w:r><w:instrText>IF</w:instrText></w:r>
            {Field("begin")}{Field("separate")}{TextRun("inner")}{Field("end")}{Field("separate")}{TextRun(
                "result"
            )}{Field("end")}
            <w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>
            <w:r><w:rPr><w:vanish w:val='0'/></w:rPr><w:t>.</w:t></w:r></w:p>
            """;

        Assert.Equal("One new result.", ReadDocx(Docx(body)));

        static string Field(string mark) => $"<w:r><w:fldChar w:fldCharType='{mark}'/></w:r>";
    }

    [Fact]
    public void Docx_TextBoxesAndFootnotes_ComeOnceAndCutNoSentence()
    {
        var box = $"<w:txbxContent><w:p>{TextRun("Box")}</w:p></w:txbxContent>";
        var body = $"""
            <w:p>{TextRun("Before")}<w:r><w:footnoteReference w:id='2'/><mc:AlternateContent>
            <mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent></w:r>
            {TextRun(" after.")}</w:p><w:p>{TextRun("End.")}</w:p>
            """;
        var notes = $"""
            <w:footnote w:id='1'><w:p>{TextRun("Not cited")}</w:p></w:footnote>
            <w:footnote w:id='2'><w:p>{TextRun(" Note")}</w:p></w:footnote>
            """;

        Assert.Equal("Before after.\n\nBox\n\nEnd.\n\nNote", ReadDocx(Docx(body, notes)));
    }

    [Fact]
    public void Odt_OfEveryPart_ReadsAsShown()
    {
        const string Body = """
            <t:tracked-changes><t:deletion><t:p>deleted</t:p></t:deletion></t:tracked-changes>
            <t:h>Ti<t:span>tle</t:span></t:h>
            <t:p>One<t:note><t:note-citation>1</t:note-citation><t:note-body><t:p>Note</t:p></t:note-body></t:note>
               two<t:s t:c='2'/>three<t:tab/>four<office:annotation><t:p>comment</t:p></office:annotation><draw:frame>
            <draw:text-box><t:p>Box</t:p></draw:text-box></draw:frame><t:line-break/>five</t:p>
            <table:table><table:table-row><table:table-cell><t:p>cell</t:p></table:table-cell></table:table-row>
            </table:table>
            """;

        Assert.Equal("Title\n\nOne two  three\tfour\nfive\n\nBox\n\ncell\n\nNote", ReadOdt(Odt(Body)));
    }

    [Fact]
    public void Read_FilesWithoutUsableText_AreRefusedWithTheReason()
    {
        const string Entities = "<!DOCTYPE d [<!ENTITY a 'ha'><!ENTITY b '&a;&a;&a;'>]>";
        var deep = string.Concat(Enumerable.Repeat("<w:p>", 9000).Concat(Enumerable.Repeat("</w:p>", 9000)));

        AssertRefused("has no text", () => ReadDocx(Docx("<w:p><w:r><w:drawing/></w:r></w:p>")));
        AssertRefused("damaged", () => ReadDocx(Docx("<w:p>")));
        AssertRefused("damaged", () => ReadDocx(Docx($"<w:p>{TextRun("&b;")}</w:p>", prolog: Entities)));
        AssertRefused("256 deep", () => ReadDocx(Docx(deep)));
        AssertRefused("unpacks to more than", () => ReadDocx(DocxOf(new string('a', 48 << 20))));
        AssertRefused("encrypted", () => ReadOdt(Odt("", "<m><file-entry><encryption-data/></file-entry></m>")));
    }

    [Fact]
    public void Read_MutatedFiles_GiveTextOrAClearError()
    {
        var random = new Random(1);
        byte[][] files = [DocxOf("Some words"), Odt("<t:p>Some words</t:p>")];
        var refused = 0;
        for (var round = 0; round < 600; round++)
        {
            var file = files[round % 2].ToArray();
            file[random.Next(file.Length)] = (byte)random.Next(256);
            try
            {
                Assert.Equal("Some words", round % 2 == 0 ? ReadDocx(file) : ReadOdt(file));
            }
            catch (BinSketchException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 100, 599);
    }

    private static void AssertRefused(string reason, Func<string> read) =>
        Assert.Contains(reason, Assert.Throws<BinSketchException>(read).Message, StringComparison.Ordinal);

    private static string ReadDocx(byte[] file) => DocxText.Read(new MemoryStream(file), CancellationToken.None);

    private static string ReadOdt(byte[] file) => OdtText.Read(new MemoryStream(file), CancellationToken.None);
}
