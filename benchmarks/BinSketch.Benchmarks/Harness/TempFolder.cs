namespace BinSketch.Benchmarks.Harness;

/// <summary>A temporary folder, which is removed with all that it holds.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("binsketch-benchmark-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
