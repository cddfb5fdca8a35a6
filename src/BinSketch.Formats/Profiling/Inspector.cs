using System.Text;
using BinSketch.Features.Text;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Profiling;

/// <summary>Reads a whole file, stores nothing, and says how it was read.</summary>
internal static class Inspector
{
    private const int RecordsShown = 5;
    private const int ErrorsShown = 10;
    private const int FeaturesShown = 50;
    private const int FeatureLength = 200;

    public static FileInspection Inspect(
        FileContent content,
        ImportOptions reading,
        TextOptions text,
        CancellationToken cancellation
    )
    {
        var file = content.Open(reading, cancellation);
        var inspection =
            file.Format == FileFormat.Dump
                ? Inspect([], text, () =>
                    [Notice.Of(NoticeCode.Note, "A dump holds sketches, and no records to show.")]
                )
                : Inspect(file.Read(cancellation), text, () => file.Notices);
        return inspection with
        {
            Format = file.Format,
            Encoding = file.EncodingName,
            Delimiter = file.Delimiter,
            Columns = file.Columns,
            Profile = inspection.Records == 0 ? null : Profiler.Of(content, reading, cancellation).Profile.ToNotice(),
        };
    }

    /// <summary>Describes records that have no columns. The notes are asked for after the last record.</summary>
    public static FileInspection Inspect(
        IEnumerable<FileRecord> all,
        TextOptions text,
        Func<IReadOnlyList<Notice>> getNotes
    )
    {
        long records = 0;
        long bad = 0;
        List<InspectedRecord> first = [];
        List<ImportError> errors = [];
        foreach (var record in all)
        {
            records++;
            bad += record.Document is null ? 1 : 0;
            if (record.Document is null && errors.Count < ErrorsShown)
            {
                errors.Add(ImportError.Of(record.Line, record.Fault!));
            }
            else if (record.Document is not null && first.Count < RecordsShown)
            {
                first.Add(Describe(record, text));
            }
        }

        var notes = getNotes();
        return new()
        {
            Format = FileFormat.Lines,
            Columns = [],
            Records = records,
            Bad = bad,
            First = first,
            Errors = errors,
            Notes = notes.Messages(),
            Notices = notes,
        };
    }

    private static InspectedRecord Describe(FileRecord record, TextOptions text)
    {
        var document = record.Document!;
        var features = new FeatureList();
        if (document.Content.Text is { } content)
        {
            TextCutter.Cut(content, text, features);
        }

        foreach (var item in document.Content.ReadableItems("="))
        {
            features.Add(Encoding.UTF8.GetBytes(item));
        }

        return new()
        {
            Line = record.Line,
            Id = document.Id!,
            Size = features.Count,
            Features = features.First,
            Metadata = document.Metadata,
        };
    }

    private sealed class FeatureList : IFeatureSink
    {
        private readonly HashSet<ulong> _hashes = [];

        public int Count => _hashes.Count;

        public List<string> First { get; } = [];

        public void Add(ReadOnlySpan<byte> feature)
        {
            if (_hashes.Add(System.IO.Hashing.XxHash3.HashToUInt64(feature)) && First.Count < FeaturesShown)
            {
                First.Add(Excerpt.Of(Encoding.UTF8.GetString(feature), FeatureLength));
            }
        }
    }
}
