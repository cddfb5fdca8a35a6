using System.Runtime.InteropServices;
using System.Text.Json;
using BinSketch.Engine;
using BinSketch.Features;
using BinSketch.Formats.Decoding;
using BinSketch.Model;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Hosting.Dumps;

/// <summary>
/// Reads a dump and validates every line, as a sketch that does not fit its set would make searches miss matches.
/// </summary>
internal sealed class DumpReader
{
    private readonly LineReader _lines;
    private readonly Quotas _quotas;
    private readonly Mapping _mapping;
    private readonly long _declared;
    private long _read;

    /// <summary>Reads the header.</summary>
    /// <param name="lines">The dump, which stays the caller's.</param>
    /// <param name="name">The name of the collection that it is for.</param>
    /// <param name="quotas">The limits on each document.</param>
    public DumpReader(LineReader lines, string name, Quotas quotas)
    {
        _lines = lines;
        _quotas = quotas;
        try
        {
            if (!lines.MoveToContent())
            {
                throw Damaged("it is empty");
            }

            var header = ReadHeader(lines.Current, name);
            Definition = header.Definition;
            _declared = header.Documents;
        }
        catch (BinSketchException error)
        {
            throw new BinSketchException(error.Kind, $"{Mention.Line(Math.Max(1, lines.Number))}: {error.Notice}");
        }

        _mapping = new(Definition);
    }

    public CollectionDefinition Definition { get; }

    /// <summary>
    /// Moves to the next document's line. Throws if the dump has more or fewer than its header declares.
    /// </summary>
    public bool Next()
    {
        var found = _lines.MoveToContent();
        var expected = _read < _declared;
        _read++;
        if (found != expected)
        {
            throw _lines.Fault(
                $"The dump declares {_declared:N0} documents, and {(found ? "has more" : "is cut off")}. "
                    + "Export it again, and import one dump at a time."
            );
        }

        return found;
    }

    /// <summary>Parses the current line, or throws a <see cref="BinSketchException"/> if it is not valid.</summary>
    public SketchedDocument Current()
    {
        var line = Parse<DumpDocument>(_lines.Current);
        DocumentId.Validate(line.Id);
        var width = line.Size is >= 0 and <= FeatureHasher.MaxFeatures
            ? _mapping.WidthOf(line.Size)
            : throw Damaged("'size' is out of range");
        var features = Definition.KeepFeatures ? ReadFeatures(line) : null;
        var sketchFits =
            line.Sketch.Length == Width.Bytes(width)
            && (
                features is null
                    ? IsPlausibleSketch(line, width)
                    : line.Sketch.SequenceEqual(Sketch.Of(features, width))
            );
        if (!sketchFits)
        {
            throw Damaged("'sketch' does not fit the set");
        }

        var metadata = line.Metadata is null ? null : Metadata.Parse(line.Metadata);
        _quotas.AdmitSet(line.Size);
        _quotas.AdmitMetadata(metadata);
        return new(
            line.Id,
            line.Size,
            line.Sketch,
            features,
            metadata?.Utf8Json,
            FilterTerms.Of(metadata, Definition.Seed)
        )
        {
            Content = Definition.KeepContent ? ReadContent(line, features, width) : null,
        };
    }

    private static (CollectionDefinition Definition, long Documents) ReadHeader(ReadOnlySpan<byte> line, string name)
    {
        var version = Parse<Versioned>(line).BinsketchDump;
        if (version is < 1 or > DumpHeader.LatestVersion)
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                $"The dump has format {version}, and this version reads up to {DumpHeader.LatestVersion}. Upgrade "
                    + "BinSketch."
            );
        }

        var header = Parse<DumpHeader>(line);
        if (header.Settings.Seed is null || header.Documents < 0)
        {
            throw Damaged("its seed or its number of documents is missing");
        }

        var definition = Definitions.Resolve(name, header.Settings) with
        {
            MappingVersion = header.MappingVersion,
            UnicodeVersion = header.UnicodeVersion,
        };
        Definitions.RequireKnownMapping(definition);
        return (definition, header.Documents);
    }

    private static ulong[] ReadFeatures(DumpDocument line)
    {
        var features =
            line.Features?.Length == 8L * line.Size ? MemoryMarshal.Cast<byte, ulong>(line.Features).ToArray() : null;
        return features is not null && SortedSet.Make(features.AsSpan()) == line.Size
            ? features
            : throw Damaged("'features' does not fit 'size'");
    }

    /// <summary>
    /// For a dump without features: whether the number of set bits fits the size, and none lies beyond the width.
    /// </summary>
    private static bool IsPlausibleSketch(DumpDocument line, int width)
    {
        var popcount = Sketch.Popcount(line.Sketch);
        var bitsInLastByte = ((width - 1) % 8) + 1;
        return popcount <= line.Size && (popcount > 0 || line.Size == 0) && line.Sketch[^1] >> bitsInLastByte == 0;
    }

    private static T Parse<T>(ReadOnlySpan<byte> line)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(line, DumpJson.Options) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw Damaged($"a field is missing or malformed, at {Excerpt.Of(error.Path ?? "$")}");
        }
    }

    private static BinSketchException Damaged(string cause) =>
        BinSketchException.Invalid($"This is no sound dump: {cause}. Export the collection again.");

    private sealed record Versioned(int BinsketchDump);

    private KeptContent ReadContent(DumpDocument line, ulong[]? features, int width)
    {
        var content = (line.Content is { } json ? ContentJson.Read(json) : null)
            ?? throw Damaged("'content' is missing or malformed");
        var hashes = _mapping.Hash(content);
        var fits = features is null
            ? hashes.Length == line.Size && line.Sketch.SequenceEqual(Sketch.Of(hashes, width))
            : hashes.SequenceEqual(features);
        return fits ? KeptContent.Of(content) : throw Damaged("'content' does not fit the set");
    }
}
