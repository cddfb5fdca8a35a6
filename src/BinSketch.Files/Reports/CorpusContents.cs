using System.Text.Json;
using BinSketch.Files.Corpora;
using BinSketch.Formats.Readers;
using BinSketch.Passages.Model;

namespace BinSketch.Files.Reports;

/// <summary>
/// What some records of a corpus hold. The corpus has only their features, so its sources are read again.
/// </summary>
internal sealed class CorpusContents : IDisposable
{
    /// <summary>A row with a longer text is shown as that text.</summary>
    private const int MaxTextOfRow = 300;

    /// <summary>Each content as JSON, as they may not all fit the memory.</summary>
    private readonly TextStore _store;
    private readonly Dictionary<int, int> _stored = [];

    public CorpusContents(CorpusOptions options) => _store = new(options.MemoryBytes / 8, options.ScratchDirectory);

    public void Load(Corpus corpus, IEnumerable<int> ordinals, CancellationToken cancellation)
    {
        foreach (var ofPart in ordinals.GroupBy(corpus.PartAt))
        {
            var part = ofPart.Key;
            var wanted = ofPart.ToHashSet();
            foreach (var (index, record) in Read(part.Source, wanted.Max() - part.Start + 1, cancellation).Index())
            {
                if (wanted.Contains(part.Start + index))
                {
                    _stored[part.Start + index] = _store.Count;
                    _store.Add(JsonSerializer.Serialize(ContentOf(record, isKeyed: corpus.Options.By.Count > 0)));
                }
            }

            (part.Source as RecordsSource)?.Release();
        }
    }

    /// <summary>A record is missing only if its file has changed, which fails the run.</summary>
    public RecordContent At(int ordinal) =>
        _stored.TryGetValue(ordinal, out var index)
            ? JsonSerializer.Deserialize<RecordContent>(_store.Read(index))!
            : new("");

    public void Dispose() => _store.Dispose();

    /// <summary>
    /// At least the first records. A folder is read to its end, as its notes are those of its last reading.
    /// </summary>
    private static IEnumerable<FileRecord> Read(CorpusSource source, int count, CancellationToken cancellation) =>
        source is RecordsSource file
            ? file.Content.OpenWithCells(file.Reading, cancellation).Read(cancellation).Take(count)
            : source.Read(cancellation);

    private static RecordContent ContentOf(FileRecord record, bool isKeyed)
    {
        var content = record.Document?.Content ?? Content.FromText("");
        if (isKeyed && record.Cells is not null)
        {
            return new("") { Cells = record.Cells };
        }

        if (content.Text is { } text)
        {
            var isRow = text.Length <= MaxTextOfRow && record.Cells?.Length > 1;
            return new(text) { Cells = isRow ? record.Cells : null };
        }

        string[] items = [.. content.ReadableItems(": ")];
        return new(string.Join(", ", items))
        {
            Items = items,
            Cells = content.Categories is null ? null : record.Cells,
        };
    }
}
