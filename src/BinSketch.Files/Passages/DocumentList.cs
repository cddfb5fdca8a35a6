using BinSketch.Files.Corpora;
using BinSketch.Files.Uploads;
using BinSketch.Passages.Model;

namespace BinSketch.Files.Passages;

/// <summary>
/// The texts of some sources with their ids, at ordinals from 0. Bad records have no ordinal. If two of the sources
/// share an id, all ids start with the name of their source. An id that one source repeats ends in the record's number.
/// </summary>
internal sealed class DocumentList(long memoryBytes, string scratchDirectory) : IDisposable
{
    private readonly TextStore _ids = new(memoryBytes / 16, scratchDirectory);
    private readonly List<CorpusSource> _sources = [];
    private readonly List<int> _starts = [];
    private int? _firstShared;
    private int? _firstRepeated;

    public TextStore Texts { get; } = new(memoryBytes * 15 / 16, scratchDirectory);

    public int Count => Texts.Count;

    /// <summary>The sources that have documents, each with the ordinal of its first and their number.</summary>
    public IEnumerable<(string Name, int Start, int Count)> Parts =>
        _starts
            .Zip(_starts.Skip(1).Append(Count), _sources)
            .Select(part => (part.Third.Name, part.First, part.Second - part.First));

    public void Load(IEnumerable<CorpusSource> sources, List<Notice> notes, CancellationToken cancellation)
    {
        Dictionary<ulong, int> lastWithId = [];
        foreach (var source in sources)
        {
            source.Guard(() => Read(source, lastWithId, cancellation));
        }

        if (_firstShared is { } shared)
        {
            notes.Add(
                NoticeCode.IdsQualified,
                $"Several files have the same ids, so each id starts with its file, as in '{Excerpt.Of(IdOf(shared))}'."
            );
        }

        if (_firstRepeated is { } repeated)
        {
            notes.Add(
                $"Some records of {SourceOf(repeated).Name} have the same id, so the later ones end in the number of "
                    + $"their record, as in '{Excerpt.Of(IdOf(repeated))}'."
            );
        }
    }

    public string IdOf(int ordinal) =>
        _firstShared is null ? _ids.Read(ordinal) : SourceOf(ordinal).Listed.Qualifier + _ids.Read(ordinal);

    public CorpusSource SourceOf(int ordinal)
    {
        var found = _starts.BinarySearch(ordinal);
        return _sources[found >= 0 ? found : ~found - 1];
    }

    public void Dispose()
    {
        _ids.Dispose();
        Texts.Dispose();
    }

    private static BinSketchException NoText(CorpusSource source, long number) =>
        BinSketchException.Invalid(
            $"Record {number} was read as a set of items ({source.FormatName}), and only texts have passages. If a "
                + $"column or a field holds the text, name it in {Option("textColumn")}."
        );

    private void Read(CorpusSource source, Dictionary<ulong, int> lastWithId, CancellationToken cancellation)
    {
        var start = Count;
        var number = 0L;
        foreach (var record in source.Read(cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            number++;
            if (record.Document is not { Id: { } id } document)
            {
                source.Bad.Add(record.Line, record.Fault!);
                continue;
            }

            var text = document.Content.Text ?? (document.Content.Length == 0 ? "" : throw NoText(source, number));
            var hash = SharedIds.HashOf(id);
            var isKnown = lastWithId.TryGetValue(hash, out var earlier);
            lastWithId[hash] = Count;
            if (isKnown && earlier >= start)
            {
                _firstRepeated ??= Count;
                id = $"{id}#{number}";
            }
            else if (isKnown)
            {
                _firstShared ??= Count;
            }

            _ids.Add(id);
            Texts.Add(text);
        }

        if (Count > start)
        {
            _sources.Add(source);
            _starts.Add(start);
        }
    }
}
