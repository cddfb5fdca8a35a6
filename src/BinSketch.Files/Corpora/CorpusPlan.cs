using BinSketch.Files.Sources;

namespace BinSketch.Files.Corpora;

/// <summary>What a command is to read, and how.</summary>
internal sealed record CorpusPlan
{
    /// <summary>The sources as the command line has them, between spaces.</summary>
    public required string Name { get; init; }

    public required List<ListedSource> Sources { get; init; }

    /// <summary>What the sources are compared with. Without any, they are compared with each other.</summary>
    public required List<ListedSource> References { get; init; }

    /// <summary>The folders that were named among both.</summary>
    public required string[] Folders { get; init; }

    public required ImportOptions Reading { get; init; }

    /// <summary>Null if the references are read as the sources are.</summary>
    public required ImportOptions? ReferenceReading { get; init; }

    /// <summary>Each file of references takes its ids from the first of these columns that it has.</summary>
    public IReadOnlyList<string> ReferenceIdColumns { get; init; } = [];

    public required CorpusOptions Options { get; init; }

    /// <summary>Whether options on the cutting of text were given.</summary>
    public required bool CutsText { get; init; }

    /// <summary>Whether a file that is one text is skipped if it cannot be read, whatever the readings say.</summary>
    public bool SkipsUnreadableTexts { get; init; }

    /// <summary>The files that are read, which no output may overwrite.</summary>
    public IEnumerable<string> Files => Sources.Concat(References).SelectMany(source => source.Files);
}
