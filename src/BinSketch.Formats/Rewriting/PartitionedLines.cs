using System.Buffers;
using System.Text.Json;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// Passes JSON Lines in UTF-8 on, and gives each record the columns of its partition as its last fields. All other
/// bytes stay, except a byte-order mark, since the lines may follow those of another file.
/// </summary>
internal sealed class PartitionedLines : CountingWriter
{
    private readonly (string Name, byte[] Member)[] _partitions;
    private readonly ArrayBufferWriter<byte> _line = new();

    private PartitionedLines(Stream target, IEnumerable<ImpliedColumn> partitions)
        : base(target) => _partitions = [.. partitions.Select(column => (column.Name, MemberOf(column)))];

    /// <summary>The last line is ended too. The target stays open.</summary>
    public static void Write(Stream target, IEnumerable<ImpliedColumn> partitions, Action<Stream> write)
    {
        using var lines = new PartitionedLines(target, partitions);
        write(lines);
        if (lines._line.WrittenCount > 0)
        {
            lines.Write("\n"u8);
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        for (var end = buffer.IndexOfAny("\r\n"u8); end >= 0; end = buffer.IndexOfAny("\r\n"u8))
        {
            _line.Write(buffer[..(end + 1)]);
            WriteLine(JsonText.WithoutByteOrderMark(_line.WrittenSpan));
            _line.ResetWrittenCount();
            buffer = buffer[(end + 1)..];
        }

        _line.Write(buffer);
    }

    private static byte[] MemberOf(ImpliedColumn column)
    {
        var name = ArrayRecords.Escape(column.Name);
        return [(byte)'"', .. name.EncodedUtf8Bytes, .. "\":"u8, .. column.ToJson()];
    }

    /// <summary>Null for a line that is no record, such as a comment.</summary>
    private static List<string>? FieldsOf(ReadOnlySpan<byte> record)
    {
        try
        {
            return
                JsonRecordParser.Tree(NonFiniteNumbers.AsNulls(record) ?? record)
                    is { ValueKind: JsonValueKind.Object } tree
                ? [.. tree.EnumerateObject().Select(field => field.Name)]
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void WriteLine(ReadOnlySpan<byte> line)
    {
        var close = line.LastIndexOf((byte)'}');
        if (close < 0 || FieldsOf(line[..(close + 1)]) is not { } fields)
        {
            base.Write(line);
            return;
        }

        base.Write(line[..close]);
        var needsComma = line[..close].TrimEnd(" \t"u8)[^1] is not ((byte)'{' or (byte)',');
        foreach (var (name, member) in _partitions)
        {
            if (!fields.Exists(field => ColumnName.Same(field, name)))
            {
                base.Write(needsComma ? ","u8 : []);
                base.Write(member);
                needsComma = true;
            }
        }

        base.Write(line[close..]);
    }
}
