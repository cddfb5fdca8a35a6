using System.Text;
using TextFieldParser = Microsoft.VisualBasic.FileIO.TextFieldParser;

namespace BinSketch.Service.Tests.Cli;

/// <summary>A temporary folder for one test.</summary>
internal sealed class Folder : IDisposable
{
    private static readonly string[] OutputOptions =
        "-o --output-dir --assignments --groups --temp-dir --links --questions --review --shares --report".Split(' ');

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("binsketch-");

    public string[] Names =>
        [.. _folder.GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Join(_folder.FullName, name);

    public string Save(string name, string content) => Save(name, Encoding.UTF8.GetBytes(content));

    public string Save(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], content);
        return this[name];
    }

    /// <summary>Copies all that a folder beside the tests holds.</summary>
    public void CopyFrom(params string[] path)
    {
        var root = Path.Combine([AppContext.BaseDirectory, .. path]);
        foreach (var file in Directory.GetFiles(root, "*", SearchOption.AllDirectories))
        {
            Save(Path.GetRelativePath(root, file), File.ReadAllBytes(file));
        }
    }

    /// <summary>
    /// A command line whose paths, those that exist here and those of outputs, are made to point here.
    /// </summary>
    public string[] Resolve(string[] args) =>
        [
            .. args.Select(
                (arg, index) =>
                    Path.Exists(this[arg]) || (index > 0 && OutputOptions.Contains(args[index - 1])) ? this[arg] : arg
            ),
        ];

    /// <summary>A byte-order mark stays in the text.</summary>
    public string Read(string name) => Encoding.UTF8.GetString(File.ReadAllBytes(this[name]));

    /// <summary>The cells under a name in a CSV file, as a parser that is not the product's reads them.</summary>
    public string[] Column(string name, string column)
    {
        using var parser = new TextFieldParser(this[name]) { Delimiters = [","] };
        var index = Array.IndexOf(parser.ReadFields()!, column);
        Assert.True(index >= 0, $"{name} has no column '{column}'.");
        List<string> cells = [];
        while (parser.ReadFields() is { } row)
        {
            cells.Add(row[index]);
        }

        return [.. cells];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
