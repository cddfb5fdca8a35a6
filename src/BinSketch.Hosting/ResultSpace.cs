namespace BinSketch.Hosting;

/// <summary>Where a job writes its result.</summary>
/// <param name="Directory">The folder of its temporary file.</param>
/// <param name="Admit">Is told the result's size as it grows, and throws if there is no room for that.</param>
internal sealed record ResultSpace(string Directory, Action<long> Admit);
