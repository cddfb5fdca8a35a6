using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
using BinSketch.Engine;
using BinSketch.Model;

namespace BinSketch.Files.Corpora;

/// <summary>How a corpus is read and compared.</summary>
internal sealed class CorpusOptions
{
    /// <summary>Throws a <see cref="BinSketchException"/> if the request or the text settings are not valid.</summary>
    public CorpusOptions(DuplicatesRequest request, TextOptions text)
    {
        Definition = Definitions.Resolve(CollectionDefinition.DefaultName, new() { Seed = 0, Text = text });
        Request = request;
        Linker = DuplicateFinder.Check(request, Definition);
    }

    public CollectionDefinition Definition { get; }

    public DuplicatesRequest Request { get; }

    public Linker Linker { get; }

    /// <summary>Whether the records are compared with each other, and not only with the references.</summary>
    public bool ComparesOwn { get; init; } = true;

    /// <summary>The working memory. A quarter holds records, and the rest is the join's.</summary>
    public required long MemoryBytes { get; init; }

    public required string ScratchDirectory { get; init; }

    /// <summary>The column by which keepers are chosen, if any.</summary>
    public string? KeepColumn => Linker.Keep.Key;

    /// <summary>The columns whose values a source must give as metadata.</summary>
    public string[] ColumnsOf(bool isReference) =>
        isReference || KeepColumn is null ? [.. Request.Within] : [.. Request.Within, KeepColumn];
}
