using System.Diagnostics;
using BinSketch.Formats.Rewriting;
using static BinSketch.Formats.Tests.Files;
using static BinSketch.Formats.Tests.Workbooks.Books;

namespace BinSketch.Formats.Tests.Workbooks;

/// <summary>Has LibreOffice open what is written, and say what its cells show.</summary>
public sealed class LibreOfficeTests : IDisposable
{
    /// <summary>Commas, quotes where needed, UTF-8, cells as they are shown, and a file for each sheet.</summary>
    private const string EverySheetAsCsv =
        "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1";

    private const string Table = """
        text,postcode,phone,barcode,code,count
        =1+1,01067,+49 351 123,4006381333931,1E5,2.5
        _x0041_ Café,80331,-3,12345678901234567,3/4,-7

        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("binsketch-");

    public void Dispose() => _folder.Delete(recursive: true);

    /// <summary>It is one test because LibreOffice takes seconds to start.</summary>
    [Fact]
    public async Task Write_WorkbooksAndATable_ShowTheRightCells()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var program = folders.Select(folder => Path.Join(folder, "soffice")).FirstOrDefault(File.Exists);
        Assert.SkipWhen(program is null, "LibreOffice's 'soffice' is not on PATH.");
        await File.WriteAllBytesAsync(PathOf("new.xlsx"), Open(Fixture("orders.xlsx")).Without(3, 5));
        await File.WriteAllBytesAsync(PathOf("old.xlsx"), Open(Fixture("orders.xls")).Without(3, 5));
        await using (var output = File.Create(PathOf("table.xlsx")))
        {
            XlsxOutput.Write(output, new JoinedTable([(Open(Table).Grid!, [])]), default);
        }

        await ConvertAsync(program, "new.xlsx", "old.xlsx", "table.xlsx");

        Assert.Equal(Table, Read("table-Records.csv"));
        Assert.All(["new", "old"], book =>
        {
            Assert.Equal(
                """
                text,postcode,count,price,sum,running,day,region
                Ann Müller,01067,2,10,20,20,2024-01-02 09:30,#N/A
                Bob Smith,04109,1,7,7,27,2024-01-04 09:30,North
                Cho Lee,80331,4,1,4,31,2024-01-06 09:30,

                """,
                Read($"{book}-Bob's orders.csv")
            );
            Assert.Equal("31,62,Cho Lee,4\n", Read($"{book}-Totals.csv"));
        });
    }

    private string PathOf(string name) => Path.Join(_folder.FullName, name);

    private string Read(string name) => File.ReadAllText(PathOf(name)).ReplaceLineEndings("\n");

    private async Task ConvertAsync(string program, params string[] names)
    {
        var ownProfile = $"-env:UserInstallation={new Uri(PathOf("profile")).AbsoluteUri}";
        var start = new ProcessStartInfo(program, [ownProfile, "--headless", "--convert-to", EverySheetAsCsv, .. names])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        var printed = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, printed);
    }
}
