using System.Text;
using static BinSketch.Formats.Tests.Files;
using static BinSketch.Formats.Tests.Workbooks.Books;

namespace BinSketch.Formats.Tests.Workbooks;

public sealed class DamageTests
{
    private static readonly string[] Pieces =
    [
        .. "< > / \" 0 -1 9999999999 1E400 AMJ1048576 XFE1 : ! $ ' [ _xD800_ &#0; <row/> <c/> <f/> <v/> </row>".Split(
            ' '
        ),
        " t=\"s\"",
        " t=\"d\"",
        " t=\"shared\" si=\"9\"",
    ];

    [Theory]
    [InlineData("orders.xlsx")]
    [InlineData("orders.xls")]
    public void Read_CutOff_IsRefusedUnlessAllRecordsAreThere(string name)
    {
        var whole = Fixture(name);
        var expected = Open(whole).Show();

        for (var length = 8; length < whole.Length; length += 97)
        {
            var error = Record.Exception(() => Assert.Equal(expected, Open(whole[..length]).Show()));
            Assert.True(error is null || error.Message.Contains("cut off", StringComparison.Ordinal), $"{error}");
        }
    }

    /// <summary>The XML is changed inside a sound archive, as the archive's checksums would hide the parser.</summary>
    [Fact]
    public void Read_MutatedFileOfXlsx_GivesRecordsOrAClearError()
    {
        var random = new Random(1);
        var whole = Unzip(Fixture("orders.xlsx"));
        string[] names = [.. whole.Keys.Where(name => name.StartsWith("xl/", StringComparison.Ordinal))];
        for (var round = 0; round < Fuzzing.Rounds; round++)
        {
            var name = round % 2 == 0 ? SheetPart : random.GetItems(names, 1)[0];
            var text = Encoding.UTF8.GetString(whole[name]);

            // Changes to values get further than changes to markup.
            var at = text.IndexOfAny(['"', '>'], random.Next(text.TrimEnd().Length)) + 1;
            var changed = text.Remove(at, Math.Min(random.Next(3), text.Length - at))
                .Insert(at, random.GetItems(Pieces, 1)[0]);
            var book = Zip(new(whole) { [name] = Encoding.UTF8.GetBytes(changed) });
            Fuzzing.ReadAndWrite(book, file => file.Without(3, 5), round);
        }
    }

    [Fact]
    public void Read_MutatedFileOfXls_GivesRecordsOrAClearError() =>
        Fuzzing.MutateBytes(Fixture("orders.xls"), file => file.Without(3, 5));
}
