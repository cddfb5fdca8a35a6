using BinSketch.Formats.Readers;

namespace BinSketch.Files.Corpora;

/// <summary>One part of a corpus, such as a shard.</summary>
internal interface IRecordSource
{
    /// <summary>What messages and results call it.</summary>
    string Name { get; }

    /// <summary>Whether its records are only compared against, and never dropped.</summary>
    bool IsReference { get; }

    BadRecords Bad { get; }

    /// <summary>The records, with the columns of <see cref="CorpusOptions"/> as their metadata.</summary>
    IEnumerable<FileRecord> Read(CancellationToken cancellation);
}
