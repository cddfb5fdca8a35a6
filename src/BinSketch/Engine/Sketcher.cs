using System.Collections.Concurrent;
using BinSketch.Features;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Turns documents into rows and back, under one collection's settings. It stores nothing.</summary>
internal sealed class Sketcher(CollectionDefinition definition, Quotas quotas)
{
    private const int DocumentsPerTask = 128;

    public CollectionDefinition Definition { get; } = definition;

    public Quotas Quotas { get; } = quotas;

    public Mapping Mapping { get; } = new(definition);

    /// <summary>An index without documents. It has a wide part if the collection keeps features.</summary>
    public Snapshot EmptySnapshot() =>
        Snapshot.Empty(Mapping) with
        {
            Wide = Definition.KeepFeatures ? new WideIndex([]) : null,
        };

    public CollectionInfo Describe(IndexStats stats) =>
        new()
        {
            Name = Definition.Name,
            Seed = Definition.Seed,
            SketchBits = Definition.SketchBits,
            Sparsity = Definition.Sparsity,
            ErrorProbability = Definition.ErrorProbability,
            KeepFeatures = Definition.KeepFeatures,
            KeepContent = Definition.KeepContent,
            Text = Definition.Text,
            MappingVersion = Definition.MappingVersion,
            UnicodeVersion = Definition.UnicodeVersion,
            Documents = stats.Documents,
            MemoryBytes = stats.Bytes,
            Saturated = stats.Saturated,
        };

    public WriteResult Describe(SketchedDocument document, WriteStatus status) =>
        new()
        {
            Id = document.Id,
            Status = status,
            Size = document.Size,
            SketchBits = Mapping.WidthOf(document.Size),
            Saturated = Width.IsSaturated(Sketch.Popcount(document.Sketch), Mapping.WidthOf(document.Size)),
        };

    /// <summary>Checks and sketches a document, without storing it.</summary>
    public SketchedDocument Prepare(Document document)
    {
        var id = document.Id ?? DocumentId.Generate();
        DocumentId.Validate(id);
        Quotas.AdmitMetadata(document.Metadata);
        var features = Hash(document.Content);
        return new(
            id,
            features.Length,
            Sketch.Of(features, Mapping.WidthOf(features.Length)),
            Definition.KeepFeatures ? features : null,
            document.Metadata?.Utf8Json,
            FilterTerms.Of(document.Metadata, Definition.Seed)
        )
        {
            Content = Definition.KeepContent ? KeptContent.Of(document.Content) : null,
        };
    }

    /// <summary>A long batch uses every core. Of several documents, an error names the first at fault.</summary>
    public SketchedDocument[] Prepare(IReadOnlyList<Document> documents)
    {
        Quotas.AdmitBatchSketches((long)documents.Count * Width.Bytes(Definition.SketchBits ?? 0));
        var prepared = new SketchedDocument[documents.Count];
        var errors = new ConcurrentDictionary<int, BinSketchException>();
        if (prepared.Length < 2 * DocumentsPerTask)
        {
            PrepareRange(0, prepared.Length);
        }
        else
        {
            var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.ForEach(Partitioner.Create(0, prepared.Length, DocumentsPerTask), cores, range =>
                PrepareRange(range.Item1, range.Item2)
            );
        }

        if (errors.IsEmpty)
        {
            return prepared;
        }

        var first = errors.Keys.Min();
        throw prepared.Length == 1 ? errors[first] : errors[first].At($"Document {first + 1}");

        void PrepareRange(int index, int end)
        {
            try
            {
                for (; index < end; index++)
                {
                    prepared[index] = Prepare(documents[index]);
                }
            }
            catch (BinSketchException error)
            {
                errors[index] = error;
            }
        }
    }

    /// <summary>A stored document with a merge patch applied to its metadata.</summary>
    public SketchedDocument Patch(DocumentRow row, ulong[]? features, KeptContent? content, Metadata? patch)
    {
        var metadata = MergePatch.Apply(row.Metadata, patch);
        Quotas.AdmitMetadata(metadata);
        Quotas.AdmitMemory(document: 0);
        return new(
            row.Id,
            row.Size,
            row.Sketch,
            features,
            metadata?.Utf8Json,
            FilterTerms.Of(metadata, Definition.Seed)
        )
        {
            Content = content,
        };
    }

    public Comparison Compare(QuerySet a, QuerySet b) => Comparisons.Of(a, b, Estimator.At(Mapping.WidthOf(b.Size)));

    public BinSketchException NoSuchQuery(string id) =>
        new(
            ErrorKind.NotFound,
            Notice.Of(
                NoticeCode.DocumentNotFound,
                $"The collection '{Definition.Name}' has no document '{DocumentId.Excerpt(id)}'. "
                    + $"Store it first, or query with its content."
            )
        );

    public ulong[] Hash(Content content)
    {
        var features = Mapping.Hash(content);
        Quotas.AdmitSet(features.Length);
        return features;
    }

    public StoredDocument Present(DocumentRow row, KeptContent? content)
    {
        var document = new StoredDocument
        {
            Id = row.Id,
            Size = row.Size,
            SketchBits = Mapping.WidthOf(row.Size),
            Sketch = [.. row.Sketch],
            Metadata = row.Metadata is null ? null : new(row.Metadata),
        };
        return content?.AddTo(document) ?? document;
    }
}
