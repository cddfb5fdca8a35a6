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
        File.WriteAllBytes(this[name], content);
        return this[name];
    }

    /// <summary>A byte-order mark stays in the text.</summary>
    public string Read(string name) => Encoding.UTF8.GetString(File.ReadAllBytes(this[name]));

    public void Dispose() => _folder.Delete(recursive: true);
}
