using System.Text.Json;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

/// <summary>JSON and JSON Lines, which differ only in how the records are found.</summary>
internal sealed class JsonKind(FileFormat format) : FileKind(format, [.. OnColumns, "encoding"])
{
    public override string[] Extensions => Format == FileFormat.Jsonl ? [".jsonl", ".ndjson"] : [".json"];

    public override FileFormat[] Meanings => [FileFormat.Bits, FileFormat.Long];

    public override bool Recognises(Probe probe)
    {
        var lines = probe.Lines.Uncommented;
        if (lines is [var first, ..] && StartsJson(first))
        {
            return IsOnePerLine(lines) == (Format == FileFormat.Jsonl);
        }

        return Format == FileFormat.Jsonl
            && 2 * lines.Count(line => line is [(byte)'{', (byte)'"', .., (byte)'}']) > lines.Count;
    }

    public override Reading Open(Probe probe)
    {
        var options = probe.Options;
        if (
            options is
            { Categories: false, MetadataColumns.Count: > 0, Format: not (FileFormat.Bits or FileFormat.Long) }
        )
        {
            throw BinSketchException.Invalid(
                $"In JSON, {Option("metadataColumns")} needs {Set("categories", "true")}; without it, all other fields "
                    + $"are metadata. Add the one or remove the other."
            );
        }

        var text = probe.Text;
        if (FindFrame(probe) is var (description, hasObjects))
        {
            probe.Notes.Add(
                NoticeCode.FormatGuessed,
                $"The file is one object, and the records were taken {description}."
            );
            var frames = Frames(text, options);
            var inFrame = hasObjects ? JsonLayouts.OfFrame(frames) : null;
            return ReadingOf(text, FileFormat.Json, ReaderOf(frames, probe), CutterOf(frames), inFrame);
        }

        var isLines = Format == FileFormat.Jsonl;
        var open = isLines ? LinesOf(text) : ScannersOf(text);
        var written = isLines ? JsonLayouts.OfLines(text) : JsonLayouts.OfArrays(text);
        var areArrays = FirstRecord(open, probe.Cancellation).ValueKind == JsonValueKind.Array;
        var objects = areArrays ? null : written;
        return ReadingOf(text, Format, ReaderOf(open, probe), isLines ? null : () => new JsonCutter(), objects);
    }

    /// <summary>Only records that are written as objects can be changed.</summary>
    private static Reading ReadingOf(
        TextFile text,
        FileFormat format,
        IRecordReader reader,
        Func<ICutter>? cutter,
        WrittenRecords? objects
    ) =>
        objects is null
            ? Reading.OfText(text, format, reader, cutter)
            : Reading.OfText(
                text,
                format,
                reader,
                cutter,
                new JsonFiller(text, objects),
                new JsonEditor(text, objects, reader)
            );

    private static Func<CancellationToken, IJsonRecords> LinesOf(TextFile text) =>
        cancellation => new JsonLines(text.OpenLines(cancellation));

    private static Func<CancellationToken, IJsonRecords> ScannersOf(TextFile text) =>
        cancellation => new JsonScanner(text.OpenUtf8(), text.Limits, cancellation);

    private static Func<CancellationToken, JsonFrame> Frames(TextFile text, ImportOptions options) =>
        cancellation =>
            JsonFrame.Find(text, options, cancellation)
            ?? throw BinSketchException.Invalid("The file changed while it was read. Try again.");

    private static Func<ICutter> CutterOf(Func<CancellationToken, JsonFrame> frames) =>
        () => new JsonFrameCutter(frames);

    private static Func<CancellationToken, IJsonRecords> AsObjects(
        Func<CancellationToken, IJsonRecords> open,
        bool areSets
    ) => cancellation => new ArrayRecords(open(cancellation), areSets);

    private static IRecordReader ReaderOf(Func<CancellationToken, IJsonRecords> open, Probe probe)
    {
        var options = probe.Options;
        var first = FirstRecord(open, probe.Cancellation);
        if (first.ValueKind == JsonValueKind.Object)
        {
            var fields = first
                .EnumerateObject()
                .Select(field => (field.Name, field.Value.ValueKind == JsonValueKind.Array));
            options = ContentGuess.Apply(options, [.. fields], probe.Notes);
        }
        else if (first.ValueKind == JsonValueKind.Array)
        {
            var areSets = options.Format != FileFormat.Long && !options.Given(Applies.ToColumns).Any();
            options = areSets ? AsSets(first, probe) : options;
            open = AsObjects(open, areSets);
        }

        return new TableReading(probe, chosen => new JsonReader(open, chosen, probe.Limits, probe.Cancellation))
            .Open(options)
            .Reader;
    }

    private static ImportOptions AsSets(JsonElement first, Probe probe)
    {
        var text = first.EnumerateArray().ToList().FindIndex(value => Prose.WordsOf(value.ToString()).Length >= 4);
        if (text >= 0)
        {
            throw BinSketchException.Invalid(
                NoticeCode.AmbiguousFile,
                $"The records are arrays, whose columns are numbered from 1. Set {Set("textColumn", $"{text + 1}")} to "
                    + $"compare its words, or {Set("categories", "true")} to compare whole cells."
            );
        }

        probe.Notes.Add(
            NoticeCode.FormatGuessed,
            $"Each array was read as a set of items. Set {Set("categories", "true")} if it is a row of a table."
        );
        return probe.Options with { ItemsColumn = ArrayRecords.ItemsField };
    }

    /// <summary>Undefined if there is none, or if it is malformed: reading will say how.</summary>
    private static JsonElement FirstRecord(Func<CancellationToken, IJsonRecords> open, CancellationToken cancellation)
    {
        using var records = open(cancellation);
        try
        {
            return records.MoveNext() ? JsonRecordParser.Tree(records.Current) : default;
        }
        catch (JsonException)
        {
            return default;
        }
    }

    /// <summary>Whether a line is the start of JSON. A log line such as "[INFO] …" or "[2024-01-05 …" is not.</summary>
    private static bool StartsJson(byte[] line)
    {
        var next = Words.Trim(line.AsSpan(1));
        if (line[0] != '[')
        {
            return line[0] == '{' && next is [] or [(byte)'"' or (byte)'\'' or (byte)'}', ..];
        }

        if (next is [(byte)'{', ..])
        {
            return true;
        }

        try
        {
            var json = new Utf8JsonReader(line, isFinalBlock: false, default);
            while (json.Read())
            {
                // Reading throws at the first token that is not JSON.
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool IsOnePerLine(List<byte[]> lines) =>
        lines[0] is [(byte)'{', _, ..]
        && (lines.Count == 1 || 2 * lines.Count(line => line[0] == '{') > lines.Count || lines[0][^1] == '}');

    /// <summary>Where the records are, if the file is one object that holds them.</summary>
    private static (string Description, bool HasObjects)? FindFrame(Probe probe)
    {
        try
        {
            using var frame =
                probe.Options.Format == FileFormat.Jsonl
                    ? null
                    : JsonFrame.Find(probe.Text, probe.Options, probe.Cancellation);
            return frame is null ? null : (frame.Description, frame.HasObjects);
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Invalid)
        {
            // One bad line does not spoil JSON Lines.
            return null;
        }
    }
}
