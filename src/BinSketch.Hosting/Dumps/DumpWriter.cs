using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Hosting.Dumps;

/// <summary>Writes a collection as JSON Lines.</summary>
internal static class DumpWriter
{
    private const int ChunkBytes = 256 * 1024;

    /// <summary>The dump in pieces, each valid until the next is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Write(CollectionDefinition collection, IExport export)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { Encoder = DumpJson.Options.Encoder });
        WriteLine(HeaderOf(collection, export.Count));
        foreach (var document in export.Read())
        {
            if (buffer.WrittenCount >= ChunkBytes)
            {
                yield return buffer.WrittenMemory;
                buffer.ResetWrittenCount();
            }

            WriteLine(LineOf(document));
        }

        yield return buffer.WrittenMemory;

        void WriteLine<T>(T line)
        {
            JsonSerializer.Serialize(json, line, DumpJson.Options);
            json.Reset();
            buffer.Write("\n"u8);
        }
    }

    private static DumpHeader HeaderOf(CollectionDefinition collection, long documents) =>
        new(
            DumpHeader.VersionFor(collection),
            documents,
            collection.MappingVersion,
            collection.UnicodeVersion,
            Definitions.SettingsOf(collection) with
            {
                Shards = null,
            }
        );

    private static DumpDocument LineOf(SketchedDocument document) =>
        new(
            document.Id,
            document.Size,
            document.Sketch,
            document.Features is null ? null : MemoryMarshal.AsBytes(document.Features.AsSpan()).ToArray(),
            document.Metadata is null ? null : Encoding.UTF8.GetString(document.Metadata),
            document.Content?.ToJson()
        );
}
