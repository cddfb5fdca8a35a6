using System.IO.Hashing;
using System.Runtime.InteropServices;
using BinSketch.Files.Corpora;
using BinSketch.Files.Sources;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Files.Dedup;

/// <summary>Keeps in the outputs of 'dedup' what shards have from their folders.</summary>
internal static class ShardOutputs
{
    /// <summary>Writes a source for an output folder, where its path names its partition.</summary>
    public static void WriteCopy(
        Stream target,
        RecordsSource source,
        IEnumerable<RecordPlace> dropped,
        CancellationToken cancellation
    )
    {
        if (source.Rewriter is IShardRewriter shard)
        {
            shard.WriteAsShard(target, dropped, cancellation);
        }
        else
        {
            source.Rewriter.Write(target, dropped, cancellation);
        }
    }

    /// <summary>Writes sources that can be joined as one file, with their partitions if the format allows.</summary>
    public static void WriteJoined(
        Stream target,
        IReadOnlyList<RecordsSource> sources,
        IReadOnlyList<(Rewriter Rewriter, IEnumerable<RecordPlace> Dropped)> files,
        CancellationToken cancellation
    )
    {
        if (!ArePartitionedLines(sources))
        {
            Rewriter.WriteJoined(target, files, cancellation);
            return;
        }

        foreach (var (source, (rewriter, dropped)) in sources.Zip(files))
        {
            PartitionedLines.Write(target, source.Listed.Partitions, lines =>
                rewriter.Write(lines, dropped, cancellation)
            );
        }
    }

    /// <summary>What <see cref="WriteJoined"/> loses.</summary>
    public static Notice[] NotesOnJoined(IReadOnlyList<RecordsSource> sources)
    {
        var lost = sources
            .Where(source => source.Rewriter is { IsBlank: false } and not IShardRewriter)
            .SelectMany(source => source.Listed.Partitions, (_, partition) => partition.Name)
            .Distinct()
            .ToList();
        return lost is [] || ArePartitionedLines(sources)
            ? []
            :
            [
                Notice.Of(
                    NoticeCode.Note,
                    $"The output does not have the columns that the folders name: {Messages.List(lost)}. Use "
                        + $"{Option("outputDir")} to keep the folders."
                ),
            ];
    }

    public static List<Notice> NotesOnCopies(IReadOnlyList<CorpusSource> sources)
    {
        List<Notice> notes = [];
        if (sources.Any(source => source.Listed.IsFromLog))
        {
            notes.Add("The copy of the Delta table is a plain folder of Parquet, without a log.");
        }

        var sideFiles = sources.SelectMany(source => source.Listed.SideFiles);
        if (sideFiles.Any(file => Path.GetFileName(file.Name) == SavedDataset.SplitsFile))
        {
            notes.Add(
                $"The splits were cleaned as one corpus, in the order of their names, so a later split loses what an "
                    + $"earlier one has too. To leave a split whole, name the others as sources and that one in "
                    + $"{Option("against")}."
            );
        }

        return notes;
    }

    /// <summary>A hash of which records are dropped, and which paragraphs are cut.</summary>
    public static ulong HashOfDropped(CorpusDuplicates duplicates)
    {
        var hash = new XxHash3();
        foreach (var ordinal in duplicates.Corpus.Parts.SelectMany(part => part.Ordinals))
        {
            hash.Append(MemoryMarshal.AsBytes([duplicates.Links.IsDropped(ordinal)]));
        }

        foreach (var paragraph in duplicates.Cuts?.Cut ?? [])
        {
            hash.Append(MemoryMarshal.AsBytes([paragraph]));
        }

        return hash.GetCurrentHashAsUInt64();
    }

    private static bool ArePartitionedLines(IReadOnlyList<RecordsSource> sources) =>
        sources.Any(source => source.Listed.Partitions.Count > 0)
        && sources.All(source =>
            source.Rewriter.IsBlank || source.File is { Format: FileFormat.Jsonl, EncodingName: "utf-8" }
        );
}
