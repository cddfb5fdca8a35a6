using System.Text;

namespace BinSketch.Service.Tests.Cli;

/// <summary>A temporary folder for one test.</summary>
internal sealed class Folder : IDisposable
{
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
                    Path.Exists(this[arg])
                    || (
                        index > 0
                        && args[index - 1] is "-o" or "--output-dir" or "--assignments" or "--groups" or "--temp-dir"
                    )
                        ? this[arg]
                        : arg
            ),
        ];

    /// <summary>A byte-order mark stays in the text.</summary>
    public string Read(string name) => Encoding.UTF8.GetString(File.ReadAllBytes(this[name]));

    public void Dispose() => _folder.Delete(recursive: true);
}
