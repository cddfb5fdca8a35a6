using BinSketch.Formats.Decoding;
using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// Removes records from JSON in any layout. Each is removed with the separator before it, or with the one after it if
/// no earlier record of its array is kept.
/// </summary>
internal sealed class JsonCutter : ICutter
{
    public void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation)
    {
        using var parts = new JsonScanner(file.OpenUtf8(), file.Limits, cancellation);
        var number = 0;
        var next = 0;
        var anyKept = false;
        var removeNextGap = false;
        while (parts.MoveToPart())
        {
            number += parts.IsBracket ? 0 : 1;
            var drop = !parts.IsBracket && next < dropped.Count && dropped[next].Number == number;
            if (removeNextGap || (drop && anyKept))
            {
                RemoveGap(parts, splicer);
            }

            if (drop)
            {
                splicer.Remove(parts.Offset, parts.Current.Length);
                next++;
            }

            removeNextGap = drop && !anyKept;
            anyKept = parts.IsBracket ? parts.Current[0] == ']' : anyKept || !drop;
        }
    }

    /// <summary>A gap that has a comment, or stands before a bracket, loses only its comma.</summary>
    private static void RemoveGap(JsonScanner parts, Splicer splicer)
    {
        var gap = parts.Gap;
        if (!parts.IsBracket && !gap.Contains((byte)'/'))
        {
            splicer.Remove(parts.Offset - gap.Length, gap.Length);
            return;
        }

        while (gap is [not (byte)',', ..])
        {
            gap = gap[CommentOrByteLength(gap)..];
        }

        if (!gap.IsEmpty)
        {
            splicer.Remove(parts.Offset - gap.Length, 1);
        }
    }

    private static int CommentOrByteLength(ReadOnlySpan<byte> gap)
    {
        if (gap.StartsWith("/*"u8))
        {
            return gap[2..].IndexOf("*/"u8) + 4;
        }

        return gap.StartsWith("//"u8) ? gap.IndexOfAny("\r\n"u8) : 1;
    }
}
