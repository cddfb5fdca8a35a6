namespace BinSketch.Files.Corpora;

/// <summary>Consecutive records of one source, once they are stored.</summary>
internal sealed class RecordBatch
{
    public StoredRecord[] Records { get; set; } = [];

    /// <summary>Each record's block; empty if all are compared.</summary>
    public int[] Blocks { get; set; } = [];

    /// <summary>Each record's entry in <see cref="Corpus.Keys"/>; empty if there are none.</summary>
    public string?[] Keys { get; set; } = [];

    /// <summary>The number of records that are not bad, and have no features.</summary>
    public int Empty { get; set; }

    /// <summary>The number of those that have symbols, which were not compared.</summary>
    public int Wordless { get; set; }

    public bool HasText { get; set; }
}
